"""The notes on the days of services and changes."""

from collections.abc import Iterator
from datetime import date
from itertools import takewhile

from eastercal.calendars.calendar import Calendar
from eastercal.clock.periods import days_of_years
from eastercal.dates.plan import Plan
from eastercal.errors import quote
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.notes.feasts import NEARLY_A_YEAR, coming_years
from eastercal.notes.note import Note
from eastercal.rules.expressions import DayOfYear
from eastercal.rules.names import plain_name
from eastercal.rules.numbering import ordinal
from eastercal.schema.feast_file import DaysTable
from eastercal.services.day_sets import (
    Combined,
    DaySet,
    DaysOfMonth,
    FeastDays,
    FullDates,
    Months,
    Shifted,
    Weekdays,
)
from eastercal.services.model import Change
from eastercal.services.timetable import DayFinder
from eastercal.values.ranges import overlap
from eastercal.values.text import ENGLISH, fold
from eastercal.values.years import ALL_DAYS


def notes_on_services(calendar: Calendar, today: date) -> Iterator[Note]:
    for service in calendar.shown_services:
        where = calendar.files.services[service.id].where
        yield from (Note(where, note) for note in _open_ends_in_a_list(service.table, service.days))
    for change in calendar.changes:
        notes = [
            *_open_ends_in_a_list(change.table, change.days),
            *_cancels_every_year(change, calendar, today),
        ]
        yield from (Note(change.where, note) for note in notes)
    yield from _names_of_series(calendar)
    yield from _days_of_the_month(calendar)
    yield from _doubtful_ranges(calendar, today)


def _open_ends_in_a_list(table: DaysTable, days: Combined) -> Iterator[str]:
    """A list means all its days together. People often mean the days that its items have in common."""
    for key in "on", "during", "not_on":
        ranges = [each.days for each in getattr(days, key) if isinstance(each, FullDates)]
        firsts = [first for each in getattr(days, key) if (first := each.every_day_from())]
        lasts = [each[-1] for each in ranges if each.start == ALL_DAYS.start]
        if firsts and lasts and min(firsts) <= max(lasts):
            between = f"{date.fromordinal(min(firsts))} to {date.fromordinal(max(lasts))}"
            yield f"a list means all its days together, so this `{key}` means always; write `{between}`"
        elif key == "on" and (firsts or lasts) and any(isinstance(each, Weekdays) for each in days.on):
            endless = next(text for text, each in zip(table.on, days.on, strict=True) if _is_endless(each))
            yield (
                f"a list means all its days together, so {quote(endless)} adds every day; "
                f'take it out of `on`, and write during = "{endless}"'
            )


def _is_endless(days: DaySet) -> bool:
    return bool(days.every_day_from()) or (isinstance(days, FullDates) and days.days.start == ALL_DAYS.start)


def _names_of_series(calendar: Calendar) -> Iterator[Note]:
    """One word can stand for a season, for a series of its Sundays, or for the feast that begins it."""
    named = merge_named_days(calendar.files)
    for where, _, text, typed in calendar.typed_days:
        days = typed.inner if isinstance(typed, Shifted) else typed
        if not isinstance(days, FeastDays) or days.feast_id not in calendar.names.shipped_series:
            continue
        namesake = named.get(plain_name(text))
        if text.startswith("(") or (namesake and not namesake.is_shipped):
            continue
        ids = [feast.id for feast in calendar.feasts_of(days.feast_id)]
        verb = "means" if days is typed else "counts from"
        advice = "name the feast that you mean"
        if namesake:
            advice = f'for the season, name weekdays in `on`, and write during = "{text}"'
        yield Note(
            where,
            f"{quote(text)} {verb} only the days of a series, {ids[0]} to {ids[-1]}; "
            f"{advice}; if it is meant, write it in brackets, as `({text})`",
        )


def _days_of_the_month(calendar: Calendar) -> Iterator[Note]:
    """People say `the first in the month` of a weekday. In `not_on`, they say it with `of` too."""
    for where, key, text, days in calendar.typed_days:
        words = fold(text).split()
        could_be_a_weekday = "in" in words or (key == "not_on" and ("first" in words or "last" in words))
        if isinstance(days, DaysOfMonth) and "day" not in words and could_be_a_weekday:
            days_meant = ", ".join("last" if day < 0 else ordinal(day, ENGLISH) for day in days.numbers)
            yield Note(
                where,
                f"{quote(text)} counts the days of the month, whatever their weekday; to count a "
                f"weekday, name it; if it is meant, write `{days_meant} day of the month`",
            )


def _doubtful_ranges(calendar: Calendar, today: date) -> Iterator[Note]:
    ranges = [hidden for hidden in calendar.hidden_feasts if hidden.feast.until and not hidden.is_shipped]
    years = coming_years(today)
    all_dates = Plan(calendar.graph, {feast.id: years for feast, _, _ in ranges}).run()
    for feast, where, _ in ranges:
        dates, first, last = all_dates[feast.id], feast.table.date, feast.table.until
        longest = dates.longest()
        crosses_new_year = calendar.bounds_of(feast).end[0] > 365
        if crosses_new_year and longest >= NEARLY_A_YEAR and "next year" not in last:
            yield Note(
                where,
                f"{quote(f'{first} to {last}')} lasts up to {longest} days; "
                f"if its ends are swapped, write `{last} to {first}`; "
                f"if it is meant, write `{first} to next year's {last}`",
            )
        if left_out := sorted(dates.without_end.intersection(years)):
            yield Note(
                where,
                f"{quote(f'{first} to {last}')} has no days in {', '.join(map(str, left_out))}, "
                "when its end comes first or has no day; check both ends",
            )


def _cancels_every_year(change: Change, calendar: Calendar, today: date) -> Iterator[str]:
    """A cancellation on days of the calendar is seldom meant for every year. One on a feast may well be."""
    limits = (part for days in change.days.during for part in days.walk())
    if not change.table.cancel or any(isinstance(part, FullDates) for part in limits):
        return
    written = zip(
        (*change.table.on, *change.table.during), (*change.days.on, *change.days.during), strict=True
    )
    for text, days in written:
        if _is_by_the_calendar(days, calendar) and (once := _next_run_of(days, calendar, today)):
            first, last = date.fromordinal(once[0]), date.fromordinal(once[-1])
            yield (
                f"{quote(text)} has no year, so it cancels in every year; "
                f"for only the next time, write `{first if first == last else f'{first} to {last}'}`; "
                "if it is meant, use omit = true, or add a `during` from a full date"
            )


def _is_by_the_calendar(days: DaySet, calendar: Calendar) -> bool:
    if not isinstance(days, FeastDays):
        return isinstance(days, Months)
    own_rules = {feast.id: feast.date for feast, _, is_shipped in calendar.hidden_feasts if not is_shipped}
    return isinstance(own_rules.get(days.feast_id), DayOfYear)


def _next_run_of(days: DaySet, calendar: Calendar, today: date) -> list[int]:
    """The next days of the set that follow each other, from today on."""
    window = overlap(range(today.toordinal(), days_of_years(coming_years(today)).stop), ALL_DAYS)
    [found], _ = DayFinder(calendar.feasts_for_services, [days], window).run()
    return list(takewhile(found.__contains__, range(min(found, default=window.stop), window.stop)))
