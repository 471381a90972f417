"""Which days `list` shows: some years, a month, or the days from one date to another."""

import re
from datetime import date

from eastercal.cli.options import years_or_this
from eastercal.clock.periods import days_from_to, days_of_month, days_of_years
from eastercal.errors import InputError, quote, within
from eastercal.rules.days import find_date
from eastercal.values.text import fold
from eastercal.values.years import check_years, parse_date


def listed_days(period: str | None, first: str | None, last: str | None, today: date) -> range:
    if first is None and last is None:
        return _days_of_period(period, today)
    if period is not None:
        raise InputError(f"{quote(period)} and `--from` or `--to` both say which days to list; keep one")
    start = today if first is None else _date("--from", first)
    end = date(start.year, 12, 31) if last is None else _date("--to", last)
    if end < start:
        advice = "add `--from`" if first is None else "check both dates and their years"
        raise InputError(f"the days end on {end}, before they start on {start}; {advice}")
    return days_from_to(start, end)


def _days_of_period(period: str | None, today: date) -> range:
    if month := re.fullmatch(r"([0-9]{4})-(0?[1-9]|1[0-2])", fold(period or "")):
        year = int(month[1])
        check_years(range(year, year + 1))
        return days_of_month(year, int(month[2]))
    if day := find_date(period or ""):
        raise InputError(f"{quote(period)} is one day; write `--from {day} --to {day}`")
    return days_of_years(years_or_this(period, today))


def _date(option: str, text: str) -> date:
    with within(option):
        day = find_date(text) or parse_date(text)
        check_years(range(day.year, day.year + 1))
    return day
