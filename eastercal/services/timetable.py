"""The days on which services are held, with the changes that apply on each."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from eastercal.clock.periods import days_of_years, years_of
from eastercal.dates.model import Feast, FeastGraph
from eastercal.dates.one_feast import FeastDates
from eastercal.dates.plan import Plan, own_years_for
from eastercal.services.day_sets import DaySet, FeastDays
from eastercal.services.model import Change, ChangedService, Service, at_their_places, with_changes
from eastercal.values.places import Places, is_for
from eastercal.values.ranges import covering, widened


class FeastsOfServices(NamedTuple):
    """A calendar's feasts, as far as services need to know them."""

    graph: FeastGraph
    occurrences: Mapping[str, list[Feast]]
    """The occurrences of each series, by its id."""

    def members(self, feast_id: str) -> list[str]:
        """The id itself or, for a series, the ids of its occurrences."""
        if feast_id in self.occurrences:
            return [feast.id for feast in self.occurrences[feast_id]]
        return [feast_id]

    def civil_years(self, feast_id: str) -> range:
        """The civil years in which a feast or a series can have a day."""
        all_bounds = (self.graph.bounds[member] for member in self.members(feast_id))
        days = (
            range(
                days_of_years(bounds.years).start + bounds.start[0],
                days_of_years(bounds.years[:-1]).stop + bounds.end.stop,
            )
            for bounds in all_bounds
            if bounds.years
        )
        return years_of(covering(*days))


class DayFinder:
    """The work that is needed to list some sets of days, in one window.

    `more_feasts` are dated too, in the window and one day beyond it.
    """

    def __init__(
        self, feasts: FeastsOfServices, sets: Sequence[DaySet], window: range, more_feasts: Iterable[str] = ()
    ) -> None:
        self._feasts = feasts
        self._sets = sets
        self._window = window
        self._parts = [part for days in sets for part in days.walk()]
        named = {each.feast_id for each in self._parts if isinstance(each, FeastDays)}
        ids = {*more_feasts, *(member for feast_id in named for member in feasts.members(feast_id))}
        near = widened(window, 1 + max((days.reach() for days in sets), default=0))
        self._plan = Plan(feasts.graph, {key: own_years_for(feasts.graph.bounds[key], near) for key in ids})

    def count_dates(self) -> int:
        return self._plan.count_dates() + sum(most_days(each, self._window) for each in self._parts)

    def run(self) -> tuple[list[set[int]], dict[str, FeastDates]]:
        """The days of each set, in their order, and the dates of the feasts that they need."""
        feast_dates = self._plan.run()

        def days_of(feast_id: str) -> list[range]:
            members = (feast_dates[member] for member in self._feasts.members(feast_id))
            return [
                range(start, dates.end[year] + 1) for dates in members for year, start in dates.start.items()
            ]

        return [days.within(self._window, days_of) for days in self._sets], feast_dates


class Timetable:
    """The work that is needed to date some services of one calendar with their changes, in one window."""

    def __init__(
        self,
        feasts: FeastsOfServices,
        services: Sequence[Service],
        window: range,
        more_feasts: Iterable[str] = (),
    ) -> None:
        self._services = services
        self._window = window
        self._changes = {change.number: change for service in services for change in service.changes}
        sets = [*(service.days for service in services), *(each.days for each in self._changes.values())]
        self._finder = DayFinder(feasts, sets, window, more_feasts)

    def count_dates(self) -> int:
        """Each set of days is worked out for the window, and each change is compared with its services."""
        most = {number: most_days(change.days, self._window) for number, change in self._changes.items()}
        of_changes = 0
        for service in self._services:
            by_service = most_days(service.days, self._window) * len(service.changes)
            of_changes += min(by_service, sum(most[change.number] for change in service.changes))
        return self._finder.count_dates() + of_changes

    def run(self) -> "DatedServices":
        days, feast_dates = self._finder.run()
        of_services, of_changes = days[: len(self._services)], days[len(self._services) :]
        return DatedServices(
            feast_dates,
            dict(zip((service.id for service in self._services), of_services, strict=True)),
            dict(zip(self._changes, of_changes, strict=True)),
        )


class DatedServices(NamedTuple):
    feast_dates: dict[str, FeastDates]
    service_days: dict[str, set[int]]
    """The days of each service before any change, by its id."""
    change_days: dict[int, set[int]]
    """The days of each change, by its number."""

    def held(self, service: Service, places: Places = frozenset()) -> list[tuple[ChangedService, list[int]]]:
        """Each form that the changes give a service, with its days. Omitted days are left out.

        With `places`, so are the days on which it has nothing to do with them.
        """
        forms = []
        for changes, days in self.by_changes(service):
            form = with_changes(service, changes)
            is_there = not places or form.table.joint or is_for(places, service.locations(changes))
            if is_there and not form.omitted:
                forms.append((form, days))
        return forms

    def by_changes(self, service: Service) -> list[tuple[list[Change], list[int]]]:
        """The service's days, grouped by the changes that apply on them."""
        own_days = self.service_days[service.id]
        indexes_by_day: defaultdict[int, list[int]] = defaultdict(list)
        for index, change in enumerate(service.changes):
            for day in own_days & self.change_days[change.number]:
                indexes_by_day[day].append(index)
        days_by_indexes: defaultdict[tuple[int, ...], list[int]] = defaultdict(list)
        if unchanged_days := own_days.difference(indexes_by_day):
            days_by_indexes[()] = sorted(unchanged_days)
        for day in sorted(indexes_by_day):
            days_by_indexes[tuple(indexes_by_day[day])].append(day)
        return [
            (at_their_places(service, [service.changes[index] for index in indexes]), days)
            for indexes, days in days_by_indexes.items()
        ]


def most_days(days: DaySet, window: range) -> int:
    """About the most days that a set can have in a window."""
    return -(-days.most_in_a_year() * len(window) // 365)
