"""Day numbers, which the civil, Julian and Coptic calendars share.

They are those of `date.toordinal`, but run on past 9999: a feast of the year 10000 can fall in 9999.
"""

from dataclasses import dataclass
from datetime import date

# Not the standard library's lists, which follow the locale.
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
SUNDAY = WEEKDAYS.index("Sunday")
LAST_DAY = date.max.toordinal()
LEAP_YEAR = 2000
"""A year that has every day that a month can have."""
DAYS_IN_400_YEARS = 146_097
"""After them, dates and weekdays repeat exactly."""


def julian_day(year: int, month: int, day: int) -> int:
    """The number of a Julian date. A day past the month's end runs on: 32 March is 1 April."""
    year -= month < 3  # count from March, so that a leap day ends its year
    return 365 * year + year // 4 + (153 * ((month + 9) % 12) + 2) // 5 + day - 308


def civil_day(year: int, month: int, day: int) -> int:
    """The same for a Gregorian date."""
    century = (year - (month < 3)) // 100
    gap = century - century // 4 - 2  # the leap days that the Gregorian calendar has left out
    return julian_day(year, month, day) - gap


def coptic_day(year: int, month: int, day: int) -> int | None:
    """The number of a Coptic or Ethiopian date, in the year that begins in the Julian August of `year`.

    Twelve months of 30 days are followed by one of five days, or of six before a Julian leap year.
    """
    begins, next_begins = (julian_day(each, 8, 29 + (each % 4 == 3)) for each in (year, year + 1))
    number = begins + 30 * (month - 1) + day - 1
    return number if number < next_begins else None


def month_length(year: int, month: int, *, julian: bool = False) -> int:
    number = julian_day if julian else civil_day
    return number(year + month // 12, month % 12 + 1, 1) - number(year, month, 1)


def weekday_of(day: int) -> int:
    return (day - 1) % 7


def weekday_on_or_after(weekday: int, day: int) -> int:
    return day + (weekday - weekday_of(day)) % 7


def weekday_of_month(year: int, month: int, weekday: int, nth: int) -> int | None:
    """The nth such weekday, or for -1 the last. None where the month has no fifth."""
    first, length = civil_day(year, month, 1), month_length(year, month)
    day = weekday_on_or_after(weekday, first + (length - 7 if nth < 0 else 7 * (nth - 1)))
    return day if day < first + length else None


def year_month_day(day: int) -> tuple[int, int, int]:
    """The civil date of any day number, even one that `date` cannot hold."""
    cycles, within = divmod(day - 1, DAYS_IN_400_YEARS)
    found = date.fromordinal(within + 1)
    return found.year + 400 * cycles, found.month, found.day


def spring_date(day_of_march: int) -> tuple[int, int]:
    """Month and day for a day of March up to 61, which is 30 April."""
    return (3, day_of_march) if day_of_march <= 31 else (4, day_of_march - 31)


@dataclass(frozen=True, order=True)
class JulianDate:
    """A date in the Julian calendar. As a `datetime.date`, the same numbers would be another day."""

    year: int
    month: int
    day: int

    def isoformat(self) -> str:
        return f"{self.year:04}-{self.month:02}-{self.day:02}"

    def to_gregorian(self) -> date:
        return date.fromordinal(julian_day(self.year, self.month, self.day))


def show_day(day: date | JulianDate) -> str:
    return f"{day.day} {MONTHS[day.month - 1]}"


def with_weekday(day: date) -> str:
    return f"{day.isoformat()} {WEEKDAYS[day.weekday()][:3]}"
