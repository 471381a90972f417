"""Linking parsed feasts to a graph. Each feast is added after the feasts that it counts from."""

from collections.abc import Iterable
from typing import NamedTuple

from eastercal.calendars import series
from eastercal.calendars.order import ParsedFeasts, in_order, references_of_steps
from eastercal.calendars.ranking import ranks_that_transfer, without_moves_that_it_outranks
from eastercal.calendars.series import Series
from eastercal.calendars.size import CalendarSize
from eastercal.calendars.which_year import YearChooser
from eastercal.dates.bounds import feast_bounds, most_days_to_end, years_for_exceptions
from eastercal.dates.model import Feast, FeastGraph, span_id
from eastercal.disk.where import Where
from eastercal.errors import InputError, quote, within
from eastercal.feastfiles.merged import MergedFiles
from eastercal.rules.expressions import FromFeast, Period, Rule, ids_counted_from

MAX_YEARS_AWAY = 100


class Linked(NamedTuple):
    graph: FeastGraph
    """The graph has no ranks yet."""
    series: dict[str, Series]
    clashes: list[str]
    """The ids that belong both to a feast and to an occurrence. The graph holds only the feast."""


def link(parsed: ParsedFeasts, files: MergedFiles) -> Linked:
    references = references_of_steps(parsed)
    linker = _Linker(parsed, files, {feast_id for ids in references.values() for feast_id in ids})
    add = {
        "feast": linker.add_feast,
        "span": linker.add_span,
        "occurrences": linker.add_occurrences,
        "series": linker.add_series_id,
    }
    for step in in_order(references, files):
        add[step.part](parsed.feasts[step.id])
    return linker.result


class _Linker:
    def __init__(self, parsed: ParsedFeasts, files: MergedFiles, counted_from: set[str]) -> None:
        self._parsed = parsed
        self._files = files
        self._counted_from = counted_from
        self._transferring_ranks = ranks_that_transfer(files)
        self._graph = FeastGraph(
            files.inherited("easter") or "western", feasts={}, bounds={}, needs={}, sizes={}, ranks=[]
        )
        self._chooser = YearChooser(self._graph)
        self._size = CalendarSize()
        self.result = Linked(self._graph, series={}, clashes=[])

    def add_feast(self, feast: Feast) -> Feast:
        feast = without_moves_that_it_outranks(feast, self._files)
        with within(self._where(feast)):
            self._check_references([*feast.rules(), *feast.exception_rules()])
            feast = self._add_to_graph(self._chooser.settle(feast))
        if feast.id in self._counted_from:
            self._chooser.remember(feast)
        return feast

    def add_span(self, feast: Feast) -> None:
        assert feast.repeat, "only a series has a span"
        span = series.span_of(feast)
        with within(self._where(feast)):
            self._check_references([*span.rules(), *span.exception_rules()])
            span = self._add_to_graph(self._chooser.settle(span))
            most_days = most_days_to_end(span, self._graph)
            most_repeats = feast.repeat.most_in(most_days)
            count = max(most_repeats, len(series.possible_numbers(feast, most_days)))
            self._size.add_occurrences(count, self._graph.bounds[span.id].years)
        self._graph.sizes[span.id] += most_repeats
        self._chooser.remember(span)

    def add_occurrences(self, feast: Feast) -> None:
        span = self._graph.feasts[span_id(feast.id)]
        changes = self._parsed.occurrence_changes[feast.id]
        most_days = most_days_to_end(span, self._graph)
        nameable = series.nameable_numbers(feast, most_days)
        possible = series.possible_numbers(feast, most_days)
        wanted = set()
        for number in nameable:
            occurrence_id = f"{feast.id}-{number}"
            if occurrence_id not in self._parsed.feasts:
                if number in possible or occurrence_id in changes or occurrence_id in self._counted_from:
                    wanted.add(number)
            elif number in possible:
                self.result.clashes.append(occurrence_id)
        occurrences = [
            self.add_feast(series.changed(each, changes[each.id]) if each.id in changes else each)
            for each in series.occurrences_of(feast, self._gaps_of(feast, span), nameable, wanted)
        ]
        if missing := [change for key, change in changes.items() if key not in self._graph.feasts]:
            raise InputError(f"{self._where(missing[0])}: its series has no such occurrence; check the id")
        self.result.series[feast.id] = Series(span, occurrences, nameable)

    def add_series_id(self, feast: Feast) -> None:
        """Let rules count from the series as a whole, if any does."""
        if feast.id not in self._counted_from:
            return
        occurrences = self.result.series[feast.id].occurrences if feast.id in self.result.series else []
        with within(self._where(feast)):
            whole = self._add_to_graph(series.days_kept(feast, occurrences))
        for each in *occurrences, whole:
            self._chooser.remember(each)

    def _gaps_of(self, feast: Feast, span: Feast) -> list[Period]:
        if feast.id not in self._parsed.gaps:
            return []
        with within(self._where(feast)):
            self._check_references(self._parsed.gaps[feast.id])
        return self._chooser.settle_gap(span, self._parsed.gaps[feast.id])

    def _check_references(self, rules: Iterable[Rule]) -> None:
        for other in ids_counted_from(rules):
            if other not in self._graph.feasts:
                raise InputError(f"its series has no occurrence {quote(other)}; check the number")

    def _add_to_graph(self, feast: Feast) -> Feast:
        size = _size_of(feast)
        self._size.add_rule_parts(size + len(feast.exceptions()))
        may_transfer = feast.table.rank in self._transferring_ranks and not feast.repeat
        bounds = feast_bounds(feast, self._graph, may_transfer=may_transfer)
        if max(-bounds.start[0], bounds.start[-1]) > MAX_YEARS_AWAY * 366:
            raise InputError(f"its references add up to over {MAX_YEARS_AWAY} years, the limit; shorten them")
        if feast.exceptions():
            feast = feast._replace(exception_years=years_for_exceptions(feast, bounds, self._graph))
        self._graph.feasts[feast.id] = feast
        self._graph.bounds[feast.id] = bounds
        self._graph.needs[feast.id] = _needs_of(feast)
        self._graph.sizes[feast.id] = size
        return feast

    def _where(self, feast: Feast) -> Where:
        return self._parsed.where.get(feast.id) or self._parsed.where[feast.series]


def _size_of(feast: Feast) -> int:
    return sum(rule.size for rule in feast.rules()) + len(feast.moves)


def _needs_of(feast: Feast) -> set[tuple[str, int]]:
    years_of_rules = [(rule, range(1)) for rule in feast.rules()]
    years_of_rules += [(rule, feast.exception_years) for rule in feast.exception_rules()]
    return {
        (anchor.id, years_later + tried)
        for rule, years_tried in years_of_rules
        for anchor, years_later in rule.anchors
        if isinstance(anchor, FromFeast)
        for tried in years_tried
    }
