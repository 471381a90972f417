"""The command `calendars`."""

import shlex
import sys
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import Annotated

import typer

from eastercal.calendars.calendar import Calendar
from eastercal.cli import options, selecting
from eastercal.cli.layout import lay_out, width_of, wrapped
from eastercal.cli.output import print_table
from eastercal.cli.terminal import counted, warn
from eastercal.clock.now import Now
from eastercal.computus.days import with_weekday
from eastercal.export.rows import Row
from eastercal.feastfiles.describe import describe_feast
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.feastfiles.reader import base_name, shipped_names
from eastercal.limits import TooMuchWorkError
from eastercal.notes.gather import notes_on
from eastercal.notes.note import Note
from eastercal.readback.captions import Wording
from eastercal.readback.days import named_date
from eastercal.readback.entries import describe_entries
from eastercal.readback.next_days import next_days
from eastercal.rules.names import plain_name
from eastercal.selection.loader import CalendarLoader
from eastercal.selection.options import try_options
from eastercal.values.text import ENGLISH, Language, line, split_at_commas

CalendarName = Annotated[
    str | None,
    typer.Argument(
        metavar="NAME",
        autocompletion=selecting.complete_calendar,
        help="A shipped calendar, or your own feast file.",
    ),
]


def calendars(name: CalendarName = None, with_: selecting.With = None, today: options.Today = None) -> None:
    """List the calendars, or say what your file does.

    With your own feast file, it says what each service, change, feast and named day does,
    and points out what is probably a mistake. With a shipped calendar, it lists the feasts and the options.

    Example: eastercal calendars parish.toml
    """
    now = options.now(today)
    if name is None:
        _list_shipped(now)
    else:
        _check(name, with_, now)


def _list_shipped(now: Now) -> None:
    loader = CalendarLoader(now)
    shipped = {name: loader.load(name).calendar for name in shipped_names()}
    rows = []
    for name, calendar in shipped.items():
        # A variant stands indented under its base, and has languages only where they differ.
        base = shipped.get(base_name(name))
        languages = "" if base and base.languages == calendar.languages else _languages(calendar)
        more = "whole-year" if "whole-year" in calendar.options_left_off() else ""
        rows.append((f"  {name}" if base else name, ENGLISH.pick(calendar.name), more, languages))
    print_table(("calendar", "name", "--with", "languages"), rows)
    with_festivals = [name for name in shipped if "-" not in name and "festivals" in shipped[name].options()]
    print(f"\n`--with festivals` adds more days to {', '.join(with_festivals)}.")
    print("`eastercal calendars NAME` shows one calendar's feasts and all its options.")


def _check(name: str, turned_on: list[str] | None, now: Now) -> None:
    selection = selecting.load([name], turned_on, None, None, None, None, now)
    [calendar] = selection.calendars
    today = now.date_in(calendar.timezone)
    clashes, option_warnings = try_options(name, calendar, selection.warnings, now)
    notes = [*notes_on([calendar], today), *(Note(calendar.files.own_file.where(), text) for text in clashes)]

    _print_heading(calendar)
    if calendar.files.own_file.shipped:
        _print_feasts(calendar, today, selection.language)
        _print_seasons(calendar)
        _print_options(calendar)
    else:
        _print_entries(calendar, today, Wording.of(selection, calendar))
        _print_options(calendar)
        _print_what_is_inherited(calendar)
        _print_notes(notes)
    warn(selection.warnings + option_warnings)


def _print_heading(calendar: Calendar) -> None:
    print(f"{ENGLISH.pick(calendar.name)} ({calendar.id})")
    if description := ENGLISH.find(calendar.description):
        print(description)
    print(f"Easter: {calendar.graph.easter}")
    if calendar.timezone:
        print(f"Time zone: {calendar.timezone}")
    print(f"Languages: {_languages(calendar)}")


def _print_entries(calendar: Calendar, today: date, wording: Wording) -> None:
    try:
        sections = describe_entries(calendar, today, wording)
    except TooMuchWorkError:
        print("\nThe file is too large to say what each entry does. `eastercal list` shows its events.")
        return
    if sections:
        print(f"\nIn the twelve months from {named_date(today.toordinal())}:")
    for heading, lines in sections.items():
        print(f"\n{heading}", *lay_out(lines, width_of(sys.stdout)), sep="\n")


def _print_notes(notes: list[Note]) -> None:
    if notes:
        print("\nWorth a look:")
    for note in notes:
        _print_fitted(f"- {note}")


def _print_fitted(text: str) -> None:
    print(*wrapped(line(text), width_of(sys.stdout)), sep="\n")


def _print_feasts(calendar: Calendar, today: date, language: Language) -> None:
    coming = next_days(calendar, today)
    rows = [
        (
            f"{feast_id}-N" if feast.repeat else feast_id,
            language.pick(feast.table.name),
            with_weekday(coming[feast_id]) if feast_id in coming else "none",
            describe_feast(feast.table),
        )
        for feast_id, feast in calendar.as_written().items()
        if not feast.table.drop
    ]
    _print_section(("id", "name", "next", "rule"), rows)


def _print_seasons(calendar: Calendar) -> None:
    """A name that only stands for another is shown beside that one."""
    by_key = merge_named_days(calendar.files)
    other_names = defaultdict(list)
    for named in by_key.values():
        if len(named.texts) == 1 and plain_name(named.texts[0]) in by_key:
            other_names[plain_name(named.texts[0])].append(named.name)
    aliases = {name for names in other_names.values() for name in names}
    rows = [
        (named.name, line("; ".join(named.texts)), ", ".join(other_names[key]))
        for key, named in by_key.items()
        if named.name not in aliases
    ]
    if rows:
        print()
        print_table(("days", "are", "also called"), rows, optional=["also called"])


def _print_options(calendar: Calendar) -> None:
    """Of a user's file, only its own options are listed."""
    descriptions, files = calendar.options(), calendar.files
    listed = {
        each.option for each in files.options() if files.own_file.shipped or files.is_in_own_file([each])
    }
    rows = [
        (option, line(ENGLISH.find(descriptions[option]) or ""))
        for option in calendar.options_left_off()
        if option in listed
    ]
    _print_section(("option (--with)", "description"), rows)


def _print_section(columns: Sequence[str], rows: Sequence[Row]) -> None:
    if rows:
        print()
        print_table(columns, rows)


def _print_what_is_inherited(calendar: Calendar) -> None:
    files = calendar.files
    if len(files.files) == 1:
        return
    base = files.files[-2]
    counts = []
    for noun, tables in ("service", files.services), ("feast", files.feasts):
        count = sum(
            not each.table.drop and not files.is_in_own_file(each.sections) for each in tables.values()
        )
        counts += [counted(count, noun)] if count else []
    name = base.path.stem if base.shipped else str(base.path)
    turned_on = [
        word for option in split_at_commas(files.own_file.table.turns_on) for word in ("--with", option)
    ]
    command = shlex.join(["eastercal", "calendars", name, *turned_on])
    inherited = " and ".join(counts) or "no other events"
    print()
    _print_fitted(f"It inherits {inherited} from {name}.")
    print("To list them, with the seasons and the options, run:")
    print(f"  {line(command)}")


def _languages(calendar: Calendar) -> str:
    return " ".join(calendar.languages) or "as written"
