"""What eastercal itself says beside the names of feasts."""

from eastercal.computus.days import year_month_day
from eastercal.values.phrases import phrases
from eastercal.values.text import Language


def has_words(language: Language) -> bool:
    """Without its own words, a language gets the English ones."""
    return bool(language.find(phrases("page-phrases")["subscribe"]))


def cancelled_title(title: str, language: Language) -> str:
    return language.pick(phrases()["cancelled"]).format(title=title)


def moved_from(usual_day: int, language: Language) -> str:
    _, month, day = year_month_day(usual_day)
    month_name = language.pick(phrases()["month_names"]).split()[month - 1]
    return language.pick(phrases()["moved_from"]).format(day=day, month=month, month_name=month_name)


def lectionary_year(first_year: int, language: Language) -> str:
    """The sentence that names the church year which began in this civil year."""
    return language.pick(phrases()["lectionary"]).format(letter="ABC"[first_year % 3])
