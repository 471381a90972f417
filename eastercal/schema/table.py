"""A TOML table with fixed keys."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, time
from functools import cache
from itertools import islice
from typing import Annotated, Any, ClassVar, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, model_validator

from eastercal.advice.toml import BACKSLASHES
from eastercal.errors import InputError, quote
from eastercal.values.text import fold

_ITEMS_SHOWN = 40

Place = Literal["feast file", "option", "feast", "service", "change", "feeds.toml", "feed", "other"]
"""The kinds of table. The name of a file stands for the keys above its first heading."""

T = TypeVar("T")


@dataclass
class UnknownKeyError(InputError):
    """The advice needs to know every kind of table, so `reading` puts this error into words."""

    key: str
    table: Mapping[str, object]
    kind: type["Table"]


@dataclass
class NotATableError(InputError):
    """A value stands directly below a heading such as [services]. `reading` puts this into words too."""

    key: str
    table: Mapping[str, object]
    group: str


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
    if isinstance(table, dict):
        for key, value in table.items():
            if not isinstance(value, dict):
                raise NotATableError(key, table, group)


def holds_a_change(table: Mapping[str, object], place: Place = "other") -> bool:
    """Only a change names services. Apart from a service, only a change has days in `on` or `during`."""
    has_days = any(isinstance(table.get(key), str | date | list) for key in ("on", "during"))
    if isinstance(table.get("services"), str | list):
        return has_days
    return has_days and place != "service" and any(table.get(key) is True for key in ("omit", "cancel"))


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
                raise UnknownKeyError(unknown[0], table, cls)
        return table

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
