"""The private copy of the files from which a site was last built, and how it is stored.

Its first line has the format's number and a checksum. Its second line is JSON. Paths are relative to the
copy's own folder, so that the folder can be moved.
"""

import hashlib
import json
import os
import stat
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from eastercal.disk.files import home_of, real_path
from eastercal.feastfiles.reader import Texts

FORMAT = 1
_MOST_BYTES = 200_000_000


class Record(NamedTuple):
    """What one feed was built from."""

    checksum: str
    """It is that of the feed. The record holds only as long as that very feed is published."""
    window: str
    calendars: dict[Path, Texts]
    """By its own file, all the user's files of each calendar."""


class Copy(NamedTuple):
    told: Texts
    """feeds.toml and the feast files, as they were when their edits were last told."""
    records: dict[str, list[Record]]
    """They are by the feed's key. While a feed is being replaced, it has the new record and the old one."""
    days: dict[str, str]
    """By each text, the date on which it was first built."""

    def published(self, key: str, feed: Path) -> Record | None:
        checksum = checksum_of(feed) if key in self.records else ""
        return next((each for each in self.records.get(key, ()) if each.checksum == checksum), None)


def checksum_of(feed: Path) -> str:
    """The text is empty if there is no such file."""
    with suppress(OSError):
        if feed.is_file():
            with feed.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


def path_of_copy(config: Path, output: Path, usual_output: Path) -> Path:
    """Each config has a copy of its own, and so has each other output folder."""
    name, folder = f".eastercal-{config.name}", real_path(config.parent)
    if (output := real_path(output)) != real_path(usual_output):
        typed = _name_of(output, folder) if output.is_relative_to(folder) else output
        name += "-" + hashlib.sha256(os.fsencode(typed)).hexdigest()[:8]
    return config.with_name(f"{name}.copy")


def read_copy(path: Path) -> Copy:
    """A copy that is missing, damaged or in an unknown format is read as an empty one."""
    head = body = b""
    with suppress(OSError):
        status = path.lstat()
        if stat.S_ISREG(status.st_mode) and status.st_size < _MOST_BYTES:
            head, _, body = path.read_bytes().partition(b"\n")
    if head.strip() != _first_line(body.strip()):  # Git may have changed the line endings.
        return Copy({}, {}, {})
    stored, folder = json.loads(body), home_of(path).parent
    texts = [text for _, text in stored["texts"]]
    paths = [Path(os.path.normpath(folder / name)) for name in stored["paths"]]

    def files(pairs: list[list[int]]) -> Texts:
        return {paths[path_number]: texts[text_number] for path_number, text_number in pairs}

    def record(checksum: str, window: str, calendars: list[list[list[int]]]) -> Record:
        return Record(checksum, window, {paths[pairs[-1][0]]: files(pairs) for pairs in calendars})

    return Copy(
        told=files(stored["told"]),
        records={key: [record(*each) for each in records] for key, records in stored["records"].items()},
        days={text: day for day, text in stored["texts"]},
    )


def copy_as_bytes(copy: Copy, path: Path) -> bytes:
    """Each path and each text is stored once, and known by its number. A calendar's own file comes last."""
    paths: dict[Path, int] = {}
    texts: dict[str, int] = {}

    def pairs(files: Texts) -> list[tuple[int, int]]:
        return [
            (paths.setdefault(home, len(paths)), texts.setdefault(text, len(texts)))
            for home, text in files.items()
        ]

    def record(each: Record) -> object:
        return each.checksum, each.window, list(map(pairs, each.calendars.values()))

    told, folder = pairs(copy.told), home_of(path).parent
    records = {key: list(map(record, records)) for key, records in copy.records.items()}
    stored = {
        "told": told,
        "records": records,
        "paths": [_name_of(home, folder) for home in paths],
        "texts": [(copy.days[text], text) for text in texts],
    }
    body = json.dumps(stored).encode()
    return b"%s\n%s\n" % (_first_line(body), body)


def _first_line(body: bytes) -> bytes:
    return f"eastercal's copy, format {FORMAT}, {hashlib.sha256(body).hexdigest()}".encode()


def _name_of(path: Path, folder: Path) -> str:
    with suppress(ValueError):  # On Windows, they can be on two drives.
        return Path(os.path.relpath(path, folder)).as_posix()
    return str(path)
