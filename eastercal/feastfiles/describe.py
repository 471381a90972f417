"""The keys of a table as one line of text, for a person who checks a file."""

import json
from collections.abc import Mapping

from eastercal.computus.days import WEEKDAYS
from eastercal.rules.days import find_weekday
from eastercal.schema.feast_file import FeastTable, MoveTable
from eastercal.values.text import ENGLISH, line


def describe_feast(table: FeastTable) -> str:
    clauses = [f"{table.date} until {table.until}" if table.until else table.date, table.repeat]
    if table.time:
        clauses.append(str(table.time))
    if table.first_year:
        clauses.append(f"from {table.first_year}")
    if table.last_year:
        clauses.append(f"to {table.last_year}")
    clauses += map(describe_move, table.moves)
    if table.rank:
        clauses.append(f"rank {table.rank}")
    if table.exceptions:
        clauses.append(f"except {', '.join(table.exceptions)}")
    return line("; ".join(filter(None, clauses)))


def describe_move(move: MoveTable) -> str:
    days = [text if (weekday := find_weekday(text)) is None else WEEKDAYS[weekday] for text in move.on]
    when = f"on {' or '.join(days)}" if days else f"between {' and '.join(move.between)}"
    if move.gives_way_to:
        return f"{when}: gives way to a {move.gives_way_to}"
    return f"{when}: {move.to or 'omitted'}"


def as_written(value: object) -> str:
    """The value of an event's key, as it would stand in a file. A text is given in one language."""
    if isinstance(value, Mapping):
        value = ENGLISH.pick(value)
    return json.dumps(value if isinstance(value, bool) else str(value or ""), ensure_ascii=False)
