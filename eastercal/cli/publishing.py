"""The commands `init`, `build` and `serve`."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from eastercal.cli import options
from eastercal.cli.notes import note
from eastercal.cli.terminal import Status, fit_for_mail, on_terminal, say, show, summarize, warn
from eastercal.cli.updates import describe_update
from eastercal.clock.now import Now
from eastercal.disk.files import typed_path
from eastercal.errors import InputError
from eastercal.feed.scan import show_caption
from eastercal.site.build import Build, building
from eastercal.site.faults import describe_faults
from eastercal.site.loading import load_site
from eastercal.site.model import Site
from eastercal.site.rebuilder import Rebuilder
from eastercal.site.starter import write_starter
from eastercal.values.text import line

if TYPE_CHECKING:
    from eastercal.cli.site_report import SiteReport
    from eastercal.report.edits import Edits

_MOST_LINES = 200
"""Without `--report`, the further lines of a report are only counted."""

Config = Annotated[
    str, typer.Argument(metavar="CONFIG", help="The feeds.toml that describes the feeds, or its folder.")
]


def init(
    folder: Annotated[str, typer.Argument(metavar="DIR", help="The folder to write the files in.")] = ".",
) -> None:
    """Write a feeds.toml and a feast file to start from.

    Files that already exist are never replaced.

    Example: eastercal init calendars
    """
    written, warnings = write_starter(typed_path(folder))
    warn(warnings)
    summarize(
        f"Wrote {', '.join(map(str, written))}. Edit the .toml files, then run: eastercal build {written[-1]}"
    )


def build(
    config: Config = "feeds.toml",
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="DIR",
            help="The folder to write.",
            show_default="`output` in feeds.toml",
        ),
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would change, and write nothing.")
    ] = False,
    report: Annotated[
        bool,
        typer.Option(
            "--report",
            help="Print all that an edit did, and the notes, to standard output. "
            "For cron or into a file, it prints nothing unless a feed is new or something was edited.",
        ),
    ] = False,
    keep_going: Annotated[
        bool,
        typer.Option(
            "--keep-going",
            help="If a feast file is wrong, go on with its last good copy. The exit code is still 2.",
        ),
    ] = False,
    force: options.Force = False,
    today: options.Today = None,
) -> None:
    """Write every feed of feeds.toml, and their pages.

    On a terminal, it says what has been added, changed and dropped since the last build.

    Example: eastercal build calendars/feeds.toml --dry-run
    """
    now = options.now(today)
    with Status() as status:
        folder = None if output is None else typed_path(output)
        site = load_site(typed_path(config), now, keep_going=keep_going, output=folder)
        edits = _edits_of(site, now) if report or on_terminal() else None
        with building(
            site,
            now.instant,
            force=force,
            dry_run=dry_run,
            progress=status.progress,
            waiting=status.waiting,
            observe=edits.observe if edits else None,
        ) as done:
            teller = _report_on(done, edits) if edits else None
            status.clear()
            if teller and report:
                _print_report(teller, done, dry_run=dry_run)
            else:
                _tell(teller, done, dry_run=dry_run)
    if teller and report:
        _print_notes(teller)
    elif teller:
        note(teller.notes())
    if not all(site_feed.feed.settings.url for site_feed in site.feeds):
        summarize(f"Set `base_url` in {config} to get subscribe buttons and QR codes on the page.")
    for fault in describe_faults(site.faults, site.config.path):
        say(f"error: {fault}")
    if site.faults:
        raise typer.Exit(2)


def _edits_of(site: Site, now: Now) -> "Edits":
    from eastercal.cli.site_report import edits_of  # A plain run by cron does not need it.

    return edits_of(site, now)


def _report_on(done: Build, edits: "Edits") -> "SiteReport":
    from eastercal.cli.site_report import SiteReport

    return SiteReport(done, edits)


def _print_report(teller: "SiteReport", done: Build, *, dry_run: bool) -> None:
    """Cron mails whatever is printed. So it gets only an edit."""
    warn(done.warnings)
    if sys.stdout.isatty() or teller.has_an_edit:
        print(*map(fit_for_mail, teller.rows(sys.stdout, dry_run=dry_run)), sep="\n", flush=True)
        if dry_run:
            _print_feeds_left_alone(done)


def _print_notes(teller: "SiteReport") -> None:
    """Cron gets only the notes on the edited feeds."""
    if sys.stdout.isatty() or teller.has_an_edit:
        for each in teller.notes(only_edited=not sys.stdout.isatty()):
            print(fit_for_mail(line(f"note: {each}")), flush=True)


def _tell(teller: "SiteReport | None", done: Build, *, dry_run: bool) -> None:
    # What `--dry-run` prints into a file or a pipe is a list that programs may read.
    if teller and (sys.stdout.isatty() or not dry_run):
        show(teller.rows(sys.stderr, dry_run=dry_run, most_lines=_MOST_LINES))
    elif dry_run:
        _print_plan(done)
    if dry_run:
        _print_feeds_left_alone(done)
    warn(done.warnings)


def _print_plan(done: Build) -> None:
    for update in done.updates:
        print(line(describe_update(update)))
        if comparison := update.comparison:
            for verb, tally in (
                ("add", comparison.added),
                ("change", comparison.changed),
                ("drop", comparison.dropped),
            ):
                for caption in tally.captions:
                    print(f"  {verb:6} {line(show_caption(caption))}")
                if tally.count > len(tally.captions):
                    print(f"  {verb:6} {tally.count - len(tally.captions):,} more")
    for page, changed in done.documents.items():
        print(line(f"{page}: {'would be written' if changed else 'unchanged'}"))


def _print_feeds_left_alone(done: Build) -> None:
    reasons = {each.file_name: "no events are left" for each in done.site.feeds}
    reasons |= {each.file_name: "held back" for each in done.site.held}
    for path in done.left_alone:
        reason = reasons.get(path.name, "not in the config")
        print(line(f"{path}: {reason}; it stays for its subscribers"))


def serve(
    config: Config = "feeds.toml",
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[
        int,
        typer.Option(
            metavar="N", min=0, max=65535, help="The port to listen on. With 0, any free port is taken."
        ),
    ] = 8000,
    today: options.Today = None,
) -> None:
    """Serve the feeds and pages, and rebuild them when needed.

    Example: eastercal serve calendars/feeds.toml --port 8080
    """
    try:
        from eastercal.site import server  # It needs the extra `serve`, which the other commands do not.
    except ModuleNotFoundError as error:
        raise InputError(
            f"serve needs {error.name}, from the extra eastercal[serve]; in eastercal's own folder, run the "
            'command for the way that you installed it: `uv tool install --force ".[serve]"`, '
            '`pipx install --force ".[serve]"` or `pip install ".[serve]"`'
        ) from None

    def start() -> Rebuilder:
        builder = None
        if on_terminal():
            from eastercal.cli.site_report import TellingBuilder

            builder = TellingBuilder()
        return Rebuilder(typed_path(config), lambda: options.now(today), lambda text: warn([text]), builder)

    server.serve(start, host, port, lambda address: say(f"Serving {address} (Ctrl-C stops)"))
