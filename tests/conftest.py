import gc
import os
import re
import shlex
import shutil
import sys

import pytest
from hypothesis import HealthCheck, settings

from eastercal.cli import main
from support import EXAMPLES, Result, put_on_terminal

pytest_plugins = ["reuse"]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

gc.set_threshold(100_000)  # Searching the objects of all the test libraries so often would take most time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Each process of a test would compile eastercal again.


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def run(capsys):
    """Run a command line in this process. Further arguments are passed as they are."""

    def run(line, *more):
        return Result(main([*shlex.split(line), *map(str, more)]), *capsys.readouterr())

    return run


@pytest.fixture
def notes(run, monkeypatch):
    """The notes that a command line gives on a terminal."""

    def notes(line="list 2027 -c my.toml"):
        with monkeypatch.context() as patch:
            patch.setattr(sys.stderr, "isatty", lambda: True)
            result = run(f"{line} --today 2026-12-21")
        assert result.status == 0, result.err
        return re.findall("note: (.*)", result.err)

    return notes


@pytest.fixture
def screen(run, monkeypatch):
    """All the lines that a command line shows on a terminal of 80 columns."""

    def screen(line, today="2026-12-21"):
        with monkeypatch.context() as patch:
            put_on_terminal(patch)
            result = run(f"{line} --today {today}")
        assert result.status == 0, result.err
        return (result.out + result.err).splitlines()

    return screen


@pytest.fixture
def days(run):
    """The days that `list` prints: `2027-03-28`, or `2027-02-11/2027-03-20` for a span."""

    def days(line):
        rows = run(f"list {line} --format csv").rows
        return ["/".join(dict.fromkeys((row["start"], row["end"]))) for row in rows]

    return days


@pytest.fixture
def examples():
    for path in EXAMPLES.glob("*.toml"):
        shutil.copy(path, path.name)
