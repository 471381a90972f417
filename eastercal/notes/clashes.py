"""The note on two things that start at one time, in one place."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from eastercal.clock.times import DAY, Times
from eastercal.errors import quote
from eastercal.notes.note import Note
from eastercal.readback.captions import Wording
from eastercal.readback.days import named_day
from eastercal.readback.survey import Survey
from eastercal.schema.feast_file import ServiceTable
from eastercal.values.text import fold


class _Slot(NamedTuple):
    """Things without a place are taken to be in the same one."""

    start: int
    timezone: str
    place: str


def clashes(survey: Survey, wording: Wording) -> Iterator[Note]:
    """Two things get one note, for the first day on which they meet."""
    told = set()
    for slot, days_by_id in _coming_days(survey, wording).items():
        holders: dict[int, str] = {}
        for own_id, days in sorted(days_by_id.items(), key=lambda item: -len(item[1])):
            for day in sorted(days):
                other_id = holders.setdefault(day, own_id)
                if other_id == own_id or {own_id, other_id} in told:
                    continue
                told.add(frozenset((own_id, other_id)))
                if not (
                    days <= days_by_id[other_id] and _are_written_together(own_id, other_id, survey, wording)
                ):
                    yield _note(own_id, other_id, day, wording.times(Times(slot.start)), survey)


def _coming_days(survey: Survey, wording: Wording) -> dict[_Slot, dict[str, set[int]]]:
    """For each time and place, the days of each service, feast or series there."""
    calendar = survey.calendar
    slots: defaultdict[_Slot, defaultdict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for form in survey.forms:
        slot = _slot_of(form.changed.table, calendar.timezone, wording)
        if slot and not form.changed.omitted and not form.changed.cancelled:
            slots[slot][form.service.id].update(day for day in form.days if day >= survey.today)
    timed = [
        feast
        for feast in calendar.shown
        if feast.table.time or any(exception.table.time for exception in feast.exceptions())
    ]
    for event in survey.events_of(timed, wording.language):
        if event.text.times and not event.cancelled and event.start.toordinal() >= survey.today:
            slot = _Slot(event.text.times.start % DAY, event.text.timezone, fold(event.location or ""))
            slots[slot][calendar.feasts[event.id].series or event.id].add(event.start.toordinal())
    return {slot: days_by_id for slot, days_by_id in slots.items() if len(days_by_id) > 1}


def _slot_of(table: ServiceTable, timezone: str, wording: Wording) -> _Slot | None:
    if not table.time:
        return None
    place = wording.language.pick(table.location) if table.location else ""
    return _Slot(table.time.start % DAY, table.timezone or timezone, fold(place))


def _are_written_together(own_id: str, other_id: str, survey: Survey, wording: Wording) -> bool:
    """Whether both are services with one time and place before any change, like an anointing at Mass."""
    services, timezone = survey.calendar.services, survey.calendar.timezone
    if own_id not in services or other_id not in services:
        return False
    own, other = (_slot_of(services[key].table, timezone, wording) for key in (own_id, other_id))
    return own is not None and own == other


def _note(own_id: str, other_id: str, day: int, time: str, survey: Survey) -> Note:
    files = survey.calendar.files
    where = (files.services[own_id] if own_id in files.services else files.feasts[own_id]).where
    return Note(
        where,
        f"{quote(own_id)} and {quote(other_id)} are both at {time} in one place, "
        f"first on {named_day(day)}; move one of them, or leave it out on such days; "
        "if they are in different places, give each its `location`",
    )
