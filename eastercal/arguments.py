"""Checking the types of the library's arguments, for programs that no type checker has read."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from types import UnionType
from typing import Any, SupportsIndex

from eastercal.errors import InputError, quote
from eastercal.feed.options import FeedOptions
from eastercal.selection.selection import Selection


def check_type(name: str, value: object, kind: type | UnionType, expected: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"{quote(name)} must be {expected}, and not {quote(repr(value))}")


def checked_years(years: int | range) -> range:
    if isinstance(years, SupportsIndex):
        return range(years, int(years) + 1)
    check_type("years", years, range, "a year, or a range like range(2026, 2036)")
    return years


def checked_selection(selection: Selection | None) -> Selection:
    check_type("selection", selection, Selection | None, "a Selection")
    selection = selection or Selection()
    check_type("language", selection.language, str | None, "text")
    return Selection(
        calendars=_items("calendars", selection.calendars, str | PathLike),
        options=_items("options", selection.options),
        language=selection.language,
        only=_items("only", selection.only),
        skip=_items("skip", selection.skip),
        at=_items("at", selection.at),
    )


def checked_options(options: FeedOptions | None) -> FeedOptions:
    check_type("options", options, FeedOptions | None, "a FeedOptions")
    options = options or FeedOptions()
    for name in "name", "description", "color", "url":
        check_type(name, getattr(options, name), str | None, "text")
    check_type("refresh", options.refresh, str, 'text like "1d"')
    check_type("colors", options.colors, int | None, "True or False")
    return replace(options, remind=_items("remind", options.remind or ()))


def _items(name: str, value: Any, kind: type | UnionType = str) -> list[Any]:
    """One item can stand for a list of one."""
    items = [value] if isinstance(value, kind) or not isinstance(value, Iterable) else list(value)
    if not all(isinstance(item, kind) for item in items):
        raise InputError(f"{quote(name)} must be text or a list of texts, and not {quote(repr(value))}")
    return items
