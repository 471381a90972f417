"""A section is either the top level of a feast file, or one option of a file."""

from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.feastfiles.reader import FeastFile
from eastercal.schema.feast_file import SectionTable
from eastercal.values.text import Translations


class Section(NamedTuple):
    file: FeastFile
    option: str
    """The option's name. It is empty for the top level of the file."""
    table: SectionTable

    def where(self, *keys: str | int, name: Translations | None = None) -> Where:
        prefix = ("options", self.option) if self.option else ()
        return Where(self.file.path, (*prefix, *keys), self.file.text, name)


def options_of(file: FeastFile) -> list[Section]:
    return [Section(file, name, table) for name, table in file.table.options.items()]
