"""The working spellings of dates, and of ranges of dates. Each function takes folded words."""

import re
from contextlib import suppress
from datetime import date

from eastercal.clock.periods import days_from_to, days_of_month
from eastercal.computus.days import MONTHS
from eastercal.errors import InputError
from eastercal.rules.days import days_in_either_order, find_date, find_name, spell_day
from eastercal.values.years import ALL_DAYS

EXAMPLE_YEAR = 2027
"""The year that a message names where it needs one. Messages do not depend on the clock."""

_IN_NUMBERS = (
    r"(?<![0-9/])(?P<first>[0-9]{1,2})(?P<sign>[./]) ?(?P<second>[0-9]{1,2})"
    r"(?:(?P=sign) ?(?P<year>[0-9]{4})|\.|(?<!\.[0-9])(?<!\.[0-9]{2}))(?![0-9/])"
)
"""Such as `24/12`, `24.12.` and `24.12.2027`. A year of two figures could be the day, and `10.30` a time."""


def with_months_by_name(words: str) -> list[str]:
    """`24.12.` is `24 December`. There are two answers if the day and the month can be swapped."""
    if re.fullmatch("[0-9]{1,2}-[0-9]{1,2}", words):
        words = words.replace("-", "/")
    day_first = re.sub(_IN_NUMBERS, lambda match: _by_name(match, match["first"], match["second"]), words)
    month_first = re.sub(_IN_NUMBERS, lambda match: _by_name(match, match["second"], match["first"]), words)
    return [text for text in (day_first, month_first) if not re.search(_IN_NUMBERS, text)]


def _by_name(match: re.Match[str], day: str, month: str) -> str:
    readings = days_in_either_order(int(day), int(month))
    if not readings or readings[0].month != int(month):
        return match[0]
    return f"{spell_day(readings[0])} {match['year'] or ''}".rstrip()


def as_open_range(words: str) -> list[str]:
    """`after 2027-09-01` is `from 2027-09-02`, and `before June 2028` is `until 2028-05-31`."""
    way, _, rest = words.partition(" ")
    days = _days_with_a_year(rest)
    if not days or way not in ("after", "before"):
        return []
    word, day = ("from", days.stop) if way == "after" else ("until", days.start - 1)
    return [f"{word} {date.fromordinal(day)}"] if day in ALL_DAYS else []


def _days_with_a_year(words: str) -> range:
    """The day of a full date, or the days of a month like `August 2027`. Otherwise the range is empty."""
    match = re.fullmatch(r"(?P<month>[a-z]+)\.? (?P<year>[1-9][0-9]{3})", words)
    if match and (index := find_name(match["month"], MONTHS)) is not None:
        return days_of_month(int(match["year"]), index + 1)
    with suppress(InputError):
        if day := find_date(words):
            return days_from_to(day, day)
    return range(0)


def year_in(value: object) -> int:
    """The year of a full date. For any other value, the year that messages use as an example."""
    with suppress(InputError):
        if day := find_date(str(value)):
            return day.year
    return EXAMPLE_YEAR
