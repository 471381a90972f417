"""A rule is a small expression that gives a day for a year, or none.

Each is worked out for a run of years at once. Nothing else in the program says where a rule falls.
"""

from collections.abc import Callable, Collection
from typing import Literal, NamedTuple

from eastercal.computus.days import civil_day, coptic_day, julian_day, month_length, weekday_of_month

Days = dict[int, int]
"""Day numbers by a feast's own year. A year without a day is left out."""
Years = Collection[int]


class Known:
    """What rules count from: Easter, and the feasts that have been worked out so far."""

    def __init__(self, easter: Callable[[int], int]) -> None:
        self.easter = easter
        self.starts: dict[str, Days] = {}
        self.ends: dict[str, Days] = {}
        self.series: dict[str, dict[int, list[int]]] = {}
        self.own: Days = {}
        """What the id of the feast in hand means in its own rules."""


class Rule:
    """Rules of one kind with equal fields are equal."""

    __slots__ = ("_anchors",)  # a slot, so that it is not among the fields

    def days(self, years: Years, known: Known) -> Days:
        raise NotImplementedError

    def anchors(self) -> tuple["Anchor", ...]:
        """What it finally counts from."""
        if not hasattr(self, "_anchors"):
            self._anchors = tuple(anchor for part in self.parts() for anchor in part.anchors())
        return self._anchors or (Anchor(self, 0),)

    def parts(self) -> list["Rule"]:
        return [value for value in vars(self).values() if isinstance(value, Rule)]

    def size(self) -> int:
        return 1 + sum(part.size() for part in self.parts())

    def counts_from_own(self) -> bool:
        return any(anchor.rule is OWN for anchor in self.anchors())

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((type(self), *vars(self).values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, vars(self).values()))})"


class Anchor(NamedTuple):
    rule: Rule
    years_on: int
    """It is taken this many years after the feast's own year."""


def _each(years: Years, find: Callable[[int], int | None]) -> Days:
    return {year: day for year in years if (day := find(year)) is not None}


class Easter(Rule):
    def days(self, years: Years, known: Known) -> Days:
        return dict(zip(years, map(known.easter, years), strict=True))


class Own(Rule):
    """The feast's own id, in its `until`, its moves or its exceptions."""

    def days(self, years: Years, known: Known) -> Days:
        return _each(years, known.own.get)


EASTER, OWN = Easter(), Own()


class FromFeast(Rule):
    id: str


class Reference(FromFeast):
    """The day on which another feast is kept, or on which it ends."""

    def __init__(self, id: str, end: bool = False) -> None:
        self.id, self.end = id, end

    def days(self, years: Years, known: Known) -> Days:
        days = (known.ends if self.end else known.starts)[self.id]
        return {year: days[year] for year in years if year in days}


class Occurrence(FromFeast):
    """One day of a series: 0 is the first, and -1 the last."""

    def __init__(self, id: str, index: int) -> None:
        self.id, self.index = id, index

    def days(self, years: Years, known: Known) -> Days:
        runs, index = known.series[self.id], self.index
        before = index if index >= 0 else -index - 1
        return {year: run[index] for year in years if year in runs and len(run := runs[year]) > before}


class DayOfYear(Rule):
    def __init__(
        self, month: int, day: int, calendar: Literal["civil", "julian", "coptic"] = "civil"
    ) -> None:
        self.month, self.day, self.calendar = month, day, calendar

    def days(self, years: Years, known: Known) -> Days:
        month, day, julian = self.month, self.day, self.calendar == "julian"
        if self.calendar == "coptic":  # from its fifth month on, a Coptic year is in the next civil one
            return _each(years, lambda year: coptic_day(year - (month > 4), month, day))
        if (month, day) == (2, 29):
            years = [year for year in years if month_length(year, 2, julian=julian) == 29]
        number = julian_day if julian else civil_day
        return {year: number(year, month, day) for year in years}


class WeekdayOfMonth(Rule):
    def __init__(self, month: int, weekday: int, nth: int) -> None:
        """An `nth` of -1 is the last."""
        self.month, self.weekday, self.nth = month, weekday, nth

    def days(self, years: Years, known: Known) -> Days:
        return _each(years, lambda year: weekday_of_month(year, self.month, self.weekday, self.nth))


class Once(Rule):
    """A full date, which is the same whatever the year."""

    def __init__(self, day: int) -> None:
        self.day = day

    def days(self, years: Years, known: Known) -> Days:
        return dict.fromkeys(years, self.day)


class Offset(Rule):
    def __init__(self, rule: Rule, count: int) -> None:
        self.rule, self.count = rule, count

    def days(self, years: Years, known: Known) -> Days:
        count = self.count
        return {year: day + count for year, day in self.rule.days(years, known).items()}


class WeekdayFrom(Rule):
    """The first such weekday from the day that lies `count` days after the rule's."""

    def __init__(self, rule: Rule, count: int, weekday: int) -> None:
        self.rule, self.count, self.weekday = rule, count, weekday

    def days(self, years: Years, known: Known) -> Days:
        count, gap = self.count, self.weekday + 1 - self.count  # day 1 is a Monday
        return {year: day + count + (gap - day) % 7 for year, day in self.rule.days(years, known).items()}


class OtherYear(Rule):
    def __init__(self, rule: Rule, years_on: int) -> None:
        self.rule, self.years_on = rule, years_on

    def days(self, years: Years, known: Known) -> Days:
        found = self.rule.days([year + self.years_on for year in years], known)
        return {year - self.years_on: day for year, day in found.items()}

    def anchors(self) -> tuple[Anchor, ...]:
        return tuple(Anchor(rule, years_on + self.years_on) for rule, years_on in self.rule.anchors())


def in_other_year(rule: Rule, years_on: int) -> Rule:
    return OtherYear(rule, years_on) if years_on else rule


class Choice(Rule):
    """One of two rules' days. Where only one of them has a day, it is that one."""

    def __init__(self, which: str, first: Rule, second: Rule) -> None:
        """`which` is `later`, `earlier` or `first`."""
        self.which, self.first, self.second = which, first, second

    def days(self, years: Years, known: Known) -> Days:
        first, second = self.first.days(years, known), self.second.days(years, known)
        either = second | first
        if self.which != "first":
            pick = max if self.which == "later" else min
            either |= {year: pick(day, second[year]) for year, day in first.items() if year in second}
        return either


class Bounded(Rule):
    """A rule's day, in the years when it is not after the limit or, for `side` -1, not before it."""

    def __init__(self, rule: Rule, limit: Rule, side: int = 1) -> None:
        self.rule, self.limit, self.side = rule, limit, side

    def days(self, years: Years, known: Known) -> Days:
        found = self.rule.days(years, known)
        limits = self.limit.days(found, known)
        return {year: found[year] for year, limit in limits.items() if (limit - found[year]) * self.side >= 0}
