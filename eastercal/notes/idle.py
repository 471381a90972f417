"""The note on something that does nothing, in any year.

Only the calendar's own file is looked at. What it inherits may well be there for other files.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from eastercal.dates.horizons import FAR_YEARS
from eastercal.disk.where import Where
from eastercal.errors import quote
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.limits import TooMuchWorkError
from eastercal.notes.note import Note
from eastercal.readback.captions import listed
from eastercal.readback.days import in_words, named_day
from eastercal.readback.recurrence import next_days
from eastercal.readback.survey import ServiceForm, Survey
from eastercal.schema.feast_file import DaysTable
from eastercal.services.day_sets import Combined, DaySet, FullDates
from eastercal.services.model import Change
from eastercal.values.places import places_of, plain_place
from eastercal.values.text import ENGLISH, fold
from eastercal.values.years import GREGORIAN_YEARS

_KEYS_THAT_SEEM_TO_CHOOSE = ("location", "name", "time")


class _Finding(NamedTuple):
    note: Note
    is_sure: bool
    """Otherwise the thing may do something in a year that the survey does not have."""


def idle_entries(survey: Survey) -> list[Note]:
    findings = _findings(survey)
    if not all(finding.is_sure for finding in findings):
        try:
            findings = _findings(survey.with_years_ahead(FAR_YEARS))
        except TooMuchWorkError:
            findings = [finding for finding in findings if finding.is_sure]
    return [*(finding.note for finding in findings), *_unused_names(survey)]


def _findings(survey: Survey) -> list[_Finding]:
    calendar, files = survey.calendar, survey.calendar.files
    findings: list[_Finding] = []
    for service in calendar.shown_services:
        merged = files.services[service.id]
        if files.is_in_own_file([merged.section_of("not_on")]):
            findings += _idle_not_on(merged.where_is("not_on"), service.table, service.days, survey)
    met = defaultdict(list)
    for form in survey.forms:
        for change in form.changes:
            met[change.number].append(form)
    for change, written in zip(calendar.changes, files.changes, strict=True):
        if files.is_in_own_file([written.section]):
            findings += _idle_not_on(change.where.at("not_on"), change.table, change.days, survey)
            # A change that meets no service at all has a warning.
            if any(survey.has_coming_days(form.days) for form in met[change.number]):
                findings += _idle_change(change, met[change.number], survey)
    return findings


def _idle_not_on(where: Where, table: DaysTable, days: Combined, survey: Survey) -> Iterator[_Finding]:
    """`during` is not asked. Someone who leaves Holy Week out of Lent need not know where Lent ends."""
    usual = survey.days_of(days.on) if days.not_on else set()
    for text, value in zip(table.not_on, days.not_on, strict=True):
        left_out = survey.days_of([value])
        if survey.has_coming_days(left_out) and survey.has_coming_days(usual) and usual.isdisjoint(left_out):
            shown = in_words(next_days(left_out, survey.today))
            note = f"{quote(text)} leaves nothing out in any year; it next falls on {shown}"
            yield _Finding(Note(where, note), is_sure=_ends(value, survey) or _ends(days, survey))


def _idle_change(change: Change, forms: list[ServiceForm], survey: Survey) -> Iterator[_Finding]:
    """`forms` are those on whose days the change applies."""
    deciding = [(key, form) for form in forms for key, decider in form.deciding.items() if decider is change]
    is_sure = _ends(change.days, survey)
    if not deciding:
        yield _Finding(
            Note(change.where, f"it does nothing in any year, because {_why(change, forms)}"), is_sure
        )
    elif change.table.omit and (keys := _idle_beside_omit(change, {key for key, _ in deciding})):
        note = _on_keys_beside_omit(change, keys, [form for _, form in deciding])
        yield _Finding(Note(change.where, note), is_sure=True)
    elif _is_yearly(change) and not any(_is_in_settled_years(form, survey) for _, form in deciding):
        # If the services are gone by then, the change has ended with them.
        later = [form for form in forms if not form.changed.omitted and _is_in_settled_years(form, survey)]
        if overriding := _later_changes(change, later):
            last = date.fromordinal(max(day for _, form in deciding for day in form.days))
            note = (
                f"it does nothing after {named_day(last.toordinal())}, "
                f"because {_name_of(overriding[0], change)} overrides it; to keep it, move it below that one"
            )
            if not change.days.during:
                note += f'; if it is meant to end, add during = "until {last}"'
            yield _Finding(Note(change.where, note), is_sure=False)


def _is_in_settled_years(form: ServiceForm, survey: Survey) -> bool:
    return bool(form.days) and form.days[-1] >= survey.settled.start


def _idle_beside_omit(change: Change, deciding_keys: set[str]) -> list[str]:
    given = change.table.model_fields_set
    return [key for key in _KEYS_THAT_SEEM_TO_CHOOSE if key in given and key not in deciding_keys]


def _on_keys_beside_omit(change: Change, keys: list[str], omitted: list[ServiceForm]) -> str:
    ids = list({form.service.id: None for form in omitted})
    note = (
        f"beside omit = true, {quote(keys[0])} does nothing, and it chooses no services; "
        f"the change omits {listed(ids)}; take {quote(keys[0])} out"
    )
    place = ENGLISH.pick(change.table.location) if keys == ["location"] and not change.places else ""
    if any(plain_place(place) in places_of(form.service.table.location) for form in omitted):
        chosen = json.dumps(place, ensure_ascii=False)
        return f"{note}; for only the services in that place, write at = {chosen}"
    alike = list({form.service.id: None for form in omitted if _has_the_values(form, change, keys)})
    if alike and alike != ids:
        chosen = json.dumps(alike, ensure_ascii=False)
        return f"{note}; for only those that have this {keys[0]}, write services = {chosen}"
    return f"{note}; to omit only some, name their ids in `services`"


def _has_the_values(form: ServiceForm, change: Change, keys: list[str]) -> bool:
    """Whether the service itself has what the change gives for these keys."""
    own, given = form.service.table, change.table
    if "time" in keys and (own.time and own.time.start) != (given.time and given.time.start):
        return False
    texts = ((getattr(own, key).values(), getattr(given, key).values()) for key in keys if key != "time")
    return all(set(map(fold, ours)) & set(map(fold, theirs)) for ours, theirs in texts)


def _why(change: Change, forms: list[ServiceForm]) -> str:
    if overriding := _later_changes(change, forms):
        return f"{_name_of(overriding[0], change)} overrides it"
    if all(form.changed.omitted for form in forms):
        return f"{_name_of(forms[0].deciding['omit'], change)} omits its services on those days"
    return "its services are already so on those days"


def _later_changes(change: Change, forms: list[ServiceForm]) -> list[Change]:
    """The later changes that decide a key which this change gives too."""
    given = change.table.model_fields_set
    deciders = (other for form in forms for key, other in form.deciding.items() if key in given)
    return [other for other in deciders if other.number > change.number]


def _name_of(other: Change, noted: Change) -> str:
    """The note begins with the file of the noted change. So another file must be named."""
    name = other.where.in_its_file()
    return name if other.where.path == noted.where.path else f"{name} of {other.where.path}"


def _is_yearly(change: Change) -> bool:
    """A change from a full date is not, and is rightly followed by one from a later date."""
    limits = (part for days in (*change.days.on, *change.days.during) for part in days.walk())
    return not any(isinstance(part, FullDates) for part in limits)


def _ends(days: DaySet, survey: Survey) -> bool:
    return GREGORIAN_YEARS[-1] not in survey.possible_years(days)


def _unused_names(survey: Survey) -> Iterator[Note]:
    """A file without services, or with options that are off, may keep names for those."""
    calendar, files = survey.calendar, survey.calendar.files
    if not calendar.services or set(calendar.options_left_off()) & set(files.own_file.table.options):
        return
    owners = [*(each.days for each in calendar.services.values()), *(each.days for each in calendar.changes)]
    used_sets = {id(part) for days in owners for part in days.walk()}
    used = {typed.where for typed in calendar.typed_days if id(typed.days) in used_sets}
    for named in merge_named_days(files).values():
        if files.is_in_own_file([named.section]) and named.where not in used:
            note = "it does nothing, because no service or change uses this name"
            if named.name in DaysTable.model_fields:
                note += "; if it is a key of a service or a change, move it below the heading of that one"
            yield Note(named.where, note)
