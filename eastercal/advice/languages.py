"""Putting weekdays and months into English, so that a message can show the English spelling."""

import re
from collections import defaultdict
from functools import cache

from eastercal.computus.days import MONTHS, WEEKDAYS
from eastercal.rules.days import find_name
from eastercal.values.text import fold

_LANGUAGES = ("cs", "da", "de", "el", "es", "fr", "hr", "it", "nl", "pl", "pt", "ro", "ru", "sv", "uk")
_WORD = r"[^\W\d]+(?:-feira)?"


def in_english(words: str) -> str:
    """The folded words, with each weekday and month translated that has only one meaning."""

    def translate(word: re.Match[str]) -> str:
        meanings = _weekdays_and_months().get(word[0], set())
        return min(meanings) if len(meanings) == 1 else word[0]

    return re.sub(_WORD, translate, words)


def has_foreign_weekday_or_month(words: str) -> bool:
    return any(word in _weekdays_and_months() for word in re.findall(_WORD, words))


@cache  # Babel reads a file for each language.
def _weekdays_and_months() -> dict[str, set[str]]:
    """The English meanings of each full name. A short form like `so` means other days in other languages."""
    from babel.dates import get_day_names, get_month_names  # It would add a tenth to every run's start-up.

    meanings: defaultdict[str, set[str]] = defaultdict(set)
    for language in _LANGUAGES:
        for number, name in get_day_names("wide", "format", language).items():
            meanings[fold(name)].add(WEEKDAYS[number].lower())
        for number, name in get_month_names("wide", "format", language).items():
            meanings[fold(name)].add(MONTHS[number - 1].lower())
    for number, name in get_day_names("wide", "format", "de").items():
        meanings[f"{fold(name)}s"].add(f"{WEEKDAYS[number].lower()}s")
    return {
        name: english for name, english in meanings.items() if find_name(name, (*WEEKDAYS, *MONTHS)) is None
    }
