"""The events in which a feed differs from its old file, each with the entry that makes it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.clock.periods import days_of_months, months_of, year_of
from eastercal.computus.days import year_month_day
from eastercal.events.texts import EventText
from eastercal.feed.coverage import Coverage
from eastercal.feed.render import Feed
from eastercal.feed.scan import scan, unfolded
from eastercal.feed.vevent import VEvent, uid_of
from eastercal.report.stored import StoredEvent, read_event
from eastercal.schema.feast_file import EventTable
from eastercal.values.years import ALL_DAYS


class Verb(Enum):
    """What has happened. A report has its lines in this order, and each begins with one of these words."""

    ADDED = "added"
    CHANGED = "changed"
    DROPPED = "dropped"
    ROLLED = "rolled"


class Origin(NamedTuple):
    """What an event's UID was made from."""

    calendar: Calendar
    id: str
    key: int
    """A feast's own year, or the day number of a service."""
    text: EventText | None = None
    """It is None for an event that the new feed does not have."""

    @property
    def is_service(self) -> bool:
        return self.id in self.calendar.services

    @property
    def entry_id(self) -> str:
        return self.id if self.is_service else self.calendar.feasts[self.id].series or self.id

    @property
    def happens_once(self) -> bool:
        return not self.is_service and self.calendar.has_one_year(self.entry_id)

    def identities(self) -> set[object]:
        """An occurrence can have a table of its own, beside that of its series."""
        return {("services" if self.is_service else "feasts", key) for key in (self.id, self.entry_id)}

    def tables(self) -> list[EventTable]:
        """All the tables that can give the event a text."""
        if self.is_service:
            return self.calendar.services[self.id].tables()
        feast = self.calendar.feasts[self.id]
        return [feast.table, *(exception.table for exception in feast.exceptions())]


class Difference(NamedTuple):
    old: StoredEvent | None
    new: StoredEvent | None
    origin: Origin | None
    """It is None for an old event whose entry is gone."""
    content: int = 0
    """A hash of all that the event says, apart from its UID."""
    has_a_new_id: bool = False

    @property
    def verb(self) -> Verb:
        return Verb.CHANGED if self.old and self.new else Verb.ADDED if self.new else Verb.DROPPED

    @property
    def event(self) -> StoredEvent:
        """The event as it is, or as it was before it was dropped."""
        event = self.new or self.old
        assert event, "a difference has an old event or a new one"
        return event

    @property
    def is_service(self) -> bool:
        return bool(self.origin and self.origin.is_service)

    def touches(self, coverage: Coverage) -> bool:
        days = coverage.of(services=self.is_service)
        return not self.event.first_day or (
            self.event.first_day < days.stop and self.event.last_day >= days.start
        )


class Differences(NamedTuple):
    edited: list[Difference]
    """Those that only came in or left with the feed's days are not among them."""
    came_in: int
    left: int
    old_coverage: Coverage


class Collector:
    """Is shown each event that differs, and keeps no other."""

    def __init__(self, feed: Feed, old_coverage: Coverage | None) -> None:
        self._feed = feed
        self._old_coverage = old_coverage
        self._selection = feed.schedule.selection
        self._calendars = {calendar.id: calendar for calendar in self._selection.calendars}
        self._found: defaultdict[Verb, list[Difference]] = defaultdict(list)
        self.lost_uids: set[bytes] = set()
        """Those of the dropped events whose entries are gone."""
        self._uids_of = lru_cache(maxsize=8)(self._find_uids)

    def see(self, old_block: bytes, vevent: VEvent | None) -> None:
        language, new = self._selection.language, None
        if vevent:
            event, key = vevent.event, vevent.event.uid_key
            key = key.toordinal() if isinstance(key, date) else key
            origin: Origin | None = Origin(self._calendars[event.calendar], event.id, key, event.text)
            new = read_event(vevent.identity + vevent.content, event.timezone or "", language)
            new = new._replace(shows_end=event.has_end_time)
        else:
            origin = self._origin_of(old_block)
        old = read_event(old_block, self._old_zone_of(origin), language) if old_block else None
        content = unfolded(vevent.content if vevent else old_block).partition(b"DTSTART")[2].rstrip()
        difference = Difference(old, new, origin, hash(content))
        self._found[difference.verb].append(difference)
        if not origin and difference.touches(self._feed.coverage) and (scanned := scan(old_block)):
            self.lost_uids.add(scanned.uid)

    def differences(self) -> Differences:
        coverage, dropped = self._feed.coverage, self._found[Verb.DROPPED]
        old_coverage = self._old_coverage or _latest_possible(coverage, dropped)
        moved, added, dropped = _paired(self._found[Verb.ADDED], dropped)
        new = [each for each in added if each.touches(old_coverage)]
        gone = [each for each in dropped if each.touches(coverage)]
        edited = [*new, *self._found[Verb.CHANGED], *moved, *gone]
        return Differences(edited, len(added) - len(new), len(dropped) - len(gone), old_coverage)

    def _old_zone_of(self, origin: Origin | None) -> str:
        """The zone in which an old event is read if it stands in UTC."""
        home_zone = self._selection.home_zone
        old_home_zone = (self._old_coverage and self._old_coverage.timezone) or home_zone
        if not origin:
            return old_home_zone
        calendar = origin.calendar
        table = (calendar.services if origin.is_service else calendar.feasts)[origin.id].table
        return table.timezone or (old_home_zone if calendar.timezone == home_zone else calendar.timezone)

    def _origin_of(self, old_block: bytes) -> Origin | None:
        """A UID cannot be read backwards. So those of all entries are made, for the days around the event."""
        scanned = scan(old_block)
        day = read_event(old_block, self._selection.home_zone, self._selection.language).first_day
        if not scanned or not day:
            return None
        near = (0, -1, 1)
        keys = [*((day + step, True) for step in near), *((year_of(day) + step, False) for step in near)]
        return next(filter(None, (self._uids_of(*key).get(scanned.uid) for key in keys)), None)

    def _find_uids(self, key: int, of_services: bool) -> dict[bytes, Origin]:
        if of_services and key not in ALL_DAYS:
            return {}
        return {
            uid_of(calendar.id, event_id, date.fromordinal(key) if of_services else key): Origin(
                calendar, event_id, key
            )
            for calendar in self._selection.calendars
            for event_id in (calendar.services if of_services else calendar.feasts)
        }


def _paired(
    added: list[Difference], dropped: list[Difference]
) -> tuple[list[Difference], list[Difference], list[Difference]]:
    """The events that have only got another UID, and then the added and the dropped ones that remain."""
    waiting = defaultdict(list)
    for index, each in enumerate(dropped):
        for mark in _marks_of(each):
            waiting[mark].append(index)
    pairs, still_added, taken = [], [], set()
    for each in added:
        partners = (
            index for mark in _marks_of(each) for index in waiting.get(mark, ()) if index not in taken
        )
        if (partner := next(partners, None)) is None:
            still_added.append(each)
            continue
        taken.add(partner)
        old, old_origin = dropped[partner].old, dropped[partner].origin
        if old_origin and each.origin and old_origin[:2] == each.origin[:2]:
            pairs.append(each._replace(old=old))
        else:
            pairs.append(each._replace(old=each.new, has_a_new_id=True))
    return pairs, still_added, [each for index, each in enumerate(dropped) if index not in taken]


def _marks_of(difference: Difference) -> Iterator[object]:
    """Two events are one if they say all the same. So are those of a one-off that has changed its year."""
    yield difference.content
    if difference.origin and difference.origin.happens_once:
        yield difference.origin.calendar, difference.origin.id


def _latest_possible(coverage: Coverage, dropped: list[Difference]) -> Coverage:
    """The days of an old feed that does not name them. They began no later than its first event did.

    So only what cannot have been in that feed is said to have rolled in. All else is told as added.
    """

    def latest(*, services: bool, months_at_once: int) -> range:
        days = coverage.of(services=services)
        old = [each.event for each in dropped if each.event.first_day and each.is_service == services]
        year, month, _ = year_month_day(min([days.start, *(event.last_day for event in old)]))
        first_month = month - (month - 1) % months_at_once
        window = days_of_months(year, first_month, len(months_of(days)))
        return range(window.start, max([window.stop, *(event.first_day + 1 for event in old)]))

    days = latest(services=False, months_at_once=12)
    if coverage.service_days == coverage.days:
        return coverage._replace(days=days, service_days=days)
    return coverage._replace(days=days, service_days=latest(services=True, months_at_once=1))
