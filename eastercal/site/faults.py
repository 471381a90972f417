"""The feeds that a build holds back when it keeps going, because their files or their options are wrong."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from eastercal.disk.tomlfile import parse
from eastercal.errors import InputError
from eastercal.feastfiles.reader import UnreadableFileError
from eastercal.limits import TooMuchWorkError
from eastercal.schema.reading import read_table
from eastercal.schema.site_config import ConfigFile
from eastercal.values.text import fold, line


class Fault(NamedTuple):
    key: str
    error: InputError
    """The error with which a build would stop if it did not keep going."""
    language: str = ""
    """The feed's own `language`, if that could be read."""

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


def stops_everything(error: InputError) -> bool:
    """The limits are those of the whole run, so no single feed is at fault."""
    return any(isinstance(each, TooMuchWorkError) for each in _with_inner_errors(error))


def describe_faults(held: list[Fault], config: Path) -> Iterator[str]:
    """Each fault once, with the feeds that it holds back."""
    by_cause = defaultdict(list)
    for each in held:
        errors = list(_with_inner_errors(each.error))
        in_a_file = next((error for error in errors if isinstance(error, UnreadableFileError)), None)
        by_cause[str(in_a_file or each.error.inner or each.error)].append(each)
    for cause, feeds in by_cause.items():
        message = feeds[0].error if len(feeds) == 1 else f"{config}: {cause}"
        yield line(f"{message} (held back: {', '.join(each.key for each in feeds)})")


def _with_inner_errors(error: InputError | None) -> Iterator[InputError]:
    while error:
        yield error
        error = error.inner
