"""A user's calendar, dated in all the years in which it can differ.

A file does the same year after year, except where it names a year. So it is enough to look at the years
around today, and at those around each year that the file names. After the last of these, it has *settled*.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.clock.periods import days_of_years, year_of
from eastercal.clock.times import DAY
from eastercal.dates.model import Feast
from eastercal.events.event import ScheduledEvent
from eastercal.events.schedule import Schedule
from eastercal.limits import TooMuchWorkError
from eastercal.selection.filters import CalendarFeast
from eastercal.selection.selection import LoadedSelection
from eastercal.services.day_sets import Combined, DaySet, FullDates
from eastercal.services.model import Change, ChangedService, Service, with_deciding_changes
from eastercal.services.timetable import DatedServices, DayFinder
from eastercal.values.ranges import covering, overlap
from eastercal.values.text import Language
from eastercal.values.years import GREGORIAN_YEARS

_MOST_DATES = 5_000_000
_MOST_EVENTS = 300_000
_MOST_COMPARISONS = 100_000


class ServiceForm(NamedTuple):
    """A service on the days to which the same changes apply."""

    service: Service
    changed: ChangedService
    changes: list[Change]
    deciding: dict[str, Change]
    """By key, the change that gives it its value. A change that is not here does nothing on these days."""
    days: Sequence[int]
    """The days on which its events start, or would start if it were not omitted."""
    dates: Sequence[int]
    """The days that the file names. A service at 24:00 starts on the day after."""


class Survey:
    """Days are worked out when they are first asked for. For a huge file, that raises TooMuchWorkError."""

    def __init__(self, calendar: Calendar, today: date, years_ahead: int) -> None:
        self.calendar = calendar
        self._feasts = calendar.feasts_for_services
        self.today = today.toordinal()
        named_years = sorted({today.year, *_named_years(calendar)})
        # Last year is looked at too, because this week's holiday may have begun before today.
        around = [
            range(min(year, max(year - years_ahead, today.year)) - 1, year + 1 + years_ahead)
            for year in named_years
        ]
        self.windows = [days_of_years(overlap(years, GREGORIAN_YEARS)) for years in _joined(around)]
        self.settled = overlap(days_of_years(around[-1][-years_ahead:]), self.windows[-1])
        """Some years that are like all later ones. The range is empty if the file names the year 9999."""

    def days_of(self, sets: Iterable[DaySet]) -> set[int]:
        """All the days of some sets. Each must be the days of a service or a change, or one typed value."""
        return set().union(*(self._days[id(days)] for days in sets))

    def days_before_not_on(self, days: Combined) -> set[int]:
        """The days of `on` that are also in `during`, if that is given."""
        found = self.days_of(days.on)
        return found & self.days_of(days.during) if days.during else found

    def has(self, days: DaySet, day: int) -> bool:
        return day in self._days[id(days)]

    def shrink(self) -> None:
        """Keep only the forms, which are small. All else is worked out again if it is asked for."""
        vars(self).pop("_days", None)

    def with_years_ahead(self, years: int) -> "Survey":
        return Survey(self.calendar, date.fromordinal(self.today), years)

    def possible_years(self, days: DaySet | Service) -> range:
        """There is no day outside these years. Within them, the days may still be rare, or never occur."""
        return days.possible_years(self._feasts.civil_years)

    def years_of_feast(self, feast: Feast) -> range:
        """The same for a feast, or for the span of a series."""
        return self._feasts.civil_years(feast.id)

    def has_coming_days(self, days: Iterable[int]) -> bool:
        return max(days, default=0) >= self.today

    @cached_property
    def forms(self) -> list[ServiceForm]:
        services = self.calendar.shown_services
        dated = DatedServices(
            feast_dates={},
            service_days={service.id: self._days[id(service.days)] for service in services},
            change_days={change.number: self._days[id(change.days)] for change in self.calendar.changes},
        )
        return [
            _form_of(service, changes, days)
            for service in services
            for changes, days in dated.by_changes(service)
        ]

    def events_of(self, feasts: list[Feast], language: Language) -> list[ScheduledEvent]:
        chosen = [CalendarFeast(self.calendar, feast) for feast in feasts]
        selection = LoadedSelection([self.calendar], chosen, [], language, [], [], [])
        schedules = [Schedule(selection, window) for window in self.windows] if feasts else []
        _check_size(sum(schedule.workload.events for schedule in schedules), _MOST_EVENTS)
        return [event for schedule in schedules for event in schedule]

    @cached_property
    def _days(self) -> dict[int, set[int]]:
        """The days of each set, by the identity of that set."""
        calendar = self.calendar
        sets = [
            *(service.days for service in calendar.shown_services),
            *(change.days for change in calendar.changes),
            *(typed.days for typed in calendar.typed_days),
        ]
        finders = [DayFinder(self._feasts, sets, window) for window in self.windows]
        _check_size(sum(finder.count_dates() for finder in finders), _MOST_DATES)
        # Each change is then compared with each of its services.
        _check_size(sum(len(service.changes) for service in calendar.shown_services), _MOST_COMPARISONS)
        found: defaultdict[int, set[int]] = defaultdict(set)
        for finder in finders:
            for days, in_window in zip(sets, finder.run()[0], strict=True):
                found[id(days)] |= in_window
        return dict(found)


def _check_size(count: int, limit: int) -> None:
    if count > limit:
        raise TooMuchWorkError("it is too large to be looked through")


def _form_of(service: Service, changes: list[Change], in_order: list[int]) -> ServiceForm:
    changed, deciding = with_deciding_changes(service, changes)
    days = dates = array("l", in_order)  # A list takes five times the memory.
    if changed.table.time and changed.table.time.start == DAY:
        days = array("l", (day + 1 for day in dates if day < date.max.toordinal()))
    return ServiceForm(service, changed, changes, deciding, days, dates)


def _named_years(calendar: Calendar) -> Iterator[int]:
    years = []
    for typed in calendar.typed_days:
        for days in (part.days for part in typed.days.walk() if isinstance(part, FullDates)):
            years.append(year_of(days.start))
            if days.stop <= date.max.toordinal():  # Otherwise the days have no end.
                years.append(year_of(days[-1]))
    ids = [hidden.feast.id for hidden in calendar.hidden_feasts]
    for merged in calendar.files.tables_of_user():
        ids.append(calendar.written_as(merged.id).id)
        years += [int(key[:4]) + later for key in merged.table.exceptions for later in (0, 1)]
    feasts = calendar.feasts_for_services
    for civil_years in filter(None, map(feasts.civil_years, ids)):  # A winter's course has days in two years.
        years += [civil_years[0], civil_years[-1]]
    return (year for year in years if year in GREGORIAN_YEARS)


def _joined(in_order: list[range]) -> list[range]:
    """The same numbers, in ranges that do not touch each other."""
    joined = in_order[:1]
    for numbers in in_order[1:]:
        if numbers.start <= joined[-1].stop:
            joined[-1] = covering(joined[-1], numbers)
        else:
            joined.append(numbers)
    return joined
