"""A place in a user's file. It stays data until a message is put into words."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from eastercal.disk.lines import TablePath, describe_change, line_of, lines_of_tables
from eastercal.values.text import Translations


@dataclass(frozen=True)
class Where:
    path: Path = Path()
    keys: TablePath = ()
    """Without keys, the whole file is meant."""
    text: str = field(default="", compare=False, repr=False)
    """The file's text. Its lines are counted only if a message needs one."""
    name: Translations | None = field(default=None, compare=False)
    """The name of the feast or the service that stands there."""

    def at(self, key: str) -> "Where":
        return replace(self, keys=(*self.keys, key))

    @property
    def entry(self) -> "Where":
        """The whole feast, service, change or name of days of which this place is a part."""
        return replace(self, keys=self.keys[: 4 if self.keys[:1] == ("options",) else 2])

    @property
    def is_in_a_change(self) -> bool:
        return any(isinstance(key, int) for key in self.keys)

    @property
    def identity(self) -> object:
        """What makes an entry the same one in all the files of a calendar. A change has only its place."""
        return self if self.is_in_a_change else self.keys[-2:]

    @property
    def line(self) -> int | None:
        if self.is_in_a_change:
            return lines_of_tables(self.text).get(self.entry.keys)
        return line_of(self.keys, self.text)

    def in_its_file(self) -> str:
        """Such as `feasts.fair.date`, or `the change on line 12: on`."""
        if not self.is_in_a_change:
            return ".".join(map(str, self.keys))
        change = self.entry.keys
        return ": ".join(
            [describe_change(change, lines_of_tables(self.text)), *map(str, self.keys[len(change) :])]
        )

    def __str__(self) -> str:
        return f"{self.path}: {self.in_its_file()}" if self.keys else str(self.path)
