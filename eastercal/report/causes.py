"""What in the files makes an event differ, and how far that reaches."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.events.event import ScheduledEvent
from eastercal.feed.coverage import Coverage
from eastercal.readback.days import named_day
from eastercal.readback.recurrence import Occurrences, Reach, Told, days_in, tell
from eastercal.readback.survey import ServiceForm, Survey
from eastercal.report.differences import Difference, Origin, Verb
from eastercal.report.fields import Field
from eastercal.schema.feast_file import ExceptionTable
from eastercal.services.model import Service
from eastercal.values.places import Places, is_for
from eastercal.values.ranges import overlap
from eastercal.values.text import ENGLISH
from eastercal.values.years import GREGORIAN_YEARS

_KEYS_OF_A_CAPTION = ("omit", Field.CANCELLED.key, Field.TIME.key, Field.PLACE.key, Field.TITLE.key, "joint")


class Cause(NamedTuple):
    """With no field given, the cause is the entry itself, or something that the files no longer hold."""

    changes: tuple[tuple[str, int], ...] = ()
    """Each key that a change decides, with the number of that change."""
    year_of_exception: int = 0
    not_on: int | None = None
    """The index of the value in `not_on` that leaves the day out."""


class Extent(NamedTuple):
    told: Told | None = None
    """How far the cause reaches, if that is known."""
    is_whole: bool = True
    """Otherwise the edit has touched only some of the days that the cause reaches."""
    last_day: int = 0
    """The last day of the cause in all the years that were looked through, if that is known."""


class Causes:
    """The causes of one calendar's differences. It raises TooMuchWorkError for a huge file."""

    def __init__(
        self, survey: Survey, differences: list[Difference], compared: Coverage, places: Places
    ) -> None:
        self._places = places
        self._survey = survey
        self._calendar = survey.calendar
        self._compared = compared
        self._differing_days: defaultdict[str, set[int]] = defaultdict(set)
        for each in differences:
            if each.origin:
                self._differing_days[each.origin.id].add(each.event.first_day)

    def of(self, difference: Difference, origin: Origin, fields: Collection[Field]) -> Cause:
        keys = _keys_of(difference, fields)
        if origin.is_service:
            return self._of_service(self._calendar.services[origin.id], origin.key, keys)
        exception = origin.text.exception if origin.text else None
        if not difference.new:
            feast = self._calendar.feasts[origin.id]
            found = feast.exceptions_by_day.get(difference.event.first_day) or feast.exceptions_by_year.get(
                origin.key
            )
            exception = found.table if found else None
        return Cause(year_of_exception=origin.key) if _gives(exception, keys) else Cause()

    def changes_to_name(self, cause: Cause, difference: Difference) -> list[Where]:
        """A new service is not the work of a change that gives some of its days another time."""
        changes = cause.changes
        if changes and difference.origin and not difference.old:
            usual = self._calendar.services[difference.origin.id].table
            is_a_visitor = self._places and not usual.joint and not is_for(self._places, [usual.location])
            bringing = ("omit", Field.PLACE.key, "joint") if is_a_visitor else ("omit",)
            changes = tuple((key, number) for key, number in changes if key in bringing)
        return [self._calendar.changes[number].where for number in sorted({number for _, number in changes})]

    def extent(self, cause: Cause, group: list[Difference], fields: Collection[Field]) -> Extent:
        origin, keys = group[0].origin, _keys_of(group[0], fields)
        assert origin, "an event without an entry has no cause"
        own_years = {each.origin.key for each in group if each.origin}
        if cause.year_of_exception or (origin.happens_once and len(own_years) == 1):
            return Extent(Told(Reach.ONCE))
        if not group[0].new and cause == Cause():
            first = group[0].event.first_day
            return Extent(Told(Reach.FROM, named_day(first)) if self._has_ended_by(origin, first) else None)
        ids = {each.origin.id for each in group if each.origin}
        if origin.is_service:
            occurrences = self._days_of_service(self._calendar.services[origin.id], cause, keys)
        else:
            events = [
                each for key in ids for each in self._events[key] if not _gives(each.text.exception, keys)
            ]
            occurrences = Occurrences.of_events(events, self._years_of(origin))
        if not occurrences.days:
            return Extent()
        differing = set().union(*(self._differing_days[key] for key in ids))
        is_whole = differing.issuperset(
            days_in(occurrences.days, self._compared.of(services=origin.is_service))
        )
        told = tell(occurrences, self._survey)
        if told.doubt:
            return Extent()
        return Extent(told, is_whole or told.reach in (Reach.ONCE, Reach.PAST), occurrences.days[-1])

    def _of_service(self, service: Service, day: int, keys: Collection[str]) -> Cause:
        for form in self._forms[service.id]:
            if days_in(form.dates, range(day, day + 1)):
                # A service that is held, but has left the feed, was not dropped by any change.
                return _cause_in(form, keys) if form.changed.omitted == (keys == ("omit",)) else Cause()
        for index, value in enumerate(service.days.not_on if keys == ("omit",) else ()):
            if self._survey.has(value, day):
                return Cause(not_on=index)
        return Cause()

    def _days_of_service(self, service: Service, cause: Cause, keys: Collection[str]) -> Occurrences:
        survey = self._survey
        if cause.not_on is not None:
            value = service.days.not_on[cause.not_on]
            days = survey.days_before_not_on(service.days) & survey.days_of([value])
            return Occurrences(sorted(days), survey.possible_years(value), is_a_change=True)
        is_omitted = keys == ("omit",)
        years = survey.possible_years(service.days if is_omitted else service)
        for _, number in cause.changes:
            years = overlap(years, survey.possible_years(self._calendar.changes[number].days))
        forms = (form for form in self._forms[service.id] if form.changed.omitted == is_omitted)
        with_this_cause = (day for form in forms if _cause_in(form, keys) == cause for day in form.days)
        return Occurrences(sorted(with_this_cause), years, is_a_change=bool(cause.changes))

    def _has_ended_by(self, origin: Origin, day: int) -> bool:
        if origin.is_service:
            service = self._calendar.services[origin.id]
            table, years = service.table, self._survey.possible_years(service)
            days = (each for form in self._forms[origin.id] if not form.changed.omitted for each in form.days)
            return table.drop or (GREGORIAN_YEARS[-1] not in years and max(days, default=0) < day)
        feasts = [feast for feast in self._calendar.feasts_of(origin.entry_id) if not feast.table.drop]
        return all(self._calendar.bounds_of(feast).years.stop <= origin.key for feast in feasts)

    def _years_of(self, origin: Origin) -> range:
        return self._survey.years_of_feast(self._calendar.feasts[origin.id])

    @cached_property
    def _forms(self) -> defaultdict[str, list[ServiceForm]]:
        forms = defaultdict(list)
        for form in self._survey.forms:
            forms[form.service.id].append(form)
        return forms

    @cached_property
    def _events(self) -> defaultdict[str, list[ScheduledEvent]]:
        feasts = [self._calendar.feasts[key] for key in self._differing_days if key in self._calendar.feasts]
        events = defaultdict(list)
        for event in self._survey.events_of(feasts, ENGLISH):
            events[event.id].append(event)
        return events


def _keys_of(difference: Difference, fields: Collection[Field]) -> tuple[str, ...]:
    """The keys of a change or of an exception that can have made the difference."""
    if difference.verb is Verb.CHANGED:
        return tuple(field.key for field in fields)
    return _KEYS_OF_A_CAPTION if difference.verb is Verb.ADDED else ("omit",)


def _cause_in(form: ServiceForm, keys: Collection[str]) -> Cause:
    return Cause(tuple((key, form.deciding[key].number) for key in keys if key in form.deciding))


def _gives(exception: ExceptionTable | None, keys: Collection[str]) -> bool:
    return bool(exception and exception.model_fields_set.intersection(keys))
