"""Reading the rules in a feast's table."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from eastercal.advice.rules import RuleKey, explain_rule, how_to_repeat_for_ever
from eastercal.dates.model import Condition, Feast, FeastException, Move
from eastercal.errors import InputError, quote
from eastercal.feastfiles.hints import on_a_taken_id
from eastercal.feastfiles.merged import MergedFeast
from eastercal.rules.days import find_date, find_weekday
from eastercal.rules.expressions import OWN, DayOfYear, FullDate, OtherYear, Period, Rule
from eastercal.rules.grammar import parse_rule
from eastercal.rules.names import Names
from eastercal.rules.repeats import Repeat, parse_repeat
from eastercal.schema.feast_file import ConditionTable
from eastercal.services.day_grammar import DayReader
from eastercal.values.ranges import ALL_YEARS, overlap
from eastercal.values.text import fold


def parse_feast(merged: MergedFeast, names: Names) -> Feast:
    """A single feast, or a series before its occurrences are listed."""
    table, years = merged.table, _parse_years(merged)
    with merged.reading("date"):
        full_date = _find_date(table.date, RuleKey(merged.id, "date", names))
    if full_date:
        # A one-off event is a day of the year that is kept in one year only.
        start: Rule = DayOfYear(full_date.month, full_date.day)
        years = overlap(years, range(full_date.year, full_date.year + 1))
    else:
        start = _parse_start(merged, names)
    until = _parse_until(merged, full_date, names)
    repeat = _parse_repeat(merged)
    _check_numbering(merged)
    by_year, by_day = _parse_exceptions(merged, names)
    moves = _parse_moves(merged, names)
    return Feast(merged.id, table, start, until, moves, years, by_year, by_day, repeat=repeat)


def parse_occurrence_change(merged: MergedFeast, series: Feast, names: Names) -> Feast:
    """The table for one occurrence, as a feast. Its `date` counts only if the table gives one."""
    table = merged.table
    if keys_of_series := table.model_fields_set & {"repeat", "numbers", "count_back", "gap"}:
        with merged.reading(min(keys_of_series)):
            raise InputError(f"this is one occurrence of a series; set it in [feasts.{series.id}]")
    start = _parse_start(merged, names) if table.date else series.date
    with merged.reading("until"):
        until = _parse_rule(table.until, RuleKey(merged.id, "until", names)) if table.until else None
    years = _parse_years(merged)
    by_year, by_day = _parse_exceptions(merged, names)
    return Feast(merged.id, table, start, until, _parse_moves(merged, names), years, by_year, by_day)


def parse_condition(table: ConditionTable, names: Names, own_id: str = "") -> Condition:
    weekdays = {text: weekday for text in table.on if (weekday := find_weekday(text)) is not None}
    days = [_parse_rule(text, RuleKey(own_id, "on", names)) for text in table.on if text not in weekdays]
    ends = [_parse_rule(text, RuleKey(own_id, "between", names)) for text in table.between]
    return Condition(tuple(weekdays.values()), tuple(days), (Period(*ends),) if ends else ())


def parse_gap(merged: MergedFeast, names: Names) -> Period | None:
    with merged.reading("gap"):
        ends = [_parse_rule(text, RuleKey("", "gap", names)) for text in merged.table.gap]
    return Period(*ends) if ends else None


def _parse_rule(text: str, place: RuleKey) -> Rule:
    with _advising(text, place):
        return parse_rule(text, place.names, place.feast_id)


def _find_date(text: str, place: RuleKey) -> date | None:
    with _advising(text, place):
        return find_date(text)


@contextmanager
def _advising(text: str, place: RuleKey) -> Iterator[None]:
    """Add the spelling that works to any InputError that is raised inside."""
    try:
        yield
    except InputError as error:
        works_as_days = DayReader(place.names, long_feasts=()).can_read
        raise InputError(explain_rule(error, fold(text), place, works_as_days)) from None


def _parse_years(merged: MergedFeast) -> range:
    first, last = merged.table.first_year, merged.table.last_year
    if first and last and last < first:
        raise InputError(f"{merged.where_is('last_year')}: {last} is before `first_year`, {first}; swap them")
    return range(first or ALL_YEARS.start, last + 1 if last else ALL_YEARS.stop)


def _parse_start(merged: MergedFeast, names: Names) -> Rule:
    with merged.reading("date"):
        rule = _parse_rule(merged.table.date, RuleKey(merged.id, "date", names))
        if rule.counts_from_own and len(merged.origins) > 1 and merged.origins[-1].table.name:
            raise InputError(f"it counts from itself: {on_a_taken_id(merged)}")
        if rule.counts_from_own:
            raise InputError("it counts from itself, which is a loop; count from `easter` or a day")
    return rule


def _parse_until(merged: MergedFeast, first: date | None, names: Names) -> Rule | None:
    """`first` is the feast's `date`, if that is a full date."""
    text, place = merged.table.until, RuleKey(merged.id, "until", names)
    if not text:
        return None
    with merged.reading("until"):
        last = _find_date(text, place)
        if not last:
            return _parse_rule(text, place)
        if not first:
            raise InputError(
                f"{quote(text)} holds a year, but `date` does not; give both a year, or set `last_year`"
            )
        if last < first:
            raise InputError(f"{last} is before `date`, {first}; check both dates and their years")
    return OtherYear(DayOfYear(last.month, last.day), last.year - first.year)


def _parse_repeat(merged: MergedFeast) -> Repeat | None:
    if not merged.table.repeat:
        return None
    with merged.reading("repeat"):
        repeat = parse_repeat(merged.table.repeat)
        if not merged.table.until:
            raise InputError(
                'a series needs an end; add its last day, like until = "30 June"; '
                f"if it has no end, {how_to_repeat_for_ever(merged.id, merged.table.repeat)}"
            )
    return repeat


def _parse_moves(merged: MergedFeast, names: Names) -> tuple[Move, ...]:
    moves = []
    for table in merged.table.moves:
        with merged.reading("moves"):
            when = parse_condition(table, names, merged.id)
            target = _parse_rule(table.to, RuleKey(merged.id, "to", names)) if table.to else None
            moves.append(Move(when, OWN if table.gives_way_to else target, table.gives_way_to))
    return tuple(moves)


def _parse_exceptions(
    merged: MergedFeast, names: Names
) -> tuple[dict[int, FeastException], dict[int, FeastException]]:
    """The exceptions by year, and the exceptions by day number."""

    def parse(text: str) -> Rule | None:
        place = RuleKey(merged.id, "except", names)
        if full_date := _find_date(text, place):
            return FullDate(full_date.toordinal())
        return _parse_rule(text, place) if text else None

    by_year, by_day = {}, {}
    for key, table in merged.table.exceptions.items():
        with merged.reading("exceptions", f"except.{key}"):
            exception = FeastException(key, table, parse(table.date), parse(table.until))
        if key.isdigit():
            by_year[int(key)] = exception
        else:
            by_day[date.fromisoformat(key).toordinal()] = exception
    return by_year, by_day


def _check_numbering(merged: MergedFeast) -> None:
    table = merged.table
    for key in "numbers", "count_back", "gap":
        if getattr(table, key):
            with merged.reading(key):
                if not table.repeat:
                    raise InputError('only a series is numbered; add a key like repeat = "weekly"')
                if len(table.numbers) > 2 or (key != "numbers" and len(table.numbers) != 2):
                    raise InputError("`numbers` must be the first number and the last, like [2, 33]")
                if len(table.gap) not in (0, 2):
                    raise InputError('`gap` takes two rules, like ["ash-wednesday", "pentecost"]')
