"""A calendar as the rest of the program sees it: inherited, parsed and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from eastercal.calendars.ranking import file_with_ranks
from eastercal.calendars.series import Series
from eastercal.dates.model import Bounds, Feast, FeastGraph
from eastercal.dates.sample import Sample
from eastercal.disk.where import Where
from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.reader import FeastFile
from eastercal.feastfiles.typed import TypedRule
from eastercal.rules.expressions import EASTER, Rule
from eastercal.rules.names import Names
from eastercal.rules.numbering import split_occurrence_id
from eastercal.services.day_grammar import HiddenFeast
from eastercal.services.model import Change, Service, TypedDays
from eastercal.services.timetable import FeastsOfServices
from eastercal.values.text import ANY_LANGUAGE, Translations


@dataclass(eq=False, repr=False)
class Calendar:
    """A calendar is equal only to itself, so it can be a key in a dictionary."""

    id: str
    name: Translations
    label: Translations
    description: Translations
    timezone: str
    lectionary: Rule | None
    """The day on which the lectionary year changes. Without one, Sundays do not name that year."""
    feasts: Mapping[str, Feast]
    """The single feasts and the occurrences of series, dropped ones too, in the order of the files."""
    series: Mapping[str, Series]
    graph: FeastGraph
    files: MergedFiles
    names: Names
    services: Mapping[str, Service]
    """In the order of the files. Dropped ones are here too."""
    changes: Sequence[Change]
    hidden_feasts: Sequence[HiddenFeast]
    """The rules and ranges among the days of services and changes."""
    typed_rules: Sequence[TypedRule]
    typed_days: Sequence[TypedDays]
    """These two hold what users' files wrote, with what it was read as."""

    @property
    def shown(self) -> list[Feast]:
        """The feasts that make events."""
        return [feast for feast in self.feasts.values() if not feast.table.drop]

    @property
    def shown_services(self) -> list[Service]:
        return [service for service in self.services.values() if not service.table.drop]

    @cached_property  # Each feast of each feed asks.
    def church_days(self) -> dict[str, int]:
        """The feasts that can give a day its name, the highest first, each with its place in that order."""
        ranks = list(file_with_ranks(self.files).table.ranks)
        candidates = [feast for feast in self.shown if self._can_name_a_day(feast)]
        candidates.sort(key=lambda feast: ranks.index(feast.table.rank) if feast.table.rank else len(ranks))
        ids = [feast.id for feast in candidates]
        preferred = [key for key in self.files.inherited("precedence") or () if key in ids]
        above = self._above_precedence(candidates, ranks) if preferred else []
        in_order = dict.fromkeys([*(feast.id for feast in above), *preferred, *ids])
        return {feast_id: place for place, feast_id in enumerate(in_order)}

    def _above_precedence(self, by_rank: list[Feast], ranks: list[str]) -> list[Feast]:
        """The feasts that name their day even where it has a feast of `precedence`."""
        ranked = [feast for feast in by_rank if feast.table.rank]
        file = self.files.last_file_with("precedence")
        if file and file.shipped:
            # The highest rank is here because its feasts can share a day with a user's, and then come first.
            return [feast for feast in ranked if feast.table.rank == ranks[0] or not self._is_shipped(feast)]
        return list(takewhile(lambda feast: not self._is_shipped(feast), ranked))

    def _can_name_a_day(self, feast: Feast) -> bool:
        is_a_church_day = feast.table.rank or feast.table.color or self._is_shipped(feast)
        return bool(is_a_church_day) and not feast.until and not feast.table.time

    def _is_shipped(self, feast: Feast) -> bool:
        return self.files.feasts[feast.series or feast.id].is_shipped

    @property
    def feasts_for_services(self) -> FeastsOfServices:
        return FeastsOfServices(self.graph, {key: series.occurrences for key, series in self.series.items()})

    @cached_property  # Each feast of each feed asks.
    def shipped_descriptions(self) -> set[str]:
        sections = (section for section in self.files.sections if section.file.shipped)
        tables = (table for section in sections for table in section.table.feasts.values())
        return {text for table in tables for text in table.description.values()}

    @property
    def languages(self) -> list[str]:
        """The languages in which every feast has a name."""
        named = [set(feast.table.name) for feast in self.shown if ANY_LANGUAGE not in feast.table.name]
        return sorted(set.intersection(*named)) if named else []

    def count_rules(self) -> int:
        of_feasts = sum(
            len([*feast.rules(), *feast.exception_rules()]) for feast in self.graph.feasts.values()
        )
        day_sets = [*(each.days for each in self.services.values()), *(each.days for each in self.changes)]
        return of_feasts + sum(len(list(days.walk())) for days in day_sets)

    def bounds_of(self, feast: Feast) -> Bounds:
        return self.graph.bounds[feast.id]

    def has_one_year(self, feast_id: str) -> bool:
        """Whether a feast or a series is kept in only one of its own years."""
        return len(self.bounds_of(self.written_as(feast_id)).years) == 1

    def as_written(self) -> dict[str, Feast]:
        """What the files define, by id: each single feast, and the span of each series."""
        return {key: self.written_as(key) for key in self.files.feasts}

    def written_as(self, feast_id: str) -> Feast:
        """The feast with this id or, for a series, its span."""
        return self.series[feast_id].span if feast_id in self.series else self.feasts[feast_id]

    def feasts_of(self, feast_id: str) -> list[Feast]:
        """The feast with this id or, for a series, all its occurrences."""
        return self.series[feast_id].occurrences if feast_id in self.series else [self.feasts[feast_id]]

    def where_is(self, event_id: str) -> Where:
        """The table of the service, the feast or the series that makes the events with this id."""
        if event_id in self.services:
            return self.files.services[event_id].where
        return self.files.feasts[self.feasts[event_id].series or event_id].where

    def easter_day(self) -> str:
        """The id of Easter Day, if the calendar has it. A user's event with a time is only on that day."""
        on_easter = (feast for feast in self.feasts.values() if feast.date is EASTER and not feast.until)
        return next((feast.id for feast in on_easter if self._is_shipped(feast) or not feast.table.time), "")

    def has_id(self, feast_id: str) -> bool:
        return feast_id in self.feasts or feast_id in self.series

    def knows(self, feast_id: str) -> bool:
        """Whether `--only` and `--skip` can take this id. They take a dropped one too."""
        if feast_id in self.services or self.has_id(feast_id):
            return True
        series_id, number = split_occurrence_id(feast_id)
        return series_id in self.series and number in map(str, self.series[series_id].numbers)

    def file_that_drops(self, feast_id: str) -> FeastFile | None:
        """The file that hides all events of this feast, series or service, if one does."""
        if feast_id in self.services:
            service = self.files.services[feast_id]
            return service.section_of("drop").file if service.table.drop else None
        feasts = self.feasts_of(feast_id) if self.has_id(feast_id) else []
        if not feasts or not all(feast.table.drop for feast in feasts):
            return None
        merged = self.files.occurrences.get(feast_id) or self.files.feasts[feasts[0].series or feast_id]
        return merged.section_of("drop").file

    def has_same_events_as(self, other: "Calendar") -> bool:
        same_feasts = (
            self.graph.feasts == other.graph.feasts and self._service_tables() == other._service_tables()
        )
        return same_feasts and self.graph.easter == other.graph.easter and self.timezone == other.timezone

    def _service_tables(self) -> object:
        return {key: service.tables() for key, service in self.services.items()}

    def option_that_adds(self, feast_id: str) -> str:
        return self.files.option_that_adds(feast_id)

    def options(self) -> dict[str, Translations]:
        """The description of each option, whether it is on or off."""
        descriptions: dict[str, Translations] = {}
        for section in self.files.options():
            descriptions[section.option] = section.table.description or descriptions.get(section.option, {})
        return descriptions

    def options_left_off(self) -> list[str]:
        """The options that are off, and that would change an event."""
        turned_on = {section.option for section in self.files.sections}
        changing = (
            section.option
            for section in self.files.options()
            if section.table.feasts or section.table.services or section.table.changes
        )
        return [option for option in dict.fromkeys(changing) if option not in turned_on]

    @cached_property  # It dates every feast in 140 years, and a mixed feed asks for each feast.
    def rule_fingerprints(self) -> dict[str, int]:
        """A number for each feast. Two feasts share a number if their `date` and `until` always agree."""
        sample = Sample(self.graph.easter)
        counted_from = {other for needs in self.graph.needs.values() for other, _ in needs}
        fingerprints = {}
        for feast in self.graph.feasts.values():
            starts = sample.usual_days(feast)
            ends = sample.days(feast.until, starts) if feast.until else starts
            fingerprints[feast.id] = hash((frozenset(starts.values()), frozenset(ends.values())))
            if feast.id in counted_from:
                sample.add(feast)
        return fingerprints
