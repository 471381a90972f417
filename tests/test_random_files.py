"""No feast file ends in a traceback, whichever of its parts are missing or empty."""

import sys

import pytest

from random_files import TODAY, random_files
from support import write

COMMANDS = ["list 2027-03", "ics 2027 -o my.ics", "next"]


@pytest.mark.parametrize("seed", range(40))
def test_each_command_works_or_names_the_cause(run, monkeypatch, seed):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    files = random_files(seed)
    for name, text in files.texts.items():
        write(name, text)
    results = [run(f"{command} --today {TODAY}", *files.selection) for command in COMMANDS]
    results += [run(f"calendars --today {TODAY}", *files.selection[1:]), run(f"build --today {TODAY}")]
    for result in results:
        assert result.status == (2 if "error: " in result.err else 0), result.err
