"""A calendar's files after inheritance, with one table for each feast and each service."""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from eastercal.errors import InputError, quote
from eastercal.feastfiles.reader import FeastFile
from eastercal.feastfiles.sections import Section, options_of
from eastercal.feastfiles.service_tables import MergedService, WrittenChange
from eastercal.feastfiles.tables import MergedTable
from eastercal.rules.numbering import split_occurrence_id
from eastercal.schema.feast_file import FeastTable
from eastercal.values.text import split_at_commas

MergedFeast = MergedTable[FeastTable]


class MergedFiles(NamedTuple):
    files: list[FeastFile]
    """The base comes first, and the calendar's own file last."""
    sections: list[Section]
    """The sections that apply, in their order."""
    feasts: dict[str, MergedFeast]
    occurrences: dict[str, MergedFeast]
    """The tables that change one occurrence of a series. They hold only the keys that they change."""
    services: dict[str, MergedService]
    changes: list[WrittenChange]

    @property
    def own_file(self) -> FeastFile:
        return self.files[-1]

    def is_in_own_file(self, sections: Iterable[Section]) -> bool:
        """Whether any of these sections stands in the calendar's own file, and not in one that it extends."""
        return any(section.file is self.own_file for section in sections)

    def last_file_with(self, key: str) -> FeastFile | None:
        """The file from which a key at the top is inherited."""
        return next((file for file in reversed(self.files) if getattr(file.table, key)), None)

    def inherited(self, key: str) -> Any:
        file = self.last_file_with(key)
        return getattr(file.table, key) if file else None

    def all_tables(self) -> list[MergedFeast]:
        return [*self.feasts.values(), *self.occurrences.values()]

    def tables_of_user(self) -> list[MergedFeast]:
        """The feasts and occurrences that a user's file adds or changes."""
        return [merged for merged in self.all_tables() if merged.written_by_user]

    def options(self) -> list[Section]:
        """All the options of the files, whether they are on or off."""
        return [option for file in self.files for option in options_of(file)]

    def option_that_adds(self, feast_id: str) -> str:
        """The option that brings this feast, occurrence or service. The text is empty if none does."""
        for option in self.options():
            feast = option.table.feasts.get(feast_id)
            series = option.table.feasts.get(split_occurrence_id(feast_id).series)
            if (feast and feast.is_whole) or (series and series.repeat) or feast_id in option.table.services:
                return option.option
        return ""

    def advice_on_option(self, feast_id: str) -> str:
        option, own_file = self.option_that_adds(feast_id), self.own_file
        if not option or any(section.option == option for section in self.sections):
            return ""
        if option in own_file.table.options:
            return f"it belongs to the option {quote(option)}, so only that option can name it"
        listed = ", ".join(f'"{name}"' for name in [*split_at_commas(own_file.table.turns_on), option])
        where = "in place of your `with`" if own_file.table.turns_on else "above the first heading"
        return f"it comes with the option {quote(option)}, so write with = [{listed}] {where}"

    def with_tables_as_occurrences(self, ids: Collection[str]) -> "MergedFiles":
        """The same files, with these feasts taken as changes to the occurrences that have their ids."""
        for feast_id in ids:
            feast, series = self.feasts[feast_id], self.feasts[split_occurrence_id(feast_id).series]
            if feast.origins[0].section is not series.origins[0].section:
                blamed = feast if series.is_shipped else series
                raise InputError(
                    f"{blamed.where}: {quote(feast_id)} is both a feast and an occurrence of the series "
                    f"{quote(series.id)}; rename one of them"
                )
        feasts = {key: merged for key, merged in self.feasts.items() if key not in ids}
        return self._replace(
            feasts=feasts, occurrences=self.occurrences | {key: self.feasts[key] for key in ids}
        )
