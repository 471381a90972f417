"""An event as a feed holds it. The old feed is all that is known of the file before the edit."""

import re
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from eastercal.clock.times import Times
from eastercal.clock.zones import zone
from eastercal.feed.scan import unescaped, unfolded

_HEAD = re.compile(
    rb"UID:(?P<uid>\S+).*?\nDTSTART[^:\n]*:(?P<start>[0-9TZ]+)(?:\r?\nDTEND[^:\n]*:(?P<end>[0-9TZ]+))?",
    re.DOTALL,
)
_START_OF_TEXT = b"\nSUMMARY:"
_DETAILS = {"DESCRIPTION": "description", "URL": "link", "COLOR": "colour"}


class StoredText(NamedTuple):
    title: str
    """It is without the sign of a colour."""
    location: str
    cancelled: bool
    details: dict[str, str]
    """All else that the event says, by the word that a person has for it."""


class StoredEvent(NamedTuple):
    uid: bytes
    start: date
    last_day: date
    times: Times | None
    text: StoredText


def read_event(block: bytes, timezone: str) -> StoredEvent | None:
    """The answer is None for a damaged event. A time in UTC is put into the time zone."""
    head, _, text = block.partition(_START_OF_TEXT)
    match = _HEAD.search(head)
    if not match:
        return None
    try:
        start = _moment(match["start"], timezone)
        end = _moment(match["end"], timezone) if match["end"] else datetime.max  # noqa: DTZ901 (a wall-clock time)
        last_day = (end - timedelta(seconds=1)).date()
    except (ValueError, OverflowError):
        return None
    times = _times(start, end) if b"T" in match["start"] else None
    return StoredEvent(match["uid"], start.date(), last_day, times, _read_text(text))


def _moment(digits: bytes, timezone: str) -> datetime:
    moment = datetime.fromisoformat(digits.decode())
    return (
        moment.astimezone(zone(timezone) if timezone else UTC).replace(tzinfo=None)
        if moment.tzinfo
        else moment
    )


def _times(start: datetime, end: datetime) -> Times:
    """A feed gives an hour to an event that has no end, so such an end is not told."""
    first, last = (60 * moment.hour + moment.minute for moment in (start, end))
    return Times(first, None if end - start == timedelta(hours=1) else last)


@lru_cache(maxsize=1_024)  # Most events of a feed share their text with others.
def _read_text(text: bytes) -> StoredText:
    own, _, alarms = unfolded(b"SUMMARY:" + text).partition(b"\nBEGIN:VALARM")
    values = {
        name: value
        for name, _, value in (line.partition(":") for line in own.decode("utf-8", "replace").split("\n"))
    }
    title = unescaped(values["SUMMARY"])
    details = {word: values.get(name, "") for name, word in _DETAILS.items()}
    details["reminders"] = str(re.findall(rb"TRIGGER.*", alarms))
    return StoredText(
        title=title.partition(" ")[2] if "COLOR" in values else title,
        location=unescaped(values.get("LOCATION", "")),
        cancelled=values.get("STATUS") == "CANCELLED",
        details=details,
    )
