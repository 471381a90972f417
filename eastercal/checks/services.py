"""Checking services: those that never occur, changes that never apply, and `from` before a month."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from eastercal.calendars.calendar import Calendar
from eastercal.checks.places import unknown_places
from eastercal.clock.periods import days_of_years
from eastercal.computus.days import MONTHS
from eastercal.dates.horizons import NEAR_YEARS, SEARCHES, moved_into
from eastercal.errors import quote
from eastercal.limits import Workload, check_limits
from eastercal.services.day_sets import Combined, DaySet, Months
from eastercal.services.model import Change, Service
from eastercal.services.timetable import DatedServices, DayFinder, Timetable
from eastercal.values.ranges import covering, overlap
from eastercal.values.text import ENGLISH, fold, with_commas
from eastercal.values.years import ALL_DAYS, GREGORIAN_YEARS

_SEARCHES = (range(2024, 2025), *SEARCHES)
"""A year has many services, and most of them occur in every year. So one year is tried first."""


def services_that_never_occur(calendar: Calendar) -> Iterator[str]:
    """Each is looked for in the years in which it is possible, so one whose dates are past is still found."""
    missing = calendar.shown_services
    for search in _SEARCHES:
        by_years = defaultdict(list)
        for service in missing:
            by_years[moved_into(search, _possible_years_of(calendar, service.days))].append(service)
        found = {key for years, each in by_years.items() for key in _days_held(calendar, each, years)}
        missing = [service for service in missing if service.id not in found]
    for service in missing:
        yield (
            f"{calendar.files.services[service.id].where}: {quote(service.id)} never occurs; "
            "check that a day of `on` is also in `during`, is not in `not_on`, and is not omitted by a change"
        )


def changes_that_never_apply(calendar: Calendar, today: date) -> Iterator[str]:
    """An inherited change is not asked. It may be there for other files, and this one cannot remove it."""
    by_services = defaultdict(list)
    for change, written in zip(calendar.changes, calendar.files.changes, strict=True):
        if calendar.files.is_in_own_file([written.section]):
            by_services[tuple(change.table.services), change.places].append(change)
    causes: dict[int, list[str]] = {}
    for (ids, places), changes in by_services.items():
        named = (calendar.services[key] for key in ids or calendar.services if key in calendar.services)
        # Without any, the change waits for the services of an option, or of a file that extends this one.
        if not (services := [each for each in named if not each.table.drop]):
            continue
        idle = (
            _idle_at_their_places(calendar, services, changes)
            if places
            else _idle(calendar, services, changes)
        )
        for change in changes:
            unknown = (
                [f"at: {text}" for text in unknown_places(change.table.at, [calendar])] if places else []
            )
            if (unknown or change.number in idle) and not is_past(calendar, change.days, today):
                causes[change.number] = unknown or [
                    f"it never applies, because {_why_idle(calendar, services, change)}"
                ]
    yield from (
        f"{calendar.changes[number].where}: {text}" for number in sorted(causes) for text in causes[number]
    )


def _why_idle(calendar: Calendar, services: list[Service], change: Change) -> str:
    days = change.days
    if days.during and not _has_any_day(calendar, Combined(days.on, days.during, [])):
        return "no day of `on` is also in `during`; check those two keys"
    if days.not_on and not _has_any_day(calendar, days):
        return "`not_on` leaves out all its days; check `on` and `not_on`"
    if change.places and (move := _move_away(calendar, services, change)):
        mover = move.where.in_its_file() if move.where.path == change.where.path else move.where
        place = quote(with_commas(ENGLISH.pick(move.table.location)))
        return f"{mover} has moved its services to {place}, and `at` looks where they are on that day"
    keys = [quote(key) for key in ("on", "during", "not_on", "services", "at") if getattr(change.table, key)]
    return f"none of its services is on any of its days; check {' and '.join(keys)}"


def _move_away(calendar: Calendar, services: list[Service], idle: Change) -> Change | None:
    """The earlier change that has taken a service from the idle change's place, on one of its days."""
    moves = {change.number for change in calendar.changes[: idle.number] if change.table.location}
    for search in _SEARCHES if moves else ():
        years = moved_into(search, _possible_years_of(calendar, idle.days))
        simpler, dated = _dated(calendar, services, {idle.number, *moves}, years)
        its_days = dated.change_days.get(idle.number, set())
        for service in simpler:
            for changes, days in dated.by_changes(service):
                if (
                    changes
                    and its_days.intersection(days)
                    and any(map(idle.applies_at, service.locations(changes)))
                ):
                    return changes[-1]
    return None


def _has_any_day(calendar: Calendar, days: DaySet) -> bool:
    possible = _possible_years_of(calendar, days)
    windows = (days_of_years(moved_into(search, possible)) for search in _SEARCHES)
    return any(_days_in(calendar, [days], window)[0] for window in windows)


def months_without_an_end(calendar: Calendar) -> Iterator[str]:
    for where, _, text, days in calendar.typed_days:
        if isinstance(days, Months) and len(days.numbers) == 1 and fold(text).startswith("from "):
            month = MONTHS[days.numbers[0] - 1]
            yield (
                f"{where}: {quote(text)} is read as {month} alone, in every year; to go on for good, "
                f"it needs a full date with its year; if it is meant, write `{month}`"
            )


def _possible_years_of(calendar: Calendar, days: DaySet) -> range:
    return overlap(days.possible_years(calendar.feasts_for_services.civil_years), GREGORIAN_YEARS)


def _days_held(calendar: Calendar, services: list[Service], years: range) -> dict[str, list[int]]:
    """The days of each service that is held in these years. With `at`, a new place can decide an `omit`."""
    keys = {"omit", "location"} if any(change.places for change in calendar.changes) else {"omit"}
    deciding = {change.number for change in calendar.changes if keys & change.table.model_fields_set}
    services, dated = _dated(calendar, services, deciding, years)
    held = {service.id: [day for _, days in dated.held(service) for day in days] for service in services}
    return {service_id: days for service_id, days in held.items() if days}


def _dated(
    calendar: Calendar, services: list[Service], numbers: set[int], years: range
) -> tuple[list[Service], DatedServices]:
    """The services with only the changes that have these numbers, and their days."""
    services = [
        service._replace(changes=tuple(each for each in service.changes if each.number in numbers))
        for service in services
    ]
    timetable = Timetable(calendar.feasts_for_services, services, overlap(days_of_years(years), ALL_DAYS))
    check_limits(Workload(dates=timetable.count_dates()))
    return services, timetable.run()


def _idle_at_their_places(calendar: Calendar, services: list[Service], changes: list[Change]) -> set[int]:
    """The numbers of the changes that find none of the services at their places. All have the same places."""
    settled = {service.id for service in services if service.is_always_at(changes[-1])}
    idle = _idle(calendar, [service for service in services if service.id in settled], changes)
    # The other services are there only on some days, because an earlier change sends them there or away.
    others = (service for service in services if service.id not in settled)
    visitors = [each for each in others if any(map(changes[0].applies_at, each.locations(each.changes)))]
    moves = {change.number for change in calendar.changes if change.table.location}
    for search in _SEARCHES if visitors else ():
        for number in sorted(idle):
            years = moved_into(search, _possible_years_of(calendar, calendar.changes[number].days))
            simpler, dated = _dated(calendar, visitors, {number, *moves}, years)
            applying = (each for service in simpler for some, _ in dated.by_changes(service) for each in some)
            if any(change.number == number for change in applying):
                idle.remove(number)
    return idle


def _idle(calendar: Calendar, named: list[Service], changes: list[Change]) -> set[int]:
    """The numbers of the changes that meet none of these services."""
    # Many services have the same days, and one of those is enough.
    services = {repr(each.days): each for each in named}.values()
    years_of_services = covering(*(_possible_years_of(calendar, service.days) for service in services))
    tried: set[tuple[int, range]] = set()
    for search in _SEARCHES:
        by_years = defaultdict(list)
        for change in changes:
            years = moved_into(search, overlap(_possible_years_of(calendar, change.days), years_of_services))
            if (change.number, years) not in tried:
                tried.add((change.number, years))
                by_years[years].append(change)
        for years, some in by_years.items():
            sets = [Combined([service.days for service in services], [], []), *(each.days for each in some)]
            of_services, *of_changes = _days_in(calendar, sets, days_of_years(years))
            applying = {
                each.number for each, days in zip(some, of_changes, strict=True) if days & of_services
            }
            changes = [change for change in changes if change.number not in applying]
    return {change.number for change in changes}


def is_past(calendar: Calendar, own_days: Combined, today: date) -> bool:
    """Whether a change or a service is over. Nobody should have to tidy a diary, so it gets no message."""

    def has_ended(days: DaySet) -> bool:
        years = days.possible_years(calendar.feasts_for_services.civil_years)
        if not years or years.stop > today.year + NEAR_YEARS:
            return False
        [still_to_come] = _days_in(calendar, [days], range(today.toordinal(), days_of_years(years).stop))
        return not still_to_come

    # A change without any day has none to come either. It is past only if the days that it names are.
    named = (Combined(sets, [], []) for sets in (own_days.on, own_days.during) if sets)
    return any(map(has_ended, named)) or (has_ended(own_days) and _has_any_day(calendar, own_days))


def _days_in(calendar: Calendar, sets: Sequence[DaySet], window: range) -> list[set[int]]:
    finder = DayFinder(calendar.feasts_for_services, sets, overlap(window, ALL_DAYS))
    check_limits(Workload(dates=finder.count_dates()))
    days, _ = finder.run()
    return days
