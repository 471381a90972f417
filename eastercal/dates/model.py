"""Feasts and ranks, with their rules read."""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from eastercal.rules.expressions import Period, Rule
from eastercal.rules.repeats import Repeat
from eastercal.schema.feast_file import ExceptionTable, FeastTable, RankTable
from eastercal.schema.values import Reckoning
from eastercal.values.ranges import ALL_YEARS


class Condition(NamedTuple):
    """Some days of the year. A day is one of them if any of the three fields has it."""

    weekdays: tuple[int, ...] = ()
    days: tuple[Rule, ...] = ()
    periods: tuple[Period, ...] = ()

    def rules(self) -> Iterator[Rule]:
        yield from self.days
        for period in self.periods:
            yield from period


class Move(NamedTuple):
    when: Condition
    to: Rule | None
    """A move without a target omits the feast."""
    gives_way_to: str = ""
    """The rank of these days. The feast lapses on them: it has no event, but rules still count from it."""


class FeastException(NamedTuple):
    """A change to one year of a feast, or to one occurrence."""

    key: str
    """The year or the date, as it stands after `except.`."""
    table: ExceptionTable
    date: Rule | None
    until: Rule | None


class Feast(NamedTuple):
    """Anything that has at most one day, or one span of days, in each of its own years."""

    id: str
    table: FeastTable
    date: Rule
    until: Rule | None = None
    moves: tuple[Move, ...] = ()
    years: range = ALL_YEARS
    exceptions_by_year: Mapping[int, FeastException] = MappingProxyType({})
    exceptions_by_day: Mapping[int, FeastException] = MappingProxyType({})
    exception_years: range = range(1)
    """The years in which an exception's rules are tried, counted from the feast's own year."""
    repeat: Repeat | None = None
    series: str = ""
    """For an occurrence, the id of its series."""
    number: int = 0
    """For an occurrence, its number."""
    ends_within_a_year: bool = False
    """`until` may then mean an earlier own year's day, as Julian Christmas does after 1 January."""

    def rules(self) -> Iterator[Rule]:
        """The rules of the feast's `date`, `until` and moves."""
        yield self.date
        if self.until:
            yield self.until
        for move in self.moves:
            yield from move.when.rules()
            if move.to:
                yield move.to

    def exceptions(self) -> list[FeastException]:
        return [*self.exceptions_by_year.values(), *self.exceptions_by_day.values()]

    def exception_rules(self) -> list[Rule]:
        return [rule for each in self.exceptions() for rule in (each.date, each.until) if rule]


def span_id(series_id: str) -> str:
    """An id for the span of a series. No other feast can have it, because ids have no spaces."""
    return f"{series_id} (span)"


class Bounds(NamedTuple):
    """Where a feast can fall. No date of the feast is ever outside its bounds."""

    start: range
    """The days on which the feast can start, counted from 1 January of its own year, which is day 0."""
    end: range
    """The days on which the feast can end, counted in the same way."""
    years: range
    """The own years in which the feast can have a day."""


class Rank(NamedTuple):
    table: RankTable
    holds: Condition
    """The days that have this rank even when no feast falls on them."""
    feasts: list[str]


class FeastGraph(NamedTuple):
    """All that is needed to work out a calendar's dates. Each dictionary is by feast id."""

    easter: Reckoning
    feasts: dict[str, Feast]
    """Each feast comes after the feasts that it counts from."""
    bounds: dict[str, Bounds]
    needs: dict[str, set[tuple[str, int]]]
    """The feasts that a feast counts from, each with how many years later it is taken."""
    sizes: dict[str, int]
    """How many rule nodes must be evaluated to date a feast in one year."""
    ranks: list[Rank]
    """The highest rank comes first. The list is empty where ranks do not apply."""
    reserved: Condition = Condition()
    """The days on which no transferred feast may land, even if no feast is shown on them."""
