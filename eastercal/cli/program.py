"""Running one command, and turning each kind of failure into a message and an exit code."""

import errno
import io
import os
import sys

import typer

from eastercal.cli.app import make_app
from eastercal.cli.terminal import abandon, say
from eastercal.errors import InputError


def run(words: list[str]) -> int:
    if sys.stdout is None:  # It was closed at the start. A command that prints must fail, and no other.
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # whatever the locale
    if words[:1] == ["help"]:
        words = [*words[1:2], "--help"]
    try:
        status = make_app("".join(words[:1]))(words, prog_name="eastercal", standalone_mode=False)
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
            from eastercal.cli.hints import meant  # It loads pydantic, which `easter` does not need.

            advice = f"try: {command}" if (command := meant(words)) else "see --help"
            say(f"error: {message} ({advice})")
        return error.exit_code
    except UnicodeEncodeError as error:
        say(f"error: this locale cannot spell the file name {error.object}; set PYTHONUTF8=1")
        return 1
    except OSError as error:
        if not _is_closed_pipe(error):
            say(f"error: {_describe(error)}")
        _abandon_output()
        return 1


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports it as an invalid argument."""
    is_windows_form = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or is_windows_form


def _describe(error: OSError) -> str:
    cause = error.strerror or str(error)
    if sys.platform == "win32" and isinstance(error, PermissionError) and error.filename:
        cause += "; if another program such as Excel has the file open, close it there and try again"
    return f"{error.filename}: {cause}" if error.filename else cause


def _abandon_output() -> None:
    try:
        sys.stdout.flush()
    except OSError:
        abandon(sys.stdout)
