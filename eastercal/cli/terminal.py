"""Messages and progress, on standard error."""

import errno
import os
import sys
import textwrap
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Self, TextIO

from eastercal.values.text import line

QUIET_SECONDS = 0.5
_MOST_BYTES_IN_MAIL = 998
"""RFC 5322 allows no longer line. A character takes up to four bytes."""


def on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def say(message: str) -> None:
    _write(f"{fit_for_mail(line(message))}\n")


def fit_for_mail(text: str) -> str:
    """Cron mails what is printed. So a line that is too long for a mail is broken into several."""
    if len(text.encode(errors="replace")) <= _MOST_BYTES_IN_MAIL:
        return text
    return textwrap.fill(text, _MOST_BYTES_IN_MAIL // 4, subsequent_indent="    ", break_on_hyphens=False)


def show(lines: Iterable[str]) -> None:
    """Print lines that are already laid out. Users' text in them must have been through `line`."""
    for text in lines:
        _write(f"{text}\n")


def _write(text: str) -> None:
    """If the terminal has been closed, the run goes on without its messages."""
    if sys.stderr is None:
        return
    try:
        print(text, end="", file=sys.stderr, flush=True)
    except OSError as error:
        if error.errno != errno.EIO:
            raise
        abandon(sys.stderr)


def abandon(stream: TextIO) -> None:
    """Python flushes a stream once more on its way out, and would then fail in the same way."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        say(f"warning: {message}")


def summarize(message: str) -> None:
    """Say it to a person, and nothing to cron."""
    if on_terminal():
        say(message)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Status:
    """One line that says what a run is doing, on a terminal and once the run has proved long."""

    def __init__(self, *, wanted: bool = True) -> None:
        self._due, self._wanted, self._shown = time.monotonic() + QUIET_SECONDS, wanted and on_terminal(), ""

    def progress(self, share: float) -> None:
        self._show(f"Working: {share:4.0%}")

    def waiting(self, folder: Path) -> None:
        self._show(line(f"Waiting for another program's lock on {folder}"))

    def _show(self, text: str) -> None:
        if self._wanted and time.monotonic() >= self._due and text != self._shown:
            _write(f"\r{text:{len(self._shown) or 1}}")
            self._shown = text

    def clear(self) -> None:
        if self._shown:
            _write(f"\r{' ' * len(self._shown)}\r")
            self._shown = ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.clear()
