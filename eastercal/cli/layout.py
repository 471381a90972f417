"""Fitting what is said back into the width of a terminal."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TextIO

from rich.cells import cell_len

from eastercal.readback.captions import Line

_WIDEST_LABEL, _WIDEST_HEAD = 24, 80
"""A longer text does not widen its column, so one long line does not push all others out of sight."""
_NARROWEST, _USUAL_WIDTH = 40, 80


def width_of(stream: TextIO) -> int:
    """The cells in a row of the terminal that this stream writes to. A file or a pipe has no limit."""
    if not stream.isatty():
        return sys.maxsize
    columns = os.environ.get("COLUMNS", "")
    width = int(columns) if columns.isdecimal() else 0
    with suppress(OSError, ValueError):
        width = width or os.get_terminal_size(stream.fileno()).columns
    return max(width or _USUAL_WIDTH, _NARROWEST)


def lay_out(lines: Sequence[Line], width: int) -> list[str]:
    """Three columns, if they fit. Otherwise the days stand below the thing whose days they are."""
    label_width = min(max((cell_len(line.label) for line in lines), default=0), _WIDEST_LABEL)
    heads = [f"  {_padded(line.label, label_width)}  {line.what}" for line in lines]
    head_widths = (cell_len(head.rstrip()) for head in heads)
    head_width = max((each for each in head_widths if each <= _WIDEST_HEAD), default=0)
    in_columns = [
        f"{_padded(head.rstrip(), head_width)}  {line.when}".rstrip()
        for head, line in zip(heads, lines, strict=True)
    ]
    if all(cell_len(text) <= width for text in in_columns):
        return in_columns
    indent = " " * (label_width + 4)
    return [
        text for head, line in zip(heads, lines, strict=True) for text in _stacked(head, line, indent, width)
    ]


def wrapped(text: str, width: int, indent: str = "  ") -> list[str]:
    """The rows after the first begin with `indent`. A Japanese or a Chinese sign takes two cells."""
    if cell_len(text) <= width:
        return [text.rstrip()]
    rows = [""]
    for piece in _pieces(text):
        if rows[-1].strip() and cell_len(rows[-1] + piece) > width:
            rows.append(indent + piece.lstrip())
        else:
            rows[-1] += piece
    return rows


def _pieces(text: str) -> Iterator[str]:
    """Each word with the spaces before it. Scripts with wide signs have no spaces, and break anywhere."""
    for word in re.findall(" *[^ ]+", text):
        if cell_len(word) > len(word):
            yield from re.findall(" *(?:[!-~]+|.)", word)
        else:
            yield word


def _stacked(head: str, line: Line, indent: str, width: int) -> list[str]:
    if not line.what:
        return wrapped(head + line.when, width, indent)
    if line.label and line.when:
        return [*wrapped(head, width, indent), *wrapped(indent + line.when, width, f"{indent}  ")]
    # A line without a label belongs to the entry above it.
    return wrapped(f"{head}: {line.when}" if line.when else head, width, f"{indent}  ")


def _padded(text: str, width: int) -> str:
    return text + " " * (width - cell_len(text))
