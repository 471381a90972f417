"""Services and their changes, with their days read."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from eastercal.clock.periods import year_of
from eastercal.disk.where import Where
from eastercal.feastfiles.tables import overlay
from eastercal.schema.feast_file import ChangedEventTable, ChangeTable, EventTable, ServiceTable
from eastercal.services.day_sets import Combined, DaySet, YearsOfFeast
from eastercal.values.places import Places, places_of
from eastercal.values.ranges import ALL_YEARS, overlap
from eastercal.values.text import Translations

CHANGED_KEYS = tuple(ChangedEventTable.model_fields)
"""All that a change can do to a service."""


class TypedDays(NamedTuple):
    """One value of a user's, beside the days that it was read as."""

    where: Where
    key: str
    """It is `on`, `during` or `not_on`. For a value of [days], it is `days`."""
    text: str
    days: DaySet


class Change(NamedTuple):
    number: int
    """Changes apply in the order of their numbers."""
    where: Where
    table: ChangeTable
    days: Combined
    places: Places
    """Without any, it applies in all places."""

    def applies_at(self, location: Translations) -> bool:
        return not self.places or not self.places.isdisjoint(places_of(location))


class Service(NamedTuple):
    id: str
    table: ServiceTable
    days: Combined
    changes: tuple[Change, ...]
    """The changes that can apply to this service, in their order."""

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        """The service is held in no year outside these. A change can end it for good."""
        years = self.days.possible_years(years_of_feast)
        for change in reversed(self.changes):
            if "omit" in change.table.model_fields_set and not change.table.omit:
                break  # It can bring back days that the earlier changes omit.
            if change.table.omit and (first := change.days.every_day_from()) and self.is_always_at(change):
                years = overlap(years, range(ALL_YEARS.start, year_of(first) + 1))
        return years

    def is_always_at(self, change: Change) -> bool:
        """Whether the service is at the change's places, wherever the earlier changes send it."""
        earlier = (each for each in self.changes if each.number < change.number)
        return not change.places or all(map(change.applies_at, self.locations(earlier)))

    def locations(self, changes: Iterable[Change]) -> list[Translations]:
        """Its usual location, and each that these changes give it."""
        return [self.table.location, *(each.table.location for each in changes if each.table.location)]

    def can_have_a_time(self) -> bool:
        return bool(self.table.time) or any(change.table.time for change in self.changes)

    def tables(self) -> list[EventTable]:
        """All the tables that can give this service a text or a time."""
        return [self.table, *(change.table for change in self.changes)]


class ChangedService(NamedTuple):
    """A service as it is on a day to which some changes apply."""

    table: ServiceTable
    omitted: bool
    cancelled: bool

    def value_of(self, key: str) -> object:
        if key in ("omit", "cancel"):
            return self.omitted if key == "omit" else self.cancelled
        return getattr(self.table, key)


def with_changes(service: Service, changes: Iterable[Change]) -> ChangedService:
    """For each key, the last change that gives it wins."""
    return reduce(_after, changes, ChangedService(service.table, omitted=False, cancelled=False))


def at_their_places(service: Service, changes: list[Change]) -> list[Change]:
    """Of the changes of one day, those that find the service at their places, after the earlier ones."""
    if not any(change.places for change in changes):
        return changes
    table, applying = service.table, []
    for change in changes:
        if change.applies_at(table.location):
            table = overlay(table, change.table)
            applying.append(change)
    return applying


def with_deciding_changes(
    service: Service, changes: Iterable[Change]
) -> tuple[ChangedService, dict[str, Change]]:
    """The changed service and, by key, the last of these changes that gave it another value.

    If the service is omitted, nobody sees its other keys. So only `omit` counts then.
    """
    form = with_changes(service, ())
    deciding: dict[str, Change] = {}
    for change in changes:
        before, form = form, _after(form, change)
        given = change.table.model_fields_set.intersection(CHANGED_KEYS)
        deciding |= {key: change for key in sorted(given) if form.value_of(key) != before.value_of(key)}
    return form, {"omit": deciding["omit"]} if form.omitted else deciding


def _after(form: ChangedService, change: Change) -> ChangedService:
    given = change.table.model_fields_set
    return ChangedService(
        table=overlay(form.table, change.table),
        omitted=change.table.omit if "omit" in given else form.omitted,
        cancelled=change.table.cancel if "cancel" in given else form.cancelled,
    )
