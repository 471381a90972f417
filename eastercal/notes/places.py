"""The notes on a place that is probably misspelt, which show only in a whole site."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from eastercal.calendars.calendar import Calendar
from eastercal.checks.places import unknown_places
from eastercal.checks.services import is_past
from eastercal.disk.where import Where
from eastercal.errors import quote
from eastercal.events.event import ScheduledEvent
from eastercal.events.schedule import Schedule
from eastercal.limits import TooMuchWorkError
from eastercal.notes.note import Note
from eastercal.readback.days import named_day
from eastercal.site.model import Site, SiteFeed
from eastercal.values.text import with_commas


def events_in_no_feed(site: Site, feeds: list[SiteFeed]) -> Iterator[Note]:
    """One note for each entry with a coming event that `at` keeps out of these feeds, and no other has."""
    by_place = [each for each in feeds if each.feed.schedule.selection.places]
    if not by_place or site.held:  # Nobody knows what a held feed would have.
        return
    published = {_identity(event) for each in site.feeds for event in _coming(each.feed.schedule, each)}
    told = set()
    for site_feed in by_place:
        schedule = site_feed.feed.schedule
        everywhere = schedule.selection.in_all_places or schedule.selection
        calendars = {calendar.id: calendar for calendar in everywhere.calendars}
        with suppress(TooMuchWorkError):  # The feed itself is within the limits, but all places may not be.
            for event in _coming(Schedule(everywhere, schedule.days, schedule.service_days), site_feed):
                where = calendars[event.calendar].where_is(event.id)
                if _identity(event) not in published and where not in told and _is_due(event, site):
                    told.add(where)
                    yield Note(
                        where,
                        f"on {named_day(event.start.toordinal())}, it is in no feed; check its location, "
                        f"{quote(with_commas(event.location or ''))}, and what each feed chooses with `at`",
                    )


def _coming(schedule: Schedule, site_feed: SiteFeed) -> Iterator[ScheduledEvent]:
    return (event for event in schedule.from_day(site_feed.today) if event.location)


def _is_due(event: ScheduledEvent, site: Site) -> bool:
    """One church's feed may reach further than another's. Only the days that all of them reach are asked."""
    by_place = (each for each in site.feeds if each.feed.schedule.selection.places)
    stops = ((each.feed.coverage.of(services=event.service).stop, each.today) for each in by_place)
    return not any(today.toordinal() < stop <= event.start.toordinal() for stop, today in stops)


def _identity(event: ScheduledEvent) -> object:
    return event.calendar, event.id, event.uid_key


def shared_changes_for_no_place(site: Site, feeds: list[SiteFeed]) -> Iterator[Note]:
    """A shared file may close a church that one parish lacks. But of several parishes, one should have it."""
    heirs: defaultdict[Where, dict[Path, Calendar]] = defaultdict(dict)
    for each in site.feeds:
        for calendar in each.feed.schedule.selection.calendars:
            for change in calendar.changes:
                if change.places and change.where.path != calendar.files.own_file.path:
                    heirs[change.where][calendar.files.own_file.path] = calendar
    noted = (calendar for each in feeds for calendar in each.feed.schedule.selection.calendars)
    for calendar in dict.fromkeys(noted):
        for change in calendar.changes:
            calendars = heirs.pop(change.where, {})
            if len(calendars) > 1 and not is_past(calendar, change.days, feeds[0].today):
                texts = unknown_places(change.table.at, list(calendars.values()))
                yield from (Note(change.where.at("at"), text) for text in texts)
