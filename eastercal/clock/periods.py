"""Years and months as ranges of day numbers, and the other way round."""

from datetime import date

from eastercal.computus.days import civil_day, year_month_day
from eastercal.values.ranges import overlap
from eastercal.values.years import GREGORIAN_YEARS, feed_years, show_years


def days_of_years(years: range) -> range:
    return range(civil_day(years.start, 1, 1), civil_day(years.stop, 1, 1))


def days_of_month(year: int, month: int) -> range:
    return days_of_months(year, month, count=1)


def days_of_months(year: int, month: int, count: int) -> range:
    """The days of so many months, from this one on. Month 0 is the December of the year before."""
    first, stop = (divmod(12 * year + month - 1 + more, 12) for more in (0, count))
    return range(civil_day(first[0], first[1] + 1, 1), civil_day(stop[0], stop[1] + 1, 1))


def feed_days(years: str | None, back: int | None, ahead: int | None, today: date) -> tuple[range, range]:
    """The days of a feed's feasts, and those of its services.

    Without fixed years, services run from the first day of last month to the end of the twelfth month ahead.
    """
    days = days_of_years(feed_years(years, back, ahead, today))
    months = overlap(days_of_months(today.year, today.month - 1, count=14), days_of_years(GREGORIAN_YEARS))
    return days, months if years is None else days


def days_from_to(first: date, last: date) -> range:
    return range(first.toordinal(), last.toordinal() + 1)


def year_of(day: int) -> int:
    return year_month_day(day)[0]


def years_of(days: range) -> range:
    """The civil years that hold any of these days."""
    return days and range(year_of(days[0]), year_of(days[-1]) + 1)


def months_of(days: range) -> list[tuple[int, int]]:
    """The year and the number of each month that holds any of these days."""
    if not days:
        return []
    first, last = (12 * year + month - 1 for year, month, _ in map(year_month_day, (days[0], days[-1])))
    return [(months // 12, months % 12 + 1) for months in range(first, last + 1)]


def describe_days(days: range) -> str:
    """A range as a message names it: `2026-2035`, or `2027-03-21 to 2027-03-28`."""
    if days == days_of_years(years_of(days)):
        return show_years(years_of(days))
    return f"{date.fromordinal(days[0])} to {date.fromordinal(days[-1])}"
