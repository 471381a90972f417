"""Reading TOML as people save and type it, with errors that name the line."""

import codecs
import os
import re
from pathlib import Path
from typing import Any

import tomli  # This is the standard library's tomllib, but compiled, and over three times as fast.

from eastercal.advice.toml import explain_syntax
from eastercal.disk.files import reading
from eastercal.disk.lines import STRING_OR_COMMENT
from eastercal.errors import InputError, quote, suggest

MAX_BYTES = 1_000_000
MAX_KEY_PARTS = 16

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ODD_SPACE = "[\u00a0\u2000-\u200b\u202f\u3000\ufeff]"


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


def parse(text: str) -> dict[str, Any]:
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
