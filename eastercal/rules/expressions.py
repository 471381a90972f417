"""A rule is a small expression that gives a day for a year, or none.

Each is worked out for a run of years at once. Nothing else in the program says where a rule falls.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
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

    def days(self, years: Years, known: Known) -> Days:
        raise NotImplementedError

    def anchors(self) -> Iterator["Anchor"]:
        """What it finally counts from."""
        for part in self.parts():
            yield from part.anchors()
        if not self.parts():
            yield Anchor(self, 0)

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
        return _each(years, known.easter)


class Own(Rule):
    """The feast's own id, in its `until`, its moves or its exceptions."""

    def days(self, years: Years, known: Known) -> Days:
        return _each(years, known.own.get)


EASTER, OWN = Easter(), Own()


class FromFeast(Rule):
    id: str


@dataclass(eq=False, repr=False)
class Reference(FromFeast):
    """The day on which another feast is kept, or on which it ends."""

    id: str
    end: bool = False

    def days(self, years: Years, known: Known) -> Days:
        return _each(years, (known.ends if self.end else known.starts)[self.id].get)


@dataclass(eq=False, repr=False)
class Occurrence(FromFeast):
    """One day of a series: 0 is the first, and -1 the last."""

    id: str
    index: int

    def days(self, years: Years, known: Known) -> Days:
        runs, index = known.series[self.id], self.index
        needed = index + 1 if index >= 0 else -index
        return {year: runs[year][index] for year in years if len(runs.get(year, ())) >= needed}


@dataclass(eq=False, repr=False)
class DayOfYear(Rule):
    month: int
    day: int
    calendar: Literal["civil", "julian", "coptic"] = "civil"

    def days(self, years: Years, known: Known) -> Days:
        month, day, julian = self.month, self.day, self.calendar == "julian"
        if self.calendar == "coptic":  # from its fifth month on, a Coptic year is in the next civil one
            return _each(years, lambda year: coptic_day(year - (month > 4), month, day))
        if (month, day) == (2, 29):
            years = [year for year in years if month_length(year, 2, julian=julian) == 29]
        number = julian_day if julian else civil_day
        return {year: number(year, month, day) for year in years}


@dataclass(eq=False, repr=False)
class WeekdayOfMonth(Rule):
    month: int
    weekday: int
    nth: int
    """-1 is the last."""

    def days(self, years: Years, known: Known) -> Days:
        return _each(years, lambda year: weekday_of_month(year, self.month, self.weekday, self.nth))


@dataclass(eq=False, repr=False)
class Once(Rule):
    """A full date, which is the same whatever the year."""

    day: int

    def days(self, years: Years, known: Known) -> Days:
        return dict.fromkeys(years, self.day)


@dataclass(eq=False, repr=False)
class Offset(Rule):
    rule: Rule
    count: int

    def days(self, years: Years, known: Known) -> Days:
        count = self.count
        return {year: day + count for year, day in self.rule.days(years, known).items()}


@dataclass(eq=False, repr=False)
class WeekdayFrom(Rule):
    """The first such weekday from the day that lies `count` days after the rule's."""

    rule: Rule
    count: int
    weekday: int

    def days(self, years: Years, known: Known) -> Days:
        count, gap = self.count, self.weekday + 1 - self.count  # day 1 is a Monday
        return {year: day + count + (gap - day) % 7 for year, day in self.rule.days(years, known).items()}


@dataclass(eq=False, repr=False)
class OtherYear(Rule):
    rule: Rule
    years_on: int

    def days(self, years: Years, known: Known) -> Days:
        found = self.rule.days([year + self.years_on for year in years], known)
        return {year - self.years_on: day for year, day in found.items()}

    def anchors(self) -> Iterator[Anchor]:
        for anchor in self.rule.anchors():
            yield Anchor(anchor.rule, anchor.years_on + self.years_on)


def in_other_year(rule: Rule, years_on: int) -> Rule:
    return OtherYear(rule, years_on) if years_on else rule


@dataclass(eq=False, repr=False)
class Choice(Rule):
    """One of two rules' days. Where only one of them has a day, it is that one."""

    which: str
    """`later`, `earlier` or `first`."""
    first: Rule
    second: Rule

    def days(self, years: Years, known: Known) -> Days:
        first, second = self.first.days(years, known), self.second.days(years, known)
        either = second | first
        if self.which != "first":
            pick = max if self.which == "later" else min
            either |= {year: pick(day, second[year]) for year, day in first.items() if year in second}
        return either


@dataclass(eq=False, repr=False)
class Bounded(Rule):
    """A rule's day, in the years when it is not after the limit or, for `side` -1, not before it."""

    rule: Rule
    limit: Rule
    side: int = 1

    def days(self, years: Years, known: Known) -> Days:
        found = self.rule.days(years, known)
        limits = self.limit.days(found, known)
        return {year: found[year] for year, limit in limits.items() if (limit - found[year]) * self.side >= 0}
