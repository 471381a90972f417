"""The notes on times of day. Most show only in how a time was typed."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.clock.times import DAY, NOON, Times
from eastercal.disk.where import Where
from eastercal.errors import quote
from eastercal.notes.note import Note

_FIRST_USUAL_HOUR = 8
"""An earlier hour is doubtful in any file. A later one is doubtful only in a file with twelve hours."""


class _WrittenTime(NamedTuple):
    where: Where
    times: Times
    is_within_a_day: bool = True
    is_past: bool = False


def notes_on_times(calendar: Calendar, today: date) -> Iterator[Note]:
    written = list(_written_times(calendar, today))
    clocks = {(each.where.path, each.times.spelling.clock) for each in written}
    for where, times, is_within_a_day, is_past in written:
        has_twelve_hours = (where.path, 12) in clocks or calendar.files.inherited("clock") == 12
        notes = [
            _twelve_am(times),
            _ends_at_twelve_am(times),
            _over_half_a_day(times) if is_within_a_day else "",
            _morning_or_evening(times, has_twelve_hours) if (where.path, 24) not in clocks else "",
        ]
        if not is_past and (note := next(filter(None, notes), "")):
            yield Note(where, note)


def _written_times(calendar: Calendar, today: date) -> Iterator[_WrittenTime]:
    for feast in calendar.files.tables_of_user():
        is_within_a_day = bool(feast.table.repeat or not feast.table.until)
        if feast.table.time:
            yield _WrittenTime(feast.where_is("time").entry, feast.table.time, is_within_a_day)
        for key, exception in feast.table.exceptions.items():
            if exception.time:
                where = feast.where_is("exceptions", f"except.{key}")
                yield _WrittenTime(where, exception.time, is_within_a_day, is_past=int(key[:4]) < today.year)
    for service in calendar.files.services.values():
        if service.table.time:
            yield _WrittenTime(service.where_is("time").entry, service.table.time)
    for change in calendar.files.changes:
        if change.table.time:
            yield _WrittenTime(change.where, change.table.time)


def _morning_or_evening(times: Times, has_twelve_hours: bool) -> str:
    doubtful_hours = range(1, 12 if has_twelve_hours else _FIRST_USUAL_HOUR)
    spelling = times.spelling
    if not spelling.start_is_open or spelling.clock or times.start // 60 not in doubtful_hours:
        return ""
    return (
        f"{quote(spelling.text)} is taken for the morning; "
        f"if it is after noon, write `{_with_half(times, 'pm')}`; "
        f"if it is meant, write `{_with_half(times, 'am')}`"
    )


def _with_half(times: Times, half: str) -> str:
    """The times on a clock of twelve hours, with the start in this half of the day."""
    start = _on_the_dial(times.start) + half
    return start if times.end is None else f"{start}-{_on_the_dial(times.end)}"


def _on_the_dial(minutes: int) -> str:
    return f"{minutes // 60 % 12 or 12}:{minutes % 60:02}"


def _twelve_am(times: Times) -> str:
    if times.start >= 60 or times.spelling.clock != 12:
        return ""
    if times.start:
        later = "for the night after it, name the next day; for midday, write `pm`"
    else:
        noon = "noon" if times.end is None else f"noon-{_on_the_dial(times.end)}"
        later = f"for the midnight that ends it, write `{Times(DAY, times.end)}`; for midday, write `{noon}`"
    typed = quote(times.spelling.text)
    return f"{typed} is at the very start of its day; {later}; if it is meant, write `{times}`"


def _ends_at_twelve_am(times: Times) -> str:
    """In `10-12am`, the end is midnight. So the start is taken for the evening."""
    spelling = times.spelling
    if times.end is None or times.end >= 60 or spelling.clock != 12 or not spelling.start_is_open:
        return ""
    return (
        f"{quote(spelling.text)} is taken for the night, because 12am is midnight; if it is before noon, "
        f"write `{_with_half(times, 'am')}`; if it is meant, write `{_with_half(times, 'pm')}`"
    )


def _over_half_a_day(times: Times) -> str:
    """An event that ends on its own day is as long as it says."""
    minutes = times.minutes_long()
    if times.end is None or times.end > times.start or minutes <= NOON:
        return ""
    if times.spelling.text.replace(" ", "") == str(times):
        return ""
    same_day = Times(times.start, times.end + NOON)
    advice = f"if it ends on its own day, write `{same_day}`; " if times.end < NOON else ""
    return f"{times} lasts {minutes / 60:g} hours; {advice}if it is meant, write `{times}`"
