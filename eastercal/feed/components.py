"""The parts of a feed, as icalendar builds and writes them: the calendar, its zones, events and alarms."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

import icalendar

from eastercal.clock.zone_rules import FIRST_YEAR, ClockChange, lasting_rules
from eastercal.computus.days import WEEKDAYS
from eastercal.feed.coverage import PROPERTY, Coverage
from eastercal.feed.options import FeedSettings

PRODID = "-//eastercal//eastercal//EN"
"""A feed is known as eastercal's own by this value, so it may never change."""
BEGIN_EVENT = b"BEGIN:VEVENT"
END_OF_FEED = b"END:VCALENDAR\r\n"

_COLOR_SIGNS = {
    "white": "⚪", "red": "🔴", "green": "🟢", "violet": "🟣",
    "rose": "🌸", "black": "⚫", "blue": "🔵", "gold": "🟡",
}  # fmt: skip


class _Text(icalendar.vText):
    """A user's text. icalendar alone would turn a backslash before a capital N into a line break."""

    def to_ical(self) -> bytes:
        return b"\\\\N".join(icalendar.vText(piece).to_ical() for piece in self.split("\\N"))


def feed_header(settings: FeedSettings, coverage: Coverage, timezones: Iterable[str]) -> bytes:
    """All of a feed that comes before its first event."""
    calendar = icalendar.Calendar()
    calendar.add("VERSION", "2.0")
    calendar.add("PRODID", PRODID)
    calendar.add("CALSCALE", "GREGORIAN")
    # Apple's apps and older ones read only the properties that begin with X-.
    for name in "NAME", "X-WR-CALNAME":
        calendar.add(name, _Text(settings.name))
    for name in "DESCRIPTION", "X-WR-CALDESC":
        calendar.add(name, _Text(settings.description or settings.name))
    calendar.add("REFRESH-INTERVAL", icalendar.vDuration(settings.refresh), {"VALUE": "DURATION"})
    calendar.add("X-PUBLISHED-TTL", icalendar.vDuration(settings.refresh))
    if settings.url:
        calendar.add("SOURCE", icalendar.vUri(settings.url), {"VALUE": "URI"})
    if settings.color:
        calendar.add("COLOR", _Text(settings.color.name))
        calendar.add("X-APPLE-CALENDAR-COLOR", _Text(settings.color.hex))
    calendar.add(PROPERTY, _Text(str(coverage)))
    for name in sorted(timezones):
        if timezone := _vtimezone(name):
            calendar.add_component(timezone)
    return bytes(calendar.to_ical(sorted=False)).removesuffix(END_OF_FEED)


def _vtimezone(name: str) -> icalendar.Timezone | None:
    """The zone as two yearly rules, or as one offset. A zone that has neither form gets no VTIMEZONE.

    icalendar can make a VTIMEZONE itself, but as a list of dates, of which ical.js reads only the first.
    """
    rules = lasting_rules(name)
    if rules is None:
        return None
    timezone = icalendar.Timezone()
    timezone.add("TZID", name)
    if isinstance(rules, timedelta):
        start = datetime(FIRST_YEAR - 1, 1, 1)  # noqa: DTZ001 (a wall-clock time)
        timezone.add_component(_observance(start, rules, rules))
    else:
        for change in sorted(rules, key=lambda change: change.after):
            timezone.add_component(_yearly_observance(change))
    return timezone


def _observance(start: datetime, before: timedelta, after: timedelta) -> icalendar.Component:
    # Ireland's law calls its summer the standard time, but apps expect DAYLIGHT to be the time that is ahead.
    observance = icalendar.TimezoneDaylight() if after > before else icalendar.TimezoneStandard()
    observance.add("DTSTART", start)
    observance.add("TZOFFSETFROM", before)
    observance.add("TZOFFSETTO", after)
    return observance


def _yearly_observance(change: ClockChange) -> icalendar.Component:
    observance = _observance(change.in_year(FIRST_YEAR - 1), change.before, change.after)
    day = f"{change.nth}{WEEKDAYS[change.weekday][:2].upper()}"
    observance.add("RRULE", _YearlyRule(FREQ="YEARLY", BYMONTH=change.month, BYDAY=day))
    return observance


class _YearlyRule(icalendar.vRecur):
    """Published feeds have the parts in this order, and another order would rewrite them all."""

    canonical_order = ("FREQ", "BYMONTH", "BYDAY")  # type: ignore[assignment]


class EventContent(NamedTuple):
    """What an event says, apart from its identity and its dates."""

    title: str
    description: str
    location: str | None
    url: str | None
    color: str | None
    cancelled: bool
    alarms: tuple[timedelta, ...]
    """How long after the start each alarm rings. An alarm before the start is negative."""


def event_lines(content: EventContent) -> bytes:
    """The lines of a VEVENT that follow its dates, up to its END."""
    return bytes(_event(content).to_ical(sorted=False)).removeprefix(BEGIN_EVENT + b"\r\n")


def _event(content: EventContent) -> icalendar.Event:
    event = icalendar.Event()
    # The big apps ignore COLOR, so a sign before the title shows it too.
    sign = f"{_COLOR_SIGNS[content.color]} " if content.color else ""
    event.add("SUMMARY", _Text(sign + content.title))
    # Google is reported to hide URL, so the description repeats it.
    if description := "\n\n".join(filter(None, (content.description, content.url))):
        event.add("DESCRIPTION", _Text(description))
    if content.location:
        event.add("LOCATION", _Text(content.location))
    if content.url:
        event.add("URL", content.url)
    if content.color:
        event.add("COLOR", "pink" if content.color == "rose" else content.color)  # CSS has no rose.
    if content.cancelled:
        event.add("STATUS", "CANCELLED")
    event.add("TRANSP", "TRANSPARENT")
    for trigger in content.alarms:
        alarm = icalendar.Alarm()
        alarm.add("ACTION", "DISPLAY")
        alarm.add("DESCRIPTION", _Text(content.title))
        alarm.add("TRIGGER", trigger)
        event.add_component(alarm)
    return event
