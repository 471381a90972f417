"""Merging the tables `[services]` and `[[changes]]` of a calendar's files."""

from collections.abc import Collection
from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.errors import InputError, suggest
from eastercal.feastfiles.sections import Section
from eastercal.feastfiles.tables import MergedTable, Origin
from eastercal.schema.feast_file import ChangeTable, ServiceTable
from eastercal.schema.values import MAX_FEASTS

MAX_CHANGES = 1_000

MergedService = MergedTable[ServiceTable]


class WrittenChange(NamedTuple):
    section: Section
    where: Where
    table: ChangeTable


def merge_services(sections: list[Section]) -> dict[str, MergedService]:
    services: dict[str, MergedService] = {}
    for section in sections:
        for service_id, table in section.table.services.items():
            origin = Origin(section, table)
            if service_id in services:
                services[service_id] = services[service_id].changed_by(origin)
            else:
                _check_new(section.where("services", service_id), service_id, table, services)
                services[service_id] = MergedTable("services", service_id, table, (origin,))
        if len(services) > MAX_FEASTS:
            raise InputError(
                f"{section.file.path}: it has {len(services):,} services; the limit is {MAX_FEASTS:,}"
            )
    return services


def _check_new(where: Where, service_id: str, table: ServiceTable, inherited: Collection[str]) -> None:
    if not table.on:
        advice = 'add them, like on = "sunday"'
        raise InputError(
            f"{where}: it has no days in `on`; "
            f"{advice if table.name else suggest(service_id, inherited, advice)}"
        )
    if not table.name:
        raise InputError(f'{where}: it has no `name`; add one like name = "Mass"')


def list_changes(sections: list[Section]) -> list[WrittenChange]:
    """All changes, in the order in which they apply."""
    changes = []
    for section in sections:
        for index, table in enumerate(section.table.changes):
            changes.append(WrittenChange(section, section.where("changes", index), table))
        if len(changes) > MAX_CHANGES:
            raise InputError(
                f"{section.file.path}: it has {len(changes):,} changes; the limit is {MAX_CHANGES:,}"
            )
    return changes
