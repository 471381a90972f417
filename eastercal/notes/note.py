"""One note, as data."""

from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.readback.captions import shortened, without_day
from eastercal.values.text import ENGLISH


class Note(NamedTuple):
    where: Where | None
    """The file, the line and the entry. A note on an option of the command line has none."""
    text: str

    def __str__(self) -> str:
        where = self.where
        if not where:
            return self.text
        if where.is_in_a_change or not where.line:
            return f"{where}: {self.text}"
        entry = where.in_its_file()
        if where.name:
            entry = f"{shortened(without_day(ENGLISH.pick(where.name)))} ({entry})"
        return f"{where.path}: line {where.line}: {entry}: {self.text}"
