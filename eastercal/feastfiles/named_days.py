"""Merging the tables `[days]` of a calendar's files."""

from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.errors import InputError, quote
from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.sections import Section
from eastercal.rules.names import plain_name


class NamedDays(NamedTuple):
    name: str
    texts: list[str]
    """The values, each written as in `on`."""
    section: Section

    @property
    def where(self) -> Where:
        return self.section.where("days", self.name)

    @property
    def is_shipped(self) -> bool:
        return self.section.file.shipped


def merge_named_days(files: MergedFiles) -> dict[str, NamedDays]:
    """The names by their plain spelling. A later section replaces the days of an earlier one."""
    merged: dict[str, NamedDays] = {}
    for section in files.sections:
        for name, texts in section.table.days.items():
            named = NamedDays(name, texts, section)
            earlier = merged.get(plain_name(name))
            if earlier and earlier.section is section:
                raise InputError(f"{named.where}: it is the same name as {quote(earlier.name)}; rename one")
            merged[plain_name(name)] = named
    return merged
