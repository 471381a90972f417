"""The days of one feast: first its rule, then its moves, then its exceptions, and last its end."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from eastercal.clock.periods import year_of
from eastercal.computus.days import weekday_of
from eastercal.dates.model import Condition, Feast, FeastException, Move, span_id
from eastercal.feastfiles.tables import overlay
from eastercal.rules.expressions import Days, KnownDays, Rule
from eastercal.values.ranges import overlap

MAX_EXCEPTION_DAYS = 366
"""An exception's date is at most this far from the usual day, and its end at most this far from its start."""
_JUST_ACROSS_NEW_YEAR = 92


class FeastDates(NamedTuple):
    """Each field is by the feast's own year."""

    usual: Days
    """The day that `date` gives, before any move or exception."""
    start: Days
    end: Days
    """`start` and `end` have only the years in which the feast is kept."""
    exceptions: Mapping[int, FeastException]
    set_by_exception: set[int]
    """The years in which an exception's `date` decided the start."""
    without_end: set[int]
    """The years in which the feast is left out, because its `until` has no day or comes before its start."""
    repeats: Mapping[int, list[int]]
    """For the span of a series and for each of its occurrences, the days on which the series repeats."""

    def length_in(self, year: int) -> int:
        """How many days the feast lasts in a year in which it is kept."""
        return self.end[year] - self.start[year] + 1

    def longest(self) -> int:
        """The most days that the feast lasts. It is 0 if the feast is never kept."""
        return max(map(self.length_in, self.start), default=0)

    def lapsed_in(self, years: list[int]) -> "FeastDates":
        if not years:
            return self
        start, end = dict(self.start), dict(self.end)
        for year in years:
            del start[year], end[year]
        return self._replace(start=start, end=end)


def work_out(feast: Feast, years: range, known: KnownDays) -> FeastDates:
    years = overlap(years, feast.years)
    usual = feast.date.days(years, known, {})
    start = after_moves(feast.moves, usual, known)

    exceptions = _exceptions_by_year(feast, years, usual)
    new_starts = _starts_of_exceptions(feast, exceptions, usual, known)
    if exceptions:
        omitted = {year for year, exception in exceptions.items() if exception.table.omit}
        start = {year: day for year, day in (start | new_starts).items() if year not in omitted}

    end, without_end = start, set()
    if feast.until or exceptions:
        end = {
            year: day for year, day in _ends(feast, exceptions, start, known).items() if day >= start[year]
        }
        without_end = start.keys() - end
        start = {year: start[year] for year in end}

    repeats = known.repeats.get(span_id(feast.series), {})
    if feast.repeat:
        repeats = {year: feast.repeat.between(start[year], end[year]) for year in start}
    return FeastDates(usual, start, end, exceptions, set(new_starts), without_end, repeats)


def years_that_give_way(feast: Feast, dates: FeastDates, known: KnownDays) -> list[int]:
    """The years in which a move lets the feast lapse. A day that an exception has set is never given up."""
    conditions = [move.when for move in feast.moves if move.gives_way_to]
    years = {year for when in conditions for year in _matching_years(when, dates.start, known)}
    return list(years - dates.set_by_exception)


def after_moves(moves: Sequence[Move], usual: Days, known: KnownDays) -> Days:
    """In each year, the first move that matches the usual day applies, and no other."""
    if not moves:
        return usual
    unmoved = dict(usual)
    moved: Days = {}
    for move in moves:
        years = _matching_years(move.when, unmoved, known)
        if move.to:
            targets = move.to.days(years, known, usual)
            moved |= targets
            years = set(targets)  # A move does not apply in a year in which its target has no day.
        for year in years:
            del unmoved[year]
    return unmoved | moved


def _matching_years(condition: Condition, days: Days, known: KnownDays) -> set[int]:
    """The years in which the feast's day meets the condition."""
    years: set[int] = set()
    if condition.weekdays:
        years.update(year for year, day in days.items() if weekday_of(day) in condition.weekdays)
    for rule in condition.days:
        years.update(year for year, day in rule.days(days, known, days).items() if day == days[year])
    for period in condition.periods:
        years.update(year for year, inside in period.days(days, known, days).items() if days[year] in inside)
    return years


def _exceptions_by_year(feast: Feast, years: range, usual: Days) -> dict[int, FeastException]:
    """The exception that each year has. An exception for a day is laid over the one for its whole year."""
    found = {year: exception for year, exception in feast.exceptions_by_year.items() if year in years}
    if not feast.exceptions_by_day:
        return found
    for year, day in usual.items():
        if of_day := feast.exceptions_by_day.get(day):
            of_year = found.get(year, of_day)
            table = overlay(of_year.table, of_day.table)
            found[year] = FeastException(
                of_day.key, table, of_day.date or of_year.date, of_day.until or of_year.until
            )
    return found


def _starts_of_exceptions(
    feast: Feast, exceptions: Mapping[int, FeastException], usual: Days, known: KnownDays
) -> Days:
    """The new start in each year whose exception has a `date` near enough to the usual day."""
    starts = {}
    for year, exception in exceptions.items():
        if exception.date and year in usual:
            candidates = _days_near(feast, exception.date, year, usual, known)
            if candidates:
                starts[year] = _day_meant(candidates, usual[year])
    return starts


def _day_meant(candidates: list[int], usual: int) -> int:
    """An exception means the day in the usual day's civil year, unless another is just across New Year."""
    nearest = min(candidates, key=lambda day: abs(day - usual))
    if abs(nearest - usual) <= _JUST_ACROSS_NEW_YEAR:
        return nearest
    in_same_year = [day for day in candidates if year_of(day) == year_of(usual)]
    return min(in_same_year, key=lambda day: abs(day - usual), default=nearest)


def _ends(feast: Feast, exceptions: Mapping[int, FeastException], start: Days, known: KnownDays) -> Days:
    """The last days as they are written, even where one comes before its start."""
    ends = feast.until.days(start, known, start) if feast.until else dict(start)
    for year, exception in exceptions.items():
        if year not in start:
            continue
        if exception.until:
            candidates = _days_near(feast, exception.until, year, start, known)
            ends[year] = min((day for day in candidates if day >= start[year]), default=start[year] - 1)
        elif removes_until(exception) and not feast.repeat:
            ends[year] = start[year]
    return ends


def removes_until(exception: FeastException) -> bool:
    """Whether the exception says `until = ""`, which shortens a span to one day."""
    return "until" in exception.table.model_fields_set and not exception.table.until


def _days_near(feast: Feast, rule: Rule, year: int, own: Days, known: KnownDays) -> list[int]:
    """The days of an exception's rule that lie within a year of the feast's own day."""
    years = [year] if rule.counts_from_own else [year + later for later in feast.exception_years]
    days = rule.days(years, known, own).values()
    return sorted(day for day in days if abs(day - own[year]) <= MAX_EXCEPTION_DAYS)
