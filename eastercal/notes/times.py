"""The notes on times of day. Most show only in how a time was typed."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.clock.times import DAY, NOON, Times
from eastercal.errors import quote

_FIRST_USUAL_HOUR = 8
"""An earlier hour is doubtful in any file. A later one is doubtful only in a file with twelve hours."""


class _WrittenTime(NamedTuple):
    file: Path
    where: str
    times: Times
    is_within_a_day: bool = True


def notes_on_times(calendar: Calendar) -> Iterator[str]:
    written = list(_written_times(calendar))
    clocks = {(each.file, each.times.spelling.clock) for each in written}
    for file, where, times, is_within_a_day in written:
        has_twelve_hours = (file, 12) in clocks or calendar.files.inherited("clock") == 12
        notes = [
            _twelve_am(times),
            _ends_at_twelve_am(times),
            _over_half_a_day(times) if is_within_a_day else "",
            _morning_or_evening(times, has_twelve_hours) if (file, 24) not in clocks else "",
        ]
        if note := next(filter(None, notes), ""):
            yield f"{where}: {note}"


def _written_times(calendar: Calendar) -> Iterator[_WrittenTime]:
    for feast in calendar.files.tables_of_user():
        is_within_a_day = bool(feast.table.repeat or not feast.table.until)
        by_key = [("time", feast.table.time)]
        by_key += [("exceptions", exception.time) for exception in feast.table.exceptions.values()]
        for key, times in by_key:
            if times:
                section = feast.section_of(key)
                where = section.where("feasts", feast.id)
                yield _WrittenTime(section.file.path, where, times, is_within_a_day)
    for service in calendar.files.services.values():
        if service.table.time:
            section = service.section_of("time")
            yield _WrittenTime(section.file.path, section.where("services", service.id), service.table.time)
    for change in calendar.files.changes:
        if change.table.time:
            yield _WrittenTime(change.section.file.path, change.where, change.table.time)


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

    def on_the_dial(minutes: int) -> str:
        return f"{minutes // 60 % 12 or 12}:{minutes % 60:02}"

    start = on_the_dial(times.start) + half
    return start if times.end is None else f"{start}-{on_the_dial(times.end)}"


def _twelve_am(times: Times) -> str:
    if times.start >= 60 or times.spelling.clock != 12:
        return ""
    if times.start:
        later = "for the night after it, name the next day; for midday, write `pm`"
    else:
        later = f"for the midnight that ends it, write `{Times(DAY, times.end)}`"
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
