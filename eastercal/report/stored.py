"""Events and settings as a feed holds them. They are what subscribers have, whatever the files said."""

import re
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from eastercal.clock.times import USUAL_MINUTES, Times
from eastercal.clock.zones import zone
from eastercal.events.words import cancelled_title
from eastercal.feed.scan import properties_of, unfolded
from eastercal.report.fields import TEXT_FIELDS, Field
from eastercal.values.text import Language, line, with_commas

_DATES = re.compile(
    rb"\nDTSTART(?:;TZID=(?P<zone>[^:\n]+)|[^:\n]*):(?P<start>[0-9TZ]+)\n(?:DTEND[^:\n]*:(?P<end>[0-9TZ]+)\n)?"
)
_START_OF_TEXT = b"\nSUMMARY:"


class StoredText(NamedTuple):
    values: dict[Field, str]
    """The title is without the sign of a colour, and without the word for `Cancelled`."""
    reminders: tuple[str, ...]
    cancelled: bool

    @property
    def title(self) -> str:
        return self.values[Field.TITLE]

    @property
    def place(self) -> str:
        return self.values[Field.PLACE]


class StoredEvent(NamedTuple):
    text: StoredText
    first_day: int = 0
    """It is 0 if the event's dates are damaged."""
    last_day: int = 0
    """An event that ends at midnight has no part of the next day."""
    times: Times | None = None
    timezone: str = ""
    shows_end: bool = False
    """A feed gives an hour to an event that has no end, so such an end is not told."""

    @property
    def is_span(self) -> bool:
        times = self.times
        runs_past_midnight = times is not None and 0 < (times.end or 0) <= times.start
        return self.last_day - self.first_day > runs_past_midnight

    @property
    def ends(self) -> tuple[int, int]:
        """The days that a person is told. An evening that runs past midnight is one day."""
        return self.first_day, self.last_day if self.is_span else self.first_day


def read_event(block: bytes, timezone: str, language: Language) -> StoredEvent:
    """A time in UTC is put into the time zone."""
    head, _, rest = unfolded(block).partition(_START_OF_TEXT)
    text, match = _read_text(rest, language), _DATES.search(head + b"\n")
    if not match:
        return StoredEvent(text)
    try:
        start = _moment(match["start"], timezone)
        end = _moment(match["end"], timezone) if match["end"] else datetime.max  # noqa: DTZ901 (a wall-clock time)
        days = start.toordinal(), (end - timedelta(seconds=1)).toordinal()
    except (ValueError, OverflowError):
        return StoredEvent(text)
    if b"T" not in match["start"]:
        return StoredEvent(text, *days)
    times = Times(60 * start.hour + start.minute, 60 * end.hour + end.minute)
    timezone = line(match["zone"].decode("utf-8", "replace")) if match["zone"] else timezone or "UTC"
    return StoredEvent(text, *days, times, timezone, shows_end=times.minutes_long() != USUAL_MINUTES)


def _moment(digits: bytes, timezone: str) -> datetime:
    moment = datetime.fromisoformat(digits.decode())
    if not moment.tzinfo:
        return moment
    return moment.astimezone(zone(timezone) if timezone else UTC).replace(tzinfo=None)


@lru_cache(maxsize=1_024)  # Most events of a feed share their text with others.
def _read_text(lines: bytes, language: Language) -> StoredText:
    properties = properties_of(b"SUMMARY:" + lines)
    values = {field: properties.get(field.in_feed, "") for field in TEXT_FIELDS}
    cancelled = properties.get("STATUS") == "CANCELLED"
    if values[Field.COLOR]:
        values[Field.TITLE] = values[Field.TITLE].partition(" ")[2]
    if cancelled:
        before, _, after = cancelled_title("\0", language).partition("\0")
        values[Field.TITLE] = values[Field.TITLE].removeprefix(before).removesuffix(after)
    values[Field.PLACE] = with_commas(values[Field.PLACE])
    values[Field.DESCRIPTION] = values[Field.DESCRIPTION].removesuffix(values[Field.LINK]).rstrip()
    reminders = re.findall(r"\nTRIGGER:(.*)", lines.decode("utf-8", "replace"))
    return StoredText(values, tuple(reminders), cancelled)
