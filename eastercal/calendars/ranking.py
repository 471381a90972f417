"""Reading a calendar's table of ranks, and giving each feast its place in it."""

from collections.abc import Iterable
from typing import Any

from eastercal.calendars.parsing import parse_condition
from eastercal.dates.model import Condition, Feast, Rank
from eastercal.errors import check_known, within
from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.reader import FeastFile
from eastercal.feastfiles.sections import options_of
from eastercal.feastfiles.yielding import with_newer_feasts_after_users
from eastercal.rules.grammar import parse_rule
from eastercal.rules.names import Names


def file_with_ranks(files: MergedFiles) -> FeastFile:
    """The last table of ranks replaces all earlier ones."""
    return files.last_file_with("ranks") or files.own_file


def ranks_that_transfer(files: MergedFiles) -> set[str]:
    return {name for name, rank in file_with_ranks(files).table.ranks.items() if rank.gives_way == "transfer"}


def without_moves_that_it_outranks(feast: Feast, files: MergedFiles) -> Feast:
    """A feast whose rank a user has raised no longer gives way to the days that its moves name."""
    if not any(move.gives_way_to for move in feast.moves):
        return feast
    ranks, own_rank = file_with_ranks(files).table.ranks, feast.table.rank
    if own_rank not in ranks:
        return feast
    names = list(ranks)
    can_lapse = ranks[own_rank].gives_way == "lapse"
    outranked = names[names.index(own_rank) + 1 :] if can_lapse else names
    return feast._replace(moves=tuple(move for move in feast.moves if move.gives_way_to not in outranked))


def parse_ranks(files: MergedFiles, feasts: Iterable[Feast]) -> list[Rank]:
    """The ranks with their feasts, the highest first. The list is empty if no rank applies."""
    file = file_with_ranks(files)
    ranks = {}
    for name, table in file.table.ranks.items():
        with within(f"{file.path}: ranks.{name}"):
            ranks[name] = Rank(table, parse_condition(table, Names(())), [])
    ranked = [merged for merged in files.all_tables() if merged.table.rank]
    advice = "" if ranks else "this calendar has no ranks; extend one like `roman`, or add [ranks]"
    for merged in ranked:
        if merged.table.rank not in ranks:
            with merged.reading("rank"):
                check_known("rank", [merged.table.rank], ranks, advice)
    for merged in files.all_tables():
        if merged.user_gives("moves"):
            named = [move.gives_way_to for move in merged.table.moves if move.gives_way_to]
            with merged.reading("moves"):
                check_known("rank", named, ranks, advice)
    if file.table.ranks_wait and all(merged.section_of("rank").table is file.table for merged in ranked):
        return []
    for feast in feasts:
        if feast.table.rank and not feast.table.drop:
            ranks[feast.table.rank].feasts.append(feast.id)
    if not any(merged.written_by_user for merged in ranked):
        return list(ranks.values())
    return [
        rank._replace(feasts=with_newer_feasts_after_users(rank.feasts, files)) for rank in ranks.values()
    ]


def reserved_days(files: MergedFiles) -> Condition:
    """The days of the feasts of each option with `reserves_days`, whether that option is on or off.

    These days belong to a table of ranks. A file with ranks of its own does not inherit them.
    """
    since_ranks = files.files[files.files.index(file_with_ranks(files)) :]
    reserving = {
        (name, file.shipped)
        for file in since_ranks
        for name, option in file.table.options.items()
        if option.reserves_days
    }
    keys_by_id: dict[str, dict[str, Any]] = {}
    for section in (section for file in since_ranks for section in options_of(file)):
        if (section.option, section.file.shipped) in reserving:
            for feast_id, table in section.table.feasts.items():
                keys_by_id.setdefault(feast_id, {}).update(table.given())
    with within(f"{files.own_file.path}: reserves_days"):
        texts = [keys["date"] for keys in keys_by_id.values() if "date" in keys and not keys.get("drop")]
        return Condition(days=tuple(parse_rule(text, Names(())) for text in texts))
