"""One feast's table after inheritance, and how a later table changes an earlier one."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Generic, NamedTuple, TypeVar

from eastercal.disk.where import Where
from eastercal.errors import InputError
from eastercal.feastfiles.sections import Section
from eastercal.schema.feast_file import EventTable
from eastercal.values.text import ANY_LANGUAGE

T = TypeVar("T", bound=EventTable)


def overlay(table: T, changes: EventTable | None) -> T:
    """The table, with the keys that another table gives, if there is one.

    A table of texts adds its languages to the old ones. A plain string replaces the text in all languages.
    Names in `also_called` are added too.
    """
    if changes is None:
        return table
    given = changes.given()
    if "same_as" not in given and {"en", ANY_LANGUAGE} & changes.name.keys():
        given["same_as"] = ""  # The old value stood for the English name that is now replaced.
    for key in "name", "description", "location", "exceptions":
        if key in given and ANY_LANGUAGE not in given[key]:
            given[key] = {**getattr(table, key), **given[key]}
    if "also_called" in given:
        given["also_called"] = [*getattr(table, "also_called", ()), *given["also_called"]]
    return table.model_copy(update={key: value for key, value in given.items() if hasattr(table, key)})


class Origin(NamedTuple):
    """A table as it is written, and the section in which it stands."""

    section: Section
    table: EventTable


class MergedTable(NamedTuple, Generic[T]):
    """A table after inheritance. It remembers its origins, so that a message can name the right file."""

    group: str
    """The name of the table above it, such as `feasts`."""
    id: str
    table: T
    origins: tuple[Origin, ...]

    def changed_by(self, origin: Origin) -> "MergedTable[T]":
        table, new_names = self.table, origin.table.name
        if new_names and self.section_of("name").file.shipped:
            # A user's name in `pt` must also replace a shipped name in `pt-BR`.
            kept = {tag: text for tag, text in table.name.items() if tag.partition("-")[0] not in new_names}
            table = table.model_copy(update={"name": kept})
        return MergedTable(self.group, self.id, overlay(table, origin.table), (*self.origins, origin))

    @property
    def sections(self) -> list[Section]:
        return [origin.section for origin in self.origins]

    @property
    def is_shipped(self) -> bool:
        """Whether a shipped file first defined it."""
        return self.origins[0].section.file.shipped

    @property
    def written_by_user(self) -> bool:
        """Whether a user's file adds it or changes it."""
        return not all(origin.section.file.shipped for origin in self.origins)

    def user_gives(self, *keys: str) -> bool:
        """Whether a user's file gives any of these keys."""
        given = (table.model_fields_set for section, table in self.origins if not section.file.shipped)
        return any(not each.isdisjoint(keys) for each in given)

    @property
    def where(self) -> Where:
        return self.origins[-1].section.where(self.group, self.id, name=self.table.name)

    def section_of(self, key: str) -> Section:
        """The last section that gave the key. If none did, the last section of all."""
        giving = (origin for origin in reversed(self.origins) if key in origin.table.model_fields_set)
        return next(giving, self.origins[-1]).section

    def where_is(self, key: str, shown_as: str = "") -> Where:
        return self.section_of(key).where(self.group, self.id, shown_as or key, name=self.table.name)

    @contextmanager
    def reading(self, key: str, shown_as: str = "") -> Iterator[None]:
        """Put the key, and the file that gave it, in front of any InputError that is raised inside."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.where_is(key, shown_as)}: {error}") from None
