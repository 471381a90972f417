"""The spelling that works, for days that were written in a way that does not.

A case gets folded words, and gives other words for the same days. They need not work yet: the other cases are
tried on them in turn. A case must be sure. It gives every reading that the words can have, or none. What it
gives must replace the value in any key, and must need no other key to change.
"""

import re
from collections.abc import Callable

from eastercal.advice import dates
from eastercal.advice.languages import in_english
from eastercal.computus.days import MONTHS, WEEKDAYS
from eastercal.rules.days import WEEKDAY, find_weekday
from eastercal.values.text import fold

Works = Callable[[str], bool]
"""A function that says whether the grammar accepts some words."""

_NTH = r"(?:first|second|third|fourth|fifth|last|[1-5](?:st|nd|rd|th|\.))"
_MONTH = "(?:{})".format("|".join(f"{name.lower()}|{name[:3].lower()}" for name in MONTHS))
_WITH_A_YEAR = ".*[0-9]{4}"
_MOST_STEPS = 3

_OTHER_WORDS = (
    (r"(?:on|the) (.+)", r"\1"),
    (r"(.+?)(?:\.|,? inclusive)", r"\1"),
    (rf"(?:in|during|throughout|all of|the month of|the whole of) ({_MONTH}\b.*)", r"\1"),
    (rf"(?:since|starting|starting from|starting on|as of) ({_WITH_A_YEAR}.*)", r"from \1"),
    (rf"(?:from )?({_WITH_A_YEAR}.*) onwards?", r"from \1"),
    (r"(.+) thru (.+)", r"\1 to \2"),
    (rf"from ({WEEKDAY} to {WEEKDAY})", r"\1"),
    (rf"((?:{WEEKDAY}s?, )*{WEEKDAY}s?) ?/ ?({WEEKDAY}.*)", r"\1, \2"),
    (rf"({WEEKDAY}),? the ({_WITH_A_YEAR})", r"\1 \2"),
    (
        rf"({_NTH}(?:(?:,? and |, | ?& ?){_NTH})* {WEEKDAY})s?(?: monthly| each month| every month)?",
        r"\1 of the month",
    ),
    (rf"alternate ({WEEKDAY})s?,? (from .+)", r"every other \1 \2"),
    (r"(?:vigil of|evening before|night before) (.+)", r"eve of \1"),
    (r"(?:feast|solemnity) of (.+)", r"\1"),
)


def respell(words: str, works: Works, steps: int = _MOST_STEPS) -> list[str]:
    """The working spelling of these words. There are several if the words can mean different days."""
    if works(words):
        return [words]
    for case in _CASES if steps else ():
        others = [other for other in dict.fromkeys(case(fold(words))) if fold(other) != fold(words)]
        if found := [spelling for other in others for spelling in respell(other, works, steps - 1)]:
            return list(dict.fromkeys(found))
    return []


def _in_other_words(words: str) -> list[str]:
    matches = ((re.fullmatch(pattern, words), better) for pattern, better in _OTHER_WORDS)
    return [match.expand(better) for match, better in matches if match]


def _near_a_monthly_day(words: str) -> list[str]:
    """`2 days after first friday of the month` is `sunday after first friday of the month`."""
    monthly = rf"(?:the )?(?P<monthly>.*\b(?P<weekday>{WEEKDAY}) (?:of|in) (?:\w+ )?month)"
    with_a_sign = re.fullmatch(rf"{monthly} ?(?P<way>[+-]) ?(?P<days>[1-7])(?: days?)?", words)
    match = with_a_sign or re.fullmatch(rf"(?P<days>[1-7]) days? (?P<way>after|before) {monthly}", words)
    if not match:
        return []
    way, step = ("after", 1) if match["way"] in ("after", "+") else ("before", -1)
    weekday = WEEKDAYS[((find_weekday(match["weekday"]) or 0) + step * int(match["days"])) % 7]
    return [f"{weekday.lower()} {way} {match['monthly']}"]


_CASES: tuple[Callable[[str], list[str]], ...] = (
    dates.as_open_range,
    _near_a_monthly_day,
    _in_other_words,
    lambda words: [in_english(words)],
    dates.with_months_by_name,
)
