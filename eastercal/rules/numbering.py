"""Numbers in the ids and names of feasts, the words in braces that stand for them, and ordinals."""

import re
from typing import NamedTuple

from eastercal.values.phrases import phrases
from eastercal.values.text import Language

PLACEHOLDERS = ("{n}", "{nth}", "{nth_word}", "{roman}", "{nth_of_year}", "{nth_of_year_word}")

_UP_TO_NINTH = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
ORDINAL_WORDS = (
    *_UP_TO_NINTH,
    "tenth", "eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth", "seventeenth",
    "eighteenth", "nineteenth", "twentieth",
    *(f"twenty-{word}" for word in _UP_TO_NINTH),
    "thirtieth",
    *(f"thirty-{word}" for word in _UP_TO_NINTH),
)  # fmt: skip
"""From 1 to 39, which is enough for any season's Sundays."""

_ROMAN_NUMERALS = {
    "M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40,
    "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1,
}  # fmt: skip


class OccurrenceId(NamedTuple):
    series: str
    number: str


def split_occurrence_id(feast_id: str) -> OccurrenceId:
    """`lent-course-3` as `lent-course` and `3`. Whether there is such a series and number is not checked."""
    series, _, number = feast_id.rpartition("-")
    return OccurrenceId(series, number)


def ordinal(number: int, language: Language) -> str:
    endings = phrases()["ordinals"].get(language.base, {"": "."})
    ending = next(ending for pattern, ending in endings.items() if re.search(f"{pattern}$", str(number)))
    return f"{number}{ending}"


def ordinal_word(number: int, language: Language) -> str:
    """The number as a word with a capital letter, or in figures where no word is known."""
    words = ORDINAL_WORDS if language.base == "en" else phrases()["ordinal_words"].get(language.base, ())
    return str(words[number - 1]).capitalize() if 1 <= number <= len(words) else ordinal(number, language)


def roman_numeral(number: int) -> str:
    letters = ""
    for sign, value in _ROMAN_NUMERALS.items():
        count, number = divmod(number, value)
        letters += sign * count
    return letters or "0"


class Numbering(NamedTuple):
    number: int
    nth_of_year: int


def with_numbers(text: str, language: Language, numbering: Numbering) -> str:
    """The text of a series, for one occurrence. Other words in braces stay as they are."""
    for placeholder in PLACEHOLDERS:
        if placeholder in text:
            text = text.replace(placeholder, _number_for(placeholder, language, numbering))
    return text


def _number_for(placeholder: str, language: Language, numbering: Numbering) -> str:
    match placeholder:
        case "{nth}":
            return ordinal(numbering.number, language)
        case "{nth_of_year}":
            return ordinal(numbering.nth_of_year, language)
        case "{nth_word}":
            return ordinal_word(numbering.number, language)
        case "{nth_of_year_word}":
            return ordinal_word(numbering.nth_of_year, language)
        case "{roman}":
            return roman_numeral(numbering.number)
    return str(numbering.number)
