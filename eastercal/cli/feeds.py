"""The command `ics`."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from eastercal.cli import options, selecting
from eastercal.cli.notes import note, note_on_files
from eastercal.cli.terminal import Status, on_terminal, show, warn
from eastercal.clock.now import Now
from eastercal.clock.periods import feed_days
from eastercal.events.schedule import Schedule
from eastercal.feed.options import FeedOptions
from eastercal.feed.publish import Update, publish
from eastercal.feed.render import Feed
from eastercal.values.years import AHEAD, BACK

_OTHER_FORMATS = (
    ".csv", ".doc", ".docx", ".htm", ".html", ".json", ".ods", ".odt", ".pdf", ".xls", ".xlsx", ".xml",
)  # fmt: skip


def ics(
    years: Annotated[
        str | None,
        typer.Argument(
            metavar="YEARS",
            help="A year such as 2027, or years such as 2026-2035.",
            show_default="the years around today; see --back and --ahead",
        ),
    ] = None,
    output: Annotated[
        str,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The file to write.", show_default="standard output"
        ),
    ] = "-",
    calendar: selecting.Calendars = None,
    with_: selecting.With = None,
    language: selecting.LanguageCode = None,
    only: selecting.Only = None,
    skip: selecting.Skip = None,
    at: selecting.At = None,
    back: Annotated[
        int | None,
        typer.Option(metavar="N", help="Without YEARS, begin this many years ago.", show_default=str(BACK)),
    ] = None,
    ahead: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Without YEARS, end this many years from now.", show_default=str(AHEAD)
        ),
    ] = None,
    name: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT", help="The name that apps show for the feed.", show_default="the calendar's name"
        ),
    ] = None,
    description: Annotated[
        str | None,
        typer.Option(
            metavar="TEXT",
            help="The description that apps show for the feed.",
            show_default="the calendar's description",
        ),
    ] = None,
    color: Annotated[
        str | None,
        typer.Option(
            "--color",
            metavar="COLOR",
            help="The colour that apps give the whole feed, such as purple or #663399.",
        ),
    ] = None,
    colors: Annotated[
        bool, typer.Option("--colors", help="Put a sign of the day's liturgical colour before each title.")
    ] = False,
    refresh: Annotated[
        str, typer.Option(metavar="TIME", help="How often apps should check for changes, such as 12h or 2w.")
    ] = "1d",
    url: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="The web address at which you publish the feed.")
    ] = None,
    remind: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TIME",
            help="Give each event a reminder. 6h rings six hours before it, and 09:00 at nine on its day. "
            "Repeat it for several.",
        ),
    ] = None,
    force: options.Force = False,
    today: options.Today = None,
) -> None:
    """Write one feed that calendar apps can subscribe to.

    It is safe to run again and again. The file is replaced only if something has changed.

    Example: eastercal ics -c western -c orthodox -o both.ics
    """
    now = options.now(today)
    feed_options = FeedOptions(
        name=name,
        description=description,
        color=color,
        refresh=refresh,
        url=url,
        remind=remind,
        colors=colors,
    )
    summary: list[str] = []
    with Status(wanted=output != "-" or not sys.stdout.isatty()) as status:
        selection = selecting.load(calendar, with_, language, only, skip, at, now)
        day = now.date_in(selection.home_zone)
        days, service_days = feed_days(years, back, ahead, day)
        feed = Feed(
            Schedule(selection, days, service_days, status.progress), feed_options, rolls=years is None
        )
        feed.schedule.check_not_empty()
        if output == "-":
            warnings = feed.warnings("the feed", size=sum(map(sys.stdout.buffer.write, feed.chunks())))
        else:
            update, summary = _publish(options.file_path(output), feed, now, status, force=force)
            warnings = update.warnings(written=True)
    warn(warnings)
    if (suffix := Path(output).suffix.lower()) in _OTHER_FORMATS:
        warn([f"{output} is a calendar feed, not a {suffix} file; name it .ics, or use `eastercal list -o`"])
    note_on_files(selection, day)
    if remind and on_terminal():
        from eastercal.notes.reminders import reminders_at_night  # Only a run on a terminal needs it.

        note(reminders_at_night(feed))
    show(summary)


def _publish(path: Path, feed: Feed, now: Now, status: Status, *, force: bool) -> tuple[Update, list[str]]:
    """The result, and on a terminal the rows of its report."""
    write = partial(publish, path, feed, now.instant, force=force, waiting=status.waiting)
    if not on_terminal():
        return write(), []
    from eastercal.cli.edits import report_on_a_feed, rows_of
    from eastercal.cli.layout import width_of
    from eastercal.report.edits import Edits

    edits = Edits([feed], now)
    update = write(observe=edits.observe)
    return update, list(rows_of(report_on_a_feed(update, edits), width_of(sys.stderr)))
