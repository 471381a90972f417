"""Loading a feed that has failed, with last good copies standing in for as few of its files as possible."""

from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from eastercal.disk.tomlfile import read_text
from eastercal.errors import InputError
from eastercal.feastfiles.reader import NO_TEXTS, Texts
from eastercal.selection.loader import CalendarLoader, StandIns
from eastercal.selection.selection import Selection
from eastercal.site.copy import Record
from eastercal.site.faults import FAULTS, stops_everything
from eastercal.values.text import split_at_commas

T = TypeVar("T")
Mended = list[tuple[InputError | OSError, Texts]]
"""Some faults, each with the copies that are used because of it."""


def load_with_copies(
    load_feed: Callable[[StandIns], T], selection: Selection, loader: CalendarLoader, record: Record
) -> tuple[T, Mended]:
    """The record must be that of the published feed. A fault that no copy mends is raised."""

    def copies_of_edited_files(name: str | Path) -> Texts:
        texts = record.calendars.get(loader.home_of(name, record.calendars), NO_TEXTS)
        return {home: text for home, text in texts.items() if _text_on_disk(home) != text}

    options = split_at_commas(selection.options)
    stand_ins: dict[str | Path, Texts] = {}
    mended: Mended = []
    for name in selection.calendars:
        if error := _fault_of(partial(loader.load, name, options)):
            stand_ins[name] = _needed(copies_of_edited_files(name), name, options, loader)
            if not stand_ins[name]:
                raise error
            mended.append((error, stand_ins[name]))
    try:
        return load_feed(stand_ins), mended
    except FAULTS as error:
        # Each calendar is right, but the feed is not. One may have lost an id that the feed names.
        as_last_built = {name: copies_of_edited_files(name) for name in selection.calendars}
        if stops_everything(error) or _fault_of(partial(load_feed, as_last_built)):
            raise
        all_copies = {home: text for texts in as_last_built.values() for home, text in texts.items()}
        return load_feed(as_last_built), [*mended, (error, all_copies)]


def _needed(copies: Texts, name: str | Path, options: Collection[str], loader: CalendarLoader) -> Texts:
    """The copies of the files that are wrong by themselves, or else all. If nothing helps, there are none."""

    def fails_with(some: Texts, calendar: str | Path = name) -> bool:
        return bool(_fault_of(partial(loader.load, calendar, options, some)))

    def is_wrong_by_itself(home: Path) -> bool:
        others = {other: text for other, text in copies.items() if other != home}
        return fails_with(others) and fails_with(others, calendar=home)

    wrong = {home: text for home, text in copies.items() if len(copies) == 1 or is_wrong_by_itself(home)}
    return next((some for some in (wrong, copies) if not fails_with(some)), NO_TEXTS)


def _fault_of(load: Callable[[], object]) -> InputError | OSError | None:
    try:
        load()
    except FAULTS as error:
        if stops_everything(error):
            raise
        return error
    return None


def _text_on_disk(path: Path) -> str | None:
    with suppress(*FAULTS):
        return read_text(path)
    return None
