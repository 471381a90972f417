"""Reading a list of weekdays or of months, such as `mon-wed, fri`."""

import re
from collections.abc import Sequence

from eastercal.computus.days import WEEKDAYS
from eastercal.rules.days import find_name, find_weekday_or_plural
from eastercal.rules.short_ranges import TO

LIST_SEPARATOR = r",? and |, ?| ?& ?"
_SAME_AS = {
    **dict.fromkeys(("daily", "day"), "monday to sunday"),
    **dict.fromkeys(("weekday", "weekdays"), "monday to friday"),
    **dict.fromkeys(("weekend", "weekends"), "saturday to sunday"),
}


def indexes_in_list(words: str, names: Sequence[str]) -> tuple[int, ...]:
    """The weekdays or the months of a list like `mon-wed, fri`. For any other words, the answer is empty."""
    indexes: set[int] = set()
    for item in re.split(LIST_SEPARATOR, words):
        ends = re.split(f" ?- ?|{TO}", _SAME_AS.get(item, item))
        first, last = (_index_of(end, names) for end in (ends[0], ends[-1]))
        if len(ends) > 2 or first is None or last is None:
            return ()
        count = (last - first) % len(names) + 1
        indexes.update((first + step) % len(names) for step in range(count))
    return tuple(sorted(indexes))


def _index_of(word: str, names: Sequence[str]) -> int | None:
    """A weekday can stand in the plural. A month cannot: `mars` and `mays` are other words."""
    word = word.removesuffix(".")
    return find_weekday_or_plural(word) if names is WEEKDAYS else find_name(word, names)
