"""The options with which `ics`, `list` and `next` select their events."""

from typing import Annotated

import typer

from eastercal.clock.now import Now
from eastercal.feastfiles.reader import shipped_names
from eastercal.selection.loader import CalendarLoader
from eastercal.selection.selection import LoadedSelection, Selection, load_selection


def complete_calendar(incomplete: str) -> list[str]:
    return [name for name in shipped_names() if name.startswith(incomplete)]


Calendars = Annotated[
    list[str] | None,
    typer.Option(
        "--calendar",
        "-c",
        metavar="NAME_OR_FILE",
        autocompletion=complete_calendar,
        help="A shipped calendar, such as roman-us, or your own feast file. Repeat it to mix several. "
        "`eastercal calendars` lists the shipped ones.",
        show_default="western",
    ),
]
With = Annotated[
    list[str] | None,
    typer.Option(
        "--with",
        metavar="OPTION",
        help="Turn on an option of the calendar, such as whole-year or festivals. Repeat it for several. "
        "`eastercal calendars NAME` lists a calendar's options.",
    ),
]
LanguageCode = Annotated[
    str | None,
    typer.Option(
        "--language",
        "-l",
        metavar="CODE",
        help="The language of the names, such as de.",
        show_default="the feast file's `language`, or en",
    ),
]
Only = Annotated[
    list[str] | None,
    typer.Option(
        metavar="ID,ID",
        help="Keep only the feasts and services with these ids. The word `services` means all services.",
    ),
]
Skip = Annotated[
    list[str] | None, typer.Option(metavar="ID,ID", help="Leave out the feasts and services with these ids.")
]
At = Annotated[
    list[str] | None,
    typer.Option(
        metavar="PLACE",
        help="Keep only the events at this place, and those that are joint or have no place. "
        "Repeat it for several.",
    ),
]


def load(
    calendars: Calendars, with_: With, language: LanguageCode, only: Only, skip: Skip, at: At, now: Now
) -> LoadedSelection:
    selection = Selection(
        calendars=calendars or Selection.calendars,
        options=with_ or (),
        language=language,
        only=only or (),
        skip=skip or (),
        at=at or (),
    )
    return load_selection(selection, CalendarLoader(now))
