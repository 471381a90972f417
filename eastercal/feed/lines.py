"""Single lines of iCalendar, escaped and folded by icalendar.

It takes far longer to write an event than the rest of the program takes to find it. So it writes each
distinct line once, and only UIDs and dates, which need no escaping or folding, are filled in for each year.
"""

from datetime import timedelta
from functools import lru_cache

import icalendar
from icalendar.parser import Contentline, Parameters


class _Text(icalendar.vText):
    """icalendar would turn a backslash and a capital N into a line break."""

    __slots__ = ()

    def to_ical(self) -> bytes:
        return b"\\\\N".join(icalendar.vText(part).to_ical() for part in self.split("\\N"))


def _line(name: str, value: object, kind: str) -> bytes:
    parameters = Parameters({"VALUE": kind} if kind else {})
    return bytes(Contentline.from_parts(name, parameters, value).to_ical()) + b"\r\n"


@lru_cache(maxsize=32_768)
def text_line(name: str, text: str) -> bytes:
    return _line(name, _Text(text), "")


@lru_cache(maxsize=1_024)
def address_line(name: str, address: str, kind: str = "") -> bytes:
    return _line(name, icalendar.vUri(address), kind)


@lru_cache(maxsize=1_024)
def duration_line(name: str, duration: timedelta, kind: str = "") -> bytes:
    return _line(name, icalendar.vDuration(duration), kind)
