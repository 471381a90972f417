"""A plain, slow reading of the manual, against which the engine is tested.

It shares no code with eastercal. It takes one feast and one year at a time, with `datetime.date` and
dateutil. It knows nothing of bounds, plans or sample years.
Where the manual says "in every year", it tries real years.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import NamedTuple

from dateutil import rrule
from dateutil.easter import easter
from dateutil.relativedelta import relativedelta, weekday

WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
REPEATS = {
    "weekly": {"freq": rrule.WEEKLY},
    "every 10 days": {"freq": rrule.DAILY, "interval": 10},
    "wednesday, friday": {"freq": rrule.WEEKLY, "byweekday": [rrule.WE, rrule.FR]},
    "fifth sunday of the month": {"freq": rrule.MONTHLY, "byweekday": rrule.SU(5)},
    "1st and last monday of the month": {"freq": rrule.MONTHLY, "byweekday": [rrule.MO(1), rrule.MO(-1)]},
}
RANKS = {"high": "never", "middle": "transfer", "low": "lapse"}
YEARS_NEARBY = range(-6, 7)


class Rule(NamedTuple):
    text: str
    day: Callable
    """A function of the calendar, the year and the feast's own day. It gives a date, or None."""
    anchors: frozenset


EASTER = Rule("easter", lambda calendar, year, own: easter(year), frozenset({"easter"}))


def fixed(month, day):
    def find(calendar, year, own):
        found = date(year, month, 1) + timedelta(day - 1)
        return found if found.month == month else None

    return Rule(f"{month:02}-{day:02}", find, frozenset({(month, day)}))


def julian(month, day):
    """From March 1900 to February 2100, a Julian date is 13 days behind."""
    civil = fixed(month, day)
    return Rule(f"julian {civil.text}", plus(civil, 13).day, frozenset({("julian", month, day)}))


def own_day(feast_id):
    return Rule(feast_id, lambda calendar, year, own: own, frozenset({"own"}))


def start_of(feast_id):
    return Rule(
        feast_id, lambda calendar, year, own: calendar.edges(feast_id, year)[0], frozenset({feast_id})
    )


def end_of(feast_id):
    text = f"end of {feast_id}"
    return Rule(text, lambda calendar, year, own: calendar.edges(feast_id, year)[1], frozenset({text}))


def stepped(text, rule, step):
    def find(*context):
        day = rule.day(*context)
        return day and day + step

    return Rule(text, find, rule.anchors)


def plus(rule, days):
    return stepped(f"({rule.text}) {days:+}", rule, timedelta(days))


def weekday_after(number, rule):
    return stepped(
        f"{WEEKDAYS[number]} after ({rule.text})", rule, relativedelta(days=1, weekday=weekday(number))
    )


def one_of(which, first, second):
    def find(*context):
        days = [day for rule in (first, second) if (day := rule.day(*context))]
        return {"later": max, "earlier": min}[which](days, default=None)

    return Rule(f"{which} of ({first.text}) and ({second.text})", find, first.anchors | second.anchors)


def as_toml(table, prefix=""):
    return "".join(f"{prefix}{key} = {json.dumps(value)}\n" for key, value in table.items())


def is_at(church, tables):
    """`tables` are an entry's own, and those that change it on this day. The last `joint` counts."""
    joint = [table["joint"] for table in tables if "joint" in table]
    locations = [table["location"] for table in tables if "location" in table]
    return joint[-1:] == [True] or church in locations or "location" not in tables[0]


def services_at(church, services, changes, year):
    """The id, day and location of each event. Services are weekly, and changes have full dates."""
    found = set()
    for day in rrule.rrule(rrule.DAILY, date(year, 1, 1), until=date(year, 12, 31)):
        for service_id, service in services.items():
            tables, now = [service], dict(service)
            for change in changes:
                first, last = change["on"].split(" to ")
                is_chosen = change.get("services", service_id) == service_id
                is_there = "at" not in change or change["at"] == now.get("location")
                if first <= str(day.date()) <= last and is_chosen and is_there:
                    tables.append(change)
                    now |= change
            if WEEKDAYS[day.weekday()] == service["on"] and not now.get("omit") and is_at(church, tables):
                found.add((service_id, day.date(), now.get("location")))
    return found


class Move(NamedTuple):
    weekdays: tuple = ()
    between: tuple = ()
    to: Rule | None = None


@dataclass(eq=False)
class Feast:
    id: str
    date: Rule
    until: Rule | None = None
    repeat: str = ""
    moves: list = field(default_factory=list)
    last_year: int = 9999
    exceptions: dict = field(default_factory=dict)
    """By own year or by usual date: a new date, or None to omit the event."""
    rank: str = ""
    place: dict = field(default_factory=dict)
    """Its `location` and its `joint`, if it has them."""
    place_in_2027: dict = field(default_factory=dict)

    def is_at(self, church, year):
        tables = [self.place, self.place_in_2027] if year == 2027 else [self.place]
        return is_at(church, tables)

    def toml(self):
        lines = [f"[feasts.{self.id}]", f'name = "{self.id}"', f'date = "{self.date.text}"']
        lines += [f'until = "{self.until.text if self.until else ""}"', f'repeat = "{self.repeat}"']
        lines += [f"last_year = {self.last_year}", f'rank = "{self.rank}"']
        lines += [as_toml(self.place), as_toml(self.place_in_2027, "except.2027.")]
        for key, new in self.exceptions.items():
            lines.append(f"except.{key}.date = {new}" if new else f"except.{key}.omit = true")
        for move in self.moves:
            days = [WEEKDAYS[number] for number in move.weekdays]
            lines.append(f"[[feasts.{self.id}.moves]]")
            lines.append(f"on = {days}" if days else f"between = {[rule.text for rule in move.between]}")
            lines.append(f'to = "{move.to.text}"' if move.to else "omit = true")
        return "\n".join([*lines, ""])


class Calendar:
    def __init__(self, *, is_regular=False):
        self.feasts = {}
        self.regular = None if is_regular else Calendar(is_regular=True)
        """The same feasts without their omissions, exceptions and last years."""
        self.kept = cache(self.kept)
        self.edges = cache(self.edges)
        self.years_to_end = cache(self.years_to_end)

    def toml(self):
        ranks = "".join(f'ranks.{name}.gives_way = "{way}"\n' for name, way in RANKS.items())
        return ranks + "".join(feast.toml() for feast in self.feasts.values())

    def events(self, years):
        """The id, own year, first day and last day of each event that touches the years."""
        found = {
            (event_id, year): days
            for feast in self.feasts.values()
            for year in range(years.start + YEARS_NEARBY.start, years.stop + YEARS_NEARBY.stop)
            for event_id, days in self.kept(feast, year).items()
        }
        self.apply_ranks(found)
        return {
            (*key, *days)
            for key, days in found.items()
            if days[0].year < years.stop and days[1].year >= years.start
        }

    def apply_ranks(self, found):
        """Only single days have ranks here, and nothing counts from them."""
        taken, waiting = set(), []
        for rank, gives_way in RANKS.items():
            for key in [key for key in found if key[0] in self.feasts and self.feasts[key[0]].rank == rank]:
                day = found[key][0]
                if day in taken and gives_way == "lapse":
                    del found[key]
                elif day in taken and gives_way == "transfer":
                    waiting.append(key)
                taken.add(day)
        for key in waiting:
            day = found[key][0]
            while day in taken:
                day += timedelta(1)
            found[key] = day, day
            taken.add(day)

    def kept(self, feast, year):
        """The first and the last day of each of a feast's events in one own year, by the event's id."""
        if feast.repeat:
            starts = {
                f"{feast.id}-{n}": self.start(feast, year, day)
                for n, day in enumerate(self.planned(feast, year), 1)
            }
            return {event_id: (day, day) for event_id, day in starts.items() if day}
        start = self.start(feast, year, self.usual(feast, year))
        end = start and (self.end(feast.date, feast.until, year, start) if feast.until else start)
        return {feast.id: (start, end)} if end and end >= start else {}

    def edges(self, feast_id, year):
        """What `ID` and `end of ID` mean. A series with no event kept still has its planned days."""
        feast = self.feasts[feast_id]
        if not self.regular and feast.until and not feast.repeat:  # Even a span that runs backwards counts.
            start = self.start(feast, year, self.usual(feast, year))
            return start, self.end(feast.date, feast.until, year, start)
        days = [day for both in self.kept(feast, year).values() for day in both]
        days = days or (self.planned(feast, year) if feast.repeat else [])
        return min(days, default=None), max(days, default=None)

    def usual(self, feast, year):
        return feast.date.day(self, year, None) if year <= feast.last_year or not self.regular else None

    def planned(self, series, year):
        first = self.usual(series, year)
        last = first and self.end(series.date, series.until, year, first)
        if not last:
            return []
        start, stop = datetime.combine(first, time()), datetime.combine(last, time())
        return [moment.date() for moment in rrule.rrule(dtstart=start, until=stop, **REPEATS[series.repeat])]

    def start(self, feast, year, usual):
        if not usual:
            return None
        for key in year, usual:
            if key in feast.exceptions and self.regular:
                return feast.exceptions[key]
        for move in feast.moves:
            if usual.weekday() in move.weekdays or (move.between and self.is_between(usual, *move.between)):
                if move.to:
                    return move.to.day(self, year, usual)
                return None if self.regular else usual
        return usual

    def is_between(self, day, first, last):
        for year in (day.year + nearby for nearby in YEARS_NEARBY):
            begins, ends = first.day(self, year, None), self.end(first, last, year, None)
            if begins and ends and begins <= day <= ends:
                return True
        return False

    def end(self, start, until, year, own):
        return until.day(self, year + self.years_to_end(start, until), own)

    def years_to_end(self, start, until):
        """An `until` that is before its start in every year means a later year's day."""
        both = start.anchors | until.anchors
        if "own" in until.anchors or start.anchors == until.anchors or all(map(self.is_from_easter, both)):
            return 0
        return next(
            (later for later in range(6) if max(self.lengths(start, until, later), default=0) >= 0), 0
        )

    def lengths(self, start, until, later):
        """For this question, no feast is ever omitted or changed by an exception."""
        regular = self.regular or self
        regular.feasts = self.feasts
        pairs = [
            (start.day(regular, year, None), until.day(regular, year + later, None))
            for year in range(1990, 2040)
        ]
        return [(last - first).days for first, last in pairs if first and last]

    def is_from_easter(self, anchor):
        feast = self.feasts.get(str(anchor).removeprefix("end of "))
        return anchor == "easter" or bool(feast and all(map(self.is_from_easter, feast.date.anchors)))

    def is_close_call(self, start, until):
        """Whether a rare year could decide what `until` means. Fifty real years cannot judge such a pair."""
        lengths = self.lengths(start, until, 0)
        return not lengths or not 45 < max(lengths) % 365 < 320
