"""The line on which each table of a TOML text begins. A change has no id, so people know it by its line.

The parser gives no lines. So each table gets a key that holds its line, and the text is parsed again.
"""

import re
from collections.abc import Iterator, Mapping

import tomli

from eastercal.values.text import fold

# Once begun, each form matches even if it is never closed, so no text is searched twice.
STRING_OR_COMMENT = re.compile(
    r'''("""(?:[^\\"]+|\\.?|"(?!""))*"{0,5}|'{3}.*?(?:'{3,5}|\Z)|"(?:[^"\\\n]+|\\.)*"?|'[^'\n]*'?|#[^\n]*)''',
    re.DOTALL,
)
_START_OF_A_TABLE = re.compile(r"(?m)^[ \t]*\[.*\][ \t]*$|\{")
_KEY = "the line of this table"

TablePath = tuple[str | int, ...]
"""The folded keys that lead to a table. A number is an index in a list."""


def lines_of_tables(text: str) -> dict[TablePath, int]:
    """The text must be valid TOML. A table that only dotted keys make has no line."""
    pieces, done, number = [], 0, 1
    for start in _START_OF_A_TABLE.finditer(STRING_OR_COMMENT.sub(_blanked, text)):
        number += text.count("\n", done, start.end())
        line = f'"{_KEY}" = {number}'
        pieces += [text[done : start.end()], f"{line}," if start[0] == "{" else f"\n{line}"]
        done = start.end()
    try:
        return dict(_lines_in(tomli.loads("".join([*pieces, text[done:]])), ()))
    except tomli.TOMLDecodeError:  # A list in a list can look like a heading. No valid file has one.
        return {}


def describe_change(path: TablePath, lines: Mapping[TablePath, int]) -> str:
    """The words by which a message names a change. The path ends with the change's index."""
    if path in lines:
        return f"the change on line {lines[path]}"
    return ".".join(map(str, path[:-1]))


def _blanked(match: re.Match[str]) -> str:
    """As many signs as the string or the comment has, none of which can begin a table."""
    return (" " if match[0].startswith("#") else "x") * len(match[0])


def _lines_in(value: object, path: TablePath) -> Iterator[tuple[TablePath, int]]:
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _lines_in(item, (*path, index))
    elif isinstance(value, dict):
        if _KEY in value:
            yield path, value[_KEY]
            yield (*path, 0), value[_KEY]  # One table can stand for a list of one.
        for key, item in value.items():
            if isinstance(item, list | dict):
                yield from _lines_in(item, (*path, fold(key)))
