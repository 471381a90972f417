"""Reading dates that name their year only once, such as `August 2027` and `10 May to 20 June 2027`."""

import re
from itertools import pairwise
from typing import NamedTuple

from eastercal.clock.periods import days_from_to, days_of_month
from eastercal.computus.days import LAST_DAY, MONTHS
from eastercal.errors import InputError, quote
from eastercal.rules.days import WEEKDAY, find_date, find_name
from eastercal.rules.grammar import splits
from eastercal.rules.name_lists import LIST_SEPARATOR
from eastercal.rules.short_ranges import TO
from eastercal.services.day_sets import Combined, DaySet, FullDates

_DAY = r"(?:the )?(?P<day>[1-9][0-9]?|0[1-9])(?:st|nd|rd|th|\.)?"
_MONTH = r"(?P<month>[a-z]+)\.?"
_WEEKDAY = rf"(?:(?P<weekday>{WEEKDAY})\.?,? )?"
_YEAR = r"(?:,? (?P<year>[1-9][0-9]{3}))?"
_DAY_FIRST = rf"{_WEEKDAY}{_DAY}(?:(?: of)? {_MONTH})?"
_MONTH_FIRST = rf"{_WEEKDAY}{_MONTH} {_DAY}"


class _Part(NamedTuple):
    """A day or a month. What its words leave out is 0."""

    year: int
    month: int
    day: int
    weekday: str = ""

    def with_month_of(self, other: "_Part") -> "_Part":
        return self._replace(month=other.month) if other.day and not self.month else self

    def days(self) -> range:
        if not self.day:
            return days_of_month(self.year, self.month)
        day = find_date(f"{self.weekday} {self.day} {MONTHS[self.month - 1]} {self.year}")
        if not day:
            raise InputError(f"there is no year {self.year}; check the year")
        return days_from_to(day, day)


def find_dates_with_one_year(words: str) -> DaySet | None:
    """The words must be folded. The answer is None if they are of another kind."""
    rest = words.removeprefix("from ")
    part = _find_part(rest)
    if part and part.year and part.month:
        return FullDates(part.days() if rest == words else range(part.days().start, LAST_DAY + 1))
    for start, end in splits(rest, f"{TO}| ?- ?"):
        if (first := _find_part(start)) and (last := _find_part(end)) and (first.year or last.year):
            return _find_range(first, last, words)
    return _find_list(words)


def _find_part(words: str) -> _Part | None:
    for form in _DAY_FIRST, _MONTH_FIRST, _MONTH:
        if match := re.fullmatch(form + _YEAR, words):
            given = match.groupdict("")
            index = find_name(given["month"], MONTHS) if given["month"] else -1
            if index is not None:
                day = int(given.get("day", 0))
                return _Part(int(given["year"] or 0), index + 1, day, given.get("weekday", ""))
    found = find_date(words)
    return _Part(found.year, found.month, found.day) if found else None


def _find_range(first: _Part, last: _Part, words: str) -> DaySet | None:
    """An end without a year is the nearest such day or month, so the range lasts at most a year."""
    starts_later = (first.month, first.day) > (last.month, last.day or 31)
    years_between = 1 if starts_later and last.month else 0
    first = first.with_month_of(last)._replace(year=first.year or last.year - years_between)
    last = last.with_month_of(first)._replace(year=last.year or first.year + years_between)
    if not first.month or not last.month:
        return None
    if not (days := range(first.days().start, last.days().stop)):
        raise InputError(f"{quote(words)} ends before it starts; check both dates and their years")
    return FullDates(days)


def _find_list(words: str) -> DaySet | None:
    items = re.split(LIST_SEPARATOR, re.sub(", ?([0-9]{4})", r" \1", words))
    parts = list(filter(None, map(_find_part, items)))
    if len(parts) < len(items) or not parts[-1].year or len({bool(part.day) for part in parts}) > 1:
        return None
    # In `July 11 and 25`, a day has the month before it. In `11 and 25 July`, it has the month after it.
    month_comes_first = parts[0].month and re.fullmatch(_MONTH_FIRST, items[0])
    for known, index in pairwise(sorted(range(len(parts)), reverse=not month_comes_first)):
        parts[index] = parts[index].with_month_of(parts[known])
    if not all(part.month for part in parts):
        return None
    runs = [part._replace(year=part.year or parts[-1].year).days() for part in parts]
    if any(earlier.stop > later.start for earlier, later in pairwise(runs)):
        raise InputError(
            f"{quote(words)} is not in the order of the calendar, so its months or years are in doubt; "
            "write a list in square brackets, and give each item its month and its year"
        )
    if all(earlier.stop == later.start for earlier, later in pairwise(runs)):
        return FullDates(range(runs[0].start, runs[-1].stop))
    return Combined([FullDates(days) for days in runs], [], [])
