"""Building a calendar from its merged files."""

import unicodedata
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.calendars.linking import Linked, link
from eastercal.calendars.naming import names_in
from eastercal.calendars.order import ParsedFeasts
from eastercal.calendars.parsing import parse_feast, parse_gap, parse_occurrence_change
from eastercal.calendars.ranking import parse_ranks, reserved_days
from eastercal.calendars.typed import typed_rules_of_feasts
from eastercal.clock.times import NEEDS_A_ZONE
from eastercal.dates.model import Condition, Feast
from eastercal.errors import InputError, within
from eastercal.feastfiles.merged import MergedFeast, MergedFiles
from eastercal.rules.expressions import Rule
from eastercal.rules.grammar import parse_rule
from eastercal.rules.names import Names
from eastercal.rules.numbering import split_occurrence_id
from eastercal.services.parsing import ParsedServices, check_against_feasts, parse_services
from eastercal.values.text import ANY_LANGUAGE, line


class _Draft(NamedTuple):
    """A calendar whose rules are read and linked."""

    files: MergedFiles
    timezone: str
    names: Names
    feasts: ParsedFeasts
    services: ParsedServices
    linked: Linked


def build_calendar(files: MergedFiles) -> Calendar:
    draft = _parse_and_link(files)
    # A table `course-3` was taken for a feast of its own. Only linking shows that the series `course` has
    # a third occurrence. The table then changes that occurrence, and is read again as such a change.
    while clashes := draft.linked.clashes:
        draft = _parse_and_link(draft.files.with_tables_as_occurrences(clashes))
    calendar = _assemble(draft)
    check_against_feasts(draft.services, draft.files, calendar.graph, calendar.has_id)
    return calendar


def _parse_and_link(files: MergedFiles) -> _Draft:
    timezone = files.inherited("timezone") or ""
    names = names_in(files)
    parsed = _parse_feasts(files, names, timezone)
    services = parse_services(files, names, timezone)
    for feast, where, _ in services.hidden_feasts.values():
        parsed.feasts[feast.id], parsed.where[feast.id] = feast, where
    return _Draft(files, timezone, names, parsed, services, link(parsed, files))


def _assemble(draft: _Draft) -> Calendar:
    files, graph, series = draft.files, draft.linked.graph, draft.linked.series
    feasts: dict[str, Feast] = {}
    for feast_id in files.feasts:
        members = series[feast_id].occurrences if feast_id in series else [graph.feasts[feast_id]]
        feasts |= {feast.id: feast for feast in members}
    ranks = parse_ranks(files, feasts.values())

    own_file = files.own_file
    file_name = _composed(own_file.path.stem)
    # An option of the calendar's own file can give it another name and description.
    own_sections = [section.table for section in files.sections if section.file is own_file]
    named = next((table for table in reversed(own_sections) if table.name), own_file.table)
    name = named.name or {ANY_LANGUAGE: file_name}
    return Calendar(
        id=_composed(own_file.table.id) or file_name,
        name=name,
        label=own_file.table.label or name,
        description=named.description,
        timezone=draft.timezone,
        lectionary=_parse_lectionary(files),
        feasts=feasts,
        series=series,
        graph=graph._replace(ranks=ranks, reserved=reserved_days(files) if ranks else Condition()),
        files=files,
        names=draft.names,
        services=draft.services.services,
        changes=draft.services.changes,
        hidden_feasts=list(draft.services.hidden_feasts.values()),
        typed_rules=[*typed_rules_of_feasts(files, draft.feasts), *draft.services.typed_rules],
        typed_days=draft.services.typed_days,
    )


def _composed(text: str) -> str:
    """The text with each accent joined to its letter. macOS stores them apart in file names."""
    return unicodedata.normalize("NFC", line(text))


def _parse_feasts(files: MergedFiles, names: Names, timezone: str) -> ParsedFeasts:
    parsed = ParsedFeasts(
        feasts={}, gaps={}, occurrence_changes={}, where={each.id: each.where for each in files.all_tables()}
    )
    for feast_id, merged in files.feasts.items():
        parsed.feasts[feast_id] = parse_feast(merged, names)
        _check_zone(merged, timezone)
        if merged.table.repeat:
            parsed.occurrence_changes[feast_id] = {}
        if gap := parse_gap(merged, names):
            parsed.gaps[feast_id] = gap
    for feast_id, merged in files.occurrences.items():
        series = parsed.feasts[split_occurrence_id(feast_id).series]
        change = parse_occurrence_change(merged, series, names)
        _check_zone(merged, series.table.timezone or timezone)
        if not series.repeat:
            raise InputError(f"{merged.where}: its series has no such occurrence; check the id")
        parsed.occurrence_changes[series.id][feast_id] = change
    return parsed


def _check_zone(merged: MergedFeast, inherited_zone: str) -> None:
    if merged.table.timezone or inherited_zone:
        return
    with_a_time = [merged.where_is("time")] if merged.table.time else []
    for key, exception in merged.table.exceptions.items():
        with_a_time += [merged.where_is("exceptions", f"except.{key}.time")] if exception.time else []
    if with_a_time:
        raise InputError(f"{with_a_time[0]}: {NEEDS_A_ZONE}")


def _parse_lectionary(files: MergedFiles) -> Rule | None:
    for section in reversed(files.sections):
        if "lectionary" in section.table.model_fields_set:
            with within(section.where("lectionary")):
                return parse_rule(section.table.lectionary, Names(())) if section.table.lectionary else None
    return None
