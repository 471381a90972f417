"""The commands `list` and `next`."""

import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from eastercal.cli import options, selecting
from eastercal.cli.days import listed_days
from eastercal.cli.notes import note, note_on_files
from eastercal.cli.options import Format
from eastercal.cli.output import print_table, show_distance
from eastercal.cli.terminal import Status, on_terminal, summarize, warn
from eastercal.clock.periods import describe_days
from eastercal.computus.days import with_weekday
from eastercal.errors import InputError
from eastercal.events.event import ScheduledEvent
from eastercal.events.schedule import Schedule
from eastercal.events.upcoming import upcoming
from eastercal.export.listing import save_listing
from eastercal.export.rows import Row, events_as_csv, events_as_json, show_clock
from eastercal.values.text import with_commas

_COLUMNS = ("start", "end", "time", "color", "calendar", "id", "name", "location")
_OPTIONAL = ("end", "time", "color", "location")


def list_events(
    period: Annotated[
        str | None,
        typer.Argument(
            metavar="WHEN",
            help="A year such as 2027, years such as 2026-2035, or a month such as 2027-03.",
            show_default="this year",
        ),
    ] = None,
    first: Annotated[
        str | None,
        typer.Option(
            "--from",
            metavar="DATE",
            help="The first day, such as 2027-03-21.",
            show_default="today, with --to",
        ),
    ] = None,
    last: Annotated[
        str | None,
        typer.Option(
            "--to",
            metavar="DATE",
            help="The last day, such as 2027-03-28.",
            show_default="the end of that year, with --from",
        ),
    ] = None,
    calendar: selecting.Calendars = None,
    with_: selecting.With = None,
    language: selecting.LanguageCode = None,
    only: selecting.Only = None,
    skip: selecting.Skip = None,
    at: selecting.At = None,
    form: Annotated[
        Format | None,
        typer.Option(
            "--format", help="Print a table for people, or CSV or JSON for programs.", show_default="table"
        ),
    ] = None,
    all_fields: Annotated[
        bool,
        typer.Option(
            "--all-fields", help="Give CSV a column for every field of JSON, such as times and places."
        ),
    ] = False,
    output: Annotated[
        str,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Save the events in a .html, .xlsx, .csv or .json file.",
            show_default=False,
        ),
    ] = "-",
    force: options.Force = False,
    today: options.Today = None,
) -> None:
    """Print the events of a year, a month or any days, or save them.

    Example: eastercal list 2027 -c roman-us -o year.html
    """
    now, to_file = options.now(today), output != "-"
    kind = Path(output).suffix.lower().removeprefix(".") if to_file else form or "table"
    if form and form != kind:
        raise InputError(f"{output}: a file's suffix says its format; leave out --format")
    if all_fields and kind in ("table", "html"):
        raise InputError("--all-fields is for CSV; add `--format csv`, or write a .csv file")
    with Status(wanted=to_file or not sys.stdout.isatty()) as status:
        selection = selecting.load(calendar, with_, language, only, skip, at, now)
        day = now.date_in(selection.home_zone)
        days = listed_days(period, first, last, day)
        schedule = Schedule(selection, days, progress=status.progress)
        schedule.check_not_empty()
        if to_file:
            path = options.file_path(output)
            written = save_listing(path, schedule, all_fields=all_fields, force=force, waiting=status.waiting)
        else:
            _print_events(schedule, form or "table", all_fields=all_fields)
    warn(selection.warnings)
    note_on_files(selection, day)
    if kind == "html" and on_terminal():
        from eastercal.notes.words import notes_on_words  # Only a run on a terminal needs it.

        note(notes_on_words(selection.language))
    if to_file:
        summarize(f"{output}: {describe_days(days)} ({'written' if written else 'unchanged'})")


def next_events(
    count: Annotated[
        int, typer.Option("--number", "-n", metavar="N", min=1, help="How many events to print.")
    ] = 10,
    calendar: selecting.Calendars = None,
    with_: selecting.With = None,
    language: selecting.LanguageCode = None,
    only: selecting.Only = None,
    skip: selecting.Skip = None,
    at: selecting.At = None,
    form: options.OutputFormat = "table",
    today: options.Today = None,
) -> None:
    """Print the coming events, from today on.

    Example: eastercal next -n 1 --only easter-sunday
    """
    now = options.now(today)
    selection = selecting.load(calendar, with_, language, only, skip, at, now)
    day = now.date_for_a_person(selection.home_zone)
    events = list(islice(upcoming(selection, day), min(count, sys.maxsize)))
    if not events:
        advice = selection.why_empty("choose other feasts")
        raise InputError(f"the selection has no events from {day} on; {advice}")
    if form == "table":
        rows = ((show_distance(event.start, day), *_row(event)) for event in events)
        print_table(("when", *_COLUMNS), rows, optional=_OPTIONAL)
    else:
        _print_events(events, form)
    warn(selection.warnings)


def _print_events(events: Iterable[ScheduledEvent], form: Format, *, all_fields: bool = False) -> None:
    if form == "table":
        print_table(_COLUMNS, map(_row, events), optional=_OPTIONAL)
    elif form == "csv":
        sys.stdout.writelines(events_as_csv(events, all_fields=all_fields))
    else:
        sys.stdout.writelines(events_as_json(events))


def _row(event: ScheduledEvent) -> Row:
    end = with_weekday(event.end) if event.shows_end_date else ""
    times = show_clock(event.start_time)
    if event.has_end_time:
        times = f"{times}-{show_clock(event.end_time)}"
    return (
        with_weekday(event.start),
        end,
        times,
        event.color,
        event.calendar,
        event.id,
        event.name,
        event.location and with_commas(event.location),
    )
