"""The entries in which two versions of a feast file differ. Comments and the order of keys do not count."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from enum import Enum
from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.feastfiles.reader import FeastFile
from eastercal.feastfiles.sections import Section, options_of
from eastercal.schema.feast_file import SectionTable
from eastercal.schema.table import Table, keys_of


class How(Enum):
    ADDED = "added"
    CHANGED = "changed"
    MOVED = "moved"
    """The order of changes counts, because a later one overrides an earlier one."""
    DELETED = "deleted"


class EditedEntry(NamedTuple):
    how: How
    where: Where
    """For a deleted entry, it is a place in the old version."""
    keys: tuple[str, ...] = ()
    """The keys in which a changed entry differs."""

    @property
    def is_a_deleted_change(self) -> bool:
        return self.how is How.DELETED and self.where.is_in_a_change


def edited_entries(old: FeastFile, new: FeastFile) -> Iterator[EditedEntry]:
    old_sections, new_sections = _sections_of(old), _sections_of(new)
    for option in new_sections | old_sections:
        before = old_sections.get(option, Section(old, option, SectionTable()))
        after = new_sections.get(option, Section(new, option, SectionTable()))
        for group in "services", "feasts", "days":
            was, now = getattr(before.table, group), getattr(after.table, group)
            for key in now | was:
                if key not in now:
                    yield EditedEntry(How.DELETED, before.where(group, key))
                elif key not in was:
                    yield EditedEntry(How.ADDED, after.where(group, key))
                elif group == "days" and was[key] != now[key]:
                    yield EditedEntry(How.CHANGED, after.where(group, key))
                elif group != "days" and (keys := _differing_keys(was[key], now[key])):
                    yield EditedEntry(How.CHANGED, after.where(group, key), keys)
        yield from _edited_changes(before, after)


def _sections_of(file: FeastFile) -> dict[str, Section]:
    return {section.option: section for section in (Section(file, "", file.table), *options_of(file))}


def _differing_keys(old: Table, new: Table) -> tuple[str, ...]:
    was, now, kind = old.given(), new.given(), type(new)
    names = zip(kind.model_fields, keys_of(kind), strict=True)
    return tuple(key for name, key in names if (name in was, was.get(name)) != (name in now, now.get(name)))


def _edited_changes(before: Section, after: Section) -> Iterator[EditedEntry]:
    """A change has no id. It is an old one if it stands in that one's place, and differs in one key."""
    old, new = before.table.changes, after.table.changes
    contents = [change.given() for change in (*old, *new)]
    numbers = list(map(contents.index, contents))  # Equal changes have the same number.
    was, now = numbers[: len(old)], numbers[len(old) :]
    opcodes = SequenceMatcher(None, was, now, autojunk=False).get_opcodes()
    stretches = [(range(*ends[:2]), range(*ends[2:])) for tag, *ends in opcodes if tag != "equal"]
    gone = [index for old_stretch, _ in stretches for index in old_stretch]
    for old_stretch, new_stretch in stretches:
        for index in new_stretch:
            where = after.where("changes", index)
            in_its_place = (each for each in old_stretch if each in gone and was[each] not in now)
            if same := [each for each in gone if was[each] == now[index]]:
                gone.remove(same[0])
                yield EditedEntry(How.MOVED, where)
            elif alike := [each for each in in_its_place if len(_differing_keys(old[each], new[index])) == 1]:
                gone.remove(alike[0])
                yield EditedEntry(How.CHANGED, where, _differing_keys(old[alike[0]], new[index]))
            else:
                yield EditedEntry(How.ADDED, where)
    yield from (EditedEntry(How.DELETED, before.where("changes", index)) for index in gone)
