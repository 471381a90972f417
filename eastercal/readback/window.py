"""Telling the events that only rolled into or out of a feed's days from those of an edit.

A feed does not say for which days it was written. That is worked out from the events that it holds.
"""

from collections import defaultdict
from datetime import date, timedelta
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from eastercal.clock.periods import days_of_years, rolling_service_days
from eastercal.disk.files import reading
from eastercal.events.schedule import Schedule
from eastercal.feed.scan import blocks_of
from eastercal.feed.vevent import uid_of
from eastercal.readback.stored import StoredEvent, read_event

_YEARS_REMEMBERED = 8
"""An entry is known to the old feed if it has an event in so many of that feed's last years."""

_Owner = tuple[str, str]
"""The id of a calendar, and that of one of its services or feasts."""


class _OldFeed(NamedTuple):
    years: range
    service_days: range
    recent_uids: set[bytes]


class Window:
    """The old feed must stay at its path as long as this is used."""

    def __init__(self, path: Path, schedule: Schedule, timezone: str) -> None:
        self._timezone = timezone
        self._path = path
        self._schedule = schedule
        selection = schedule.selection
        self._services = [(calendar.id, service.id) for calendar, service in selection.services]
        self._users_feasts = [
            (calendar.id, feast.id)
            for calendar, feast in selection.feasts
            if not calendar.files.feasts[feast.series or feast.id].is_shipped
        ]
        self._services_on = lru_cache(maxsize=4)(lambda day: _by_uid(self._services, day))
        self._users_feasts_in = lru_cache(maxsize=4)(lambda year: _by_uid(self._users_feasts, year))
        self._old_feed_has = lru_cache(maxsize=None)(self._find_in_old_feed)

    def has_rolled_out(self, old: StoredEvent) -> bool:
        is_in_years, is_in_months = (
            _touches(old, self._schedule.days),
            _touches(old, self._schedule.service_days),
        )
        if is_in_years == is_in_months:
            return not is_in_years
        return not (is_in_months if self._service_of(old) else is_in_years)

    def has_rolled_in(self, new: StoredEvent) -> bool:
        """It lies beyond the old feed's days, and is not the work of a new entry."""
        old = self._old_feed
        is_in_old_years = _touches(new, days_of_years(old.years))
        if not old.years or (is_in_old_years and _touches(new, old.service_days)):
            return False
        if service := self._service_of(new):
            return not _touches(new, old.service_days) and self._old_feed_has(service, is_a_service=True)
        if is_in_old_years:
            return False
        feast = self._users_feast_of(new)
        return not feast or self._old_feed_has(feast, is_a_service=False)

    def _service_of(self, event: StoredEvent) -> _Owner | None:
        """A service at 24:00 has the UID of the day before."""
        is_at_midnight = event.times and event.times.start == 0 and event.start > date.min
        days = [event.start - timedelta(days=1), event.start] if is_at_midnight else [event.start]
        return next(filter(None, (self._services_on(day).get(event.uid) for day in days)), None)

    def _users_feast_of(self, event: StoredEvent) -> _Owner | None:
        own_years = range(event.start.year - 1, event.start.year + 2)
        return next(filter(None, (self._users_feasts_in(year).get(event.uid) for year in own_years)), None)

    def _find_in_old_feed(self, owner: _Owner, *, is_a_service: bool) -> bool:
        old = self._old_feed
        keys: list[int] | list[date] = list(old.years[-_YEARS_REMEMBERED:])
        if is_a_service:
            keys = list(map(date.fromordinal, old.service_days[-2 * 366 :]))
        return any(uid_of(*owner, key) in old.recent_uids for key in keys)

    @cached_property
    def _old_feed(self) -> _OldFeed:
        schedule = self._schedule
        first_year, service_days = 0, schedule.service_days
        uids: defaultdict[int, set[bytes]] = defaultdict(set)
        services_roll = schedule.service_days != schedule.days
        with reading(self._path) as file:
            for event in filter(None, (read_event(block, self._timezone) for block in blocks_of(file))):
                first_year = min(first_year or event.last_day.year, event.last_day.year)
                uids[event.start.year].add(event.uid)
                uids.pop(event.start.year - _YEARS_REMEMBERED, None)
                if services_roll and event.start.toordinal() < service_days.start and self._service_of(event):
                    # Services begin with the month before that of the run.
                    service_days = rolling_service_days(event.start.replace(day=1) + timedelta(days=31))
        years = range(first_year, max(uids, default=-1) + 1)
        if years and not services_roll:
            service_days = days_of_years(years)
        return _OldFeed(years, service_days, set().union(*uids.values()))


def _by_uid(owners: list[_Owner], key: int | date) -> dict[bytes, _Owner]:
    return {uid_of(*owner, key): owner for owner in owners}


def _touches(event: StoredEvent, days: range) -> bool:
    return event.start.toordinal() < days.stop and event.last_day.toordinal() >= days.start
