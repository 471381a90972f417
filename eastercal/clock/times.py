"""Times of day, as people write them. They are wall-clock times: `zones` turns them into instants."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from eastercal.errors import InputError, quote
from eastercal.values.text import fold

DAY = 24 * 60
NOON = 12 * 60
USUAL_MINUTES = 60
"""An event that has only a start lasts so long."""

NEEDS_A_ZONE = (
    "a time needs a `timezone`, since Google would read it as UTC; "
    'above the first heading, add a line like timezone = "Europe/London", with a city in your zone'
)

_CLOCK = r"([0-9]{1,2})(?: ?([:.h]) ?([0-9]{2})(?::00)?)? ?(?:([ap])\.? ?m\.?|(uhr|uur|hrs|h))?"
_TWELVE = r"(?:12(?:[:.]00)? ?)?"
_EXAMPLES = "write one like `19:30`, `7.30pm` or `10:00-11:30`"


class Spelling(NamedTuple):
    """How a time was typed. It shows whether its writer chose the half of the day."""

    text: str = ""
    clock: int = 0
    """It is 12 with `am`, `pm` or `noon`, and 24 with an hour like `18:00` or `9 Uhr`. Otherwise it is 0."""
    start_is_open: bool = False
    """The start by itself could be in either half of the day, as `8.00` could."""


@dataclass(frozen=True)
class Times:
    """A start, and perhaps an end. Each is in minutes after the midnight that begins the day, up to DAY."""

    start: int
    end: int | None = None
    spelling: Spelling = field(default=Spelling(), compare=False)

    def minutes_long(self) -> int:
        """How long an event of one day lasts with these times, if the clocks do not change."""
        end = self.start + USUAL_MINUTES if self.end is None else self.end
        return end - self.start + (DAY if end <= self.start else 0)

    def __str__(self) -> str:
        ends = [self.start] if self.end is None else [self.start, self.end]
        return "-".join(f"{minutes // 60:02}:{minutes % 60:02}" for minutes in ends)


class _Reading(NamedTuple):
    minutes: int
    half: str = ""
    """`a` or `p`, if the text says which half of the day it means."""
    bare: bool = False
    """The text is an hour alone, which could be in either half of the day."""
    twenty_four: bool = False
    """The text can only be a time of the 24-hour clock."""
    shows_twenty_four: bool = False
    """Nobody who thinks in twelve hours writes it so. They do write `09:30` and `24:00`."""


def two_times(text: str) -> str:
    return (
        f"{quote(text)} holds more than one time; "
        "two times are two services, so give each its own id and `time`"
    )


def parse_times(text: str) -> Times:
    """A start, or a start and an end."""
    if re.search(
        r"(?:[0-9hm.]|noon) ?(?:and|&|,|;|/|\+) ?(?:[0-9]{1,2}(?: ?[ap]|[:.h][0-9])|noon)", fold(text)[:200]
    ):
        raise InputError(two_times(text))
    ends = re.split(r" ?- ?| (?:to|until|till|bis|à) ", fold(text)[:200].removeprefix("from "))
    if len(ends) > 2:
        raise InputError(f"{quote(text)} is not a time; {_EXAMPLES}")
    if re.fullmatch(f"{_TWELVE}midnight", ends[0]):
        raise InputError(
            "`midnight` is ambiguous; write `00:00` for the one that begins the day, "
            "or `24:00` for the one that ends it"
        )
    start, end = _read(ends[0], text), _read(ends[-1], text)
    spelling = Spelling(
        fold(text), _clock_of(start, end), start_is_open=not start.half and not start.twenty_four
    )
    if len(ends) == 2:
        if end.half and not start.half and not start.twenty_four:  # 10-11.30am, 11-1pm
            start = _Reading(_last_before(start.minutes, end.minutes))
        elif start.half and not end.half and not end.twenty_four:  # 7pm-8.30
            end = _Reading(_first_after(end.minutes, start.minutes))
        elif end.twenty_four and 0 < end.minutes - start.minutes <= NOON:  # 10-12 Uhr, but not 7-21
            start = start._replace(bare=False)
        elif start.twenty_four and end.minutes > start.minutes:  # 09:30-11
            end = end._replace(bare=False)
    if start.bare or end.bare:
        readings = _in_each_half(ends, len(ends) - 1 if end.bare else 0)
        choices = " or ".join(f"`{times}`" for times in readings)
        raise InputError(f"{quote(text)} is ambiguous, since it could be morning or evening; write {choices}")
    return Times(start.minutes, end.minutes if len(ends) == 2 else None, spelling)


def _clock_of(start: _Reading, end: _Reading) -> int:
    if start.shows_twenty_four or end.shows_twenty_four:
        return 24
    return 12 if start.half or end.half else 0


def _in_each_half(ends: list[str], index: int) -> list[Times]:
    """The times, with the bare hour at this index taken as before noon and as after noon."""
    texts = ("-".join([*ends[:index], ends[index] + half, *ends[index + 1 :]]) for half in ("am", "pm"))
    return sorted(map(parse_times, texts), key=lambda times: times.start)


def _last_before(start: int, end: int) -> int:
    """The start, put into the half of the day that brings it closest before the end."""
    return (end - ((end - start) % NOON or NOON)) % DAY


def _first_after(end: int, start: int) -> int:
    """The end, put into the half of the day that brings it closest after the start."""
    return (start + ((end - start) % NOON or NOON)) % DAY


def _read(words: str, text: str) -> _Reading:
    if re.fullmatch(f"{_TWELVE}(?:noon|midday)", words):
        return _Reading(NOON, "p")
    if re.fullmatch(f"{_TWELVE}midnight", words):
        return _Reading(DAY, "a")
    match = re.fullmatch(_CLOCK, words)
    if not match:
        raise InputError(f"{quote(text)} is not a time; {_with_a_colon(text) or _EXAMPLES}")
    hour, minute, half = int(match[1]), int(match[3] or 0), match[4] or ""
    if minute > 59 or 60 * hour + minute > DAY:
        raise InputError(f"{quote(text)} is not a time: a day runs from `00:00` to `24:00`; {_EXAMPLES}")
    if half:
        if not 1 <= hour <= 12:
            is_sure = half == "p" and hour > 12 and words == fold(text)  # `9-15pm` may mean 9:15.
            advice = f"write `{hour}:{minute:02}`" if is_sure else _EXAMPLES
            raise InputError(
                f"{quote(text)} mixes two clocks, since am and pm need an hour from 1 to 12; {advice}"
            )
        return _Reading(60 * (hour % 12 + 12 * (half == "p")) + minute, half)
    has_a_unit = bool(match[5]) or match[2] == "h"
    certain = has_a_unit or hour > 12 or match[1].startswith("0")
    return _Reading(
        60 * hour + minute,
        bare=not match[2] and not certain,
        twenty_four=certain,
        shows_twenty_four=has_a_unit or 12 < hour < 24,
    )


def _with_a_colon(text: str) -> str:
    """The advice for `1830` or `18,30`. For any other text, it is empty."""
    better = re.sub(r"\b([01]?[0-9]|2[0-3])[,;]?([0-5][0-9])(?![0-9])", r"\1:\2", fold(text))
    return f"write `{better}`" if re.fullmatch(f"{_CLOCK}(?: ?- ?{_CLOCK})?", better) else ""
