"""Loading a calendar by its name: its files are read, merged, built into a calendar, and checked."""

from collections.abc import Collection, Container, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from eastercal.calendars.building import build_calendar
from eastercal.calendars.calendar import Calendar
from eastercal.clock.now import Now
from eastercal.disk.files import home_of
from eastercal.feastfiles.inheritance import merge
from eastercal.feastfiles.reader import NO_TEXTS, BeforeRead, FeastFile, FeastFileReader, Texts
from eastercal.feastfiles.yielding import options_meant_for_others, users_options
from eastercal.limits import Workload, check_limits

StandIns = Mapping[str | Path, Texts]
"""By the name of a calendar, the copies that are read in place of some of its files."""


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
        self._loaded: dict[object, LoadedCalendar] = {}
        self._rule_count = 0

    def load(
        self, name: str | Path, options: Collection[str] = (), copies: Texts = NO_TEXTS
    ) -> LoadedCalendar:
        """A shipped calendar or a feast file. Options that it does not have are ignored."""
        return self.load_together([name], options, {name: copies})[0]

    def home_of(self, name: str | Path, copies: Container[Path]) -> Path:
        """The calendar's own file. It need not be on the disk if it is among the `copies`."""
        return home_of(self._reader.find(name, self._folder, copies))

    def load_together(
        self, names: Iterable[str | Path], options: Collection[str], stand_ins: StandIns
    ) -> list[LoadedCalendar]:
        """If one of the files has an option of its own, a yielding option of that name stays off in all."""
        all_files = [
            self._reader.read_with_bases(name, self._folder, stand_ins.get(name, NO_TEXTS)) for name in names
        ]
        of_all_users = users_options([file for files in all_files for file in files])
        return [
            self._load(files, frozenset(options) - options_meant_for_others(files, of_all_users))
            for files in all_files
        ]

    def _load(self, files: list[FeastFile], options: frozenset[str]) -> LoadedCalendar:
        key = files[-1].path, options, *((file.path, file.text) for file in files if file.is_a_copy)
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
