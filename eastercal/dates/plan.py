"""Working out many feasts: which feasts are needed, for which of their own years, and in which order.

Each feast is worked out for all its years at once, after the feasts that it counts from. So a long chain of
references needs no recursion.
"""

from collections.abc import Collection, Mapping
from functools import cache, lru_cache

from eastercal.clock.periods import days_of_years, years_of
from eastercal.computus import gauss
from eastercal.computus.days import civil_day, julian_day
from eastercal.dates.bounds import own_years_reaching
from eastercal.dates.model import Bounds, FeastGraph, Rank
from eastercal.dates.one_feast import FeastDates, work_out, years_that_give_way
from eastercal.dates.ranks import MAX_TRANSFER_DAYS, apply_ranks
from eastercal.rules.expressions import Days, KnownDays, Rule, ids_counted_from
from eastercal.schema.values import Reckoning
from eastercal.values.ranges import covering, overlap, shifted, widened

_DAYS_AROUND_A_MEETING = 365
"""Ranked feasts are compared this far beyond the wanted days, because one transfer can cause another."""
_FEASTS_IN_A_CROWDED_RANK = 100


# Most feasts ask for Easter. Computing it again for each makes a long run a seventh slower.
@cache
def _western_easter(year: int) -> int:
    return civil_day(year, 3, gauss.gregorian(year))


@cache
def _orthodox_easter(year: int) -> int:
    return julian_day(year, 3, gauss.julian(year))


def only_easter_known(easter: Reckoning) -> KnownDays:
    return KnownDays(_western_easter if easter == "western" else _orthodox_easter, {}, {}, {})


# The feeds of a site mostly ask for the same days. The cache saves a twentieth of a build of 200 feeds.
@lru_cache(maxsize=4_096)
def own_years_for(bounds: Bounds, days: range) -> range:
    """The own years in which a feast can touch any of these days."""
    return overlap(own_years_reaching(covering(bounds.start, bounds.end), days), bounds.years)


class Plan:
    """The work that is needed to date some feasts. `wanted` holds the own years for each feast's id.

    The work has two passes. The first dates all ranked feasts, which then give way to each other. The
    second dates the other feasts, so a feast that counts from a ranked one follows its transfer.
    """

    def __init__(self, graph: FeastGraph, wanted: Mapping[str, range]) -> None:
        self._graph = graph
        ranked = {feast_id for rank in graph.ranks for feast_id in rank.feasts}
        needed = self._with_references(wanted, stop_at=ranked)
        self._second_pass = {key: years for key, years in needed.items() if key not in ranked}
        self._first_pass: dict[str, range] = {}
        self._ranked_days = range(0)
        if needed_ranked := needed.keys() & ranked:
            days = covering(*(_start_days(graph.bounds[key], needed[key]) for key in needed_ranked))
            self._ranked_days = widened(days, _DAYS_AROUND_A_MEETING)
            years = {key: own_years_reaching(graph.bounds[key].start, self._ranked_days) for key in ranked}
            self._first_pass = self._with_references(years)

    def count_dates(self) -> int:
        """How many dates `run` works out: one for each node of each rule, in each year."""
        passes = [*self._first_pass.items(), *self._second_pass.items()]
        of_feasts = sum(max(len(years), 1) * self._graph.sizes[feast_id] for feast_id, years in passes)
        return of_feasts + len(years_of(self._ranked_days)) * sum(map(_dates_of_rank, self._graph.ranks))

    def run(self) -> dict[str, FeastDates]:
        """The dates of the wanted feasts, and of the feasts that they count from."""
        known = only_easter_known(self._graph.easter)
        dates = self._work_out(self._first_pass, known)
        if dates:
            settled = apply_ranks(self._graph, dates, widened(years_of(self._ranked_days), 1), known)
            for feast_id, after in settled.items():
                # In a year in which a feast lapses, rules can still count from its day.
                known.starts[feast_id] = known.starts[feast_id] | after.start
                known.ends[feast_id] = known.ends[feast_id] | after.end
            dates |= settled
        return dates | self._work_out(self._second_pass, known)

    def _work_out(self, years: Mapping[str, range], known: KnownDays) -> dict[str, FeastDates]:
        """Date these feasts, and add each to what is known."""
        found = {}
        for feast_id, feast in self._graph.feasts.items():
            if feast_id in years:
                dates = work_out(feast, years[feast_id], known)
                known.starts[feast_id] = dates.start
                known.ends[feast_id] = dates.end
                known.repeats[feast_id] = dates.repeats
                found[feast_id] = dates.lapsed_in(years_that_give_way(feast, dates, known))
        return found

    def _with_references(
        self, wanted: Mapping[str, range], stop_at: Collection[str] = ()
    ) -> dict[str, range]:
        """The wanted feasts and all that they count from. References of those in `stop_at` are left out."""
        needed = dict(wanted)
        for feast_id in reversed(self._graph.feasts):
            if feast_id in needed and feast_id not in stop_at:
                years = needed[feast_id] = overlap(needed[feast_id], self._graph.bounds[feast_id].years)
                for other, years_later in self._graph.needs[feast_id]:
                    more = shifted(years, years_later)
                    if needed.setdefault(other, more) != more:
                        needed[other] = covering(needed[other], more)
        return needed


def days_of_rule(graph: FeastGraph, rule: Rule, years: range) -> Days:
    """The days of a rule that belongs to no feast of the graph."""
    known = only_easter_known(graph.easter)
    for feast_id, dates in Plan(graph, dict.fromkeys(ids_counted_from([rule]), years)).run().items():
        known.starts[feast_id], known.ends[feast_id] = dates.start, dates.end
    return rule.days(years, known, {})


def _start_days(bounds: Bounds, own_years: range) -> range:
    """The days on which a feast can start in these own years."""
    if not own_years:
        return range(0)
    new_years = days_of_years(own_years[:-1])
    return range(new_years.start + bounds.start.start, new_years.stop + bounds.start.stop)


def _dates_of_rank(rank: Rank) -> int:
    """The dates that one rank adds in one year. In a crowded rank, each transfer tries many days."""
    of_rules = sum(rule.size for rule in rank.holds.rules()) + 30 * len(rank.holds.periods)
    crowd = max(0, len(rank.feasts) - _FEASTS_IN_A_CROWDED_RANK) if rank.table.gives_way == "transfer" else 0
    return of_rules + len(rank.feasts) + crowd * MAX_TRANSFER_DAYS
