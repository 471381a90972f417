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
from eastercal.readback.captions import listed
from eastercal.readback.days import named_day
from eastercal.selection.filters import CalendarFeast
from eastercal.site.model import Site, SiteFeed
from eastercal.values.places import is_for, places_of
from eastercal.values.text import with_commas


def events_in_no_churchs_feed(site: Site, feeds: list[SiteFeed]) -> Iterator[Note]:
    """One note for each entry with a coming event that `at` keeps out of all the churches' feeds."""
    by_place = [each for each in feeds if each.feed.schedule.selection.places]
    if not by_place or site.held:  # Nobody knows what a held feed would have.
        return
    in_a_churchs_feed: set[object] = set()
    in_another_feed: set[object] = set()
    for each in site.feeds:
        published = in_a_churchs_feed if each.feed.schedule.selection.places else in_another_feed
        published.update(map(_identity, _coming(each.feed.schedule, each)))
    told = set()
    for site_feed in by_place:
        schedule = site_feed.feed.schedule
        everywhere = schedule.selection.in_all_places or schedule.selection
        calendars = {calendar.id: calendar for calendar in everywhere.calendars}
        with suppress(TooMuchWorkError):  # The feed itself is within the limits, but all places may not be.
            for event in _coming(Schedule(everywhere, schedule.days, schedule.service_days), site_feed):
                calendar, is_elsewhere = calendars[event.calendar], _identity(event) in in_another_feed
                if _identity(event) in in_a_churchs_feed or event.text.joint is not None:
                    continue
                # A site need not have a feed for each of its churches, if it has one of all.
                if is_elsewhere and _is_at_a_place_of_services(event, calendar):
                    continue
                if (where := calendar.where_is(event.id)) not in told and _is_due(event, site):
                    told.add(where)
                    yield Note(where, _on_a_lost_event(event, calendar, site, is_elsewhere=is_elsewhere))


def _is_at_a_place_of_services(event: ScheduledEvent, calendar: Calendar) -> bool:
    if event.service:
        return True
    places = frozenset().union(*(places_of(service.table.location) for service in calendar.shown_services))
    return is_for(
        places, CalendarFeast(calendar, calendar.feasts[event.id]).locations([event.text.exception])
    )


def _on_a_lost_event(event: ScheduledEvent, calendar: Calendar, site: Site, *, is_elsewhere: bool) -> str:
    selections = (each.feed.schedule.selection for each in site.feeds)
    typed = (text for each in selections if calendar in each.calendars for text in each.typed_places)
    places = listed([quote(text) for text in dict.fromkeys(typed)])
    feeds = "no church's feed" if is_elsewhere else "no feed"
    return (
        f"on {named_day(event.start.toordinal())}, it is in {feeds}, because it is at "
        f"{quote(with_commas(event.location or ''))}, and the feeds are for {places}; check its `location`; "
        "for the feeds of all churches, add joint = true; if it is meant, add joint = false"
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
