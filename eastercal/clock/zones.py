"""Time zones, from the `tzdata` package alone: the system's own can differ, and then a feed's bytes would."""

import io
from datetime import UTC, datetime, time, timedelta
from functools import cache
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

import tzdata

from eastercal.clock.times import DAY, USUAL_MINUTES, Times
from eastercal.computus.days import DAYS_IN_400_YEARS, LAST_DAY
from eastercal.errors import InputError, closest, quote
from eastercal.values.text import fold

_FOLDER = Path(tzdata.__file__).parent
_NONE, _USUAL_LENGTH = timedelta(), timedelta(minutes=USUAL_MINUTES)
_EPOCH = datetime(1, 1, 1, tzinfo=UTC)


class Moment(NamedTuple):
    """A wall-clock time on a day. In the repeated hour, `clock.fold` says which of the two it is."""

    day: int
    clock: time
    instant: int
    """Seconds since the year 1 began in UTC."""


@cache  # A file can name a zone in each of its thousands of tables.
def _names() -> dict[str, str]:
    return {name.lower(): name for name in (_FOLDER / "zones").read_text(encoding="utf-8").split()}


def parse_zone(text: str) -> str:
    """A zone's name as IANA spells it."""
    key, names = fold(text).replace(" ", "_"), _names()
    if key in names and key != "factory":
        return names[key]
    cities = {known.rpartition("/")[2]: name for known, name in names.items() if "/" in known}
    close = closest(key[:80].rpartition("/")[2], cities)
    advice = f"did you mean `{cities[close]}`?" if close else "write an IANA name, like `Europe/London`"
    raise InputError(f"unknown time zone {quote(text)}; {advice}")


def zone_file(name: str) -> bytes:
    return (_FOLDER / "zoneinfo" / name).read_bytes()


@cache  # Every timed event asks for its zone.
def zone(name: str) -> ZoneInfo:
    return ZoneInfo.from_file(io.BytesIO(zone_file(name)), key=name)


def offset_at(wall: datetime, name: str) -> timedelta:
    """The zone's offset at a wall-clock time. Any zone that `wall` itself has is ignored."""
    return zone(name).utcoffset(wall) or _NONE


def start_and_end(first_day: int, last_day: int, times: Times, name: str) -> tuple[Moment, Moment]:
    """The moments at which an event with these days and times starts and ends."""
    # `datetime` ends with the year 9999. So late years are reckoned 400 years earlier, on the same weekdays.
    shift = DAYS_IN_400_YEARS if last_day > LAST_DAY - DAYS_IN_400_YEARS else 0
    start = _instant(first_day - shift, times.start, name)
    if times.end is None:
        last_start = start if last_day == first_day else _instant(last_day - shift, times.start, name)
        end = last_start + _USUAL_LENGTH
    else:
        ends_next_day = first_day == last_day and times.end <= times.start
        minutes = times.end + DAY if ends_next_day else times.end
        end = _instant(last_day - shift, minutes, name)
        if end <= start:  # The start was in the skipped hour, and went forward past the end.
            written = timedelta(days=last_day - first_day, minutes=minutes - times.start)
            end = start + (written or timedelta(days=1))
    return _moment(start, name, shift), _moment(end, name, shift)


def _instant(day: int, minutes: int, name: str) -> timedelta:
    """The time since _EPOCH. A repeated time means its first reading, and a skipped time goes forward."""
    since = timedelta(day - 1, 60 * minutes)
    return since - offset_at(_EPOCH + since, name)


def _moment(instant: timedelta, name: str, shift: int) -> Moment:
    local = (_EPOCH + instant).astimezone(zone(name))
    return Moment(local.toordinal() + shift, local.time(), 86_400 * (instant.days + shift) + instant.seconds)
