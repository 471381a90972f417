"""The advice that is the same for a feast's rule and for a service's days."""

import re
from contextlib import suppress

from eastercal.advice.languages import has_foreign_weekday_or_month
from eastercal.advice.respelling import Works
from eastercal.computus.days import MONTHS, SUNDAY, WEEKDAYS
from eastercal.errors import InputError, closest, quote
from eastercal.rules.days import (
    NTH,
    WEEKDAY,
    SeveralDaysError,
    find_name,
    find_weekday,
    match_named_day,
    parse_nth,
)
from eastercal.rules.grammar import UnknownWordsError, find_rule
from eastercal.rules.names import Names
from eastercal.rules.numbering import ordinal
from eastercal.values.text import ENGLISH, fold

_TIME = r"[0-9]:[0-9]{2}|[0-9] ?[ap]\.?m\b|[0-9]h[0-9]{2}|\bnoon\b|\bat [0-9]|[0-9] uhr\b"


def cannot_be_read(words: str) -> str:
    if has_foreign_weekday_or_month(words):
        return f"{quote(words)} cannot be read, because weekdays and months are written in English"
    return f"{quote(words)} cannot be read as it is"


def propose(spellings: list[str], error: InputError, words: str) -> str:
    """Without spellings, the message is empty. It keeps the grammar's cause if that is a special one."""
    if not spellings:
        return ""
    cause = str(error).partition("; ")[0]
    if len(spellings) > 1:
        cause = f"{quote(words)} is ambiguous"
    elif cause.startswith("unknown") or has_foreign_weekday_or_month(words):
        cause = cannot_be_read(words)
    return f"{cause}; write {' or '.join(f'`{spelling}`' for spelling in spellings)}"


def on_a_time(words: str) -> str:
    """The advice is empty if the words hold no time of day."""
    if not re.search(_TIME, words):
        return ""
    return f"{quote(words)} holds a time, but this key takes only days; an event's time stands in `time`"


def on_a_weekday_without_a_year(words: str, works: Works) -> str:
    """`Tuesday 29 December` is one day, so it must not be told to drop its weekday and become yearly."""
    match = re.fullmatch(rf"{WEEKDAY}\.?,? (?:the )?(.*[0-9].*)", words)
    if not match or not match_named_day(match[1]) or not works(match[1]):
        return ""
    return f"{quote(words)} has a weekday but no year; for that one day, add its year at the end"


def on_unknown_words(error: InputError, whole: str, names: Names, works: Works, examples: str) -> str:
    """The last resort. `examples` are the forms of the key, which are shown if no word is merely misspelt."""
    if not isinstance(error, UnknownWordsError):
        if has_foreign_weekday_or_month(whole):
            return f"{cannot_be_read(whole)}; {examples}"
        return f"{error}; {examples}" if isinstance(error, SeveralDaysError) else str(error)
    words = error.words
    if whole.count("(") != whole.count(")"):
        return f"{quote(whole)} has a bracket without its pair; add or remove one"
    if advice := _on_a_numbered_sunday(words, names) or _on_a_weekday_near_easter(words):
        return f"{error}; {advice}"
    ids = _ids_meant(words, whole)
    for guess in ids:
        if feast := names.by_id(guess) or names.nearest(guess):
            return f"{error}; did you mean {quote(feast)}?"
    if has_foreign_weekday_or_month(words):
        return f"{cannot_be_read(whole)}; {examples}"
    english = [name.lower() for name in (*WEEKDAYS, *MONTHS)]
    for word in re.findall("[a-z]{4,}", words):
        close = closest(word, english)
        if close and close != word and works(whole.replace(word, close)):
            return f"unknown word {quote(word)}; did you mean {quote(close)}?"
    if hint := next(filter(None, map(names.hint, ids)), ""):
        examples = f"{hint}; otherwise, {examples}"
    # The grammar stops at some part of a longer phrase, and that part need not be what is wrong.
    return f"{error if hint or looks_like_a_name(words) else cannot_be_read(whole)}; {examples}"


def looks_like_a_name(words: str) -> bool:
    """Such words have no number, weekday or month."""
    return not re.search(rf"[0-9]|\b(?:{WEEKDAY}s?|weekdays?|daily)\b", words) and not any(
        find_name(word, MONTHS) is not None for word in words.split()
    )


def _on_a_numbered_sunday(words: str, names: Names) -> str:
    """`Easter 2` is a Sunday. Some churches count the feast itself as the first, and others do not."""
    match = re.fullmatch(
        "(?P<feast>easter|epiphany|christmas|pentecost|trinity) (?P<number>[1-9][0-9]?)", words
    )
    if not match:
        return ""
    feast, nth = match["feast"], ordinal(int(match["number"]), ENGLISH)
    for title in f"{nth} Sunday of {feast.title()}", f"{nth} Sunday after {feast.title()}":
        with suppress(InputError):
            if feast_id := names.by_name(fold(title)):
                return f"for the {title}, write {quote(feast_id)} in its place"
    rule = f"{nth} sunday after {feast}"
    if not find_rule(rule, names):
        return ""
    return f"churches count these Sundays differently; if the first is the one after it, write {quote(rule)}"


def _on_a_weekday_near_easter(words: str) -> str:
    """Churches name each day of the weeks before and after Easter, but few of those days are feasts."""
    match = re.fullmatch(r"(?:the )?(?P<week>bright|easter|great|holy|great and holy) (?P<day>[a-z]+)", words)
    weekday = find_weekday(match["day"]) if match else None
    if not match or weekday is None or weekday == SUNDAY:
        return ""
    before = f"for the {WEEKDAYS[weekday]} before Easter, write `easter - {SUNDAY - weekday}` in its place"
    after = f"for the {WEEKDAYS[weekday]} after Easter, write `easter + {weekday + 1}` in its place"
    if match["week"] == "easter" and weekday >= WEEKDAYS.index("Thursday"):
        return f"people use that name for two days; {before}; {after}"
    return after if match["week"] in ("bright", "easter") else before


def _ids_meant(words: str, whole: str) -> list[str]:
    guesses = [words]
    # In `advent-5` or `advent - 1`, the whole is likelier a misspelt id than `advent` is.
    if numbered := re.search(rf"{re.escape(words)} ?- ?([0-9]+)", whole):
        guesses.insert(0, f"{words}-{numbered[1]}")
    in_season = re.fullmatch(rf"{NTH}sunday (?:of|in) (?P<season>[a-z]+)", words)
    if in_season and in_season["nth"] not in (None, "last", "next"):
        guesses.append(f"{in_season['season']}-{parse_nth(in_season)}")
    return guesses
