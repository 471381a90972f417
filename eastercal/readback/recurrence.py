"""Whether an entry happens once or every year, or is past, and which of its days a person is shown."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from eastercal.computus.days import with_weekday
from eastercal.readback.days import DayTally
from eastercal.readback.survey import Survey
from eastercal.values.years import ALL_DAYS, GREGORIAN_YEARS

_LONGEST_YEARLY_GAP = 406
"""One Easter can be 385 days after the last, and a transfer can add three weeks."""
_LONGEST_ONCE = 2 * 365
"""Days that lie closer together than this are one stretch of time, such as a school year."""
_TEN_YEARS = 3_652
_FEW = 3


class Occurrences(NamedTuple):
    """When an entry happens, in all the years of a survey."""

    days: Sequence[int]
    """They are in order, and a day stands here once for each of its events."""
    possible_years: range
    """The entry has no day outside these years. They reach the year 9999 if nothing in the file ends it."""
    last_days: Mapping[int, int] = MappingProxyType({})
    """For an event of several days, its last day by its first."""
    own_year_count: int = 0
    """For a feast, how many of its own years have events."""
    is_a_change: bool = False

    def has_settled_days(self, survey: Survey) -> bool:
        return bool(self.days) and self.days[-1] >= survey.settled.start and bool(survey.settled)


class Told(NamedTuple):
    words: str
    period: range
    """The words count the days in this range."""


def tell(occurrences: Occurrences, survey: Survey) -> Told:
    days, last_days = occurrences.days, occurrences.last_days
    if not days:
        return Told("never", range(0))
    first_coming = next((day for day in days if last_days.get(day, day) >= survey.today), None)
    is_endless = occurrences.has_settled_days(survey)
    is_once = not is_endless and _is_once(occurrences)
    if first_coming is None:
        period = range(days[0] if is_once else days[-1], days[-1] + 1)
        return Told(f"past: {'' if is_once else 'last '}{_in_words(occurrences, period)}", period)
    if is_once:
        period = range(first_coming, days[-1] + 1)
        return Told(f"once: {_in_words(occurrences, period)}", period)

    period = _next_period(first_coming, survey.today, is_a_span=first_coming in last_days)
    how_often = _how_often(occurrences, survey) if is_endless else _until(occurrences, period)
    words = _in_words(occurrences, period)
    if how_often == "every year" and days[0] == first_coming:
        return Told(f"every year from {date.fromordinal(first_coming)} on: {words}", period)
    is_next = period.start > survey.today or len(days_in(days, period)) == 1
    return Told(f"{how_often}: {'next ' if is_next else ''}{words}", period)


def twelve_months_from(day: int) -> range:
    start = date.fromordinal(day)
    stop = ALL_DAYS.stop if start.year == date.max.year else (start + relativedelta(years=1)).toordinal()
    return range(day, stop)


def days_in(days: Sequence[int], period: range) -> Sequence[int]:
    return days[bisect_left(days, period.start) : bisect_left(days, period.stop)]


def next_days(days: Iterable[int], today: int) -> Sequence[int]:
    """The days of the coming twelve months or, if those have none, of the next twelve months that do."""
    coming = sorted(day for day in days if day >= today)
    return coming and days_in(coming, _next_period(coming[0], today, is_a_span=False))


def _next_period(first_coming: int, today: int, *, is_a_span: bool) -> range:
    """The coming twelve months. If they have none of the days, the twelve months that do."""
    if is_a_span:
        return range(first_coming, first_coming + 1)
    coming = twelve_months_from(today)
    return coming if first_coming in coming else twelve_months_from(first_coming)


def _is_once(occurrences: Occurrences) -> bool:
    days = occurrences.days
    if GREGORIAN_YEARS[0] in occurrences.possible_years:
        return False  # It has always happened, also before the years of the survey.
    if occurrences.own_year_count:
        return occurrences.own_year_count == 1
    return days[-1] - days[0] < _LONGEST_ONCE or len(set(days)) <= _FEW


def _how_often(occurrences: Occurrences, survey: Survey) -> str:
    settled = survey.settled
    days = sorted(set(days_in(occurrences.days, settled)))
    gaps = [later - earlier for earlier, later in pairwise([settled.start, *days, settled.stop])]
    if max(gaps) <= _LONGEST_YEARLY_GAP:
        return "every year"
    if occurrences.is_a_change:  # It waits in every year, but meets a service only in some.
        return "every year that it fits"
    years_with_days = {date.fromordinal(day).year for day in days}
    return "most years" if 2 * len(years_with_days) > len(settled) / 365 else "some years"


def _until(occurrences: Occurrences, period: range) -> str:
    last = occurrences.days[-1]
    words = f"until {date.fromordinal(occurrences.last_days.get(last, last))}"
    days = days_in(occurrences.days, range(period.start, period.start + _TEN_YEARS))
    is_yearly = all(later - earlier <= _LONGEST_YEARLY_GAP for earlier, later in pairwise(days))
    return f"every year {words}" if is_yearly and last not in period else words


def _in_words(occurrences: Occurrences, period: range) -> str:
    days = days_in(occurrences.days, period)
    if len(days) == 1 and days[0] in occurrences.last_days:
        ends = days[0], occurrences.last_days[days[0]]
        return " to ".join(with_weekday(date.fromordinal(day)) for day in ends)
    return DayTally(map(date.fromordinal, days)).in_words("services" if occurrences.is_a_change else "events")
