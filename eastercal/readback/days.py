"""Any list of days in one short line: how many there are, their weekdays, the first and the last."""

from collections.abc import Iterable
from datetime import date

from eastercal.computus.days import WEEKDAYS, with_weekday

_MOST_LISTED = 3
_MOST_WEEKDAYS_NAMED = 3


class DayTally:
    """Takes the day of each event, in their order. It keeps only what its line needs."""

    def __init__(self, days: Iterable[date] = ()) -> None:
        self.event_count = 0
        self.last = date.min
        self._day_count = 0
        self._first_days: list[date] = []
        self._weekdays: set[int] = set()
        self._is_yearly = True
        for day in days:
            self.add(day)

    def add(self, day: date) -> None:
        self.event_count += 1
        if self._day_count and day == self.last:
            return
        if self._day_count and day.year != self.last.year + 1:
            self._is_yearly = False
        self._day_count += 1
        self.last = day
        self._weekdays.add(day.weekday())
        if len(self._first_days) < _MOST_LISTED:
            self._first_days.append(day)

    def in_words(self, noun: str = "events") -> str:
        """Where a day has several events, those are counted, and `noun` says what they are."""
        has_several_on_a_day = self.event_count > self._day_count
        if self._day_count <= _MOST_LISTED and not has_several_on_a_day:
            return ", ".join(map(with_weekday, self._first_days))
        count = f"{self.event_count:,} {noun if has_several_on_a_day else self._name_of_days()}"
        if self._day_count == 1:
            return f"{count} on {with_weekday(self.last)}"
        return (
            f"{count}, {'in each year from ' if self._is_yearly else ''}{self._first_days[0]} to {self.last}"
        )

    def _name_of_days(self) -> str:
        weekdays = sorted(self._weekdays)
        if len(weekdays) == 1:
            return f"{WEEKDAYS[weekdays[0]]}s"
        if self._is_yearly or len(weekdays) == len(WEEKDAYS) or self._day_count == len(weekdays):
            return "days"
        names = [WEEKDAYS[weekday][:3] for weekday in weekdays]
        if len(names) <= _MOST_WEEKDAYS_NAMED:
            return f"days ({', '.join(names)})"
        follow_each_other = weekdays[-1] - weekdays[0] + 1 == len(weekdays)
        return f"days ({names[0]}-{names[-1]})" if follow_each_other else "days"
