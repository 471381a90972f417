"""What the files know of some words that name none of a calendar's feasts."""

import re

from eastercal.errors import quote
from eastercal.feastfiles.merged import MergedFeast, MergedFiles
from eastercal.feastfiles.named_days import NamedDays, merge_named_days
from eastercal.rules.grammar import splits
from eastercal.rules.names import plain_name, without_day_of_saint
from eastercal.rules.short_ranges import TO
from eastercal.schema.feast_file import EventTable
from eastercal.values.text import ENGLISH


def where_else_to_find(words: str, files: MergedFiles) -> str:
    """The answer is empty if the files know nothing of the words."""
    named_days = merge_named_days(files)
    if plain_name(words) in named_days:
        return _on_named_days(named_days[plain_name(words)], named_days, files)
    for merged in files.tables_of_user():
        if any(_is_called(origin.table, words) for origin in merged.origins[:-1]):
            return f"{on_a_taken_id(merged)}; to count from that feast, write {quote(merged.id)}"
    if len(files.files) == 1 and re.fullmatch(r"[\w' -]+", words):
        return "for a church's feasts, name its calendar in `extends`, above the first heading"
    tables = [(key, table) for option in files.options() for key, table in option.table.feasts.items()]
    called_so = (key for key, table in tables if _is_called(table, words))
    return files.advice_on_option(next(called_so, words.replace(" ", "-")))


def on_a_taken_id(merged: MergedFeast) -> str:
    """For a user's table that changes an inherited feast, where a new feast may have been meant."""
    return (
        f"{quote(merged.id)} is the id of a feast of {merged.origins[0].section.file.path.stem}, "
        f"so [feasts.{merged.id}] changes that feast; for an event of your own on that day, choose another id"
    )


def _is_called(table: EventTable, words: str) -> bool:
    names = [*table.name.values(), *getattr(table, "also_called", ())]
    spellings = {plain_name(words), *without_day_of_saint(plain_name(words))}
    return not spellings.isdisjoint(map(plain_name, names))


def _on_named_days(named: NamedDays, named_days: dict[str, NamedDays], files: MergedFiles) -> str:
    cause = "it names a set of days, and no rule or range counts from those"
    if not named.is_shipped or len(named.texts) != 1:
        return f"{cause}; name a feast or a day"
    [text] = named.texts
    if plain_name(text) in named_days:
        return _on_named_days(named_days[plain_name(text)], named_days, files)
    ends = [_plainly(end, files) for end in next(splits(text, TO), [text])]
    if len(ends) == 1:
        return f"that name stands only by itself, in a service or a change; here, write {ends[0]}"
    return f"{cause}; its first day is {ends[0]}, and its last day is {ends[1]}"


def _plainly(rule: str, files: MergedFiles) -> str:
    """A shipped rule as a user would write it: by the id of its feast, if it is a movable feast's day."""
    rule = rule.strip("()").partition(", or else")[0]
    is_a_fixed_day = re.fullmatch(r"(julian )?[0-9]+ \w+", rule)
    for merged in () if is_a_fixed_day else files.feasts.values():
        is_on_that_day = merged.table.date == rule and not (merged.table.until or merged.table.moves)
        if rule == merged.id or is_on_that_day:
            return f"{quote(merged.id)} ({ENGLISH.pick(merged.table.name)})"
    return quote(rule)
