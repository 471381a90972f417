"""The warnings about a user's files. They are the same whichever years are listed."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from eastercal.calendars.calendar import Calendar
from eastercal.checks.dashes import doubtful_dashes
from eastercal.checks.exceptions import idle_exceptions
from eastercal.checks.inherited import inherits_drop_unawares
from eastercal.checks.services import (
    changes_that_never_apply,
    months_without_an_end,
    services_that_never_occur,
)
from eastercal.checks.zones import zones_without_summer_time
from eastercal.computus.days import WEEKDAYS
from eastercal.dates.horizons import SEARCHES, dates_within_limits, moved_into
from eastercal.errors import quote
from eastercal.feastfiles.merged import MergedFeast
from eastercal.feastfiles.service_tables import MergedService
from eastercal.limits import TooMuchWorkError
from eastercal.rules.expressions import WeekdayFrom, WeekdayOfMonth


def find_warnings(calendar: Calendar, today: date) -> list[str]:
    files = calendar.files
    tables = files.tables_of_user()
    searches = {
        "feasts that never occur": _feasts_that_never_occur(calendar),
        "exceptions that have no effect": idle_exceptions(calendar, tables),
        "services that never occur": services_that_never_occur(calendar),
        "changes that never apply": changes_that_never_apply(calendar, today),
    }
    warnings: list[str] = []
    for subject, search in searches.items():
        try:
            warnings += search
        except TooMuchWorkError:  # A check never refuses what the job itself accepts.
            warnings.append(f"{files.own_file.path}: it is too large to be searched for {subject}")
    inheriting: list[MergedFeast | MergedService] = [*tables, *files.services.values()]
    return [
        *warnings,
        *(_still_dropped(merged) for merged in inheriting if inherits_drop_unawares(merged)),
        *(f"{dash.where}: {dash.text}" for dash in doubtful_dashes(calendar) if dash.is_almost_surely_wrong),
        *months_without_an_end(calendar),
        *zones_without_summer_time(files),
    ]


def _feasts_that_never_occur(calendar: Calendar) -> Iterator[str]:
    shown = [merged for merged in calendar.files.tables_of_user() if not _is_dropped(calendar, merged)]
    for merged in _never_occurring(calendar, shown):
        yield f"{merged.where}: {quote(merged.id)} never occurs; {_why_never(calendar, merged)}"


def _still_dropped(merged: MergedFeast | MergedService) -> str:
    return (
        f"{merged.where}: it makes no events, because {merged.section_of('drop').file.path.stem} drops "
        f"{quote(merged.id)}; for an event of your own, choose another id; "
        "to show the inherited one, add `drop = false`; to keep it hidden, add `drop = true`"
    )


def _is_dropped(calendar: Calendar, merged: MergedFeast) -> bool:
    return calendar.written_as(merged.id).table.drop


def _never_occurring(calendar: Calendar, tables: list[MergedFeast]) -> list[MergedFeast]:
    for search in SEARCHES:
        by_years = defaultdict(list)
        for merged in tables:
            possible = calendar.bounds_of(calendar.written_as(merged.id)).years
            by_years[moved_into(search, possible)].append(merged.id)
        found = {key for years, ids in by_years.items() for key in _occurring(calendar, ids, years)}
        tables = [merged for merged in tables if merged.id not in found]
    return tables


def _occurring(calendar: Calendar, ids: list[str], years: range) -> list[str]:
    """The feasts and series that have an event in any of these own years."""
    dates = dates_within_limits(
        calendar.graph, {feast.id: years for key in ids for feast in calendar.feasts_of(key)}
    )
    return [key for key in ids if any(dates[feast.id].start for feast in calendar.feasts_of(key))]


def _why_never(calendar: Calendar, merged: MergedFeast) -> str:
    feast = calendar.written_as(merged.id)
    if not calendar.bounds_of(feast).years:
        return "its years and those of its `date` have none in common"
    if not feast.until or feast.until.counts_from_own:
        return "check its `date`, `until`, `moves` and `rank`, and the feasts that it counts from"
    if isinstance(feast.until, WeekdayFrom | WeekdayOfMonth):
        weekday = WEEKDAYS[feast.until.weekday].lower()
        return f"if it ends before it starts, write `{weekday} after {merged.id}`"
    next_year = quote(f"next year's {feast.table.until}")
    return f"if it ends before it starts, write an `until` like `{merged.id} + 3`, or {next_year}"
