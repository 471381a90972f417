"""The rules of a user's feasts, each with the words from which it was read."""

from collections.abc import Iterator

from eastercal.calendars.order import ParsedFeasts
from eastercal.dates.model import Feast
from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.typed import TypedRule
from eastercal.rules.days import find_weekday
from eastercal.rules.expressions import Rule
from eastercal.values.text import fold


def typed_rules_of_feasts(files: MergedFiles, parsed: ParsedFeasts) -> Iterator[TypedRule]:
    occurrences = {
        key: each for changes in parsed.occurrence_changes.values() for key, each in changes.items()
    }
    for merged in files.tables_of_user():
        feast = occurrences.get(merged.id) or parsed.feasts[merged.id]
        gap = zip(feast.table.gap, parsed.gaps.get(merged.id, ()), strict=True)
        for field, key, text, rule in [*_rules_of(feast), *(("gap", "gap", *end) for end in gap)]:
            if text and rule and not merged.section_of(field).file.shipped:
                where = merged.where_is(field, "except" if field == "exceptions" else field)
                yield TypedRule(where, key, fold(text), rule)


def _rules_of(feast: Feast) -> Iterator[tuple[str, str, str, Rule | None]]:
    """Each rule after the field of the table that holds it, its own key and its text."""
    yield "date", "date", feast.table.date, feast.date
    yield "until", "until", feast.table.until, feast.until
    for table, move in zip(feast.table.moves, feast.moves, strict=True):
        days = [text for text in table.on if find_weekday(text) is None]
        for text, rule in zip(days, move.when.days, strict=True):
            yield "moves", "on", text, rule
        for period in move.when.periods:
            for text, rule in zip(table.between, period, strict=True):
                yield "moves", "between", text, rule
        yield "moves", "to", table.to, move.to
    for exception in feast.exceptions():
        yield "exceptions", "except", exception.table.date, exception.date
        yield "exceptions", "until", exception.table.until, exception.until
