"""The command `list`."""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

from eastercal.cli import options
from eastercal.cli.options import Format
from eastercal.cli.output import print_table, show_date
from eastercal.cli.terminal import Status, warn
from eastercal.export.rows import Row, events_as_csv, events_as_json, show_clock

if TYPE_CHECKING:
    from eastercal.events.event import Event

_COLUMNS = ("start", "end", "time", "color", "calendar", "id", "name", "location")
_OPTIONAL = ("end", "time", "color", "location")


def list_events(
    years: options.YearsOrThis = None,
    calendar: options.Calendars = None,
    with_: options.With = None,
    language: options.LanguageCode = None,
    only: options.Only = None,
    skip: options.Skip = None,
    form: options.OutputFormat = "table",
    today: options.Today = None,
) -> None:
    """Print the events that a feed would hold.

    Example: eastercal list 2027 -c roman --with ascension-sunday -l de
    """
    from eastercal.events.schedule import Schedule

    span = options.years_or_this(years, today)
    with Status(wanted=not sys.stdout.isatty()) as status:
        chosen = options.chosen(calendar, with_, language, only, skip)
        _print_events(Schedule(chosen, span, status.progress).checked(), form)
    warn(chosen.warnings)


def _print_events(events: Iterable["Event"], form: Format) -> None:
    if form == "table":
        print_table(_COLUMNS, map(_row, events), optional=_OPTIONAL)
    else:
        sys.stdout.writelines(events_as_csv(events) if form == "csv" else events_as_json(events))


def _row(event: "Event") -> Row:
    end = show_date(event.end) if event.end != event.start else ""
    times = f"{show_clock(event.start_time)}-{show_clock(event.end_time)}" if event.timezone else ""
    return (
        show_date(event.start),
        end,
        times,
        event.color,
        event.calendar,
        event.id,
        event.name,
        event.location,
    )
