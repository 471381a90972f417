"""Making the events of a selection's feasts. Feasts are known here by their index in the selection."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from eastercal.calendars.calendar import Calendar
from eastercal.dates.one_feast import FeastDates
from eastercal.dates.plan import Plan, own_years_for
from eastercal.events.additions import Additions
from eastercal.events.batch import Batch, make_event
from eastercal.events.event import EventSource, ScheduledEvent
from eastercal.events.labels import find_labels, labels_of_parted_twins
from eastercal.events.texts import EventText, counts_within_year, dated_feast_text, feast_text
from eastercal.limits import Workload
from eastercal.selection.selection import LoadedSelection
from eastercal.values.places import is_for
from eastercal.values.ranges import covering
from eastercal.values.text import Translations


class FeastTexts:
    """The wording of a selection's feasts, which all batches share."""

    def __init__(self, selection: LoadedSelection) -> None:
        self.feasts = selection.feasts
        self.language = selection.language
        self.places = selection.places
        self.labels = find_labels(selection.feasts, selection.language)

    @cached_property  # Every event asks.
    def usual(self) -> list[EventText]:
        always = self.labels.always
        return [
            feast_text(chosen, self.language, always.get(index)) for index, chosen in enumerate(self.feasts)
        ]

    def of_special_years(
        self, index: int, dates: FeastDates, labels: Mapping[int, Translations]
    ) -> dict[int, EventText]:
        """The texts of the own years that have an exception, a label or a count of their own."""
        chosen, usual_label = self.feasts[index], self.labels.always.get(index)
        years: Iterable[int] = dates.start
        if not counts_within_year(chosen.feast):
            years = [year for year in {*dates.exceptions, *labels} if year in dates.start]
        return {
            year: dated_feast_text(chosen, self.language, dates, year, labels.get(year) or usual_label)
            for year in years
        }


class FeastEvents:
    """The events of all the selection's feasts, in one batch."""

    def __init__(self, texts: FeastTexts, batch: Batch) -> None:
        self._texts = texts
        self._feasts = texts.feasts
        self._batch = batch
        self._plans = self._make_plans()

    def workload(self, *, only_titles: bool = False) -> Workload:
        """Only the dates are counted here. `workload_of_feasts` counts the rest, once for all batches."""
        return Workload(dates=sum(plan.count_dates() for plan in self._plans.values()))

    def events(self) -> Iterator[ScheduledEvent]:
        """The batch's events, in no particular order."""
        by_calendar = {calendar: plan.run() for calendar, plan in self._plans.items()}
        dates = [by_calendar[calendar][feast.id] for calendar, feast in self._feasts]
        additions = {
            calendar: Additions(calendar, self._batch, self._texts.language) for calendar in self._plans
        }
        labels: defaultdict[int, dict[int, Translations]] = defaultdict(dict)
        for twins in self._texts.labels.twins:
            for (index, year), label in labels_of_parted_twins(twins, self._feasts, dates).items():
                labels[index][year] = label
        for index, (calendar, _) in enumerate(self._feasts):
            yield from self._events_of(index, dates[index], labels[index], additions[calendar])

    def _events_of(
        self, index: int, dates: FeastDates, labels: Mapping[int, Translations], additions: Additions
    ) -> list[ScheduledEvent]:
        calendar, feast = self._feasts[index]
        source = EventSource(
            calendar.id, feast.id, index, feast.table.color or None, calendar.church_days.get(feast.id)
        )
        usual_text, special_texts = (
            self._texts.usual[index],
            self._texts.of_special_years(index, dates, labels),
        )
        names_lectionary_year = calendar.lectionary and (feast.table.color or feast.table.rank)
        usual_days, ends = dates.usual, dates.end
        events = []
        for year, start in dates.start.items():
            text = special_texts.get(year, usual_text)
            if event := make_event(self._batch, source, text, year, start, ends[year]):
                if start != usual_days[year]:
                    additions.add_moved_from(event, usual_days[year])
                if names_lectionary_year:
                    additions.add_lectionary_year(event)
                events.append(event)
        if places := self._texts.places:
            chosen = self._feasts[index]
            return [
                event
                for event in events
                if event.text.joint or is_for(places, chosen.locations([event.text.exception]))
            ]
        return events

    def _make_plans(self) -> dict[Calendar, Plan]:
        days = self._batch.days_to_date
        own_years = [own_years_for(calendar.bounds_of(feast), days) for calendar, feast in self._feasts]
        for twins in self._texts.labels.twins:
            # Twins are compared year by year, so all of them need the same years.
            years = covering(*(own_years[index] for index in twins))
            for index in twins:
                own_years[index] = years
        wanted: defaultdict[Calendar, dict[str, range]] = defaultdict(dict)
        for (calendar, feast), years in zip(self._feasts, own_years, strict=True):
            wanted[calendar][feast.id] = years
        return {calendar: Plan(calendar.graph, feasts) for calendar, feasts in wanted.items()}
