"""Reading one value of `on`, `during` or `not_on`.

A rule, or a range between two rules, becomes a feast that makes no events. So the one engine for feasts
works it out, and a service needs only that feast's days.
"""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from eastercal.clock.periods import days_from_to
from eastercal.computus.days import WEEKDAYS
from eastercal.dates.model import Feast
from eastercal.disk.where import Where
from eastercal.errors import InputError, quote
from eastercal.feastfiles.typed import TypedRule
from eastercal.rules.days import WEEKDAY, find_date, parse_name
from eastercal.rules.expressions import Choice, DayOfYear, Reference, Rule
from eastercal.rules.grammar import MAX_LENGTH, UnknownWordsError, find_rule, is_balanced, parse_rule, splits
from eastercal.rules.names import Names
from eastercal.rules.short_ranges import TO, find_short_range
from eastercal.schema.feast_file import FeastTable
from eastercal.services.date_grammar import find_dates_with_one_year
from eastercal.services.day_sets import DaySet, FeastDays, FullDates, Months, NearWeekday, Shifted
from eastercal.services.weekday_grammar import find_months, find_recurring_days
from eastercal.values.text import fold

_SHIFT = r"(?:the )?(?P<way>eves? of|day before|day after) (?P<inner>.+)"
_NEAR_WEEKDAY = rf"(?:the )?(?P<weekday>{WEEKDAY}) (?P<way>after|before) (?P<inner>.+)"


class HiddenFeast(NamedTuple):
    feast: Feast
    where: Where
    """The file and the key from which the feast was made."""
    is_shipped: bool


class Source(NamedTuple):
    """Where a value stands."""

    where: Where = Where()
    is_shipped: bool = False
    is_a_services_on: bool = False


FindNamed = Callable[[str, Source], DaySet | None]
"""A function that gives the days that `[days]` has for some words, if it has any."""


class DayReader:
    """`hidden_feasts` collects the feasts that the sets of days need. `long_feasts` are spans and series."""

    def __init__(
        self,
        names: Names,
        long_feasts: Collection[str],
        find_named: FindNamed = lambda *_: None,
        *,
        only_older_forms: bool = False,
    ) -> None:
        self._only_older_forms = only_older_forms
        self._find_named = find_named
        self.names = names
        self._long_feasts = long_feasts
        self.hidden_feasts: dict[str, HiddenFeast] = {}
        self.typed_rules: list[TypedRule] = []

    def read(self, text: str, source: Source) -> DaySet:
        words = fold(text)
        if not 0 < len(words) <= MAX_LENGTH:
            raise InputError(f"{quote(text)} is empty, or longer than {MAX_LENGTH} characters")
        distance = 0
        while True:
            as_written, words = words, _without_brackets(words)
            named, shift = self._find_named(words, source), re.fullmatch(_SHIFT, words)
            # Names come before a shift, because a name can begin with `Eve of`.
            if named or not shift or self.find_feast(words):
                days = named or self._read_unshifted(
                    words, source, may_be_a_range=not distance or words != as_written
                )
                return Shifted(days, distance) if distance else days
            self._check_is_clear(shift)
            words = shift["inner"]
            distance += 1 if shift["way"] == "day after" else -1

    def can_read(self, text: str) -> bool:
        """For advice, which tries many spellings after one has failed."""
        with suppress(InputError):
            return bool(self.read(text, Source()))
        return False

    def _read_unshifted(self, words: str, source: Source, *, may_be_a_range: bool) -> DaySet:
        """The newer forms come last, because a user's feast may be called `August 2027`."""
        try:
            return self._read_older_forms(words, source)
        except InputError:
            if self._only_older_forms:
                raise
            if not (days := self._find_near_weekday(words, source) or find_dates_with_one_year(words)):
                raise
        if re.search(TO, words) and not may_be_a_range:
            raise InputError(
                f"the words before {quote(words)} may count from each of its days, or only from the first; "
                "for each day, put the range in brackets"
            )
        return days

    def _find_near_weekday(self, words: str, source: Source) -> DaySet | None:
        """Before a rule, these words make a rule. What is wrong with that one must not be passed over."""
        match = re.fullmatch(_NEAR_WEEKDAY, words)
        if not match or find_rule(match["inner"], self.names):
            return None
        inner = self.read(match["inner"], source)
        if find_date(match["inner"]) or any(map(self._is_a_stretch, inner.walk())):
            if self._find_named(match["inner"], source):
                return None  # The error of the rule says more, such as the first day of a season.
            raise InputError(
                f"{quote(words)} could be one {match['weekday']} or several; for one, count from a feast, "
                "or write that day itself; for several, write the weekday in `on`, and a range in `during`"
            )
        return NearWeekday(inner, parse_name(match["weekday"], WEEKDAYS, "weekday"), match["way"] == "after")

    def _is_a_stretch(self, days: DaySet) -> bool:
        """Whether its days follow each other, as those of Lent do."""
        if isinstance(days, FeastDays):
            return not days.is_one_day and days.feast_id not in self.names.series
        if isinstance(days, FullDates):
            return days.days.step == 1 and len(days.days) > 1
        return isinstance(days, Months)

    def _read_older_forms(self, words: str, source: Source) -> DaySet:
        # This comes before the rules, which would take `August 1-31` for 1 August less 31 days.
        if (ends := find_short_range(words.removeprefix("from "))) and not self.names.by_id(words):
            words = fold(" to ".join(ends))
        if not re.fullmatch(_SHIFT, words) and (days := find_recurring_days(words) or _find_dates(words)):
            return days
        if rule := find_rule(words, self.names):
            self._remember(words, rule, source)
            if isinstance(rule, Reference) and not rule.end:
                return FeastDays(rule.id, is_one_day=rule.id not in self._long_feasts)
            return self._hidden(FeastTable(date=words), rule, None, source)
        # Months come last, because a user's feast can have an id like `august`.
        if days := self._find_range_of_rules(words, source) or find_months(words):
            return days
        # Nothing fits. Reading each end of a range, or else the whole, raises the error that says why.
        for end_of_range in next(splits(words.removeprefix("from "), TO), (words,)):
            parse_rule(end_of_range, self.names)
        raise UnknownWordsError(words)

    def find_feast(self, words: str) -> str | None:
        rule = find_rule(words, self.names)
        return rule.id if isinstance(rule, Reference) and not rule.end else None

    def _check_is_clear(self, shift: re.Match[str]) -> None:
        way, inner = shift["way"], shift["inner"]
        for first, last in splits(inner, TO):
            if find_rule(first, self.names) and find_rule(last, self.names):
                raise InputError(
                    f"{quote(shift.string)} is ambiguous, and needs brackets; "
                    f"write `({way} {first}) to {last}` or `{way} ({inner})`"
                )

    def _find_range_of_rules(self, words: str, source: Source) -> DaySet | None:
        words = words.removeprefix("from ") if re.search(TO, words) else words
        for first, last in [*splits(words, TO), *splits(words, " ?- ?")]:
            if (start := find_rule(first, self.names)) and (end := find_rule(last, self.names)):
                self._remember(first, start, source, key="range")
                self._remember(last, end, source, key="range")
                start, end = _leap_day_or(start, 3, 1), _leap_day_or(end, 2, 28)
                return self._hidden(FeastTable(date=first, until=last), start, end, source)
        return None

    def _remember(self, words: str, rule: Rule, source: Source, key: str = "days") -> None:
        if not source.is_shipped:
            self.typed_rules.append(TypedRule(source.where, key, words, rule))

    def _hidden(self, table: FeastTable, start: Rule, end: Rule | None, source: Source) -> DaySet:
        feast_id = f"days of {table.date} to {table.until}"  # No other id has spaces like these.
        feast = Feast(feast_id, table, start, end, ends_within_a_year=True)
        self.hidden_feasts.setdefault(feast_id, HiddenFeast(feast, source.where, source.is_shipped))
        return FeastDays(feast_id, is_one_day=end is None)


def possible_names(text: str) -> Iterator[str]:
    """The words of a value that can be a name of days: all of it, and then what follows each `eve of`."""
    words = _without_brackets(fold(text)[:MAX_LENGTH])
    yield words
    while shift := re.fullmatch(_SHIFT, words):
        words = _without_brackets(shift["inner"])
        yield words


def _without_brackets(words: str) -> str:
    while words.startswith("(") and words.endswith(")") and is_balanced(words[1:-1]):
        words = words[1:-1].strip()
    return words


def _leap_day_or(end_of_range: Rule, month: int, day: int) -> Rule:
    """A range from or to 29 February takes this day instead, in the years that have no leap day."""
    if isinstance(end_of_range, DayOfYear) and end_of_range.is_leap_day:
        return Choice("first", (end_of_range, DayOfYear(month, day, end_of_range.calendar)))
    return end_of_range


def _find_dates(words: str) -> DaySet | None:
    if day := find_date(words):
        return FullDates(days_from_to(day, day))
    for start, end in splits(words.removeprefix("from "), f"{TO}| ?- ?"):
        first, last = find_date(start), find_date(end)
        if first and last:
            if last < first:
                raise InputError(f"{quote(words)} ends before it starts; check both dates and their years")
            return FullDates(days_from_to(first, last))
    way, _, rest = words.partition(" ")
    if way in ("from", "until", "till") and (day := find_date(rest)):
        return FullDates(days_from_to(day, date.max) if way == "from" else days_from_to(date.min, day))
    return None
