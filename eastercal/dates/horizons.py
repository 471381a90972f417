"""The years in which to look for something that may never occur."""

from collections.abc import Mapping

from eastercal.dates.model import FeastGraph
from eastercal.dates.one_feast import FeastDates
from eastercal.dates.plan import Plan
from eastercal.limits import Workload, check_limits
from eastercal.values.ranges import overlap

_FIRST_YEAR_SEARCHED = 1900
SEARCHES = (
    range(2024, 2032),
    *(range(first, first + 50) for first in range(_FIRST_YEAR_SEARCHED, 2300, 50)),
    range(9950, 10_000),
)
"""Most things are found in the first search. The next ones hold every date of Easter. In the last one,
Julian days are furthest from their civil dates."""


def moved_into(search: range, possible: range) -> range:
    """The years of a search, moved so that they are among the years in which the thing is possible."""
    first = search.start + max(0, possible.start - _FIRST_YEAR_SEARCHED)
    first = min(first, possible.stop - len(search))
    return overlap(range(first, first + len(search)), possible)


def dates_within_limits(graph: FeastGraph, wanted: Mapping[str, range]) -> dict[str, FeastDates]:
    plan = Plan(graph, wanted)
    check_limits(Workload(dates=plan.count_dates()))
    return plan.run()
