"""Dates, times and the pages' own phrases, as each language writes them."""

from datetime import date, time
from functools import cache, lru_cache

from babel import Locale, UnknownLocaleError
from babel.dates import format_skeleton, format_time, get_day_names, get_month_names

from eastercal.values.phrases import phrases
from eastercal.values.text import ENGLISH, Language


def words(language: Language) -> dict[str, str]:
    return {key: language.pick(texts) for key, texts in phrases("page-phrases").items()}


def text_direction(language: Language) -> str:
    """`ltr` or `rtl`, as the attribute `dir` takes it."""
    return _locale(language).text_direction


def weekday_name(weekday: int, language: Language) -> str:
    return str(get_day_names("abbreviated", "stand-alone", _locale(language))[weekday])


def month_name(month: int, language: Language) -> str:
    return _as_heading(get_month_names("wide", "stand-alone", _locale(language))[month])


def show_month(year: int, month: int, language: Language) -> str:
    return _as_heading(format_skeleton("yMMMM", date(year, month, 1), locale=_locale(language)))


@lru_cache(maxsize=4_096)  # A site shows the same few days on many pages.
def show_day(day: date, language: Language) -> str:
    return format_skeleton("yMMMEd", day, locale=_locale(language))


@lru_cache(maxsize=1_024)  # A site shows the same few times on many pages.
def show_clock(clock: time, language: Language, hours: int | None) -> str:
    """Without `hours`, the language decides. Plain `en` then has 24 hours, which no reader mistakes."""
    locale = _locale(language)
    if hours is None and language != ENGLISH:
        return format_time(clock, "short", locale=locale)
    return format_time(clock, locale.datetime_skeletons["hm" if hours == 12 else "Hm"], locale=locale)


def _as_heading(text: str) -> str:
    # Georgian has capital letters, but never begins a word with one. Unlike `upper`, `title` knows that.
    return text[0].title() + text[1:]


@cache  # Babel takes longer to find a locale than to write a date in it.
def _locale(language: Language) -> Locale:
    for tag in language.tag, language.base:
        try:
            # In `en-001` the day comes first, as it does in feeds.
            return Locale.parse("en-001" if tag == "en" else tag, sep="-")
        except (UnknownLocaleError, ValueError):
            continue
    return _locale(ENGLISH)
