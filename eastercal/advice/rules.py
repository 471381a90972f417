"""What to tell someone whose feast has a rule that cannot be read."""

import re
from contextlib import suppress
from typing import NamedTuple

from eastercal.advice import common
from eastercal.advice.languages import in_english
from eastercal.advice.respelling import Works, respell
from eastercal.computus.days import WEEKDAYS
from eastercal.errors import InputError, quote
from eastercal.rules.days import SeveralDaysError, find_date, find_weekday
from eastercal.rules.grammar import MAX_LENGTH, UnknownWordsError, find_rule, splits
from eastercal.rules.names import Names
from eastercal.rules.numbering import ORDINAL_WORDS
from eastercal.rules.repeats import Repeat, parse_repeat
from eastercal.rules.short_ranges import TO, find_short_range
from eastercal.values.text import fold

_EXAMPLES = "a rule looks like `easter + 39`, `25 December`, `sunday after 6 January` or `last monday of May`"
_KEYS_WITH_FULL_DATES = ("date", "until", "except")


class RuleKey(NamedTuple):
    """The place of a rule. `key` is `date`, `until`, `except`, `on`, or any other key of a feast."""

    feast_id: str
    key: str
    names: Names

    def accepts(self, text: str) -> bool:
        """A short range does not count. As a rule, `Dec 24-26` is 26 days before 24 December."""
        if find_short_range(fold(text)):
            return False
        if find_rule(text, self.names, self.feast_id):
            return True
        return self.key in _KEYS_WITH_FULL_DATES and _is_a_full_date(text)


def explain_rule(error: InputError, words: str, place: RuleKey, works_as_days: Works) -> str:
    """The message for folded words that the grammar has refused with this error."""
    if len(words) > MAX_LENGTH:
        return str(error)
    examples = _EXAMPLES
    if place.key in _KEYS_WITH_FULL_DATES:
        examples += ", and a full date like `29 December 2026`"
    return (
        common.propose(respell(words, place.accepts), error, words)
        or common.on_a_time(words)
        or _on_a_range(words, place)
        or _on_a_weekday_alone(words, place)
        or _on_a_year(error, words, place)
        or common.on_a_weekday_without_a_year(words, place.accepts)
        or _on_several_days(error, words, place, works_as_days)
        or common.on_unknown_words(error, words, place.names, place.accepts, examples)
    )


def how_to_write_a_range(key: str, first: str, last: str) -> str:
    """The advice for a range that stands where one day is expected."""
    if key in ("date", "except"):
        return f'write date = "{first}" and until = "{last}"'
    if key == "on":
        return f'write between = ["{first}", "{last}"] in place of `on`'
    return f"write only one of `{first}` and `{last}`"


def how_to_repeat_for_ever(feast_id: str, repeat: str) -> str:
    days = 'a line like on = "sunday" or on = "first sunday of the month"'
    with suppress(InputError):
        if spelling := _as_days(parse_repeat(repeat)):
            days = f'on = "{spelling}"'
    return f"it belongs to [services]; write the heading [services.{feast_id}], and {days} as its days"


def _as_days(repeat: Repeat) -> str:
    """The answer is empty if the days follow from the first day of the series."""
    weekdays = ", ".join(WEEKDAYS[weekday].lower() for weekday in repeat.weekdays)
    if repeat.of_month:
        nths = ", ".join("last" if nth < 0 else ORDINAL_WORDS[nth - 1] for nth in repeat.of_month)
        return f"{nths} {weekdays} of the month"
    return "daily" if repeat.interval == 1 else weekdays


def _on_a_range(words: str, place: RuleKey) -> str:
    days = words.removeprefix("from ")
    for first, last in filter(None, [find_short_range(days), *splits(days, f"{TO}| ?- ?")]):
        have_years = {_is_a_full_date(first), _is_a_full_date(last)}
        if place.accepts(first) and place.accepts(last) and len(have_years) == 1:
            advice = how_to_write_a_range(place.key, first, last)
            return f"{quote(words)} is a range, but a rule gives one day; {advice}"
    return ""


def _on_a_weekday_alone(words: str, place: RuleKey) -> str:
    weekday = in_english(words)
    if place.key != "until" or find_weekday(weekday) is None:
        return ""
    return f"{quote(words)} does not say which; write `{weekday} after {place.feast_id}`"


def _on_a_year(error: InputError, words: str, place: RuleKey) -> str:
    match = re.search(r"(?<![\w+-])(?<![+-] )[0-9]{4}\b(?! ?(day|week))", words)
    if not match:
        return ""
    year, without_year = match[0], words.removesuffix(match[0]).rstrip(", ")
    if place.key not in _KEYS_WITH_FULL_DATES:
        return (
            f"{quote(words)} holds a year, but this rule serves every year; to change {year} only, "
            f"remove it, and add except.{year}.omit = true, or except.{year}.date with the new day"
        )
    if place.key == "date" and not re.search("[0-9]", without_year) and place.accepts(without_year):
        return (
            f"{quote(words)} has a year, but only a full date can have one; "
            f'write date = "{without_year}" and first_year = {year} and last_year = {year}'
        )
    if isinstance(error, UnknownWordsError) and _is_a_full_date(error.words):
        return f"{quote(words)} counts from a full date; write the day itself, with its year"
    return ""


def _on_several_days(error: InputError, words: str, place: RuleKey, works_as_days: Works) -> str:
    if place.key != "date" or not (works_as_days(words) or isinstance(error, SeveralDaysError)):
        return ""
    cause = (
        error
        if isinstance(error, SeveralDaysError)
        else f"{quote(words)} is several days, but a rule gives one"
    )
    return (
        f"{cause}; a feast of several days needs `until`, "
        "a numbered series needs `repeat` too, and a service in [services] has `on` and `during`"
    )


def _is_a_full_date(text: str) -> bool:
    try:
        return find_date(text) is not None
    except InputError:
        return False
