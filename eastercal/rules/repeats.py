"""How a series repeats: from `every 2 weeks` to the days between two others."""

import re
from itertools import chain
from typing import NamedTuple

from eastercal.clock.periods import months_of
from eastercal.computus.days import WEEKDAYS, weekday_of_month, weekday_on_or_after
from eastercal.errors import InputError, quote
from eastercal.rules.days import NTH, find_weekday_or_plural, parse_nth_of_month
from eastercal.rules.name_lists import LIST_SEPARATOR, indexes_in_list
from eastercal.values.text import fold

_INTERVALS = {"daily": 1, "weekly": 7, "fortnightly": 14, "every other day": 2, "every other week": 14}
OF_THE_MONTH = "(?:of|in) (?:the |each |every )?month"
_LONGEST_GAP_IN_MONTHS = 35
"""The most days from one month's first, second, third, fourth or last Sunday to the next month's."""
_LONGEST_GAP_OF_FIFTHS = 119
"""The most days from one fifth Sunday of a month to the next."""


class Repeat(NamedTuple):
    interval: int = 7
    """The days from one occurrence to the next one on the same weekday. For a monthly series, the fewest."""
    weekdays: tuple[int, ...] = ()
    """A series without weekdays starts on its first day."""
    of_month: tuple[int, ...] = ()
    """Which of these weekdays in a month are meant: 1 is the first, and -1 is the last."""

    def between(self, first: int, last: int) -> list[int]:
        """The days of the series from one day to another, both included."""
        if self.of_month:
            return sorted({day for day in self._monthly(first, last) if day and first <= day <= last})
        starts = [weekday_on_or_after(weekday, first) for weekday in self.weekdays] or [first]
        return sorted(chain.from_iterable(range(start, last + 1, self.interval) for start in starts))

    def most_in(self, days: int) -> int:
        """The most occurrences that a span can have whose last day is so many days after its first."""
        return (days // self.interval + 1) * self._per_interval

    def distances(self, index: int) -> range:
        """How many days can lie between one end of a span and the occurrence at this index from that end."""
        intervals = index // self._per_interval
        if self.of_month:
            gap = _LONGEST_GAP_OF_FIFTHS if self.of_month == (5,) else _LONGEST_GAP_IN_MONTHS
            return range(intervals * self.interval, (index + 1) * gap)
        return range(intervals * self.interval, (intervals + 1) * self.interval)

    @property
    def _per_interval(self) -> int:
        return len(self.of_month) or len(self.weekdays) or 1

    def _monthly(self, first: int, last: int) -> list[int | None]:
        return [
            weekday_of_month(year, month, self.weekdays[0], nth)
            for year, month in months_of(range(first, last + 1))
            for nth in self.of_month
        ]


def parse_repeat(text: str) -> Repeat:
    words = fold(text)[:200]
    if words in _INTERVALS:
        return Repeat(_INTERVALS[words])
    if match := re.fullmatch(r"(?:every|each) (?:([0-9]+) ?)?(day|week)s?", words):
        interval = int(match[1] or 1) * (7 if match[2] == "week" else 1)
        if not 1 <= interval <= 366:
            raise InputError(f"{quote(text)} is out of range; a series repeats every 1 to 366 days")
        return Repeat(interval)
    words = re.sub("^(every|each|on|weekly on) ", "", words)
    if match := re.fullmatch(f"(.+) ([a-z]+) {OF_THE_MONTH}", words):
        nths = [re.fullmatch(NTH, f"{part} ") for part in re.split(LIST_SEPARATOR, match[1])]
        if all(nths) and (weekday := find_weekday_or_plural(match[2])) is not None:
            return Repeat(28, (weekday,), tuple(sorted({parse_nth_of_month(nth) for nth in nths if nth})))
    if weekdays := indexes_in_list(words, WEEKDAYS):
        return Repeat(7, weekdays)
    raise InputError(
        f"{quote(text)} is no way to repeat; write `daily`, `weekly`, `every 2 weeks`, "
        "`wednesday, friday` or `first sunday of the month`"
    )
