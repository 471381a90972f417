"""Showing the notes to a person. For cron they are not looked for, and their code is not imported."""

from collections.abc import Iterable
from datetime import date

from eastercal.cli.terminal import on_terminal, say
from eastercal.selection.selection import LoadedSelection


def note(notes: Iterable[object]) -> None:
    for text in notes if on_terminal() else ():
        say(f"note: {text}")


def note_on_files(selection: LoadedSelection, today: date) -> None:
    if on_terminal():
        from eastercal.notes.gather import notes_on

        note(notes_on(selection.calendars, today))
