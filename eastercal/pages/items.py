"""Events as templates see them: one by one, and grouped by day, month and year.

Users' templates rely on the names that docs/publishing.md lists.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from datetime import time as time_of_day
from itertools import groupby
from typing import NamedTuple

from eastercal.clock.periods import months_of, years_of
from eastercal.events.event import ScheduledEvent, last_day
from eastercal.events.schedule import Schedule
from eastercal.events.words import has_words, lectionary_year
from eastercal.pages import locales
from eastercal.selection.selection import LoadedSelection
from eastercal.values.text import Language, with_commas


class Item(NamedTuple):
    """An event, with its dates and times as text in the feed's language."""

    event: ScheduledEvent
    language: Language
    names_zone: bool
    clock: int | None
    """12 or 24, if the feast file says."""
    already_said: str = ""
    """The end of the description, if an item above it on the same day says the same."""

    @property
    def start(self) -> str:
        return locales.show_day(self.event.start, self.language)

    @property
    def end(self) -> str:
        return locales.show_day(self.event.end, self.language)

    @property
    def weekday(self) -> str:
        return locales.weekday_name(self.event.start.weekday(), self.language)

    @property
    def is_span(self) -> bool:
        return self.event.is_span

    @property
    def start_time(self) -> str:
        return self._show_clock(self.event.start_time)

    @property
    def end_time(self) -> str:
        """Where the file gave only a start, there is no end to show."""
        return self._show_clock(self.event.end_time) if self.event.has_end_time else ""

    @property
    def zone(self) -> str:
        """The zone is named only in a list whose events have several."""
        return (self.event.timezone or "") if self.names_zone else ""

    @property
    def time(self) -> str:
        text = " – ".join(filter(None, (self.start_time, self.end_time)))
        return f"{text} ({self.zone})" if self.zone else text

    @property
    def location(self) -> str:
        return with_commas(self.event.location or "")

    @property
    def description(self) -> str:
        return self.event.description.removesuffix(self.already_said).rstrip()

    @property
    def own_description(self) -> str:
        """The description without its shipped part. The user's text and eastercal's additions stay."""
        text, description = self.event.text, self.description
        shipped = text.description if text.has_shipped_description else ""
        return description.removeprefix(shipped).lstrip()

    @property
    def has_words(self) -> bool:
        return has_words(self.language)

    def name_under(self, heading: "Item | None") -> str:
        """A service's name leaves out `{day}` where the heading above it already says the same."""
        text = self.event.text
        if heading and text.day_name and heading.event.name.startswith(text.day_name):
            return text.title_without_day
        return self.event.name

    def _show_clock(self, clock: time_of_day | None) -> str:
        return "" if clock is None else locales.show_clock(clock, self.language, self.clock)

    @property
    def color(self) -> str:
        return locales.words(self.language)[f"color_{self.event.color}"] if self.event.color else ""


class Day(NamedTuple):
    """The events that start on one day."""

    first: Item
    """Any of the day's items, which gives its date."""
    church_day: Item | None
    whole_day: list[Item]
    """The other events that have no time."""
    timed: list[Item]


class Month(NamedTuple):
    name: str
    items: list[Item]
    key: str
    """Such as `2027-03`."""
    name_with_year: str
    first_day: date
    """The first day that the page shows. An event that began earlier is shown with its dates."""


class Year(NamedTuple):
    number: int
    months: list[Month]
    """The months that have events. A span that began in an earlier year is in January."""


def items(events: Iterable[ScheduledEvent], selection: LoadedSelection) -> list[Item]:
    shown = list(events)
    names_zone = len({event.timezone for event in shown if event.timezone}) > 1
    language, clock = selection.language, selection.clock
    return [Item(event, language, names_zone, clock) for event in shown]


def by_days(in_order: Iterable[Item], first_day: date = date.min) -> list[Day]:
    """All the events that began before `first_day` are taken together, as one day."""
    days = []
    for _, group in groupby(in_order, key=lambda item: item.event.start >= first_day and item.event.start):
        of_day = list(group)
        untimed = [item for item in of_day if not item.event.timezone]
        named = (item for item in untimed if item.event.source.precedence is not None and not item.is_span)
        church_day = min(named, key=lambda item: item.event.source.precedence or 0, default=None)
        others = [item for item in untimed if item is not church_day]
        timed = [item for item in of_day if item.event.timezone]
        if church_day and any(map(_has_additions, others + timed)):
            others = [_below(church_day, item) for item in others]
            timed = [_below(church_day, item) for item in timed]
        days.append(Day(of_day[0], church_day, others, timed))
    return days


def _has_additions(item: Item) -> bool:
    """Whether eastercal has added sentences of its own to the description."""
    return item.event.description != item.event.text.description


def _below(heading: Item, item: Item) -> Item:
    """The item without the sentence on the lectionary year, if the day's heading has that sentence."""
    year = heading.event.start.year
    for sentence in (lectionary_year(began, heading.language) for began in (year - 1, year)):
        if _has_additions(item) and heading.event.description.endswith(sentence):
            return item._replace(already_said=sentence)
    return item


def by_years(schedule: Schedule) -> list[Year]:
    """Each event stands once in each year that it touches."""
    years, language = years_of(schedule.days), schedule.selection.language
    found: dict[int, defaultdict[int, list[Item]]] = {year: defaultdict(list) for year in years}
    for item in items(schedule, schedule.selection):
        start = item.event.start
        for year in range(max(start.year, years.start), min(last_day(item.event).year + 1, years.stop)):
            found[year][start.month if year == start.year else 1].append(item)
    return [
        Year(year, [month_with(date(year, month, 1), each, language) for month, each in months.items()])
        for year, months in found.items()
    ]


def by_months(schedule: Schedule) -> list[Month]:
    """Every month of the schedule's days, each with all the events that touch it."""
    language, first_day = schedule.selection.language, date.fromordinal(schedule.days.start)
    found: dict[tuple[int, int], list[Item]] = {month: [] for month in months_of(schedule.days)}
    for item in items(schedule, schedule.selection):
        first, last = max(item.event.start, first_day), last_day(item.event)
        touched = range(first.toordinal(), min(last.toordinal() + 1, schedule.days.stop))
        for month in months_of(touched) if item.is_span else [(first.year, first.month)]:
            found[month].append(item)
    return [month_with(max(date(*month, 1), first_day), each, language) for month, each in found.items()]


def month_with(first_day: date, of_month: list[Item], language: Language) -> Month:
    year, month = first_day.year, first_day.month
    name, name_with_year = locales.month_name(month, language), locales.show_month(year, month, language)
    return Month(name, of_month, f"{year}-{month:02}", name_with_year, first_day)
