"""Sets of days, such as "Monday to Friday" or "all of Lent". A set can be endless, so it needs a window."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from eastercal.clock.periods import days_of_month, months_of, year_of, years_of
from eastercal.computus.days import LAST_DAY, weekday_on_or_after
from eastercal.rules.repeats import Repeat
from eastercal.values.ranges import ALL_YEARS, covering, overlap, shifted, widened

DaysOfFeast = Callable[[str], Iterable[range]]
"""A function that gives, for a feast's id, the days of each of its events."""
YearsOfFeast = Callable[[str], range]
"""A function that gives, for a feast's id, the civil years in which it can have a day."""

_DAYS_IN_A_YEAR = 366


class DaySet:
    """A set of days. Each kind below is one way to write one."""

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        """The days of the set that lie in the window."""
        raise NotImplementedError

    def most_in_a_year(self) -> int:
        """No year has more days of the set. The limits on a run are checked with this number."""
        return _DAYS_IN_A_YEAR

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        """The set has no day outside these civil years."""
        return ALL_YEARS

    def every_day_from(self) -> int | None:
        """A day from which on the set plainly holds every day, as `from 2027-09-01` does."""
        return None

    def reach(self) -> int:
        """How many days can lie between a day of the set and the feast that it comes from."""
        return max((inner.reach() for inner in self.inner_sets()), default=0)

    def inner_sets(self) -> list["DaySet"]:
        return []

    def walk(self) -> Iterator["DaySet"]:
        """This set and all the sets inside it."""
        yield self
        for inner in self.inner_sets():
            yield from inner.walk()


@dataclass
class Weekdays(DaySet):
    """Some weekdays in every week, or some of them in every month."""

    repeat: Repeat

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        return set(self.repeat.between(window.start, window.stop - 1))

    def most_in_a_year(self) -> int:
        return self.repeat.most_in(_DAYS_IN_A_YEAR - 1)


@dataclass
class DaysOfMonth(DaySet):
    """Such as the 13th of each month. The number -1 means the last day."""

    numbers: list[int]

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        months = (days_of_month(year, month) for year, month in months_of(window))
        days = (month[n - 1 if n > 0 else n] for month in months for n in self.numbers if n <= len(month))
        return {day for day in days if day in window}

    def most_in_a_year(self) -> int:
        return 12 * len(self.numbers)


@dataclass
class Months(DaySet):
    """All the days of some months, in every year. January has the number 1."""

    numbers: list[int]

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        months = (days_of_month(year, month) for year, month in months_of(window) if month in self.numbers)
        return {day for days in months for day in overlap(days, window)}

    def most_in_a_year(self) -> int:
        return min(31 * len(self.numbers), _DAYS_IN_A_YEAR)


@dataclass
class FullDates(DaySet):
    """The days of a range. With a step, it holds such days as every second Thursday from some date on."""

    days: range

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        inside = overlap(self.days, window)
        to_next_step = (self.days.start - inside.start) % self.days.step
        return set(inside[to_next_step :: self.days.step])

    def most_in_a_year(self) -> int:
        return min(len(self.days), _DAYS_IN_A_YEAR // self.days.step + 1)

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        return years_of(self.days)

    def every_day_from(self) -> int | None:
        return self.days.start if self.days.step == 1 and self.days.stop > LAST_DAY else None


@dataclass
class FeastDays(DaySet):
    """Each day on which a feast is kept."""

    feast_id: str
    is_one_day: bool

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        return {day for days in days_of(self.feast_id) for day in overlap(days, window)}

    def most_in_a_year(self) -> int:
        return 2 if self.is_one_day else _DAYS_IN_A_YEAR  # Two own years can fall in one civil year.

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        return years_of_feast(self.feast_id)


@dataclass
class Shifted(DaySet):
    """The eve of each day of another set, or the day after it."""

    inner: DaySet
    distance: int

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        return {day + self.distance for day in self.inner.within(shifted(window, -self.distance), days_of)}

    def most_in_a_year(self) -> int:
        return self.inner.most_in_a_year()

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        return widened(self.inner.possible_years(years_of_feast), 1 + abs(self.distance) // 365)

    def reach(self) -> int:
        return abs(self.distance) + self.inner.reach()

    def inner_sets(self) -> list[DaySet]:
        return [self.inner]


@dataclass
class NearWeekday(DaySet):
    """A weekday after each day of another set, or before it. It is never that day itself."""

    inner: DaySet
    weekday: int
    is_after: bool

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        step = 1 if self.is_after else -7
        near = self.inner.within(widened(window, 7), days_of)
        days = (weekday_on_or_after(self.weekday, day + step) for day in near)
        return {day for day in days if day in window}

    def most_in_a_year(self) -> int:
        return min(self.inner.most_in_a_year() + 1, 53)  # One may come from a day of the year before.

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        return widened(self.inner.possible_years(years_of_feast), 1)

    def reach(self) -> int:
        return 7 + self.inner.reach()

    def inner_sets(self) -> list[DaySet]:
        return [self.inner]


@dataclass
class Combined(DaySet):
    """The days of `on` that are also in `during`, if it is given, and are not in `not_on`."""

    on: list[DaySet]
    during: list[DaySet]
    not_on: list[DaySet]

    def within(self, window: range, days_of: DaysOfFeast) -> set[int]:
        def any_of(sets: list[DaySet]) -> set[int]:
            return set().union(*(each.within(window, days_of) for each in sets))

        days = any_of(self.on) - any_of(self.not_on)
        return days & any_of(self.during) if self.during else days

    def most_in_a_year(self) -> int:
        counts = (sum(each.most_in_a_year() for each in sets) for sets in (self.on, self.during) if sets)
        return min([_DAYS_IN_A_YEAR, *counts])

    def possible_years(self, years_of_feast: YearsOfFeast) -> range:
        on = covering(*(each.possible_years(years_of_feast) for each in self.on))
        during = covering(*(each.possible_years(years_of_feast) for each in self.during))
        years = overlap(on, during) if self.during else on
        if first_left_out := _first_endless_day(self.not_on):
            return overlap(years, range(ALL_YEARS.start, year_of(first_left_out) + 1))
        return years

    def every_day_from(self) -> int | None:
        if self.during or self.not_on:
            return None
        return _first_endless_day(self.on)

    def inner_sets(self) -> list[DaySet]:
        return [*self.on, *self.during, *self.not_on]


def _first_endless_day(sets: list[DaySet]) -> int | None:
    return min(filter(None, (each.every_day_from() for each in sets)), default=None)
