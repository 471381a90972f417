import sys

import pytest

from random_files import TODAY
from support import ONE_FEED, said, write


@pytest.fixture
def report(run, monkeypatch):
    """What `build --report` prints. On a terminal, no row is wrapped."""

    def report(today=TODAY, *, on_terminal=True, more=""):
        with monkeypatch.context() as patch:
            patch.setattr(sys.stdout, "isatty", lambda: on_terminal)
            patch.setenv("COLUMNS", "100000")
            result = run(f"build --report --today {today} {more}")
        assert result.status == 0, result.err
        return result.out

    return report


@pytest.fixture
def after_edit(run, report):
    def after_edit(old, new, feeds=ONE_FEED, today=TODAY, *, on_terminal=True):
        write("feeds.toml", feeds)
        write("my.toml", old)
        assert run(f"build --today {TODAY}").status == 0
        write("my.toml", new)
        return said(report(today, on_terminal=on_terminal))

    return after_edit
