"""Rows as a table, CSV or JSON on standard output, written as they come."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import chain, islice

from rich.cells import cell_len

from eastercal.cli.options import Format
from eastercal.export.rows import Row, as_csv, as_json

_ROWS_MEASURED = 5_000
_WIDEST = 120
"""A longer cell does not widen its column."""


def print_rows(columns: Sequence[str], rows: Iterable[Row], form: Format) -> None:
    if form == "table":
        print_table(columns, rows)
    else:
        sys.stdout.writelines((as_csv if form == "csv" else as_json)(columns, rows))


def print_table(columns: Sequence[str], rows: Iterable[Row], *, optional: Sequence[str] = ()) -> None:
    """Plain aligned text. rich's Table would hold every row in memory, and cut cells short in a pipe.

    An `optional` column is left out if it is empty.
    """
    rest = iter(rows)
    first = [columns, *islice(rest, _ROWS_MEASURED)]
    by_column = list(zip(*first, strict=True))
    widths = [min(max(cell_len(_text(value)) for value in column), _WIDEST) for column in by_column]
    numeric = [any(isinstance(value, int | float) for value in column) for column in by_column]
    shown = [name not in optional or any(cells) or len(first) > _ROWS_MEASURED for name, *cells in by_column]
    for row in chain(first, rest):
        cells = []
        for text, width, right, wanted in zip(map(_text, row), widths, numeric, shown, strict=True):
            if wanted:
                padding = " " * (width - cell_len(text))
                cells.append(padding + text if right else text + padding)
        print("  ".join(cells).rstrip())


def print_wrapped(text: str, indent: str = "") -> None:
    width = min(shutil.get_terminal_size().columns, 100) - 1
    print(textwrap.fill(text, max(width, 20), initial_indent=indent, subsequent_indent=indent))


def print_object(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False, indent=2))


def show_distance(day: date, today: date) -> str:
    days = (day - today).days
    return "under way" if days < 0 else {0: "today", 1: "tomorrow"}.get(days, f"in {days:,} days")


def _text(value: object) -> str:
    return "" if value is None else str(value)
