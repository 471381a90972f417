"""The faults that a build passes over when it keeps going. A feed goes on from copies, or is held back."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from eastercal.computus.days import show_day
from eastercal.disk.tomlfile import parse
from eastercal.errors import InputError
from eastercal.feastfiles.reader import UnreadableFileError
from eastercal.limits import TooMuchWorkError
from eastercal.schema.reading import read_table
from eastercal.schema.site_config import ConfigFile
from eastercal.values.text import fold, line

FAULTS = InputError, OSError
"""While a feed is loaded, an OSError comes from a file that cannot be read."""


class Fault(NamedTuple):
    key: str
    where: str
    error: InputError | OSError
    """The error with which a build would stop if it did not keep going."""
    copies: Sequence[tuple[Path, date]] = ()
    """The files whose copies are used, each with the day of its copy. Without any, the feed is held back."""
    language: str = ""
    """The feed's own `language`, if that could be read."""

    def __str__(self) -> str:
        return f"{self.where}: {_in_words(self.error)}"

    @property
    def file_name(self) -> str:
        return f"{self.key}.ics"


def config_without_wrong_feeds(text: str) -> tuple[ConfigFile, dict[str, InputError]]:
    """A feed with a wrong key is left without any keys. A fault anywhere else is raised."""
    table, errors = parse(text), {}
    for feeds in (value for key, value in table.items() if fold(key) == "feeds" and isinstance(value, dict)):
        for key, feed in feeds.items():
            try:
                read_table(ConfigFile, {"feeds": {key: feed}}, text)
            except InputError as error:
                if isinstance(feed, dict):
                    feeds[key], errors[key] = {}, error
    return read_table(ConfigFile, table, text), errors


def stops_everything(error: Exception) -> bool:
    """The limits are those of the whole run, so no single feed is at fault."""
    return any(isinstance(each, TooMuchWorkError) for each in _with_inner_errors(error))


def describe_faults(faults: list[Fault], config: Path) -> Iterator[str]:
    """Each fault once, with what has become of the feeds that it touches."""
    by_cause = defaultdict(list)
    for each in faults:
        errors = _with_inner_errors(each.error)
        in_a_file = next((error for error in errors if isinstance(error, UnreadableFileError)), None)
        by_cause[_in_words(in_a_file or each.error)].append(each)
    for cause, alike in by_cause.items():
        keys_by_result: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for each in alike:
            for result in [_on_a_copy(*copy) for copy in each.copies] or ["held back"]:
                keys_by_result[result][each.key] = None
        results = "; ".join(f"{result}: {', '.join(keys)}" for result, keys in keys_by_result.items())
        yield line(f"{alike[0] if len(alike) == 1 else f'{config}: {cause}'} ({results})")


def _on_a_copy(path: Path, day: date) -> str:
    return f"{path} is not used; its last good copy, from {show_day(day)} {day.year}, is used in"


def _in_words(error: Exception) -> str:
    return f"{error.filename}: {error.strerror}" if isinstance(error, OSError) else str(error)


def _with_inner_errors(error: Exception | None) -> Iterator[Exception]:
    while error:
        yield error
        error = getattr(error, "inner", None)
