"""One event of a feed: the lines that icalendar wrote for its text, after its own UID, stamp and dates."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cache, lru_cache
from hashlib import sha1
from zlib import crc32

from eastercal.clock.zones import offset_at
from eastercal.events.event import ScheduledEvent
from eastercal.feed.components import EventContent, event_lines
from eastercal.feed.event_dates import compact, day_lines, digits_of, time_lines
from eastercal.feed.options import FeedSettings, Reminder

UID_NAMESPACE = bytes.fromhex("6f1b0c528a7e4d39b5c49e2d7a3f8c10")
"""Subscribers' calendars hold the UIDs that are made from this, so it may never change."""

CACHED_EVENTS = 4_096
"""The lines of this many events are kept for the next feed."""

_HASH_OF_NAMESPACE = sha1(UID_NAMESPACE, usedforsecurity=False)
_SECONDS_IN_2000 = 366 * 86_400
_UUID_VARIANTS = {digit: "89ab"[int(digit, 16) % 4] for digit in "0123456789abcdef"}


@dataclass(slots=True)
class VEvent:
    """The bytes of an event, in three parts that follow each other."""

    identity: bytes
    """The lines BEGIN and UID."""
    revision: bytes
    """The lines DTSTAMP and SEQUENCE."""
    content: bytes
    event: ScheduledEvent


def first_issue(event: ScheduledEvent, settings: FeedSettings, use_cache: bool) -> VEvent:
    """The event as it is written when no earlier feed had it."""
    alarms = _alarms(event, settings.reminders) if settings.reminders and not event.cancelled else ()
    color = event.color if settings.colors else None
    text, checksum = _text_lines(
        EventContent(event.name, event.description, event.location, event.url, color, event.cancelled, alarms)
    )
    uid_name = _uid_name(event.calendar, event.id, event.uid_key)
    if event.timezone and event.start_time is not None and event.end_time is not None:
        start = datetime.combine(event.start, event.start_time)
        dates = time_lines(start, datetime.combine(event.end, event.end_time), event.timezone).encode()
        identity, revision = _identity_lines(uid_name), _first_revision(crc32(dates, checksum))
    else:
        make_lines = _cached_lines_of_whole_days if use_cache else _lines_of_whole_days
        identity, revision, dates = make_lines(uid_name, event.start, event.end, checksum)
    return VEvent(identity, revision, dates + text, event)


def _lines_of_whole_days(uid_name: str, start: date, end: date, checksum: int) -> tuple[bytes, bytes, bytes]:
    """The identity, the revision and the dates of an event without a time. `checksum` is that of its text."""
    dates = day_lines(start, end)
    return _identity_lines(uid_name), _first_revision(crc32(dates, checksum)), dates


# The feeds of a site share many feasts. Without this cache, a build of 200 feeds takes a seventh longer.
_cached_lines_of_whole_days = lru_cache(CACHED_EVENTS)(_lines_of_whole_days)


def revision_lines(stamp_in_utc: datetime, sequence: int) -> bytes:
    return f"DTSTAMP:{compact(stamp_in_utc)}Z\r\nSEQUENCE:{sequence}\r\n".encode()


def _first_revision(checksum: int) -> bytes:
    """SEQUENCE 0, with a stamp in the year 2000 that follows from the event's content.

    Evolution takes in a change only if DTSTAMP or SEQUENCE differs, and without the old feed SEQUENCE cannot.
    The stamp is joined from two cached parts. A `datetime` for each event makes a long run a tenth slower.
    """
    hours, seconds = divmod(checksum % _SECONDS_IN_2000, 3_600)
    return _up_to_the_hour(hours) + _after_the_hour(seconds)


@cache
def _up_to_the_hour(hours: int) -> bytes:
    return b"DTSTAMP:%dT%02d" % (digits_of(date(2000, 1, 1) + timedelta(hours // 24)), hours % 24)


@cache
def _after_the_hour(seconds: int) -> bytes:
    return b"%02d%02dZ\r\nSEQUENCE:0\r\n" % divmod(seconds, 60)


# icalendar takes about 0.1 ms for an event, ten times as long as all the rest. So each text is written once.
@lru_cache(maxsize=32_768)
def _text_lines(content: EventContent) -> tuple[bytes, int]:
    """The lines for what an event says, and their checksum."""
    lines = event_lines(content)
    return lines, crc32(lines)


def uid_of(calendar_id: str, event_id: str, key: int | date) -> bytes:
    """The UID that `first_issue` gives to an event. `key` is a feast's own year, or the day of a service."""
    return _identity_lines(_uid_name(calendar_id, event_id, key)).rpartition(b":")[2].rstrip()


def _uid_name(calendar_id: str, event_id: str, key: int | date) -> str:
    return f"{calendar_id}/{event_id}/{key}"


def _identity_lines(name: str) -> bytes:
    """The UID is the version 5 UUID of the name. `uuid.uuid5` gives the same in three times as long."""
    digest = _HASH_OF_NAMESPACE.copy()
    digest.update(name.encode())
    h = digest.hexdigest()
    variant = _UUID_VARIANTS[h[16]]
    return f"BEGIN:VEVENT\r\nUID:{h[:8]}-{h[8:12]}-5{h[13:16]}-{variant}{h[17:20]}-{h[20:32]}\r\n".encode()


def _alarms(event: ScheduledEvent, reminders: tuple[Reminder, ...]) -> tuple[timedelta, ...]:
    """How long after the event's start each alarm rings. No alarm rings after a timed event has begun."""
    alarms = (-each if isinstance(each, timedelta) else _alarm_at(each, event) for each in reminders)
    return tuple(dict.fromkeys(alarm for alarm in alarms if not event.timezone or alarm <= timedelta()))


def _alarm_at(clock: time, event: ScheduledEvent) -> timedelta:
    alarm = datetime.combine(event.start, clock)
    start = datetime.combine(event.start, event.start_time or time.min)
    if not event.timezone:
        return alarm - start
    change_of_clocks = offset_at(alarm, event.timezone) - offset_at(start, event.timezone)
    return alarm - start - change_of_clocks
