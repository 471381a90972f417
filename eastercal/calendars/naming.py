"""The names by which a calendar's rules find its feasts."""

import math
import re
from functools import cache

from eastercal.feastfiles.hints import where_else_to_find
from eastercal.feastfiles.merged import MergedFeast, MergedFiles
from eastercal.feastfiles.yielding import ids_that_yield
from eastercal.rules.names import Names, plain_name
from eastercal.rules.numbering import Numbering, split_occurrence_id, with_numbers
from eastercal.values.text import ANY_LANGUAGE, ENGLISH, Language

_MOST_TITLES = 53
"""A weekly series has no more occurrences in a year."""


def names_in(files: MergedFiles) -> Names:
    def names_of(feast_id: str) -> list[str]:
        table = files.feasts[feast_id].table
        return [*table.name.values(), *table.also_called, table.same_as or feast_id]

    def is_users_occurrence(feast_id: str) -> bool:
        series_id, number = split_occurrence_id(feast_id)
        numbers = files.feasts[series_id].table.numbers or [1]
        last = max(numbers) if len(numbers) > 1 else math.inf
        return series_id in named_by_user and min(numbers) <= int(number) <= last

    series = {feast_id for feast_id, merged in files.feasts.items() if merged.table.repeat}
    named_by_user = {
        each.id for each in files.all_tables() if each.user_gives("name", "also_called", "same_as")
    }
    return Names(
        ids=files.feasts,
        series=series,
        names_of=names_of,
        named_by_user=named_by_user,
        yielding=ids_that_yield(files) - named_by_user,
        shipped_series={key for key in series if not files.feasts[key].user_gives("date", "until")},
        is_users_occurrence=is_users_occurrence,
        titles_of=cache(lambda series_id: _titles_of(files.feasts[series_id])),
        renamed_occurrences={
            key: merged.table.name.values()
            for key, merged in files.occurrences.items()
            if not merged.user_gives("name")
        },
        hint=lambda words: where_else_to_find(words, files),
    )


def _titles_of(series: MergedFeast) -> dict[str, str]:
    """The id of each occurrence, by the plain spelling of each title that it can have."""
    given = series.table.numbers or [1]
    numbers = range(min(given), max(given) + 1 if len(given) > 1 else given[0] + _MOST_TITLES)[:_MOST_TITLES]
    titles = {}
    for tag, name in series.table.name.items():
        if not re.search(r"\{(n|nth|nth_word|roman)\}", name):
            continue  # A title without the number does not say which occurrence it is.
        language = ENGLISH if tag == ANY_LANGUAGE else Language(tag)
        for number in numbers:
            for nth_of_year in range(1, _MOST_TITLES + 1) if "{nth_of_year" in name else [0]:
                title = with_numbers(name, language, Numbering(number, nth_of_year))
                titles[plain_name(title)] = f"{series.id}-{number}"
    return titles
