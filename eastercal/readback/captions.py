"""An event in a few words: its name, its time and its place."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Self

from eastercal.calendars.calendar import Calendar
from eastercal.clock.times import DAY, NOON, Times
from eastercal.disk.where import Where
from eastercal.schema.feast_file import EventTable, FeastTable
from eastercal.selection.selection import LoadedSelection
from eastercal.services.day_names import with_day_names
from eastercal.values.text import Language, line, with_commas

_LONGEST_TEXT = 120
_MOST_IDS = 12


class Line(NamedTuple):
    """One thing that is said back."""

    label: str
    what: str
    when: str


class Caption(NamedTuple):
    """Each part is empty if there is nothing to say."""

    name: str = ""
    time: str = ""
    place: str = ""
    joint: str = ""
    state: str = ""

    def __str__(self) -> str:
        return ", ".join(shortened(part) for part in self if part)

    def shared_with(self, other: "Caption") -> "Caption":
        return Caption(*(ours if ours == theirs else "" for ours, theirs in zip(self, other, strict=True)))

    def without(self, other: "Caption") -> "Caption":
        return Caption(*("" if ours == theirs else ours for ours, theirs in zip(self, other, strict=True)))


class Wording(NamedTuple):
    """How a file's events are written: in its language, and on its clock."""

    language: Language
    clock: int | None
    timezone: str = ""
    """The file's own zone. A time in any other shows its zone."""

    @classmethod
    def of(cls, selection: LoadedSelection, calendar: Calendar | None) -> Self:
        timezone = calendar.timezone if calendar else selection.home_zone
        return cls(selection.language, selection.clock, timezone)

    def caption(self, table: EventTable, *, cancelled: bool = False) -> Caption:
        name = self.language.pick(table.name) if table.name else ""
        return Caption(
            name=name if isinstance(table, FeastTable) else without_day(name),
            time=self.times(table.time, getattr(table, "timezone", "")),
            place=with_commas(self.language.pick(table.location)) if table.location else "",
            joint="joint" if table.joint else "",
            state="cancelled" if cancelled else "",
        )

    def times(self, times: Times | None, timezone: str = "") -> str:
        if times is None:
            return ""
        start = self.time_of_day(times.start)
        words = start if times.end is None else f"{start}-{self.time_of_day(times.end)}"
        if timezone not in ("", self.timezone):
            words += f" {timezone}"
        # People take a midnight for the end of the day that is named beside it.
        return f"{words} (as the day begins)" if times.start % DAY == 0 else words

    def time_of_day(self, minutes: int) -> str:
        hour, minute = divmod(minutes % DAY, 60)
        if self.clock != 12:
            return f"{hour:02}:{minute:02}"
        if minutes % NOON == 0:  # Many people cannot tell 12:00 am from 12:00 pm.
            return "12 noon" if hour else "midnight"
        return f"{hour % 12 or 12}:{minute:02} {'am' if hour < 12 else 'pm'}"


def without_day(name: str) -> str:
    """`Mass: {day}` is `Mass`. The braces stay where they are a part of the sentence, or all of it."""
    is_in_a_sentence = re.search(r"\w ?\{(next_)?day\}|\{(next_)?day\} ?\w", name)
    return name if is_in_a_sentence else with_day_names(name, "", "") or name


def shortened(text: str) -> str:
    text = line(text)
    return text if len(text) <= _LONGEST_TEXT else f"{text[: _LONGEST_TEXT - 3]}..."


def listed(ids: Sequence[str]) -> str:
    more = f" and {len(ids) - _MOST_IDS:,} more" if len(ids) > _MOST_IDS else ""
    return ", ".join(ids[:_MOST_IDS]) + more


def line_label(where: Where, file_names: Mapping[Path, str]) -> str:
    """Such as `line 12`, or `diocese.toml line 12` if the file is among those that need a name."""
    label = f"line {where.line}" if where.line else where.in_its_file()
    return line(f"{file_names[where.path]} {label}") if where.path in file_names else label
