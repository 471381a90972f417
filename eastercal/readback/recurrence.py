"""Whether an entry happens once or every year, or is past, and which of its days a person is shown."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from enum import Enum
from itertools import pairwise
from types import MappingProxyType
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from eastercal.clock.periods import days_of_years, year_of
from eastercal.events.event import ScheduledEvent
from eastercal.readback.days import YEARLY_GAPS, in_words, named_day, named_span
from eastercal.readback.survey import Survey
from eastercal.values.ranges import overlap
from eastercal.values.years import ALL_DAYS, GREGORIAN_YEARS

_LONGEST_STRETCH, _LONGEST_PAUSE = 2 * 365, 182
"""A school year is one stretch of time, and so is a long closure. Two Christmases are not."""


class Occurrences(NamedTuple):
    """When an entry happens, in all the years of a survey."""

    days: Sequence[int]
    """They are in order, and a day stands here once for each of its events."""
    possible_years: range
    """The entry has no day outside these years. They reach the year 9999 if nothing in the file ends it."""
    last_days: Mapping[int, int] = MappingProxyType({})
    """For an event of several days, its last day by its first."""
    own_years: Mapping[int, int] = MappingProxyType({})
    """For a feast, the own year of each day."""
    is_a_change: bool = False

    @classmethod
    def of_events(cls, events: Sequence[ScheduledEvent], possible_years: range) -> "Occurrences":
        return cls(
            days=sorted(event.start.toordinal() for event in events),
            possible_years=possible_years,
            last_days={each.start.toordinal(): each.end.toordinal() for each in events if each.is_span},
            own_years={event.start.toordinal(): event.year for event in events},
        )

    def end_of(self, day: int) -> int:
        return self.last_days.get(day, day)


class Reach(Enum):
    """How far something reaches. Each value holds its words, in which `{}` stands for a day or some years."""

    EVERY_YEAR = "every year"
    EVERY_YEAR_FROM = "every year from {} on"
    EVERY_YEAR_UNTIL = "every year until {}"
    EVERY_YEAR_THAT_FITS = "every year that it fits"
    MOST_YEARS = "most years"
    SOME_YEARS = "some years"
    FROM = "from {} on"
    UNTIL = "until {}"
    ONCE_MORE = "once more, until {}"
    ONCE_UNTIL = "once, until {}"
    ONCE = "once"
    PAST = "past"
    NEVER = "never"
    NOT_FOUND = "no day from {}"


class Told(NamedTuple):
    reach: Reach
    limit: str = ""
    """The day or the years that the words of the reach name."""
    days: str = ""
    period: range = range(0)
    """The words of `days` count the days in this range."""
    doubt: str = ""
    """Nothing proves that the entry ends. It may only be rarer than the search."""

    @property
    def reach_in_words(self) -> str:
        return self.reach.value.format(self.limit)

    def __str__(self) -> str:
        return f"{self.reach_in_words}: {self.days}{self.doubt}" if self.days else self.reach_in_words


def tell(occurrences: Occurrences, survey: Survey) -> Told:
    days = occurrences.days
    coming = [day for day in days if occurrences.end_of(day) >= survey.today]
    if not days:
        return _how_far_it_looked(occurrences, survey)
    is_open = GREGORIAN_YEARS[-1] in occurrences.possible_years and bool(survey.settled)
    if is_open and coming and days[-1] >= survey.settled.start:
        return _with_next_days(_how_often(occurrences, coming, survey), occurrences, coming, survey)
    told = _tell_with_an_end(occurrences, coming, survey)
    return told._replace(doubt=f"; no later day up to {year_of(survey.settled[-1])}") if is_open else told


def twelve_months_from(day: int) -> range:
    start = date.fromordinal(day)
    stop = ALL_DAYS.stop if start.year == date.max.year else (start + relativedelta(years=1)).toordinal()
    return range(day, stop)


def days_in(days: Sequence[int], period: range) -> Sequence[int]:
    return days[bisect_left(days, period.start) : bisect_left(days, period.stop)]


def next_days(days: Iterable[int], today: int) -> Sequence[int]:
    """The days of the coming twelve months or, if those have none, of the next twelve months that do."""
    coming = sorted(day for day in days if day >= today)
    return coming and days_in(coming, _next_period(coming[0], today))


def _next_period(first_coming: int, today: int) -> range:
    coming = twelve_months_from(today)
    return coming if first_coming in coming else twelve_months_from(first_coming)


def _how_far_it_looked(occurrences: Occurrences, survey: Survey) -> Told:
    possible = days_of_years(overlap(occurrences.possible_years, GREGORIAN_YEARS))
    if not possible or any(overlap(window, possible) == possible for window in survey.windows):
        return Told(Reach.NEVER)
    searched = next(window for window in survey.windows if survey.today in window)
    return Told(Reach.NOT_FOUND, f"{year_of(searched[0])} to {year_of(searched[-1])}")


def _tell_with_an_end(occurrences: Occurrences, coming: list[int], survey: Survey) -> Told:
    days, is_once = occurrences.days, _is_once(occurrences)
    if not coming:
        period = range(days[0] if is_once else days[-1], days[-1] + 1)
        return Told(
            Reach.PAST, days=f"{'' if is_once else 'last '}{_in_words(occurrences, period)}", period=period
        )
    period, last_day = range(coming[0], days[-1] + 1), named_day(occurrences.end_of(days[-1]))
    if is_once:
        return Told(Reach.ONCE, last_day, _in_words(occurrences, period), period)
    if len(coming) > 1 and len(set(map(occurrences.own_years.get, coming)) - {None}) == 1:
        return Told(Reach.ONCE_MORE, last_day, _in_words(occurrences, period), period)
    is_yearly = days[-1] not in _next_period(coming[0], survey.today) and _is_yearly(days, period, survey)
    reach = Reach.EVERY_YEAR_UNTIL if is_yearly else Reach.UNTIL
    return _with_next_days(Told(reach, last_day), occurrences, coming, survey)


def _with_next_days(told: Told, occurrences: Occurrences, coming: list[int], survey: Survey) -> Told:
    first = coming[0]
    period = range(first, first + 1) if first in occurrences.last_days else _next_period(first, survey.today)
    is_next = period.start > survey.today or len(days_in(occurrences.days, period)) == 1
    says_next = is_next and told.reach is not Reach.EVERY_YEAR_FROM
    return told._replace(
        days=f"{'next ' if says_next else ''}{_in_words(occurrences, period)}", period=period
    )


def _is_once(occurrences: Occurrences) -> bool:
    days = occurrences.days
    if GREGORIAN_YEARS[0] in occurrences.possible_years:
        return False  # It has always happened, also before the years of the survey.
    if occurrences.own_years:
        return len(set(occurrences.own_years.values())) == 1
    pauses = (later - earlier for earlier, later in pairwise(days))
    return days[-1] - days[0] < _LONGEST_STRETCH and all(pause <= _LONGEST_PAUSE for pause in pauses)


def _how_often(occurrences: Occurrences, coming: list[int], survey: Survey) -> Told:
    days, settled = occurrences.days, survey.settled
    if _is_yearly(days, settled, survey):
        has_begun = days[0] < max(coming[0], survey.today) or GREGORIAN_YEARS[0] in occurrences.possible_years
        return Told(Reach.EVERY_YEAR) if has_begun else Told(Reach.EVERY_YEAR_FROM, named_day(coming[0]))
    if occurrences.is_a_change:  # It waits in every year, but meets a service only in some.
        return Told(Reach.EVERY_YEAR_THAT_FITS)
    years_with_days = {date.fromordinal(day).year for day in days_in(days, settled)}
    return Told(Reach.MOST_YEARS if 2 * len(years_with_days) > len(settled) / 365 else Reach.SOME_YEARS)


def _is_yearly(days: Sequence[int], period: range, survey: Survey) -> bool:
    """Whether no year goes by without a day, as far as the survey has this period."""
    parts = filter(None, (overlap(window, period) for window in survey.windows))
    pairs = (pair for part in parts for pair in pairwise([part.start, *days_in(days, part), part.stop]))
    return all(later - earlier <= YEARLY_GAPS[-1] for earlier, later in pairs)


def _in_words(occurrences: Occurrences, period: range) -> str:
    days = days_in(occurrences.days, period)
    if len(days) == 1:
        return named_span(days[0], occurrences.end_of(days[0]))
    return in_words(days, "services" if occurrences.is_a_change else "events")
