"""How many years are looked through, wherever a question cannot be answered for all of them."""

from collections.abc import Mapping

from eastercal.dates.model import FeastGraph
from eastercal.dates.one_feast import FeastDates
from eastercal.dates.plan import Plan
from eastercal.limits import Workload, check_limits
from eastercal.values.ranges import overlap

NEAR_YEARS = 12
"""In so many years, each day of the year but 29 February falls on each weekday. Notes look so far ahead."""
FAR_YEARS = 100
"""In so many years, 29 February falls on each weekday at least twice, and Easter on most of its dates.

Rarer days exist, such as Easter on 22 March. So a message on a missing day says how far it has looked.
"""

_FIRST_YEAR_SEARCHED = 1900
SEARCHES = (
    range(2024, 2032),
    *(range(first, first + 50) for first in range(_FIRST_YEAR_SEARCHED, 2300, 50)),
    range(9950, 10_000),
)
"""The years behind a warning that something never occurs. Cron mails that, so it must not miss a rare day.

They are taken in parts, and most things are found in the first. The years from 1900 to 2299 hold every date
of Easter. In the last part, Julian days are furthest from their civil dates.
"""


def moved_into(search: range, possible: range) -> range:
    """The years of a search, moved so that they are among the years in which the thing is possible."""
    first = search.start + max(0, possible.start - _FIRST_YEAR_SEARCHED)
    first = min(first, possible.stop - len(search))
    return overlap(range(first, first + len(search)), possible)


def dates_within_limits(graph: FeastGraph, wanted: Mapping[str, range]) -> dict[str, FeastDates]:
    plan = Plan(graph, wanted)
    check_limits(Workload(dates=plan.count_dates()))
    return plan.run()
