"""The rule grammar: from `4th sunday before 25 December` to an expression."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from eastercal.computus.days import MONTHS, WEEKDAYS, month_length
from eastercal.errors import InputError, quote
from eastercal.rules.days import NTH, find_day_of_year, find_name, parse_name, parse_nth, parse_nth_of_month
from eastercal.rules.expressions import (
    EASTER,
    OWN,
    Choice,
    DayOfYear,
    NotAfter,
    Offset,
    OtherYear,
    Reference,
    Rule,
    WeekdayFrom,
    WeekdayOfMonth,
    in_other_year,
)
from eastercal.rules.names import Names
from eastercal.rules.numbering import ORDINAL_WORDS
from eastercal.values.text import fold

MAX_OFFSET = 366
MAX_LENGTH = 200

_WEEKDAY = rf"{NTH}(?P<weekday>[a-z]+)"
_OFFSET_BY_SIGN = r"(?P<anchor>.+?) ?(?P<way>[+-]) ?(?P<count>[0-9]+)(?: ?(?P<unit>day|week)s?)?"


class UnknownWordsError(InputError):
    """Some words of a rule are no feast, and fit no form."""

    def __init__(self, words: str) -> None:
        super().__init__(f"unknown feast or rule {quote(words)}")
        self.words = words


def parse_rule(text: str, names: Names, own: str = "") -> Rule:
    """Read a rule of the feast `own`."""
    words = fold(text)
    if len(words) > MAX_LENGTH:
        raise InputError(f"{quote(text)} is too long for a rule; the limit is {MAX_LENGTH} characters")
    return _Reader(names, own).rule(words.replace("( ", "(").replace(" )", ")"))


def find_rule(text: str, names: Names, own: str = "") -> Rule | None:
    with suppress(InputError):
        return parse_rule(text, names, own)
    return None


class _Reader:
    def __init__(self, names: Names, own: str) -> None:
        self._names, self._own = names, own
        self._read: dict[str, Rule | InputError] = {}  # since `and` can be read in several ways

    def rule(self, words: str) -> Rule:
        if words not in self._read:
            try:
                self._read[words] = self._anchor(words) or self._form_or_name(words)
            except InputError as error:
                self._read[words] = error
        if isinstance(result := self._read[words], InputError):
            raise result
        return result

    def _anchor(self, words: str) -> Rule | None:
        """An id or a day of the year. These are tried first, so that the longest known id wins."""
        if words == "easter":
            return EASTER
        return self._feast(words) if self._names.by_id(words) else find_day_of_year(words)

    def _feast(self, name: str) -> Rule:
        return OWN if name == self._own else Reference(name)

    def _form_or_name(self, words: str) -> Rule:
        """A name comes after the main forms, so that a feast called `Sunday after Easter` changes no rule.

        The forms for an eve and for a month's end come after the names, because feasts are often called so.
        """
        try:
            rule = self._form(words)
        except InputError:
            if name := self._names.by_name(words):
                return self._feast(name)
            if other := self._last_day_of_month(words) or self._eve(words):
                return other
            raise
        return self._occurrence_called(words, rule) or rule

    def _occurrence_called(self, words: str, rule: Rule) -> Rule | None:
        """`Third Sunday after X` names one day of the shipped series X, and does not count from X."""
        if not (isinstance(rule, WeekdayFrom) and isinstance(rule.rule, Reference)):
            return None
        series_id = rule.rule.id
        name = self._names.by_name(words) if series_id in self._names.shipped_series else None
        return self._feast(name) if name and name.startswith(f"{series_id}-") else None

    def _last_day_of_month(self, words: str) -> Rule | None:
        match = re.fullmatch(r"(?:the )?(?:end|last day) of (?P<month>[a-z]+)\.?", words)
        index = find_name(match["month"], MONTHS) if match else None
        if index is None:
            return None
        if MONTHS[index] == "February":
            return Offset(DayOfYear(3, 1), -1)
        return DayOfYear(index + 1, month_length(2001, index + 1))

    def _eve(self, words: str) -> Rule | None:
        if match := re.fullmatch(r"(?:the )?eve of (?P<anchor>.+)", words):
            return Offset(self.rule(match["anchor"]), -1)
        if words.endswith(" eve"):
            with suppress(InputError):  # `New Year's Eve` is then reported as a whole.
                return Offset(self.rule(words.removesuffix(" eve")), -1)
        return None

    def _form(self, words: str) -> Rule:
        if words.startswith("(") and words.endswith(")") and is_balanced(words[1:-1]):
            return self.rule(words[1:-1])
        if " or else " in words and (choice := next(iter(splits(words, ",? or else ")), None)):
            first, second = choice
            return Choice("first", (self.rule(first), self.rule(second)))
        for pattern, read in _FORMS:
            if (match := re.fullmatch(pattern, words)) and is_balanced(match.groupdict().get("anchor", "")):
                return read(self, match)
        raise UnknownWordsError(words)

    def _pair(self, words: str) -> tuple[Rule, Rule]:
        failure = InputError(f"{quote(words)} must be two days, joined by `and`")
        for first, second in splits(words, " and "):
            try:
                return self.rule(first), self.rule(second)
            except InputError as error:
                failure = error
        raise failure

    def _weekday_from(self, match: re.Match[str], count: int) -> Rule:
        weekday, words = parse_name(match["weekday"], WEEKDAYS, "weekday"), match["anchor"]
        anchor, offset = self.rule(words), re.fullmatch(_OFFSET_BY_SIGN, words)
        if offset and isinstance(anchor, Offset):
            start, inner = match.string.removesuffix(words), offset["anchor"]
            raise InputError(
                f"{quote(match.string)} is ambiguous, and needs brackets; write {quote(f'{start}({words})')} "
                f"or {quote(f'({start}{inner}){words.removeprefix(inner)}')}"
            )
        return WeekdayFrom(anchor, count, weekday)

    def choice(self, match: re.Match[str]) -> Rule:
        return Choice("later" if match["which"] == "later" else "earlier", self._pair(match["pair"]))

    def offset(self, match: re.Match[str]) -> Rule:
        anchor = self.rule(match["anchor"])
        days = _limited(int(match["count"] or 1) * (7 if match["unit"] == "week" else 1), match)
        return Offset(anchor, days if match["way"] in ("+", "after") else -days)

    def after_or_before(self, match: re.Match[str]) -> Rule:
        if (match["nth"], match["way"]) in (("last", "after"), ("next", "before")):
            raise InputError(
                f"{quote(match.string)} names no day; count from the anchor, as in `2nd sunday after`"
            )
        nearest = 7 * (parse_nth(match) - 1) + (0 if match["counts"] else 1)
        farthest = _limited(nearest + 6, match)
        return self._weekday_from(match, nearest if match["way"] == "after" else -farthest)

    def nearest(self, match: re.Match[str]) -> Rule:
        return self._weekday_from(match, -3)

    def between(self, match: re.Match[str]) -> Rule:
        first, last = self._pair(match["pair"])
        if isinstance(first, DayOfYear) and isinstance(last, DayOfYear) and last.calendar != "coptic":
            backwards = first.calendar == last.calendar and (last.month, last.day) < (first.month, first.day)
            last = in_other_year(last, int(backwards))
        weekday = parse_name(match["weekday"], WEEKDAYS, "weekday")
        return NotAfter(WeekdayFrom(first, 0, weekday), last)

    def end_of(self, match: re.Match[str]) -> Rule:
        feast = self.rule(match["anchor"])
        if isinstance(feast, Offset) and (offset := re.fullmatch(_OFFSET_BY_SIGN, match.string)):
            return self.offset(offset)
        if not isinstance(feast, Reference):
            raise InputError(f"{quote(match.string)} names no day; after `end of`, name another feast")
        return Reference(feast.id, end=True)

    def next_year(self, match: re.Match[str]) -> Rule:
        rule = self.rule(match["anchor"])
        if rule.counts_from_own:
            raise InputError(f"{quote(match.string)} counts from the feast itself; name another day")
        return OtherYear(rule, 1)

    def of_month(self, match: re.Match[str]) -> Rule:
        month = find_name(match["month"], MONTHS)
        if month is None:
            raise UnknownWordsError(match.string)
        if match["weekday"] in ("week", "weekend", "day", "half", *ORDINAL_WORDS):
            raise InputError(
                f"{quote(match.string)} names no weekday, as `first monday of May` does; "
                "other days of a month are written in figures, like `4 May`"
            )
        weekday = parse_name(match["weekday"], WEEKDAYS, "weekday")
        return WeekdayOfMonth(month + 1, weekday, parse_nth_of_month(match))


_FORMS: tuple[tuple[str, Callable[[_Reader, re.Match[str]], Rule]], ...] = (
    (r"(?:the )?(?P<which>later|earlier) of (?P<pair>.+)", _Reader.choice),
    (
        r"(?:the |a |(?P<count>[0-9]+) ?)?(?P<unit>day|week)s? (?P<way>after|before) (?P<anchor>.+)",
        _Reader.offset,
    ),
    (rf"{_WEEKDAY} (?P<counts>on or )?(?P<way>after|before) (?P<anchor>.+)", _Reader.after_or_before),
    (r"(?:the )?(?P<weekday>[a-z]+) (?:nearest|closest)(?: to)? (?P<anchor>.+)", _Reader.nearest),
    (r"(?:the )?(?P<weekday>[a-z]+) between (?P<pair>.+)", _Reader.between),
    (r"next year['’]?s (?P<anchor>.+)", _Reader.next_year),
    (r"(?:the )?end of (?P<anchor>.+)", _Reader.end_of),
    (_OFFSET_BY_SIGN, _Reader.offset),
    (rf"{_WEEKDAY} (?:of|in) (?P<month>[a-z]+)\.?", _Reader.of_month),
)


def is_balanced(words: str) -> bool:
    depth = 0
    for bracket in re.findall("[()]", words):
        depth += 1 if bracket == "(" else -1
        if depth < 0:
            return False
    return depth == 0


def splits(words: str, separator: str) -> Iterator[tuple[str, str]]:
    """Each way to cut the words in two, outside brackets."""
    for match in re.finditer(separator, words):
        if is_balanced(words[: match.start()]):
            yield words[: match.start()], words[match.end() :]


def _limited(days: int, match: re.Match[str]) -> int:
    if days > MAX_OFFSET:
        raise InputError(f"{quote(match.string)} reaches too far; the limit is {MAX_OFFSET} days either way")
    return days
