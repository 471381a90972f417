import sys

import pytest

from random_files import TODAY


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
