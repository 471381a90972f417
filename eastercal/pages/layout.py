"""Choosing the columns and the size of type in which a sheet is printed.

A page has no script, so it cannot measure itself. The height is estimated here, for a wide typeface on the
smaller of A4 and Letter. Lengths are in millimetres, unless their name says otherwise.
"""

from collections.abc import Iterable, Sequence
from math import ceil
from typing import NamedTuple

from eastercal.pages.items import Day, Item, Month, by_days

_WIDTH, _GAP_BETWEEN_COLUMNS = 186, 8
_FIRST_SIDE, _LATER_SIDE = 216, 246
"""The height that is left for events."""
_POINT = 0.353
_LETTER_IN_EM, _LINE_IN_EM, _AROUND_A_DAY_IN_EM = 0.55, 1.15, 0.55
_SMALL_TYPE = 0.85
_LETTERS_OF_A_COLOR, _LETTERS_AROUND_A_ZONE = 8, 5
_FIRST_GREEK_LETTER, _FIRST_CHINESE_SIGN = "\u0370", "\u2e80"
_OTHER_LETTER, _CHINESE_SIGN = 1.2, 1.9
"""How many Latin letters are as wide as one Greek or Cyrillic letter, and as one Chinese or Japanese sign."""


class Layout(NamedTuple):
    columns: int
    points: float
    sides: int


_CHOICES = (
    *(Layout(1, points, sides=1) for points in (18, 16, 14, 13, 12, 11)),
    *(Layout(2, points, sides=1) for points in (12, 11, 10, 9)),
    *(Layout(2, points, sides=2) for points in (11, 10, 9, 8.5, 8, 7.5, 7)),
)
_FOR_MANY_SIDES = Layout(2, 9, sides=3)


class Widths(NamedTuple):
    """The widths of a list's columns, in em. A text that is still wider goes on in the next line."""

    day: float
    date: float
    clock: float


def column_widths(items: Iterable[Item]) -> Widths:
    shown = list(items)
    weekday = max((len(item.weekday) for item in shown), default=0)
    whole_date = max((len(item.start) for item in shown), default=0)
    clock = max((len(text) for item in shown for text in (item.start_time, item.end_time)), default=0)
    return Widths(
        day=round(2 + 0.56 * max(weekday, 4), 1),
        date=round(0.58 * max(whole_date, 18), 1),
        clock=round(0.66 * clock, 1),
    )


def sheet_layout(months: Sequence[Month]) -> Layout:
    """The largest type in which the months fit one side, or else two."""
    days = [day for month in months for day in by_days(month.items, month.first_day)]
    widths = column_widths(item for month in months for item in month.items)
    letters = [_letters_in_lines(day, widths) for day in days]
    for layout in _CHOICES:
        em = layout.points * _POINT
        column = (_WIDTH - _GAP_BETWEEN_COLUMNS * (layout.columns - 1)) / layout.columns
        room_in_em = max(column / em - widths.day - 0.5, 1)
        heights = [em * _height_in_em(lines, room_in_em) for lines in letters]
        # A day is never split, so each column but the last ends in a gap of a part of a day.
        gaps = 0.7 * (layout.columns * layout.sides - 1) * sum(heights) / max(len(heights), 1)
        headings = 3 * em * (len(months) - 1)
        room = layout.columns * (_FIRST_SIDE + _LATER_SIDE * (layout.sides - 1))
        if sum(heights) + gaps + headings <= room:
            return layout
    return _FOR_MANY_SIDES


class _Line(NamedTuple):
    letters: float
    indent_in_em: float
    fewest_lines: float = 1
    """An end stands below its start, in smaller type."""
    blocks: Sequence[float] = ()
    """The letters of the place and of the zone. Each goes to the next line whole, if this one has no room."""


def _letters_in_lines(day: Day, widths: Widths) -> list[_Line]:
    lines = []
    for item in filter(None, (day.church_day, *day.whole_day, *day.timed)):
        indent = widths.clock + 0.5 if item.start_time else 0
        letters = _letters(item.name_under(day.church_day)) + (_LETTERS_OF_A_COLOR if item.event.color else 0)
        blocks = [_SMALL_TYPE * _letters(item.location)] if item.location else []
        blocks += [_SMALL_TYPE * len(item.zone) + _LETTERS_AROUND_A_ZONE] if item.zone else []
        lines.append(_Line(letters, indent, fewest_lines=1.8 if item.end_time else 1, blocks=blocks))
        below = [*item.own_description.splitlines(), *([item.start + item.end] if item.is_span else [])]
        lines += [_Line(_SMALL_TYPE * _letters(text), indent) for text in below]
    return lines


def _letters(text: str) -> float:
    """How many Latin letters are as wide as the text."""
    return len(text) if text.isascii() else sum(map(_width_of, text))


def _width_of(sign: str) -> float:
    if sign < _FIRST_GREEK_LETTER:
        return 1
    return _OTHER_LETTER if sign < _FIRST_CHINESE_SIGN else _CHINESE_SIGN


def _height_in_em(lines: list[_Line], room_in_em: float) -> float:
    count = 0.0
    for letters, indent, fewest_lines, blocks in lines:
        room = max(room_in_em - indent, 1) / _LETTER_IN_EM
        for block in blocks:
            end_of_line = ceil(letters / room) * room
            letters = block + (letters if letters + block <= end_of_line else end_of_line)
        count += max(fewest_lines, ceil(letters / room))
    return count * _LINE_IN_EM + _AROUND_A_DAY_IN_EM
