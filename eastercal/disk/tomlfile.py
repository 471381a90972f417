"""Reading TOML as people save and type it, with errors that name the line or key."""

import codecs
import os
import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date, time
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self, TypeVar

import tomli  # This is the standard library's tomllib, but compiled, and over three times as fast.
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from eastercal.advice.keys import Place, explain_key, explain_value_without_id
from eastercal.advice.toml import BACKSLASHES, explain_syntax
from eastercal.disk.files import reading
from eastercal.disk.lines import STRING_OR_COMMENT, TablePath, describe_change, lines_of_tables
from eastercal.errors import InputError, quote, suggest, within
from eastercal.values.text import fold

MAX_BYTES = 1_000_000
MAX_KEY_PARTS = 16
_ITEMS_SHOWN = 40

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACE = "[\u00a0\u2000-\u200b\u202f\u3000\ufeff]"
_EXPECTED = {
    "string": "text in quotes",
    "int": "a whole number",
    "bool": "`true` or `false`",
    "list": "a list in [square brackets]",
    "dict": "a table",
    "model": "a table",
}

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
        if not isinstance(value, dict) and (message := explain_value_without_id(fold(key), value, group)):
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
        known = _keys(cls)
        if not all(key in known for key in table):
            table = normal_keys(table, lambda key: re.sub("[ -]", "_", fold(key)))
            if unknown := [key for key in table if key not in known]:
                raise InputError(explain_key(unknown[0], table, cls.place, known))
        return table

    @classmethod
    def read(cls, path: Path) -> Self:
        with within(path):
            return cls.from_text(read_text(path))

    @classmethod
    def from_text(cls, text: str) -> Self:
        table = _parse(text)
        try:
            return cls.model_validate(table)
        except ValidationError as error:
            raise InputError(_describe(error, text)) from None

    def given(self) -> dict[str, Any]:
        """The keys that the file sets."""
        return {name: getattr(self, name) for name in self.model_fields_set}


@cache  # Each table of each file asks.
def _keys(kind: type[Table]) -> list[str]:
    return [field.alias or name for name, field in kind.model_fields.items()]


def read_text(path: Path) -> str:
    return _tidy(_decode(_load(path)))


def _load(path: Path) -> bytes:
    try:
        with reading(path) as file:
            data = file.read(MAX_BYTES + 1)
    except IsADirectoryError:
        raise InputError("this is a folder; name a .toml file") from None
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(_on_a_missing_file(path)) from None
    if len(data) > MAX_BYTES:
        raise InputError("the file is over the limit of 1 MB; split it")
    return data


def copies_by_an_editor(path: Path) -> list[Path]:
    """Notepad and TextEdit add an ending of their own to a file's name, which the system may hide."""
    copies = (Path(f"{path}{ending}") for ending in (".txt", ".rtf"))
    return [copy for copy in copies if os.path.isfile(copy)]  # noqa: PTH113 (Path's own method can raise)


def _on_a_missing_file(path: Path) -> str:
    cause = f"no such file in the folder {path.parent.absolute()}"
    if copies := copies_by_an_editor(path):
        return f"{cause}, but there is {copies[0].name}; rename that to {path.name}"
    names = [other.name for other in path.parent.glob("*.toml")]
    return f"{cause}; {suggest(path.name, names, 'go to its folder with `cd`, or give its whole path')}"


def _decode(data: bytes) -> str:
    if data.startswith((b"{\\rtf", b"PK\x03\x04")):
        raise InputError("this is rich text; save it as plain text (TextEdit: Format > Make Plain Text)")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 0 in data[:2]:  # UTF-16 without a mark: TOML begins with ASCII
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        number = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = "a legacy code page such as Windows-1252" if encoding == "utf-8" else f"damaged {encoding}"
        raise InputError(f"line {number} is not UTF-8 but {cause}; save the file as UTF-8") from None
    return re.sub("\r\r?\n|\r", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))


def _tidy(text: str) -> str:
    """Check the text that stands outside strings and comments, and replace its odd spaces."""
    pieces = STRING_OR_COMMENT.split(text)  # The even pieces are outside, and the odd ones inside.
    bare = "".join(pieces[::2])
    # The parser's memory grows with the square of a key's length.
    if any(run.count(".") >= MAX_KEY_PARTS for run in re.split(r"[=,\n]", bare)):
        raise InputError(f"a key has over {MAX_KEY_PARTS} parts, the limit; put text with dots in quotes")
    if bare.isascii():
        return text
    # Text pasted from a web page has no-break spaces where TOML wants plain ones.
    pieces[::2] = [re.sub(_ODD_SPACE, " ", piece) for piece in pieces[::2]]
    return "".join(pieces)


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        reason, _, position = str(error).rpartition(" (at ")
    except (RecursionError, ValueError):
        raise InputError("not valid TOML: a value is too long or nested too deeply") from None
    lines = text.rstrip("\n").split("\n")
    match = re.match(r"line (\d+)", position)
    number = min(int(match[1]), len(lines)) if match else len(lines)
    advice = explain_syntax(reason, lines, number)
    raise InputError(f"line {number}, {quote(lines[number - 1].strip())}: {advice}")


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
