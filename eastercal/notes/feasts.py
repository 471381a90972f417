"""The notes on a user's feasts and series."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from eastercal.advice.rules import how_to_repeat_for_ever
from eastercal.calendars.calendar import Calendar
from eastercal.computus.days import year_month_day
from eastercal.dates.horizons import NEAR_YEARS
from eastercal.dates.model import Feast
from eastercal.dates.one_feast import FeastDates
from eastercal.dates.plan import Plan
from eastercal.errors import quote, suggest
from eastercal.notes.inherited import replaces_an_inherited_feast
from eastercal.notes.note import Note
from eastercal.rules.days import spell_day
from eastercal.rules.expressions import DayOfYear
from eastercal.rules.numbering import PLACEHOLDERS
from eastercal.services.day_names import PLACEHOLDERS as DAY_NAMES
from eastercal.values.ranges import overlap

NEARLY_A_YEAR = 330
_LONGEST_YEAR = 366


class _Checked(NamedTuple):
    """A feast of the user's, or the span of a series, with its dates in the coming years."""

    id: str
    feast: Feast
    possible_years: range
    years: range
    dates: FeastDates
    without_exceptions: FeastDates


def notes_on_feasts(calendar: Calendar, today: date) -> Iterator[Note]:
    tables = calendar.files.tables_of_user()
    feasts = {merged.id: calendar.written_as(merged.id) for merged in tables}
    coming = coming_years(today)
    # Only the notes on a span, a series or an exception look at dates.
    wanted = {
        feast.id: coming if feast.until or feast.exceptions() else range(0) for feast in feasts.values()
    }
    plain = {
        feast.id: feast._replace(exceptions_by_year={}, exceptions_by_day={}) for feast in feasts.values()
    }
    dates = Plan(calendar.graph, wanted).run()
    plain_dates = Plan(calendar.graph._replace(feasts=calendar.graph.feasts | plain), wanted).run()
    for merged in tables:
        feast = feasts[merged.id]
        possible = calendar.bounds_of(feast).years
        checked = _Checked(
            merged.id, feast, possible, overlap(coming, possible), dates[feast.id], plain_dates[feast.id]
        )
        notes = [
            *replaces_an_inherited_feast(merged),
            *_braces_that_stay(feast),
            *_one_event_over_several_days(checked),
            *_drastic_exceptions(checked),
        ]
        if merged.user_gives("date", "until", "repeat"):
            notes += [*_years_left_out(checked), *_lasts_about_a_year(checked), *_fills_the_year(checked)]
        yield from (Note(merged.where, note) for note in notes)


def coming_years(today: date) -> range:
    return range(today.year, today.year + NEAR_YEARS)


def _braces_that_stay(feast: Feast) -> Iterator[str]:
    tables = [feast.table, *feast.table.exceptions.values()]
    words = re.findall(r"\{[\w ]{1,40}\}", " ".join(text for table in tables for text in table.texts()))
    for word in dict.fromkeys(word for word in words if word in DAY_NAMES):
        yield f"{quote(word)} works only in a service, so every phone shows its braces; write the day's name"
    if feast.repeat or feast.series:
        for word in dict.fromkeys(word for word in words if word not in (*PLACEHOLDERS, *DAY_NAMES)):
            yield f"{quote(word)} in its text stays as it is; {suggest(word, PLACEHOLDERS)}"
    elif any(word in PLACEHOLDERS for word in words):
        yield "its text has a number in braces, which stays as it is, since the feast has no `repeat`"


def _years_left_out(checked: _Checked) -> Iterator[str]:
    dates = checked.dates
    without_end = [year for year in checked.years if year in dates.without_end]
    if without_end:
        yield (
            f"it is left out in {', '.join(map(str, without_end))}, when it ends before it starts or its "
            f"`until` has no day; count `until` from `{checked.id}`"
        )
    empty = [year for year in checked.years if not dates.repeats.get(year) and year not in without_end]
    if checked.feast.repeat and empty:
        yield (
            f"it is left out in {', '.join(map(str, empty))}, "
            "when none of its days falls from `date` to `until`"
        )


def _lasts_about_a_year(checked: _Checked) -> Iterator[str]:
    feast, dates = checked.feast, checked.without_exceptions
    says_which_year = re.search(r"(?i)[0-9]{4}|next\s+year", feast.table.until)
    if not feast.until or not dates.start or says_which_year or len(checked.possible_years) == 1:
        return
    year = max(dates.start, key=dates.length_in)
    longest, first, last = dates.length_in(year), feast.table.date, feast.table.until
    if any(anchor.years_later for anchor in feast.until.anchors) and longest >= NEARLY_A_YEAR:
        yield (
            f"{quote(last)} comes before {quote(first)}, so it means next year's, and the span lasts up to "
            f"{longest} days; if that is a slip, swap them; if it is meant, write `next year's {last}`"
        )
    elif longest > _LONGEST_YEAR and not feast.until.counts_from_own:
        _, month, day = year_month_day(dates.end[year])
        end = spell_day(DayOfYear(month, day))
        yield (
            f"it lasts {longest} days, because this year's {quote(last)} falls in the next civil year; "
            f'write until = "{end}"; if it is meant, write `next year\'s {end}`'
        )


def _one_event_over_several_days(checked: _Checked) -> Iterator[str]:
    """An end that is earlier in the day than the start shows that the event is meant to go on overnight."""
    feast, dates = checked.feast, checked.dates
    times = feast.table.time
    days = dates.longest()
    if times and days > 1 and not feast.repeat and (times.end is None or times.end > times.start):
        yield f'it is one event that goes on over {days} days; for {times} on each day, add repeat = "daily"'


def _drastic_exceptions(checked: _Checked) -> Iterator[str]:
    changed, usual = checked.dates, checked.without_exceptions
    for year, exception in changed.exceptions.items():
        if year not in usual.start or not (exception.date or exception.until):
            continue
        if checked.feast.repeat:
            left, planned = len(changed.repeats.get(year, ())), len(usual.repeats[year])
            if 2 * left < planned:
                first = date.fromordinal(usual.repeats[year][0])
                yield (
                    f"except.{exception.key} leaves {left} of that year's {planned} occurrences; "
                    f"to change only one, write its usual date for the year, like except.{first}"
                )
        elif (
            not exception.until and year in changed.start and changed.length_in(year) > usual.length_in(year)
        ):
            yield (
                f"except.{exception.key} gives only a `date`, "
                f"so the span lasts {changed.length_in(year)} days "
                f"and not {usual.length_in(year)}; to move all of it, give an `until` too"
            )


def _fills_the_year(checked: _Checked) -> Iterator[str]:
    repeat, dates = checked.feast.repeat, checked.without_exceptions
    is_numbered = any(word in text for text in checked.feast.table.texts() for word in PLACEHOLDERS)
    if repeat and not is_numbered and dates.longest() >= NEARLY_A_YEAR:
        yield f"it fills the year, so {how_to_repeat_for_ever(checked.id, checked.feast.table.repeat)}"
