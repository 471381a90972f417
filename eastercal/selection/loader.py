"""Loading a calendar by its name: its files are read, merged, built into a calendar, and checked."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

from eastercal.calendars.building import build_calendar
from eastercal.calendars.calendar import Calendar
from eastercal.clock.now import Now
from eastercal.feastfiles.inheritance import merge
from eastercal.feastfiles.reader import BeforeRead, FeastFile, FeastFileReader
from eastercal.feastfiles.yielding import options_meant_for_others, users_options
from eastercal.limits import Workload, check_limits


class LoadedCalendar(NamedTuple):
    calendar: Calendar
    warnings: list[str]


class CalendarLoader:
    """Loads each calendar once, however many feeds use it. Names of files are relative to `folder`.

    `now` only keeps the warnings away from what is past.
    """

    def __init__(self, now: Now, folder: Path = Path(), before_read: BeforeRead = lambda path: None) -> None:
        self._now = now
        self._folder = folder
        self._reader = FeastFileReader(before_read)
        self._loaded: dict[tuple[Path, frozenset[str]], LoadedCalendar] = {}
        self._rule_count = 0

    def load(self, name: str | Path, options: Collection[str] = ()) -> LoadedCalendar:
        """A shipped calendar or a feast file. Options that it does not have are ignored."""
        return self.load_together([name], options)[0]

    def load_together(self, names: Iterable[str | Path], options: Collection[str]) -> list[LoadedCalendar]:
        """If one of the files has an option of its own, a yielding option of that name stays off in all."""
        all_files = [self._reader.read_with_bases(name, self._folder) for name in names]
        of_all_users = users_options([file for files in all_files for file in files])
        return [
            self._load(files, frozenset(options) - options_meant_for_others(files, of_all_users))
            for files in all_files
        ]

    def _load(self, files: list[FeastFile], options: frozenset[str]) -> LoadedCalendar:
        key = files[-1].path, options
        if key not in self._loaded:
            calendar = build_calendar(merge(files, options))
            self._rule_count += calendar.count_rules()
            check_limits(Workload(rules=self._rule_count))
            self._loaded[key] = LoadedCalendar(calendar, self._warnings_on(calendar))
        return self._loaded[key]

    def _warnings_on(self, calendar: Calendar) -> list[str]:
        if calendar.files.own_file.shipped:
            return []
        from eastercal.checks.warnings import find_warnings  # Only a user's file needs it.

        return find_warnings(calendar, self._now.date_in(calendar.timezone))
