"""The next day of each feast, for the list of a shipped calendar."""

from datetime import date

from eastercal.calendars.calendar import Calendar
from eastercal.computus.days import LAST_DAY
from eastercal.dates.bounds import own_years_reaching
from eastercal.dates.horizons import FAR_YEARS, NEAR_YEARS
from eastercal.dates.model import Feast
from eastercal.dates.plan import Plan
from eastercal.values.ranges import covering


def next_days(calendar: Calendar, today: date) -> dict[str, date]:
    """For each feast or series, the first day of its next event. That event may be under way."""
    found: dict[str, int] = {}
    for years_ahead in range(0, FAR_YEARS, NEAR_YEARS):
        feasts = [feast for feast in calendar.shown if (feast.series or feast.id) not in found]
        wanted = {feast.id: _years_to_search(calendar, feast, today, years_ahead) for feast in feasts}
        dates = Plan(calendar.graph, wanted).run()
        for feast in feasts:
            own, key = dates[feast.id], feast.series or feast.id
            for year, start in own.start.items():
                if own.end[year] >= today.toordinal() and start <= found.get(key, LAST_DAY):
                    found[key] = start
    return {key: date.fromordinal(day) for key, day in found.items()}


def _years_to_search(calendar: Calendar, feast: Feast, today: date, years_ahead: int) -> range:
    """The search begins with the own years that reach today, but not before the feast's first year."""
    bounds = calendar.bounds_of(feast)
    now = own_years_reaching(
        covering(bounds.start, bounds.end), range(today.toordinal(), today.toordinal() + 1)
    )
    first = max(now.start, bounds.years.start) + years_ahead
    return range(first, first + len(now) + NEAR_YEARS)
