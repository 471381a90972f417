"""The notes on a part of the year that is only one day, and on a term that has run out."""

from collections import Counter
from collections.abc import Iterator

from eastercal.clock.periods import year_of
from eastercal.errors import quote
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.notes.note import Note
from eastercal.readback.days import named_day
from eastercal.readback.recurrence import twelve_months_from
from eastercal.readback.survey import Survey
from eastercal.rules.names import plain_name
from eastercal.schema.feast_file import DaysTable
from eastercal.services.day_sets import Combined, DaySet
from eastercal.values.years import GREGORIAN_YEARS

_MOST_IN_A_YEAR = 2
"""A rule can fall twice in one civil year. More days than that are a list, such as the holy days."""


def one_day_periods(survey: Survey) -> Iterator[Note]:
    calendar = survey.calendar
    for service in calendar.shown_services:
        where = calendar.files.services[service.id].where_is("during")
        yield from (Note(where, note) for note in _single_days(service.table, service.days, survey))
    for change in calendar.changes:
        notes = _single_days(change.table, change.days, survey)
        yield from (Note(change.where.at("during"), note) for note in notes)


def _single_days(table: DaysTable, days: Combined, survey: Survey) -> Iterator[str]:
    """One day beside a true part of the year can be meant, unless a season has the same name."""
    if not days.during or _are_single_days(days.on, survey):
        return
    seasons = merge_named_days(survey.calendar.files)
    is_all_single = all(_are_single_days([value], survey) for value in days.during)
    for text, value in zip(table.during, days.during, strict=True):
        coming = [day for day in survey.days_of([value]) if day >= survey.today]
        is_a_season_too = plain_name(f"{text} season") in seasons
        if coming and (is_all_single or (is_a_season_too and _are_single_days([value], survey))):
            advice = "write a part of the year with `to` between its first and its last day"
            if is_a_season_too:
                advice = f"for the season, write `{text} season`"
            next_day = named_day(min(coming))
            yield (
                f"{quote(text)} gives only single days, the next on {next_day}; {advice}; "
                "if it is meant, let `on` and `during` change places"
            )
            if not is_a_season_too:
                return


def _are_single_days(sets: list[DaySet], survey: Survey) -> bool:
    days = survey.days_of(sets)
    if not days or any(day + 1 in days for day in days):
        return False
    are_full_dates = all(GREGORIAN_YEARS[-1] not in survey.possible_years(each) for each in sets)
    return are_full_dates or max(Counter(map(year_of, days)).values()) <= _MOST_IN_A_YEAR


def services_that_ran_out(survey: Survey) -> Iterator[Note]:
    """A term or a list of dates may be waiting for more. After a year, it is taken to be over.

    A service was stopped on purpose if `until`, `not_on` or a change has ended it. One date or one range in
    `on`, such as a mission week, was never meant to go on.
    """
    for service in survey.calendar.shown_services:
        years = survey.possible_years(service.days)
        if GREGORIAN_YEARS[0] in years or GREGORIAN_YEARS[-1] in years:
            continue
        first_value, *other_values = service.days.on
        if not service.days.during and not other_values and not isinstance(first_value, Combined):
            continue
        days = survey.days_before_not_on(service.days)
        is_stopped = any(change.table.omit and change.days.every_day_from() for change in service.changes)
        if len(days) > 1 and max(days) < survey.today < twelve_months_from(max(days)).stop and not is_stopped:
            yield Note(
                survey.calendar.files.services[service.id].where,
                f"it has run out, because its last date was {named_day(max(days))}; "
                "add the dates to come; if it is over, add drop = true",
            )
