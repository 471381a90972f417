"""Days in words. Months have names, because people do not see that 2027-03-04 is not the third of April."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from eastercal.clock.periods import describe_days
from eastercal.computus.days import MONTHS, WEEKDAYS, weekday_of
from eastercal.feed.coverage import Coverage

YEARLY_GAPS = range(329, 407)
"""The days from a yearly event to its next. Easter's are 350 to 385, and a transfer can add or take 21."""
_MOST_LISTED = 3
_MOST_WEEKDAYS_NAMED = 3


def named_date(day: int) -> str:
    """Such as `13 Feb 2027`."""
    found = date.fromordinal(day)
    return f"{found.day} {MONTHS[found.month - 1][:3]} {found.year}"


def named_day(day: int) -> str:
    """Such as `Sat 13 Feb 2027`."""
    return f"{WEEKDAYS[weekday_of(day)][:3]} {named_date(day)}"


def named_span(first: int, last: int) -> str:
    return named_day(first) if first == last else f"{named_day(first)} to {named_day(last)}"


def days_of_a_feed(coverage: Coverage) -> str:
    days, service_days, _ = coverage
    if days == service_days:
        return f"the events of {describe_days(days)}"
    ends = f"{named_date(service_days[0])} to {named_date(service_days[-1])}"
    return f"the feasts of {describe_days(days)}, and the services from {ends}"


def in_words(days_of_events: Sequence[int], noun: str = "events", *, is_cut: bool = False) -> str:
    """Any days in one short line. If a day has several events, those are counted as `noun`.

    `is_cut` says that the last day is only the last that a feed holds. It must not look like a real end.
    """
    days = sorted(set(days_of_events))
    has_several_on_a_day = len(days_of_events) > len(days)
    if len(days) <= _MOST_LISTED and not has_several_on_a_day:
        return ", ".join(map(named_day, days))
    if len(days) == 1:
        return f"{len(days_of_events):,} {noun} on {named_day(days[0])}"
    is_yearly = all(later - earlier in YEARLY_GAPS for earlier, later in pairwise(days))
    count = f"{len(days_of_events):,} {noun if has_several_on_a_day else _name_of_days(days, is_yearly)}"
    if is_yearly and not has_several_on_a_day:
        count += " (one each year)"
    return f"{count}, {named_date(days[0])} to {'the end of the feed' if is_cut else named_date(days[-1])}"


def _name_of_days(days: list[int], is_yearly: bool) -> str:
    weekdays = sorted(set(map(weekday_of, days)))
    if len(weekdays) == 1:
        return f"{WEEKDAYS[weekdays[0]]}s"
    if is_yearly or len(weekdays) in (len(WEEKDAYS), len(days)):
        return "days"
    names = [WEEKDAYS[weekday][:3] for weekday in weekdays]
    if len(names) <= _MOST_WEEKDAYS_NAMED:
        return f"days ({', '.join(names)})"
    follow_each_other = weekdays[-1] - weekdays[0] + 1 == len(weekdays)
    return f"days ({names[0]}-{names[-1]})" if follow_each_other else "days"
