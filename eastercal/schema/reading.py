"""Reading a file's tables. What is wrong with them is put into words here."""

from collections.abc import Iterator
from typing import Any, TypeVar

from pydantic import ValidationError

from eastercal.disk.lines import TablePath, describe_change, lines_of_tables
from eastercal.errors import InputError, quote
from eastercal.schema.table import NotATableError, Table, UnknownKeyError, as_typed

_EXPECTED = {
    "string": "text in quotes",
    "int": "a whole number",
    "bool": "`true` or `false`",
    "list": "a list in [square brackets]",
    "dict": "a table",
    "model": "a table",
}

T = TypeVar("T", bound=Table)


def read_table(kind: type[T], table: dict[str, Any], text: str) -> T:
    """`text` is the file from which the table was parsed."""
    try:
        return kind.model_validate(table)
    except ValidationError as error:
        raise InputError(_describe(error, text)) from None


def _describe(errors: ValidationError, text: str) -> str:
    from eastercal.schema.keys import explain_key, explain_value_without_id  # Right files do not need it.

    error = errors.errors()[0]
    raised = error.get("ctx", {}).get("error")
    if isinstance(raised, UnknownKeyError):
        cause = explain_key(raised.key, raised.table, raised.kind)
    elif isinstance(raised, NotATableError):
        cause = explain_value_without_id(raised.key, raised.table, raised.group)
    elif raised:
        cause = str(raised)
    elif expected := _EXPECTED.get(error["type"].partition("_")[0]):
        cause = f"expected {expected}, not {quote(as_typed(error['input']))}"
    else:
        cause = f"{quote(as_typed(error['input']))}: {error['msg'].replace('Input', 'it')}"
    return ": ".join(filter(None, [*_places(error["loc"], text), cause]))


def _places(path: TablePath, text: str) -> Iterator[str]:
    """The key at which an error is. For a key of a change, the change's line comes first."""
    for length in 2, 4:  # A change stands at the top of a file, or in an option.
        if path[length - 2 : length - 1] == ("changes",) and isinstance(path[:length][-1], int):
            yield describe_change(path[:length], lines_of_tables(text))
            path = path[length:]
    yield "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)[1:]
