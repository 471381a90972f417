"""From the tables `[services]` and `[[changes]]` to services, with every key checked."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from eastercal.advice.dates import year_in
from eastercal.clock.times import NEEDS_A_ZONE
from eastercal.dates.horizons import SEARCHES, dates_within_limits, moved_into
from eastercal.dates.model import FeastGraph
from eastercal.disk.where import Where
from eastercal.errors import InputError, check_known, quote, within
from eastercal.feastfiles.describe import as_written
from eastercal.feastfiles.merged import MergedFeast, MergedFiles
from eastercal.feastfiles.service_tables import MergedService, WrittenChange
from eastercal.feastfiles.typed import TypedRule
from eastercal.rules.names import Names
from eastercal.schema.feast_file import ChangeTable, ExceptionTable, ServiceTable
from eastercal.services.day_grammar import HiddenFeast, Source
from eastercal.services.day_names import check_braces
from eastercal.services.day_sets import Combined, DaySet, FeastDays
from eastercal.services.model import Change, Service, TypedDays
from eastercal.values.places import places_of, plain_place

if TYPE_CHECKING:
    from eastercal.services.day_values import ValueReader


class ParsedServices(NamedTuple):
    services: dict[str, Service]
    changes: list[Change]
    hidden_feasts: dict[str, HiddenFeast]
    """The feasts that must be added to the calendar, so that the days of the services can be worked out."""
    typed_rules: list[TypedRule]
    typed_days: list[TypedDays]


def parse_services(files: MergedFiles, names: Names, timezone: str) -> ParsedServices:
    has_own_names = any(section.table.days for section in files.sections if not section.file.shipped)
    if not files.services and not files.changes and not has_own_names:
        return ParsedServices({}, [], {}, [], [])
    from eastercal.services.day_values import ValueReader  # A shipped calendar alone does not need it.

    reader = ValueReader(files, names)
    reader.check_users_names()
    changes = [_parse_change(number, written, files, reader) for number, written in enumerate(files.changes)]
    for_all = tuple(change for change in changes if not change.table.services)
    by_service = defaultdict(list)
    for change in changes:
        for service_id in set(change.table.services):
            by_service[service_id].append(change)
    services = {}
    chooses_by_place = any(change.places for change in changes)
    for service_id, merged in files.services.items():
        own_changes = for_all
        if service_id in by_service:
            own_changes = tuple(sorted([*for_all, *by_service[service_id]], key=attrgetter("number")))
        if chooses_by_place:
            own_changes = tuple(_that_can_find_it(merged.table, own_changes))
        services[service_id] = _parse_service(merged, own_changes, reader, timezone)
    return ParsedServices(
        services, changes, reader.grammar.hidden_feasts, reader.grammar.typed_rules, reader.typed_days
    )


def _that_can_find_it(service: ServiceTable, changes: Iterable[Change]) -> Iterator[Change]:
    """A change with `at` can find a service in its usual place, or where an earlier change sends it."""
    possible = places_of(service.location)
    for change in changes:
        if not change.places or not change.places.isdisjoint(possible):
            possible |= places_of(change.table.location)
            yield change


def _parse_service(
    merged: MergedService, changes: tuple[Change, ...], reader: "ValueReader", timezone: str
) -> Service:
    if not merged.table.timezone and not timezone:
        with_a_time = [merged.where_is("time")] if merged.table.time else []
        with_a_time += [change.where.at("time") for change in changes if change.table.time]
        if with_a_time:
            raise InputError(f"{with_a_time[0]}: {NEEDS_A_ZONE}")
    return Service(merged.id, merged.table, _parse_table(merged.table, merged.where_is, reader), changes)


def _parse_change(number: int, written: WrittenChange, files: MergedFiles, reader: "ValueReader") -> Change:
    where = written.where
    with within(f"{where}: services"):
        if feast_ids := [key for key in written.table.services if key in files.feasts]:
            raise InputError(_on_a_feast_in_a_change(files.feasts[feast_ids[0]], written.table, files))
        if unknown := [key for key in written.table.services if key not in files.services]:
            # A change may name a service that only an option adds.
            known = [*files.services, *(key for option in files.options() for key in option.table.services)]
            check_known("service", unknown, known, "" if known else "add it under [services]")
    days = _parse_table(written.table, where.at, reader)
    return Change(number, where, written.table, days, frozenset(map(plain_place, written.table.at)))


def _on_a_feast_in_a_change(feast: MergedFeast, change: ChangeTable, files: MergedFiles) -> str:
    """The advice is the exception that does to the feast what the change would do to a service."""
    year = year_in(next(iter(change.on), ""))
    given = {key: value for key, value in change.given().items() if key in ExceptionTable.model_fields}
    lines = " and ".join(f"except.{year}.{key} = {as_written(value)}" for key, value in given.items())
    if feast.origins[-1].section.file is files.own_file:
        where = f"below the heading [feasts.{feast.id}], or inside the braces of `{feast.id}`"
    else:
        where = f"below a new heading [feasts.{feast.id}]"
    return (
        f"{quote(feast.id)} is a feast, and a change applies only to services; "
        f"for {year}, remove it here, and write {lines} {where}"
    )


def _parse_table(
    table: ServiceTable | ChangeTable, where_is: Callable[[str], Where], reader: "ValueReader"
) -> Combined:
    """Check the texts of a service or a change, and read its days."""

    def read(key: str) -> list[DaySet]:
        source = Source(where_is(key), is_a_services_on=key == "on" and isinstance(table, ServiceTable))
        return reader.read(getattr(table, key), key, source)

    for key in "name", "description", "location":
        for text in getattr(table, key).values():
            with within(where_is(key)):
                check_braces(text)
    if not table.on:
        raise InputError(f'{where_is("on")}: it has no days; write them like on = "sunday"')
    return Combined(read("on"), read("during"), read("not_on"))


def check_against_feasts(
    parsed: ParsedServices, files: MergedFiles, graph: FeastGraph, is_feast: Callable[[str], bool]
) -> None:
    """The checks that are possible only once the calendar's feasts are linked."""
    if taken := [key for key in parsed.services if is_feast(key)]:
        service_id = taken[0]
        raise InputError(
            f"{files.services[service_id].where}: {quote(service_id)} is also the id of a feast; "
            f"give the service another, like {quote(f'{service_id}-service')}"
        )
    owners = [(files.services[key].where, service.days) for key, service in parsed.services.items()]
    for where, days in [*owners, *((change.where, change.days) for change in parsed.changes)]:
        for each in days.walk():
            if (
                isinstance(each, FeastDays)
                and not is_feast(each.feast_id)
                and each.feast_id not in graph.feasts
            ):
                raise InputError(
                    f"{where}: its series has no occurrence {quote(each.feast_id)}; check the number"
                )
    _check_ranges(parsed.hidden_feasts, graph)


def _check_ranges(hidden_feasts: Mapping[str, HiddenFeast], graph: FeastGraph) -> None:
    """Refuse a range of two rules that ends before it starts in every year."""
    unseen = [key for key, hidden in hidden_feasts.items() if hidden.feast.until]
    backwards: set[str] = set()
    for search in SEARCHES:
        if not unseen:
            return
        dates = dates_within_limits(
            graph, {key: moved_into(search, graph.bounds[key].years) for key in unseen}
        )
        backwards.update(key for key in unseen if dates[key].without_end)
        unseen = [key for key in unseen if not dates[key].start]
    if always_backwards := [key for key in unseen if key in backwards]:
        feast, where, _ = hidden_feasts[always_backwards[0]]
        first, last = feast.table.date, feast.table.until
        raise InputError(
            f"{where}: {quote(f'{first} to {last}')} ends before it starts; "
            f"write `{last} to {first}`, or `{first} to next year's {last}` for the days across New Year"
        )
