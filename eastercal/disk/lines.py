"""The line on which a table or a key of a TOML text begins. People know a change only by its line.

The parser gives no lines. So each table gets a key that holds its line, and the text is parsed again.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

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


@lru_cache(maxsize=16)  # Each message on a file asks.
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


def line_of(keys: TablePath, text: str) -> int | None:
    """The line of a key. If it has none of its own, that of the nearest table which holds it."""
    lines = _lines_of_keys(text)
    path = tuple(_plain(part) for key in keys for part in str(key).split("."))
    return next((lines[path[:length]] for length in range(len(path), 0, -1) if path[:length] in lines), None)


@lru_cache(maxsize=16)
def _lines_of_keys(text: str) -> dict[TablePath, int]:
    """The first line on which each key is named. Each heading and each setting is parsed by itself."""
    lines: dict[TablePath, int] = {}
    heading: TablePath = ()
    for number, statement in _statements(text):
        is_a_heading = statement.lstrip().startswith("[")
        for path in _paths_in(tomli.loads(statement), () if is_a_heading else heading):
            lines.setdefault(path, number)
            heading = path if is_a_heading else heading
    # A table in braces can stand on a later line of its setting.
    return lines | {
        tuple(_plain(str(key)) for key in path): line for path, line in lines_of_tables(text).items()
    }


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Each heading and each setting, with the number of its first line. Brackets hold lines together."""
    number, start, depth = 1, 0, 0
    for sign in re.finditer(r"[][{}\n]", STRING_OR_COMMENT.sub(_blanked, text) + "\n"):
        depth += (sign[0] in "[{") - (sign[0] in "]}")
        if sign[0] == "\n" and not depth:
            yield number, text[start : sign.start()]
            number += text.count("\n", start, sign.end())
            start = sign.end()


def _paths_in(table: dict[str, object], path: TablePath) -> Iterator[TablePath]:
    for key, value in table.items():
        yield (*path, _plain(key))
        if isinstance(value, dict):
            yield from _paths_in(value, (*path, _plain(key)))


def _plain(key: str) -> str:
    return re.sub("[ -]", "_", fold(key))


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
