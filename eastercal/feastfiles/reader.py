"""Finding a feast file by its name, and reading it with the files that it extends."""

import os
import re
from collections.abc import Callable, Container, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from eastercal.disk.files import home_of, typed_path
from eastercal.disk.tomlfile import MAX_BYTES, parse, read_text
from eastercal.disk.where import Where
from eastercal.errors import InputError, closest, quote, suggest, within
from eastercal.limits import TooMuchWorkError
from eastercal.schema.feast_file import FileTable
from eastercal.schema.reading import read_table
from eastercal.values.text import fold

SHIPPED = Path(__file__).parent.parent / "data" / "calendars"
MAX_DEPTH = 16
MAX_BYTES_IN_ALL = 10 * MAX_BYTES

_OTHER_FILES = {
    **dict.fromkeys((".ics", ".ical"), "a calendar feed"),
    **dict.fromkeys((".csv", ".ods", ".xls", ".xlsx"), "a spreadsheet"),
    **dict.fromkeys((".doc", ".docx", ".html", ".odt", ".pdf"), "a document"),
}

BeforeRead = Callable[[Path], object]
"""A function that is told of each file just before the file is read."""

Texts = Mapping[Path, str]
"""The texts of some files, by their `home_of`."""
NO_TEXTS: Texts = MappingProxyType({})


class UnreadableFileError(InputError):
    """A fault of one feast file. It reads the same for all the files that extend that one."""


class FeastFile(NamedTuple):
    path: Path
    table: FileTable
    shipped: bool
    text: str
    home: Path
    is_a_copy: bool
    """Whether the text was given, in place of that on the disk."""

    def where(self, *keys: str | int) -> Where:
        return Where(self.path, keys, self.text)


def shipped_names() -> list[str]:
    return sorted(path.stem for path in SHIPPED.glob("*.toml"))


def base_name(name: str) -> str:
    """The name of a shipped calendar without its last part, which is often a country."""
    return name.rpartition("-")[0]


class FeastFileReader:
    """Reads each file once, however many calendars extend it."""

    def __init__(self, before_read: BeforeRead = lambda path: None) -> None:
        self._before_read = before_read
        self._files: dict[tuple[Path, str | None], FeastFile] = {}
        self._spellings: dict[Path, Path] = {}
        self._bytes_read = 0

    def read_with_bases(self, name: str | Path, folder: Path, copies: Texts = NO_TEXTS) -> list[FeastFile]:
        """A shipped calendar or a file in `folder`, after all the files that it extends.

        A file that is among the `copies` is not read from the disk, and need not be there.
        """
        files = [self._read(self.find(name, folder, copies), copies)]
        while (last := files[-1]).table.extends:
            with within(f"{last.path}: extends"):
                base = self._read(self.find(last.table.extends, last.path.parent, copies), copies)
                if any(base.home == file.home for file in files):
                    raise InputError(f"a loop: {base.path} leads back to this file; remove one `extends`")
                if len(files) > MAX_DEPTH and not last.shipped:
                    raise InputError(f"more than {MAX_DEPTH} files deep, the limit; merge some")
            files.append(base)
        return files[::-1]

    def _read(self, path: Path, copies: Texts) -> FeastFile:
        copy = copies.get(home_of(path)) if copies else None
        if (path, copy) not in self._files:
            self._before_read(path)
            self._files[path, copy] = read_file(path, copy)
            self._bytes_read += path.stat().st_size if copy is None else 0
            if self._bytes_read > MAX_BYTES_IN_ALL:
                raise TooMuchWorkError(
                    f"{path}: the feast files of this run are over the limit of 10 MB in all"
                )
        return self._files[path, copy]

    def find(self, name: str | Path, folder: Path, copies: Container[Path]) -> Path:
        if isinstance(name, str) and fold(name) in shipped_names():
            return SHIPPED / f"{fold(name)}.toml"
        path = folder / typed_path(str(name).strip())
        if "\0" in str(path) or not (
            path.suffix or "/" in str(name) or home_of(path) in copies or path.is_file()
        ):
            if "\0" not in str(path):
                self._before_read(path)  # It may be there in a moment.
            forgot_suffix = Path(f"{path}.toml").is_file()
            advice = f"did you mean `{name}.toml`?" if forgot_suffix else self._guess(fold(str(name)))
            raise InputError(f"unknown calendar {quote(name)}; {advice}")
        if not os.path.isdir(path.parent):  # noqa: PTH112 (Path's own method can raise)
            # A copy can extend `../diocese.toml` from a folder that is gone.
            return Path(os.path.normpath(path)) if copies else path
        # Parishes in several folders reach one file by several paths. Messages name it in one way.
        return self._spellings.setdefault(home_of(path), path)

    def _guess(self, words: str) -> str:
        """Advice for an unknown name: the calendars that are called so, or else one that is spelt alike."""
        matches = [name for name in shipped_names() if self._is_called(name, words)]
        # `catholic` means `roman`, and not each country's variant of it too.
        matches = [name for name in matches if base_name(name) not in matches]
        if 0 < len(matches) <= 3:
            return f"did you mean {' or '.join(map(quote, matches))}?"
        base, _, variant = words.partition("-")
        if _names_a_country(words):  # `roman-austria` is no misspelling of `roman-australia`.
            guess = "did you mean `roman`? " if re.search("roman|catholic", words) else ""
            return f"{guess}`eastercal calendars` lists them all"
        if base not in shipped_names():
            return suggest(words, shipped_names(), "`eastercal calendars` lists them")
        # `roman-scotland` is spelt much like `roman-poland`, so the countries are compared alone.
        variants = [name.partition("-")[2] for name in shipped_names() if name.startswith(f"{base}-")]
        close = closest(variant, variants)
        guess = f"{base}-{close}" if close else base
        return f"did you mean {quote(guess)}? `eastercal calendars` lists them all"

    def _is_called(self, name: str, words: str) -> bool:
        table = self._read(SHIPPED / f"{name}.toml", NO_TEXTS).table
        texts = name, *table.name.values(), *table.label.values(), *table.also_called
        typed = set(re.findall(r"\w+", words))
        return bool(typed) and typed <= set(re.findall(r"\w+", fold(" ".join(texts))))


def read_file(path: Path, copy: str | None = None) -> FeastFile:
    try:
        with within(path):
            text = read_text(path) if copy is None else copy
            table = read_table(FileTable, parse(text), text)
    except InputError as error:
        if path.suffix.lower() in _OTHER_FILES and path.is_file():
            raise InputError(
                f"{path} is {_OTHER_FILES[path.suffix.lower()]}, which eastercal cannot read; "
                "`-c` takes the name of a shipped calendar, or a feast file that ends in .toml"
            ) from None
        raise UnreadableFileError(str(error)) from None
    return FeastFile(path, table, path.parent == SHIPPED, text, home_of(path), is_a_copy=copy is not None)


def _names_a_country(words: str) -> bool:
    from babel import Locale  # Only this message needs Babel, which is slow to import.

    typed = " ".join(re.findall(r"[^\W_]+", re.sub("^roman(?!ia)", "", words)))
    countries = Locale("en").territories
    return typed.upper() in countries or any(f" {fold(name)} " in f" {typed} " for name in countries.values())
