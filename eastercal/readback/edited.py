"""What an edited entry does, in the words of `calendars FILE`."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from eastercal.feastfiles.differences import EditedEntry
from eastercal.readback.captions import Line, line_label
from eastercal.readback.entries import Entry
from eastercal.readback.recurrence import tell
from eastercal.readback.survey import Survey
from eastercal.services.model import CHANGED_KEYS, Change
from eastercal.values.text import line


def name_of(edited: EditedEntry) -> Line:
    """Such as `changed  mary (time)`. It is all that can be said of an entry in an option that is off."""
    where = edited.where
    words = line_label(where, {}) if where.is_in_a_change else line(str(where.keys[-1]))
    if edited.is_a_deleted_change:
        words = f"the old {words}"
    if where.keys[0] == "options":
        words += f" of the option {where.keys[1]}"
    if edited.keys:
        words += f" ({', '.join(edited.keys)})"
    return Line(f"{edited.how.value:7}", words, "")


def lines_on(
    edited: EditedEntry, entry: Entry, survey: Survey, file_names: Mapping[Path, str]
) -> Iterator[Line]:
    label, name, _ = name_of(edited)
    what, told = f"{name}: {entry.what}" if entry.what else name, tell(entry.occurrences, survey)
    own_file = survey.calendar.files.own_file.path
    if edited.where.path != own_file and not entry.is_idle:
        what += f" (as in {line(str(file_names.get(own_file, own_file)))})"
    goes_on = told.days and entry.occurrences.days[-1] >= told.period.stop
    yield Line(label, what, f"{told}, and so on" if goes_on else str(told))
    for key in edited.keys if edited.where.keys[-2] == "services" else ():
        if changes := _overriding_changes(entry.label, key, survey):
            by = " and ".join(line_label(each.where, file_names) for each in changes)
            yield Line("", f"- its `{key}` is overridden for good", f"by {by}")


def _overriding_changes(service_id: str, key: str, survey: Survey) -> list[Change]:
    """The changes that replace this key of a service, if they do so on all its coming days."""
    forms = (form for form in survey.forms if form.service.id == service_id and not form.changed.omitted)
    coming = (form for form in forms if survey.has_coming_days(form.days))
    giving = [[each for each in form.changes if key in each.table.model_fields_set] for form in coming]
    if key not in CHANGED_KEYS or not all(giving):
        return []
    return list({changes[0].number: changes[0] for changes in giving}.values())
