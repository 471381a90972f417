"""The entries that an edit can touch without changing an event.

They lie outside the feeds' days, or are overridden. eastercal keeps no old copy of a file. So it
cannot know which of them was edited, and names the last ones.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.dates.horizons import NEAR_YEARS
from eastercal.disk.where import Where
from eastercal.feed.coverage import Coverage
from eastercal.feed.publish import Update
from eastercal.limits import TooMuchWorkError
from eastercal.readback.captions import Line, Wording, line_label
from eastercal.readback.entries import Entry, change_entries, feast_entries, service_entries
from eastercal.readback.recurrence import days_in, tell
from eastercal.readback.survey import Survey
from eastercal.report.edits import Edits
from eastercal.schema.feast_file import EventTable
from eastercal.values.ranges import covering, overlap
from eastercal.values.years import GREGORIAN_YEARS

LATER = "Not in the feeds yet"
ROLLED_IN = "Only in the days that have now come in"
OVER = "Over, and not in the feeds"
OVERRIDDEN = "Overridden for good"
_MOST_ENTRIES = 3


class Outside(NamedTuple):
    heading: str
    where: Where
    line: Line


class Scope(NamedTuple):
    """What the feeds of a run hold of one calendar."""

    ids: Collection[str]
    days: Coverage
    compared: Coverage


def unseen_entries(
    updates: list[Update], edited: list[Update], edits: Edits
) -> Iterator[tuple[str, list[Line]]]:
    """Each heading with its lines. If some feeds were edited, only their calendars are looked at."""
    with_old_feed = [each for each in edited or updates if each.comparison]
    calendars = {each for update in with_old_feed for each in update.feed.schedule.selection.calendars}
    found = list(_entries_outside(updates, calendars, edits, has_an_edit=bool(edited)))
    most = max(1, _MOST_ENTRIES // (len({each.where.path for each in found}) or 1))
    for heading in LATER, ROLLED_IN, OVER, OVERRIDDEN:
        by_file: defaultdict[Path, dict[Line, None]] = defaultdict(dict)
        for each in sorted(found, key=lambda each: each.where.line or 0):
            if each.heading == heading:
                by_file[each.where.path][each.line] = None
        if by_file:
            is_cut = any(len(lines) > most for lines in by_file.values())
            last_lines = [each for lines in by_file.values() for each in list(lines)[-most:]]
            yield heading + (" (only the last in the file)" if is_cut else ""), last_lines


def _entries_outside(
    updates: list[Update], calendars: set[Calendar], edits: Edits, *, has_an_edit: bool
) -> Iterator[Outside]:
    updates_by_calendar = defaultdict(list)
    for update in updates:
        for calendar in update.feed.schedule.selection.calendars:
            if calendar in calendars and not calendar.files.own_file.shipped:
                updates_by_calendar[calendar].append(update)
    edited = {where for edit in edits.by_path.values() for each in edit.lines for where in each.entries}
    for calendar, its_updates in updates_by_calendar.items():
        feed = its_updates[0].feed
        wording = Wording(feed.schedule.selection.language, feed.schedule.selection.clock, calendar.timezone)
        with suppress(TooMuchWorkError):  # A note says that the file is too large to be searched.
            survey = edits.surveys.of(calendar, edits.today_of(feed), NEAR_YEARS)
            found = _in_one_calendar(survey, _scope(calendar, its_updates, edits), wording, edits.file_names)
            yield from _beside_an_edit(found, calendar, edited) if has_an_edit else found


def _scope(calendar: Calendar, updates: list[Update], edits: Edits) -> Scope:
    selections = [update.feed.schedule.selection for update in updates]
    ids = {service.id for each in selections for owner, service in each.services if owner is calendar}
    feasts = [feast for each in selections for owner, feast in each.feasts if owner is calendar]
    ids |= {key for feast in feasts for key in (feast.id, feast.series)}

    def joined(coverages: list[Coverage]) -> Coverage:
        """A feed without services says nothing of their days."""
        with_services = (
            each for each, selection in zip(coverages, selections, strict=True) if selection.services
        )
        return Coverage(
            covering(*(each.days for each in coverages)),
            covering(*(each.service_days for each in with_services)),
            "",
        )

    compared = [
        edits.by_path[each.path].compared if each.comparison else each.feed.coverage for each in updates
    ]
    return Scope(ids, joined([update.feed.coverage for update in updates]), joined(compared))


def _beside_an_edit(found: list[Outside], calendar: Calendar, edited: set[Where]) -> Iterator[Outside]:
    """A diary has many past entries. Those at the end of the file may be new, and have a wrong year."""
    files = calendar.files
    entries = [each.where for each in files.tables_of_user()]
    entries += [each.where for each in files.services.values()] + [each.where for each in files.changes]
    passed_over = edited.union(each.where for each in found)
    last_lines: defaultdict[object, int] = defaultdict(int)
    for where in entries if any(each.heading == OVER for each in found) else ():
        if where not in passed_over:
            last_lines[where.path] = max(last_lines[where.path], where.line or 0)
    for each in found:
        is_at_the_end = (each.where.line or 0) > last_lines[each.where.path]
        if each.heading in (LATER, ROLLED_IN) or (each.heading == OVER and is_at_the_end):
            yield each


def _in_one_calendar(
    survey: Survey, scope: Scope, wording: Wording, file_names: Mapping[Path, str]
) -> list[Outside]:
    files = survey.calendar.files
    # A feast without a first or a last year is in nearly every year. Dating all those would take long.
    feasts = [
        merged
        for merged in files.tables_of_user()
        if merged.id in scope.ids and (merged.table.exceptions or not _has_every_year(merged.id, survey))
    ]
    entries = [(entry, False) for entry in feast_entries(feasts, survey, wording)]
    services = [key for key in files.services if key in scope.ids]
    if services:
        held = (form for form in survey.forms if not form.changed.omitted)
        inside = {form.service.id for form in held if days_in(form.days, scope.compared.service_days)}
        others = service_entries([key for key in services if key not in inside], survey, wording)
        entries += [(entry, True) for entry in (*others, *change_entries(survey, wording))]
    found = []
    for entry, is_of_services in entries:
        if heading := _heading_of(entry, scope, survey.today, services=is_of_services):
            line = Line(line_label(entry.where, file_names), entry.what, str(tell(entry.occurrences, survey)))
            found.append(Outside(heading, entry.where, line))
    return [*found, *_overridden(services, survey, scope, wording, file_names)]


def _has_every_year(feast_id: str, survey: Survey) -> bool:
    years = survey.years_of_feast(survey.calendar.written_as(feast_id))
    return overlap(years, GREGORIAN_YEARS) == GREGORIAN_YEARS


def _heading_of(entry: Entry, scope: Scope, today: int, *, services: bool) -> str:
    """The heading is empty for an entry that was in the feeds before, or has no day at all."""
    occurrences, days = entry.occurrences, scope.days.of(services=services)

    def has_a_day_in(period: range) -> bool:
        return any(day < period.stop and occurrences.end_of(day) >= period.start for day in occurrences.days)

    if not occurrences.days:
        return ""
    if entry.is_idle and occurrences.days[-1] < today:
        return OVER
    if has_a_day_in(days):
        return "" if has_a_day_in(scope.compared.of(services=services)) else ROLLED_IN
    return LATER if occurrences.days[-1] >= days.stop else OVER


def _overridden(
    ids: Collection[str], survey: Survey, scope: Scope, wording: Wording, file_names: Mapping[Path, str]
) -> Iterator[Outside]:
    """Each key of a service that a change replaces on all its days, from the first in the feeds on."""
    forms_by_id = defaultdict(list)
    for form in survey.forms:
        if (
            form.service.id in ids
            and not form.changed.omitted
            and form.dates[-1] >= scope.days.service_days.start
        ):
            forms_by_id[form.service.id].append(form)
    for service_id, forms in forms_by_id.items():
        merged = survey.calendar.files.services[service_id]
        for key in filter(merged.table.model_fields_set.__contains__, EventTable.model_fields):
            giving = [[each for each in form.changes if key in each.table.model_fields_set] for form in forms]
            if all(giving):
                by = " and ".join(
                    dict.fromkeys(line_label(changes[0].where, file_names) for changes in giving)
                )
                where, what = (
                    merged.where_is(key),
                    f"{wording.caption(merged.table)}: the `{key}` of {service_id}",
                )
                yield Outside(OVERRIDDEN, where, Line(line_label(where, file_names), what, f"by {by}"))
