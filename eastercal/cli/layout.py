"""Fitting what is said back into the width of a terminal."""

import shutil
import sys
import textwrap
from collections.abc import Sequence

from rich.cells import cell_len

from eastercal.readback.captions import Line

_WIDEST_LABEL = 24
"""A longer label does not widen its column."""
_NARROWEST = 40


def width_of_screen(*, on_terminal: bool) -> int:
    """In a file or a pipe, nothing is wrapped."""
    return max(shutil.get_terminal_size().columns, _NARROWEST) if on_terminal else sys.maxsize


def lay_out(lines: Sequence[Line], width: int) -> list[str]:
    """Three columns, if they fit. Otherwise the days stand below the thing whose days they are."""
    label_width = min(max((cell_len(line.label) for line in lines), default=0), _WIDEST_LABEL)
    heads = [f"  {_padded(line.label, label_width)}  {line.what}" for line in lines]
    head_width = max(map(cell_len, map(str.rstrip, heads)), default=0)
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
    """A date or an id is never split at its hyphen."""
    return textwrap.wrap(
        text, width, subsequent_indent=indent, break_on_hyphens=False, break_long_words=False
    )


def _stacked(head: str, line: Line, indent: str, width: int) -> list[str]:
    if not line.what:
        return wrapped(head + line.when, width, indent)
    if line.label:
        return [*wrapped(head, width, indent), *wrapped(indent + line.when, width, f"{indent}  ")]
    # A line without a label belongs to the entry above it.
    return wrapped(f"{head}: {line.when}" if line.when else head, width, f"{indent}  ")


def _padded(text: str, width: int) -> str:
    return text + " " * (width - cell_len(text))
