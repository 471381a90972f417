"""Made-up years in which every kind of year occurs, to answer questions about all years at once.

The sample is fixed, so its answers do not change as a feed's window rolls on. It decides what a rule means.
It never decides whether an event is looked for: `bounds` does that.
"""

from functools import partial

from eastercal.computus.days import SUNDAY, civil_day, julian_day, weekday_on_or_after
from eastercal.dates.model import Feast, Move, span_id
from eastercal.dates.one_feast import work_out
from eastercal.rules.expressions import OWN, Days, KnownDays, Occurrence, Rule
from eastercal.schema.values import Reckoning
from eastercal.values.ranges import ALL_YEARS

SAMPLE_YEARS = range(1952, 1952 + 5 * 28)
"""Weekdays and leap days repeat after 28 years. Easter can take five Sundays of a year, and each run of 28
years has it on another of them. So all 70 kinds of year are here, which is true of no 140 real years."""

_NEW_YEARS = {year: civil_day(year, 1, 1) for year in SAMPLE_YEARS}


def _made_up_easter(easter: Reckoning, year: int) -> int:
    earliest = civil_day(year, 3, 22) if easter == "western" else julian_day(year, 3, 22)
    run = (year - SAMPLE_YEARS.start) // 28
    return weekday_on_or_after(SUNDAY, earliest) + 7 * (run % 5)


class Sample:
    """Where feasts and rules fall in the sample years."""

    def __init__(self, easter: Reckoning) -> None:
        self._known = KnownDays(partial(_made_up_easter, easter), {}, {}, {})

    def add(self, feast: Feast) -> None:
        """Let later rules count from this feast, also in the years in which it is left out."""
        always_kept = feast._replace(
            date=self._date_with_days(feast),
            years=ALL_YEARS,
            moves=tuple(Move(move.when, move.to or OWN) for move in feast.moves),
            exceptions_by_year={},
            exceptions_by_day={},
        )
        if feast.repeat:
            self._known.repeats[feast.id] = work_out(always_kept, SAMPLE_YEARS, self._known).repeats
            return
        # The end is found apart, because `work_out` leaves out a span that ends before it starts.
        start = work_out(always_kept._replace(until=None), SAMPLE_YEARS, self._known).start
        self._known.starts[feast.id] = start
        self._known.ends[feast.id] = self.days(feast.until, start) if feast.until else start

    def days(self, rule: Rule, own: Days | None = None) -> Days:
        return rule.days(SAMPLE_YEARS, self._known, own or {})

    def usual_days(self, feast: Feast) -> Days:
        return self.days(feast.date) or self.days(self._date_with_days(feast))

    def _date_with_days(self, feast: Feast) -> Rule:
        """An occurrence that no sample year has is taken to be on the last day of its series."""
        if feast.series and not self.days(feast.date):
            return Occurrence(span_id(feast.series), -1)
        return feast.date


def earliest_and_latest(days: Days) -> tuple[int, int]:
    """The extremes of some sample days, each counted from 1 January of its own year."""
    positions = [day - _NEW_YEARS[year] for year, day in days.items()]
    return min(positions, default=0), max(positions, default=0)


def middle(first_days: Days, last_days: Days) -> float:
    """The position halfway between the earliest of the first days and the latest of the last days."""
    earliest, _ = earliest_and_latest(_of_leap_years(first_days))
    _, latest = earliest_and_latest(_of_leap_years(last_days))
    return (earliest + latest) / 2


def _of_leap_years(days: Days) -> Days:
    """Leap years are enough for a comparison, because they hold every day of the year."""
    return {year: days[year] for year in SAMPLE_YEARS[::4] if year in days} or days
