"""A section is either the top level of a feast file, or one option of a file."""

from typing import NamedTuple

from eastercal.feastfiles.reader import FeastFile
from eastercal.schema.feast_file import SectionTable


class Section(NamedTuple):
    file: FeastFile
    option: str
    """The option's name. It is empty for the top level of the file."""
    table: SectionTable

    def where(self, *keys: str) -> str:
        """The file and the full key, as a message names them."""
        prefix = ("options", self.option) if self.option else ()
        return f"{self.file.path}: {'.'.join((*prefix, *keys))}"


def options_of(file: FeastFile) -> list[Section]:
    return [Section(file, name, table) for name, table in file.table.options.items()]
