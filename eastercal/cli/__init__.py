"""The command line. Only this package knows typer, the clock and the terminal.

`program` runs one command of `app`, and `hints` proposes another if the words are wrong. The commands are in
`feeds`, `listing`, `catalog`, `reckoning` and `publishing`. They share `options`, `selecting` and `days`.
`output` prints data, and `terminal` and `notes` print messages.
`updates`, `edits` and `site_report` tell what was done to feeds, and `layout` fits that to the screen.

Imports take most of a short run's time. So `program` is imported only after `start` has prepared the process,
and `app` imports only the module of the command that is run.
"""

import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn


def start() -> NoReturn:
    """The program: `main`, with the savings that suit only a process of its own."""
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them reads every installed package.
    gc.set_threshold(300_000)  # Imports make many objects, and no garbage.
    status = main()
    gc.freeze()  # Python would otherwise search all objects once more on its way out.
    sys.exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The result is 0 for success, 2 for bad input and 1 for a failure of the machine."""
    from eastercal.cli.program import run

    return run(list(sys.argv[1:] if arguments is None else arguments))
