"""Slips: what a user's files may say, but probably do not mean. Only a person is told of them, not cron.

Each note names its file and its key. Wherever there is a way, it also says how to write the thing if it is
meant. That spelling gets no note.
"""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

from eastercal.calendars.calendar import Calendar
from eastercal.checks.feast_slips import feast_slips
from eastercal.checks.inherited import options_named_like_shipped_ones
from eastercal.checks.rule_slips import rule_slips
from eastercal.checks.service_slips import service_slips
from eastercal.checks.time_slips import time_slips
from eastercal.disk.tomlfile import copies_by_an_editor


def find_slips(calendar: Calendar, today: date) -> list[str]:
    own_files = [file.path for file in calendar.files.files if not file.shipped]
    slips = [
        *(note for path in own_files for note in newer_copies(path)),
        *time_slips(calendar),
        *service_slips(calendar, today),
        *rule_slips(calendar),
        *feast_slips(calendar, today),
        *options_named_like_shipped_ones(calendar.files),
    ]
    return list(dict.fromkeys(slips))


def newer_copies(path: Path) -> Iterator[str]:
    for copy in copies_by_an_editor(path):
        if copy.stat().st_mtime > path.stat().st_mtime:
            yield (
                f"{path}: {copy.name} beside it is newer, but is not read; "
                f"if your changes are there, let it replace {path.name}; otherwise, remove it"
            )
