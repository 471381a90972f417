"""Finding a dash that the grammar takes for a minus, where its writer may have meant a range or a year."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from eastercal.advice.dates import EXAMPLE_YEAR
from eastercal.advice.rules import how_to_write_a_range
from eastercal.calendars.calendar import Calendar
from eastercal.computus.days import month_length
from eastercal.dates.plan import days_of_rule
from eastercal.disk.where import Where
from eastercal.errors import quote
from eastercal.feastfiles.typed import TypedRule
from eastercal.rules.days import spell_date, spell_day
from eastercal.rules.expressions import DayOfYear, Offset, Rule
from eastercal.rules.grammar import find_rule
from eastercal.rules.short_ranges import find_short_range
from eastercal.values.years import ALL_DAYS

_OFFSET = r"(?P<anchor>.*[0-9].*?)(?P<dash> ?- ?)(?P<count>[0-9]{1,2})"
_FIRST_SHORT_YEAR = 24
"""From this number on, the end of `25-Dec-27` looks like a year."""


class DoubtfulDash(NamedTuple):
    where: Where
    text: str
    is_almost_surely_wrong: bool


def doubtful_dashes(calendar: Calendar) -> Iterator[DoubtfulDash]:
    for typed in calendar.typed_rules:
        rule = typed.rule
        if not isinstance(rule, Offset) or rule.count >= 0 or rule.counts_from_own:
            continue
        match = re.fullmatch(_OFFSET, typed.words)
        if not match:
            continue
        likely = _likely_meaning(match, rule, typed, calendar)
        if advice := likely or _possible_meaning(match, rule, typed):
            text = (
                f"{quote(typed.words)} is read as one day{_example(rule, calendar)}, "
                f"because its dash means minus; {advice}; for that one day, write `{typed.words} days`"
            )
            yield DoubtfulDash(typed.where, text, is_almost_surely_wrong=bool(likely))


def _likely_meaning(match: re.Match[str], rule: Offset, typed: TypedRule, calendar: Calendar) -> str:
    """The advice for `Dec 24-26`, `25-Dec-27` and `Lent 1-5`. For any other words, it is empty."""
    anchor, count = match["anchor"], int(match["count"])
    if ends := find_short_range(typed.words):
        return _on_a_range(typed.key, *ends)
    if isinstance(rule.rule, DayOfYear):
        looks_like_a_year = " " not in typed.words and "-" in anchor and count >= _FIRST_SHORT_YEAR
        return f"for a date, write `{spell_day(rule.rule)} 20{count}`" if looks_like_a_year else ""
    numbered = re.fullmatch(r"(?P<name>.*[^\W\d])(?P<gap>[ -])(?P<number>[0-9]+)", anchor)
    # With an id and spaces, as in `advent-1 - 11`, it is the manual's own way to count days.
    if not numbered or count <= int(numbered["number"]) or (numbered["gap"], match["dash"]) == ("-", " - "):
        return ""
    last = find_rule(f"{numbered['name']}{numbered['gap']}{count}", calendar.names)
    is_typed_as_a_range = (numbered["gap"], match["dash"]) == (" ", "-")
    if is_typed_as_a_range or (last and not isinstance(last, Offset)):
        # The writer may mean those feasts alone, or all the days from the first to the last.
        return "for several days, name each in a list, or name the first and the last in a range"
    return ""


def _possible_meaning(match: re.Match[str], rule: Offset, typed: TypedRule) -> str:
    """The advice for `24 December - 26` and `July 28-3`. The usual `25 December - 7` gets none."""
    first, count = rule.rule, int(match["count"])
    if not isinstance(first, DayOfYear) or first.calendar == "coptic":
        return ""
    is_in_next_month = count < first.day
    month = first.month % 12 + 1 if is_in_next_month else first.month
    if (is_in_next_month and match["dash"] == " - ") or not 1 <= count <= month_length(EXAMPLE_YEAR, month):
        return ""
    return _on_a_range(typed.key, spell_day(first), spell_day(DayOfYear(month, count, first.calendar)))


def _on_a_range(key: str, first: str, last: str) -> str:
    advice = (
        f"write `{first} to {last}`" if key in ("days", "range") else how_to_write_a_range(key, first, last)
    )
    return f"for all the days of a range, {advice}"


def _example(rule: Rule, calendar: Calendar) -> str:
    day = days_of_rule(calendar.graph, rule, range(EXAMPLE_YEAR, EXAMPLE_YEAR + 1)).get(EXAMPLE_YEAR)
    return f", such as {spell_date(date.fromordinal(day))}" if day and day in ALL_DAYS else ""
