"""What a new release ships must not change the meaning of a user's older file. So it *yields*.

A shipped option or feast says so with `yields_to_users`. This file holds all that follows from that key:

- A user's own option takes the place of a yielding option of the same name.
- A user's own feast or service keeps its id, and the yielding table with that id is left out.
- In a rule, the name of a user's feast comes before a yielding id.
- A yielding feast gives its day to a user's feast of the same rank.
"""

from eastercal.feastfiles.merged import MergedFeast, MergedFiles
from eastercal.feastfiles.reader import FeastFile
from eastercal.feastfiles.sections import Section
from eastercal.rules.numbering import split_occurrence_id
from eastercal.schema.feast_file import FeastTable


def yielding_options(files: list[FeastFile]) -> set[str]:
    shipped = (file for file in files if file.shipped)
    return {name for file in shipped for name, option in file.table.options.items() if option.yields_to_users}


def options_replaced_by(file: FeastFile, files: list[FeastFile]) -> set[str]:
    """The shipped options whose place an option of this file takes."""
    return yielding_options(files) & users_options([file])


def options_meant_for_others(files: list[FeastFile], of_all_users: set[str]) -> set[str]:
    """The yielding options that stay off, because another calendar has a user's option of that name."""
    return (of_all_users - users_options(files)) & yielding_options(files)


def table_yields(merged: MergedFiles, feast_id: str, table: FeastTable, section: Section) -> bool:
    """Whether this table is left out. `merged` holds the tables that came before it."""
    if not section.file.shipped:
        return False
    if table.yields_to_users and _user_defines(merged, feast_id):
        return True
    if not section.option or section.option not in yielding_options(merged.files):
        return False
    if feast_id not in merged.feasts:
        return feast_id in merged.services
    earlier = merged.feasts[feast_id]
    # A country's own solemnity is not replaced by the general feast of the same id either.
    is_the_calendars_own = not earlier.origins[0].section.option
    return not earlier.is_shipped or (table.is_whole and is_the_calendars_own)


def ids_that_yield(merged: MergedFiles) -> set[str]:
    options = yielding_options(merged.files)
    return {
        feast_id
        for feast_id, feast in merged.feasts.items()
        if feast.is_shipped and (feast.origins[0].section.option in options or feast.table.yields_to_users)
    }


def with_newer_feasts_after_users(ids: list[str], merged: MergedFiles) -> list[str]:
    """The feasts of one rank, in the order in which they take their days."""
    users_places = [place for place, key in enumerate(ids) if _is_users(merged, key)]
    if not users_places:
        return ids
    ahead, behind = ids[: users_places[-1] + 1], ids[users_places[-1] + 1 :]
    newer = [
        key for key in ahead if not _is_users(merged, key) and _table_of(merged, key).table.yields_to_users
    ]
    return [*(key for key in ahead if key not in newer), *newer, *behind]


def _table_of(merged: MergedFiles, feast_id: str) -> MergedFeast:
    """The table of a feast or, for an occurrence, that of its series."""
    return merged.feasts.get(feast_id) or merged.feasts[split_occurrence_id(feast_id).series]


def _is_users(merged: MergedFiles, feast_id: str) -> bool:
    return _table_of(merged, feast_id).written_by_user


def users_options(files: list[FeastFile]) -> set[str]:
    return {name for file in files if not file.shipped for name in file.table.options}


def _user_defines(merged: MergedFiles, feast_id: str) -> bool:
    tables = (each.table.feasts.get(feast_id) for each in merged.sections if not each.file.shipped)
    return feast_id in merged.services or any(table and table.is_whole for table in tables)
