"""Rules that are read as another day than their writer probably meant."""

import re
from collections.abc import Iterator

from eastercal.calendars.calendar import Calendar
from eastercal.checks.dashes import doubtful_dashes
from eastercal.computus.days import WEEKDAYS
from eastercal.dates.bounds import positions
from eastercal.errors import quote
from eastercal.feastfiles.typed import TypedRule
from eastercal.notes.note import Note
from eastercal.rules.days import days_in_either_order, spell_day
from eastercal.rules.expressions import NotAfter, Offset, Reference, WeekdayFrom
from eastercal.services.weekday_grammar import is_monthly_weekday


def notes_on_rules(calendar: Calendar) -> Iterator[Note]:
    dashes = doubtful_dashes(calendar)
    yield from (Note(dash.where, dash.text) for dash in dashes if not dash.is_almost_surely_wrong)
    for typed in calendar.typed_rules:
        notes = [
            _month_first(typed.words),
            _a_week_that_is_one_day(typed),
            _counts_from_a_shipped_series(typed, calendar),
            _only_the_first_between(typed, calendar),
            _an_id_like_a_monthly_day(typed),
            _moves_on_several_days(typed, calendar),
        ]
        yield from (Note(typed.where, note) for note in notes if note)


def _month_first(words: str) -> str:
    match = re.fullmatch("([0-9]{1,2}) ?- ?([0-9]{1,2})", words)
    readings = days_in_either_order(int(match[1]), int(match[2])) if match else []
    if len(readings) < 2:
        return ""
    other, taken = map(spell_day, readings)
    return f"in {quote(words)} the month comes first; write `{other}`; if it is meant, write `{taken}`"


def _a_week_that_is_one_day(typed: TypedRule) -> str:
    match = re.fullmatch("(?:the )?week (?P<rest>(?P<way>after|before) .+)", typed.words)
    if not match or not isinstance(typed.rule, Offset):
        return ""
    return (
        f"{quote(typed.words)} is one day, the seventh {match['way']} it; "
        f"a whole week needs its first and its last day; if it is meant, write `1 week {match['rest']}`"
    )


def _counts_from_a_shipped_series(typed: TypedRule, calendar: Calendar) -> str:
    """Alone among days, the id of a series means all its days. Anywhere else, it means the first."""
    if typed.key == "days" and isinstance(typed.rule, Reference):
        return ""
    for leaf, _ in typed.rule.anchors:
        if isinstance(leaf, Reference) and not leaf.end and leaf.id in calendar.names.shipped_series:
            first = calendar.feasts_of(leaf.id)[0].id
            return (
                f"{quote(leaf.id)} is a series here, so the rule counts from its first day; "
                f"name the feast that you mean; if that day is meant, write `{first}` for it"
            )
    return ""


def _only_the_first_between(typed: TypedRule, calendar: Calendar) -> str:
    rule, (_, _, ends) = typed.rule, typed.words.partition(" between ")
    if typed.key != "days" or not isinstance(rule, NotAfter):
        return ""
    assert isinstance(rule.rule, WeekdayFrom), "`between` is read as a weekday from its first day"
    if positions(rule.limit, calendar.graph)[-1] <= positions(rule.rule, calendar.graph)[-1]:
        return ""
    weekday = WEEKDAYS[rule.rule.weekday]
    return (
        f"{quote(typed.words)} is only the first such day; each {weekday} in a part of the year needs "
        f"that weekday in `on`, and a range in `during`; "
        f"if it is meant, write `{weekday.lower()} on or after {ends.partition(' and ')[0]}`"
    )


def _an_id_like_a_monthly_day(typed: TypedRule) -> str:
    """Some calendars have a feast `last-sunday`, and an id can be written with spaces."""
    monthly = f"{typed.words} of the month"
    if typed.key != "days" or not isinstance(typed.rule, Reference) or not is_monthly_weekday(monthly):
        return ""
    return (
        f"{quote(typed.words)} is a feast here, which comes once a year; write `{monthly}`; "
        f"if it is meant, write `{typed.rule.id}`"
    )


def _moves_on_several_days(typed: TypedRule, calendar: Calendar) -> str:
    rule = typed.rule
    if (
        typed.key != "on"
        or not isinstance(rule, Reference)
        or rule.end
        or not calendar.written_as(rule.id).until
    ):
        return ""
    return (
        f"a move `on` {quote(rule.id)} means only the first day of {quote(rule.id)}; "
        f'for the days from its first to its last, write between = ["{rule.id}", "end of {rule.id}"]; '
        f"for only the first, write `{rule.id} + 0`"
    )
