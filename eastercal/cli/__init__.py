"""The command line. Only this package knows typer, the clock and the terminal.

Each command imports what it needs when it runs, so that the others do not pay for it.
"""

import gc
import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated, NoReturn

import typer

from eastercal import __version__
from eastercal.cli import catalog, feeds, listing, publishing, reckoning
from eastercal.cli.terminal import say
from eastercal.errors import InputError

app = typer.Typer(rich_markup_mode=None, context_settings={"help_option_names": ["-h", "--help"]})
app.command()(feeds.ics)
app.command("list")(listing.list_events)
app.command()(catalog.calendars)
app.command()(reckoning.easter)
app.command()(reckoning.explain)
app.command()(reckoning.stats)
app.command()(publishing.init)
app.command()(publishing.build)
app.command()(publishing.serve)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"eastercal {__version__}")
        raise typer.Exit


@app.callback(no_args_is_help=True)
def _eastercal(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Easter and the movable feasts, as .ics feeds that cron can safely regenerate.

    Example: eastercal ics 2026-2035 -o feasts.ics
    """


def start() -> NoReturn:
    """The program: `main`, with the savings that suit only a process of its own."""
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every installed package
    gc.set_threshold(50_000)  # imports make many objects and no garbage
    status = main()
    gc.freeze()  # so that Python does not search them all once more on its way out
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The result is 0 for success, 2 for bad input and 1 for a failure of the machine."""
    if sys.stdout is None:  # started with it closed: a command that prints must fail, and no other
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # whatever the locale
    try:
        status = app(arguments, prog_name="eastercal", standalone_mode=False)
        sys.stdout.flush()
        return int(status or 0)
    except InputError as error:
        say(f"error: {error}")
        return 2
    except typer.TyperException as error:
        message = error.format_message()
        if message.startswith("Usage:"):
            print(message, file=sys.stderr)
        else:
            say(f"error: {message} (see --help)")
        return error.exit_code
    except UnicodeEncodeError as error:
        say(f"error: this locale cannot spell the file name {error.object}; set PYTHONUTF8=1")
        return 1
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            say(f"error: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}")
        _abandon_output()
        return 1


def _abandon_output() -> None:
    """Python flushes standard output once more on its way out, and would print the same failure."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
