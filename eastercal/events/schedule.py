"""The events of a selection on a range of days, in date order."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import Protocol

from eastercal.clock.periods import days_of_years, describe_days, years_of
from eastercal.errors import InputError
from eastercal.events.batch import Batch
from eastercal.events.event import ScheduledEvent, last_day
from eastercal.events.feast_events import FeastEvents, FeastTexts
from eastercal.events.service_events import ServiceEvents
from eastercal.events.workload import workload_of_feasts
from eastercal.limits import Workload, check_limits, total
from eastercal.selection.selection import LoadedSelection
from eastercal.values.ranges import covering, overlap

_EVENTS_IN_A_BATCH = 2_000
_DATES_IN_A_BATCH = 1_000_000
_USUAL_YEARS_IN_A_BATCH = 10
"""Each batch also works out the years around its own, so shorter batches are used only to save memory."""
_MOST_EVENTS_IN_A_BATCH = 100_000

Progress = Callable[[float], object]
"""A function that is told again and again which share of a job is done."""


class _EventMaker(Protocol):
    """The work for one batch of feasts or of services."""

    def workload(self, *, only_titles: bool = False) -> Workload: ...
    def events(self) -> Iterator[ScheduledEvent]: ...


class Schedule:
    """Can be walked any number of times. Making one only checks that the job is within the limits.

    Feasts fill `days`. Services do too, unless they are given `service_days` of their own.
    """

    def __init__(
        self,
        selection: LoadedSelection,
        days: range,
        service_days: range | None = None,
        progress: Progress = lambda share: None,
    ) -> None:
        self.selection = selection
        self.days = days
        self.service_days = days if service_days is None or not selection.services else service_days
        self._progress = progress
        self._feast_texts = FeastTexts(selection)
        self._batches = _days_of_batches(selection, covering(days, self.service_days))
        self._first_makers = self._new_makers(self._batches[0])
        self.workload = self.count()

    def __iter__(self) -> Iterator[ScheduledEvent]:
        for done, days in enumerate(self._batches):
            yield from self._events_of(days) if done else self._first_events
            self._progress((done + 1) / len(self._batches))

    def from_day(self, day: date) -> Iterator[ScheduledEvent]:
        """The events that have not ended before a day."""
        return (event for event in self if event.end >= day and last_day(event) >= day)

    def is_empty(self) -> bool:
        return next(iter(self), None) is None

    def check_not_empty(self) -> None:
        if self.is_empty():
            advice = "choose other years or feasts"
            if self.service_days != self.days:
                advice = "for later services, name their years, or wait until they are within twelve months"
            raise InputError(f"the selection has no {self.describe()}; {self.selection.why_empty(advice)}")

    def describe(self) -> str:
        """What was looked for, and on which days. Services can have fewer days than feasts."""
        if self.service_days == self.days:
            return f"events in {describe_days(self.days)}"
        services = f"services from {describe_days(self.service_days)}"
        feasts = f"feasts in {describe_days(self.days)}"
        return f"{feasts} and no {services}" if self.selection.feasts else services

    def count(self, *, only_titles: bool = False) -> Workload:
        """The size of the job. Counting stops with an error as soon as a limit is passed."""
        workload = workload_of_feasts(self.selection, self.days, only_titles=only_titles)
        for days in self._batches:
            workload = total(
                [workload, *(each.workload(only_titles=only_titles) for each in self._makers(days))]
            )
            check_limits(workload)
        return workload

    @cached_property
    def _first_events(self) -> list[ScheduledEvent]:
        """Most schedules have one batch and are walked several times, so the first batch is kept."""
        return self._events_of(self._batches[0])

    def _events_of(self, days: range) -> list[ScheduledEvent]:
        events = sorted(
            chain.from_iterable(each.events() for each in self._makers(days)), key=attrgetter("sort_key")
        )
        return list(_without_repeats(events)) if len(self.selection.calendars) > 1 else events

    def _makers(self, days: range) -> list[_EventMaker]:
        return self._first_makers if days == self._batches[0] else self._new_makers(days)

    def _new_makers(self, days: range) -> list[_EventMaker]:
        makers: list[_EventMaker] = []
        if feast_days := overlap(days, self.days):
            makers.append(FeastEvents(self._feast_texts, Batch(feast_days, is_first=self.days.start in days)))
        if self.selection.services and (service_days := overlap(days, self.service_days)):
            batch = Batch(service_days, is_first=self.service_days.start in days)
            calendars = dict.fromkeys(calendar for calendar, _ in self.selection.services)
            makers += (ServiceEvents(self.selection, calendar, batch) for calendar in calendars)
        return makers


def _days_of_batches(selection: LoadedSelection, days: range) -> list[range]:
    events_a_year = selection.most_events_in_a_year()
    dates_a_year = 1 + sum(sum(calendar.graph.sizes.values()) for calendar in selection.calendars)
    length = max(
        min(_EVENTS_IN_A_BATCH // events_a_year, _DATES_IN_A_BATCH // dates_a_year), _USUAL_YEARS_IN_A_BATCH
    )
    length = min(length, 1 + _MOST_EVENTS_IN_A_BATCH // events_a_year)
    years = years_of(days)
    return [
        overlap(days, days_of_years(years[done : done + length])) for done in range(0, len(years), length)
    ]


def _without_repeats(events: Iterable[ScheduledEvent]) -> Iterator[ScheduledEvent]:
    """Leave out what an earlier calendar already has."""
    owners: dict[object, str] = {}
    for event in events:
        likeness = _likeness(event)
        keys = (likeness, "title", event.name), (likeness, "english", event.text.english_title)
        if all(owners.get(key, event.calendar) == event.calendar for key in keys):
            owners |= dict.fromkeys(keys, event.calendar)
            yield event


def _likeness(event: ScheduledEvent) -> object:
    """What two events with the same title must also share to be one.

    Churches describe the same feast in their own words. But a service or an event with a time is something
    that people go to, and two churches can each have theirs.
    """
    day, instant, *_ = event.sort_key
    when_and_where = day, instant, event.end, event.end_time, event.location
    if event.service:
        return when_and_where, event.description, event.url, event.id
    return (when_and_where, event.text.description, event.url) if event.timezone else when_and_where
