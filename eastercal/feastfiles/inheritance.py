"""Merging a file with the files that it extends and the options that are on, to one table for each feast."""

from collections.abc import Collection

from eastercal.advice.rules import how_to_repeat_for_ever
from eastercal.errors import InputError, check_known, suggest, within
from eastercal.feastfiles.julian import with_julian_as_civil
from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.reader import FeastFile
from eastercal.feastfiles.sections import Section, options_of
from eastercal.feastfiles.service_tables import list_changes, merge_services
from eastercal.feastfiles.tables import MergedTable, Origin
from eastercal.feastfiles.yielding import options_replaced_by, table_yields
from eastercal.rules.numbering import split_occurrence_id
from eastercal.schema.feast_file import FeastTable
from eastercal.schema.values import MAX_FEASTS
from eastercal.values.text import ANY_LANGUAGE, split_at_commas


def merge(files: list[FeastFile], options: Collection[str]) -> MergedFiles:
    files = with_julian_as_civil(files)
    sections = _sections_in_order(files, options)
    services, changes = merge_services(sections), list_changes(sections)
    merged = MergedFiles(files, sections, feasts={}, occurrences={}, services=services, changes=changes)
    _merge_feasts(merged)
    path, count = files[-1].path, len(merged.feasts)
    if not count and not services:
        raise InputError(
            f"{path}: it has no feasts; add a table like [feasts.parish-fair] or [services], or `extends`"
        )
    if count > MAX_FEASTS:
        raise InputError(f"{path}: it has {count:,} feasts in all; the limit is {MAX_FEASTS:,}")
    return merged


def _sections_in_order(files: list[FeastFile], options: Collection[str]) -> list[Section]:
    """Each file comes after the options that its own `with` turns on. The other chosen options come last."""
    sections: list[Section] = []
    waiting: list[Section] = []
    offered: list[str] = []
    turned_on = set(options)
    asked_by_shipped_files: set[str] = set()
    for file in files:
        asked = split_at_commas(file.table.turns_on)
        with within(f"{file.path}: with"):
            advice = "" if offered else "what this file extends has no options"
            check_known("option", asked, dict.fromkeys(offered), advice)
        if file.shipped:
            asked_by_shipped_files.update(asked)
        else:
            turned_on.update(asked)
        sections += [section for section in waiting if section.option in asked]
        sections.append(Section(file, "", file.table))
        replaced = options_replaced_by(file, files)
        waiting = [
            section
            for section in waiting
            if section.option not in asked and not (section.file.shipped and section.option in replaced)
        ]
        waiting += options_of(file)
        offered += file.table.options
    # A shipped file's `with` turns on a user's option of the same name, but not its own.
    of_users = turned_on | asked_by_shipped_files
    return sections + [
        section for section in waiting if section.option in (turned_on if section.file.shipped else of_users)
    ]


def _merge_feasts(merged: MergedFiles) -> None:
    """Each table is left out, changes a feast or an occurrence, waits for its feast, or begins a new one."""
    feasts, occurrences = merged.feasts, merged.occurrences
    waiting = []
    for section in merged.sections:
        for feast_id, table in _series_before_their_occurrences(section):
            origin = Origin(section, table)
            if table_yields(merged, feast_id, table, section):
                continue
            if feast_id in feasts:
                feasts[feast_id] = feasts[feast_id].changed_by(origin)
            elif feast_id in occurrences:
                occurrences[feast_id] = occurrences[feast_id].changed_by(origin)
            elif _is_for_an_occurrence(merged, feast_id, table, section):
                occurrences[feast_id] = MergedTable("feasts", feast_id, table, (origin,))
            elif _is_for_another_options_feast(merged, feast_id, table, section):
                waiting.append((feast_id, origin))
            else:
                _check_has_date(merged, feast_id, table, section)
                feasts[feast_id] = MergedTable(
                    "feasts", feast_id, _named(feast_id, table, section), (origin,)
                )
    for feast_id, origin in waiting:
        if feast_id in feasts:  # Otherwise its option is off, and there is nothing to change.
            feasts[feast_id] = feasts[feast_id].changed_by(origin)


def _series_before_their_occurrences(section: Section) -> list[tuple[str, FeastTable]]:
    """A section's tables in their order, except that one which changes an occurrence waits for its series."""

    def must_wait(item: tuple[str, FeastTable]) -> bool:
        feast_id, table = item
        series_id, number = split_occurrence_id(feast_id)
        series = section.table.feasts.get(series_id)
        return bool(number.isdigit() and series and series.repeat and not table.is_whole)

    return sorted(section.table.feasts.items(), key=must_wait)


def _is_for_an_occurrence(merged: MergedFiles, feast_id: str, table: FeastTable, section: Section) -> bool:
    """Whether a table such as `course-3` changes one occurrence of the series `course`."""
    series_id, number = split_occurrence_id(feast_id)
    series = merged.feasts.get(series_id)
    if not (number.isdigit() and series and series.table.repeat):
        return False
    # Beside a series `course`, a whole table `course-2027` can be a feast of its own. Linking decides that.
    stands_beside_the_series = series.origins[0].section is section
    return not (table.is_whole and stands_beside_the_series)


def _is_for_another_options_feast(
    merged: MergedFiles, feast_id: str, table: FeastTable, section: Section
) -> bool:
    """An option may change a feast of another option, even if that option is off or comes later."""
    if not section.option:
        return False
    if not table.is_whole:
        return bool(merged.option_that_adds(feast_id))
    # In a user's option, a whole table always makes a feast.
    return section.file.shipped and merged.option_that_adds(feast_id) != section.option


def _check_has_date(merged: MergedFiles, feast_id: str, table: FeastTable, section: Section) -> None:
    if "date" in table.model_fields_set:
        return
    advice = merged.advice_on_option(feast_id)
    if table.repeat and not advice:
        advice = (
            "a series needs `date` and `until`; "
            f"if it has no end, {how_to_repeat_for_ever(feast_id, table.repeat)}"
        )
    advice = advice or suggest(feast_id, merged.feasts, 'add one like date = "easter + 39"')
    where = section.where("feasts", feast_id)
    raise InputError(f"{where}: it has no `date`, and no such feast is inherited; {advice}")


def _named(feast_id: str, table: FeastTable, section: Section) -> FeastTable:
    """A new feast needs a name. Only a dropped one can do with its id."""
    if table.name:
        return table
    if not table.drop:
        where = section.where("feasts", feast_id)
        raise InputError(f'{where}: it has no `name`; add one like name = "Parish fair"')
    return table.model_copy(update={"name": {ANY_LANGUAGE: feast_id}})
