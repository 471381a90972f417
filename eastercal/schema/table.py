"""A TOML table with fixed keys, and errors that name the key."""

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date, time
from functools import cache
from itertools import islice
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from eastercal.advice.toml import BACKSLASHES
from eastercal.disk.lines import TablePath, describe_change, lines_of_tables
from eastercal.disk.tomlfile import parse
from eastercal.errors import InputError, quote
from eastercal.values.text import fold

_ITEMS_SHOWN = 40
_EXPECTED = {
    "string": "text in quotes",
    "int": "a whole number",
    "bool": "`true` or `false`",
    "list": "a list in [square brackets]",
    "dict": "a table",
    "model": "a table",
}

Place = Literal["feast file", "option", "feast", "service", "change", "feeds.toml", "feed", "other"]
"""The kinds of table. The name of a file stands for the keys above its first heading."""

T = TypeVar("T")


def normal_keys(table: Mapping[str, T], normal: Callable[[str], str]) -> dict[str, T]:
    """The table with each key in its normal spelling. Two keys may not come to the same."""
    result = {}
    for key, value in table.items():
        if (name := normal(key)) in result:
            raise InputError(f"{quote(key)} is given twice, in different spellings; rename one, or join them")
        result[name] = value
    return result


def check_holds_tables(table: object, group: str) -> None:
    """Below a heading such as [services], each key is an id, and each value a table."""
    if isinstance(table, list):
        raise InputError(f"expected a table for each id; write [{group}.my-id], with single brackets")
    for key, value in table.items() if isinstance(table, dict) else ():
        if not isinstance(value, dict):
            from eastercal.schema.keys import explain_value_without_id  # It imports every kind of table.

            if message := explain_value_without_id(fold(key), value, group):
                raise InputError(message)


OneOrMore = BeforeValidator(lambda value: value if isinstance(value, list) else [value])
"""Marks a list whose brackets may be left out when it has one item."""
Strings = Annotated[list[str], OneOrMore]
WholeNumber = Annotated[
    int, BeforeValidator(lambda value: str(value).lower() if isinstance(value, bool) else value)
]
"""A whole number. Without this check, `true` would count as 1."""


def empty_list() -> list[Any]:
    """The default of a list. With `list` itself, pydantic spends 2% of a short run to read its signature."""
    return []


def _path(text: str) -> str:
    if re.search(r"[\x00-\x1f\x7f]", text):
        raise InputError(f"the path has a control character, because {BACKSLASHES}")
    return text


PathText = Annotated[str, AfterValidator(_path)]
"""A path. Between double quotes, TOML turns the `\\f` of `site\\feeds` into a control character."""


class Table(BaseModel):
    """A TOML table with fixed keys, in any letter case."""

    model_config = ConfigDict(frozen=True, defer_build=True)
    place: ClassVar[Place] = "other"
    """What kind of table this is, for the advice on a key that belongs somewhere else."""

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, table: object) -> object:
        if not isinstance(table, dict):
            return table
        known = keys_of(cls)
        if not all(key in known for key in table):
            table = normal_keys(table, lambda key: re.sub("[ -]", "_", fold(key)))
            if unknown := [key for key in table if key not in known]:
                from eastercal.schema.keys import explain_key  # It imports every kind of table.

                raise InputError(explain_key(unknown[0], table, cls.place, known))
        return table

    @classmethod
    def from_text(cls, text: str) -> Self:
        return cls.from_table(parse(text), text)

    @classmethod
    def from_table(cls, table: dict[str, Any], text: str) -> Self:
        try:
            return cls.model_validate(table)
        except ValidationError as error:
            raise InputError(_describe(error, text)) from None

    def given(self) -> dict[str, Any]:
        """The keys that the file sets."""
        return {name: getattr(self, name) for name in self.model_fields_set}


@cache  # Each table of each file asks.
def keys_of(kind: type[Table]) -> list[str]:
    return [field.alias or name for name, field in kind.model_fields.items()]


def as_typed(value: object, *, nested: bool = False) -> str:
    """A value as it stands in a TOML file. Text gets its quotes only inside a list or a table."""
    if isinstance(value, list):
        return f"[{', '.join(as_typed(item, nested=True) for item in value[:_ITEMS_SHOWN])}]"
    if isinstance(value, dict):
        pairs = (
            f"{key} = {as_typed(item, nested=True)}" for key, item in islice(value.items(), _ITEMS_SHOWN)
        )
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, date | time):
        return value.isoformat()
    return f'"{value}"' if nested and isinstance(value, str) else str(value)


def _describe(errors: ValidationError, text: str) -> str:
    error = errors.errors()[0]
    if error["type"] == "value_error":
        cause = str(error["ctx"]["error"])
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
