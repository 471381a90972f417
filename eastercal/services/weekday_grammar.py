"""Reading the days that come round by the week, the month or the year, and that need no feast."""

import re
from contextlib import suppress
from datetime import date

from eastercal.computus.days import LAST_DAY, MONTHS, WEEKDAYS
from eastercal.errors import InputError, quote
from eastercal.rules.days import check_weekday, find_date, find_weekday_or_plural
from eastercal.rules.name_lists import LIST_SEPARATOR, indexes_in_list
from eastercal.rules.repeats import OF_THE_MONTH, Repeat, parse_repeat
from eastercal.services.day_sets import DaySet, DaysOfMonth, FullDates, Months, Weekdays

_OF_THE_MONTH = r"(?:the )?(?P<which>.+) " + OF_THE_MONTH
_FROM = r"(?:,? (?:from|starting) (?P<first>.+))?"
_INTERVAL = r"fortnightly|weekly|(?:every|each) (?:other |[0-9]+ ?)?(?:day|week)s?"


def find_recurring_days(words: str) -> DaySet | None:
    """The words must be folded. The answer is None if they are of another kind."""
    plain = re.sub("^(every|each|on) ", "", words)
    if weekdays := indexes_in_list(plain, WEEKDAYS):
        return Weekdays(Repeat(7, weekdays))
    if match := re.fullmatch(_OF_THE_MONTH, plain):
        return _days_of_month(match["which"]) or _weekdays_of_month(plain)
    if match := re.fullmatch(rf"(?P<interval>{_INTERVAL}){_FROM}", words):
        return _every(parse_repeat(match["interval"]).interval, _first_day(match))
    match = re.fullmatch(rf"(?:every|each) other (?P<weekday>[a-z]+){_FROM}", words)
    if match and (weekday := find_weekday_or_plural(match["weekday"])) is not None:
        first = _first_day(match)
        check_weekday(first, weekday)
        return _every(14, first)
    return None


def _every(interval: int, first: date) -> DaySet:
    return FullDates(range(first.toordinal(), LAST_DAY + 1, interval))


def _first_day(match: re.Match[str]) -> date:
    first = find_date(match["first"] or "")
    if not first:
        raise InputError(
            f"{quote(match.string)} does not say on which day it starts; "
            "add `from` and its first day with the year, like `from 2027-01-07`"
        )
    return first


def find_months(words: str) -> DaySet | None:
    indexes = indexes_in_list(re.sub("^(every|each|from) ", "", words), MONTHS)
    return Months([index + 1 for index in indexes]) if indexes else None


def _days_of_month(words: str) -> DaySet | None:
    numbers = []
    for item in re.split(LIST_SEPARATOR, words.removesuffix(" day")):
        match = re.fullmatch(r"(?:the )?(?:(first|last)|([0-9]{1,9})(?:st|nd|rd|th|\.)?)", item)
        if not match:
            return None
        if match[2] and not 1 <= int(match[2]) <= 31:
            raise InputError(f"{quote(item)} is no day of a month; write `1st` to `31st`, or `last day`")
        numbers.append(int(match[2]) if match[2] else {"first": 1, "last": -1}[match[1]])
    return DaysOfMonth(numbers)


def _weekdays_of_month(words: str) -> DaySet:
    try:
        return Weekdays(parse_repeat(words))
    except InputError:
        raise InputError(
            f"{quote(words)} names no days of a month; they look like `first friday of the month`, "
            "`2nd and last sunday of the month` or `13th of the month`, and put several of these in a list"
        ) from None


def is_monthly_weekday(words: str) -> bool:
    with suppress(InputError):
        return bool(parse_repeat(words).of_month)
    return False
