"""The note on two things at one time, in one place."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from eastercal.clock.times import DAY, Times
from eastercal.errors import quote
from eastercal.notes.note import Note
from eastercal.readback.captions import Wording
from eastercal.readback.days import named_day
from eastercal.readback.recurrence import days_in
from eastercal.readback.survey import Survey
from eastercal.schema.feast_file import ServiceTable
from eastercal.values.text import fold
from eastercal.values.years import ALL_DAYS, GREGORIAN_YEARS


class _Place(NamedTuple):
    """Things without a location are taken to be in the same place."""

    timezone: str
    location: str


class _Thing(NamedTuple):
    """A service, a feast or a series, at one of its times."""

    id: str
    times: Times
    days: set[int]
    happens_once: bool


class _Meeting(NamedTuple):
    noted_id: str
    other_id: str
    day: int
    how: str


def clashes(survey: Survey, wording: Wording) -> Iterator[Note]:
    """Two things get one note, for the first day on which they meet."""
    told = set()
    files = survey.calendar.files
    for things in _coming_things(survey, wording).values():
        for own_id, other_id, day, how in (
            *_same_starts(things, survey, wording),
            *_overlaps(things, wording),
        ):
            if {own_id, other_id} not in told:
                told.add(frozenset((own_id, other_id)))
                yield Note(
                    (files.services[own_id] if own_id in files.services else files.feasts[own_id]).where,
                    f"{how} in one place, first on {named_day(day)}; move one of them, or leave it out on "
                    "such days; if they are in different places, give each its `location`",
                )


def _same_starts(things: list[_Thing], survey: Survey, wording: Wording) -> Iterator[_Meeting]:
    by_start: defaultdict[int, defaultdict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for thing in things:
        by_start[thing.times.start % DAY][thing.id] |= thing.days
    for start, days_by_id in by_start.items():
        holders: dict[int, str] = {}
        in_order = sorted(days_by_id.items(), key=lambda item: -len(item[1]))
        for own_id, days in in_order if len(in_order) > 1 else ():
            first_days: dict[str, int] = {}
            for day in sorted(holders.keys() & days):
                first_days.setdefault(holders[day], day)
            holders.update(dict.fromkeys(days.difference(holders), own_id))
            for other_id, day in first_days.items():
                is_a_part = days <= days_by_id[other_id] and _are_written_together(
                    own_id, other_id, survey, wording
                )
                if not is_a_part:
                    how = f"{quote(own_id)} and {quote(other_id)} are both at {wording.times(Times(start))}"
                    yield _Meeting(own_id, other_id, day, how)


def _overlaps(things: list[_Thing], wording: Wording) -> Iterator[_Meeting]:
    """Regular things often overlap on purpose, as confessions and Mass do. So one must happen only once."""
    single = [(day, thing) for thing in things if thing.happens_once for day in sorted(thing.days)]
    near_days = {day + later for day, _ in single for later in (-1, 0, 1)}  # Some events run past midnight.
    by_day = defaultdict(list)
    for thing in things:
        for day in thing.days & near_days:
            by_day[day].append(thing)
    for day, own in single:
        for later in -1, 0, 1:
            for other in by_day[day + later]:
                minutes = later * DAY + other.times.start % DAY - own.times.start % DAY
                if other.id != own.id and (
                    _is_within(minutes, own.times) or _is_within(-minutes, other.times)
                ):
                    both = (f"{quote(each.id)} at {wording.times(each.times)}" for each in (own, other))
                    yield _Meeting(own.id, other.id, day, f"{' and '.join(both)} overlap")


def _is_within(minutes_after_start: int, times: Times) -> bool:
    """Only an end that was written counts."""
    return times.end is not None and 0 < minutes_after_start < times.minutes_long()


def _coming_things(survey: Survey, wording: Wording) -> dict[_Place, list[_Thing]]:
    calendar = survey.calendar
    things = defaultdict(list)
    for form in survey.forms:
        table, days = form.changed.table, set(days_in(form.days, range(survey.today, ALL_DAYS.stop)))
        if table.time and days and not form.changed.omitted and not form.changed.cancelled:
            ends = GREGORIAN_YEARS[-1] not in survey.possible_years(form.service)
            is_single = ends and len(survey.days_of([form.service.days])) == 1
            place = _place_of(table, calendar.timezone, wording)
            things[place].append(_Thing(form.service.id, table.time, days, is_single))
    timed = [
        feast
        for feast in calendar.shown
        if feast.table.time or any(exception.table.time for exception in feast.exceptions())
    ]
    days_of_feasts = defaultdict(set)
    for event in survey.events_of(timed, wording.language):
        if event.text.times and not event.cancelled and event.start.toordinal() >= survey.today:
            # The end of a span is on another day, and people do not stay in one room until then.
            times = Times(event.text.times.start) if event.is_span else event.text.times
            place = _Place(event.text.timezone, fold(event.location or ""))
            days_of_feasts[place, calendar.feasts[event.id].series or event.id, times].add(
                event.start.toordinal()
            )
    for (place, feast_id, times), days in days_of_feasts.items():
        is_single = calendar.has_one_year(feast_id) and feast_id not in calendar.series
        things[place].append(_Thing(feast_id, times, days, is_single))
    return things


def _place_of(table: ServiceTable, timezone: str, wording: Wording) -> _Place:
    location = wording.language.pick(table.location) if table.location else ""
    return _Place(table.timezone or timezone, fold(location))


def _are_written_together(own_id: str, other_id: str, survey: Survey, wording: Wording) -> bool:
    """Whether both are services with one time and place before any change, like an anointing at Mass."""
    services, timezone = survey.calendar.services, survey.calendar.timezone
    if own_id not in services or other_id not in services:
        return False
    own, other = services[own_id].table, services[other_id].table
    if not own.time or not other.time or own.time.start % DAY != other.time.start % DAY:
        return False
    return _place_of(own, timezone, wording) == _place_of(other, timezone, wording)
