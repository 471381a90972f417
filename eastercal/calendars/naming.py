"""The names by which a calendar's rules find its feasts."""

import math
import re

from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.feastfiles.schema import FeastTable
from eastercal.feastfiles.yielding import ids_that_yield
from eastercal.rules.names import Names, plain_name
from eastercal.rules.numbering import split_occurrence_id


def names_in(files: MergedFiles) -> Names:
    def names_of(feast_id: str) -> list[str]:
        table = files.feasts[feast_id].table
        return [*table.name.values(), *table.also_called, table.same_as or feast_id]

    def where_else_to_find(words: str) -> str:
        if plain_name(words) in merge_named_days(files):
            return "it names a set of days, and no rule or range counts from those; name a feast or a day"
        if len(files.files) == 1 and re.fullmatch(r"[\w' -]+", words):
            return "for a church's feasts, name its calendar in `extends`, above the first heading"
        of_options = {key: table for option in files.options() for key, table in option.table.feasts.items()}
        called_so = (key for key, table in of_options.items() if _is_called(table, words))
        return files.advice_on_option(next(called_so, words.replace(" ", "-")))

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
        hint=where_else_to_find,
    )


def _is_called(table: FeastTable, words: str) -> bool:
    return plain_name(words) in map(plain_name, [*table.name.values(), *table.also_called])
