"""Reading the words for days: weekdays, months, days of the year and full dates."""

import re
from collections.abc import Sequence
from datetime import date

from eastercal.computus.days import LEAP_YEAR, MONTHS, WEEKDAYS, month_length, show_day
from eastercal.errors import InputError, quote, suggest
from eastercal.rules.expressions import DayOfYear
from eastercal.rules.numbering import ORDINAL_WORDS
from eastercal.values.text import fold

ORDINALS = ORDINAL_WORDS[:10]
NTH = rf"(?:the )?(?:(?P<nth>{'|'.join(ORDINALS)}|last|next|[0-9]+)(?: ?(?:st|nd|rd|th|\.))? )?"

_SHORTEST_NAME = 3
WEEKDAY = "(?:{})".format(
    "|".join(name[:end].lower() for name in WEEKDAYS for end in range(len(name), _SHORTEST_NAME - 1, -1))
)
"""A pattern for all the words that `find_weekday` knows."""

_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_NAMED_DAYS = (
    re.compile(rf"(?:the )?{_DAY}(?: of |[ -])?(?P<month>[a-z]+)\.?"),
    re.compile(rf"(?P<month>[a-z]+)\.? ?{_DAY}"),
)
_NUMBERED_DAY = re.compile(r"(?P<month>[0-9]{1,2}) ?- ?(?P<day>[0-9]{1,2})")
_YEAR = r"(?P<year>[0-9]{4})"
_YEAR_FIRST = rf"{_YEAR}(?P<sign>[-/.])(?P<month>[0-9]{{1,2}})(?P=sign)(?P<day>[0-9]{{1,2}})"
DAY_IN_NUMBERS = r"(?P<first>[0-9]{1,2}) ?(?P<sign>[-/.]) ?(?P<second>[0-9]{1,2})"
_COPTIC_MONTHS = (  # each in its Coptic, Arabic and Ethiopian spellings
    "thout tout tut meskerem", "paopi paope baba tikimt tekemt", "hathor hatour hator hidar",
    "koiak kiahk koiahk tahsas", "tobi tobe toba tuba tir", "meshir amshir yekatit",
    "paremhat paremhotep baramhat megabit", "parmouti parmoute baramouda miazia miyazya",
    "pashons bashans ginbot genbot", "paoni paone paona baouna sene", "epip epep abib hamle",
    "mesori mesore mesra nehase", "nasie nesi epagomenai pagume pagumen",
)  # fmt: skip


class SeveralDaysError(InputError):
    """Some words can mean several days, but stand in a form that gives one."""


def find_name(word: str, names: Sequence[str]) -> int | None:
    """The index of a month or weekday, given in full or by three letters or more."""
    if len(word) < _SHORTEST_NAME:
        return None
    return next((index for index, name in enumerate(names) if name.lower().startswith(word)), None)


def parse_name(word: str, names: Sequence[str], kind: str) -> int:
    index = find_name(word, names)
    if index is None and find_name(word.removesuffix("s"), names) is not None:
        raise SeveralDaysError(f"{quote(word)} is several days, but this form gives one")
    if index is None:
        advice = suggest(word, [name.lower() for name in names], f"this form needs one like `{names[0]}`")
        raise InputError(f"{quote(word)} is not a {kind}; {advice}")
    return index


def find_weekday(text: str) -> int | None:
    return find_name(fold(text), WEEKDAYS)


def find_weekday_or_plural(word: str) -> int | None:
    return find_name(word.removesuffix("s"), WEEKDAYS)


def parse_nth(match: re.Match[str]) -> int:
    """The number in a match of NTH. `last` and `next` count as 1."""
    word = match["nth"] or "first"
    if word.isdigit():
        if int(word) == 0:
            raise InputError(f"{quote(match.string)} counts from 0; the first is `1st`")
        return int(word)
    return ORDINALS.index(word) + 1 if word in ORDINALS else 1


def parse_nth_of_month(match: re.Match[str]) -> int:
    if match["nth"] in (None, "next") or parse_nth(match) > 5:
        raise SeveralDaysError(f"{quote(match.string)} must say which one: `first` to `fifth`, or `last`")
    return -1 if match["nth"] == "last" else parse_nth(match)


def match_named_day(words: str) -> re.Match[str] | None:
    """A number beside a word, which may or may not be a month."""
    return _NAMED_DAYS[0].fullmatch(words) or _NAMED_DAYS[1].fullmatch(words)


def find_day_of_year(words: str) -> DayOfYear | None:
    calendar, _, rest = words.partition(" ")
    if calendar in ("coptic", "ethiopian") and (match := match_named_day(rest)):
        return _coptic_day(match)
    text = rest if calendar == "julian" else words
    if match := _NUMBERED_DAY.fullmatch(text):
        month = int(match["month"])
    elif (match := match_named_day(text)) and (index := find_name(match["month"], MONTHS)) is not None:
        month = index + 1
    else:
        return None
    if not 1 <= month <= 12:
        raise InputError(f"{quote(words)} has no month {month}; the month comes first, as in `12-25`")
    if not 1 <= int(match["day"]) <= (length := month_length(LEAP_YEAR, month)):
        raise InputError(f"{quote(words)} is no day: {MONTHS[month - 1]} has days 1 to {length}")
    return DayOfYear(month, int(match["day"]), "julian" if calendar == "julian" else "civil")


def _coptic_day(match: re.Match[str]) -> DayOfYear:
    months = {name: index + 1 for index, names in enumerate(_COPTIC_MONTHS) for name in names.split()}
    if (month := months.get(match["month"])) is None:
        advice = suggest(match["month"], months, "write one like `coptic 11 Tobi`")
        raise InputError(f"unknown Coptic or Ethiopian month {quote(match['month'])}; {advice}")
    if not 1 <= int(match["day"]) <= (length := 6 if month == 13 else 30):
        raise InputError(f"{quote(match.string)} is no day: that month has days 1 to {length}")
    return DayOfYear(month, int(match["day"]), "coptic")


def find_date(text: str) -> date | None:
    """A full date, such as `2027-06-12`, `12 June 2027` or `Saturday 29/05/2027`."""
    if not re.search(r"\d{4}", text):
        return None
    words = fold(text)
    first_word, _, rest = words.partition(" ")
    weekday = find_weekday(first_word.rstrip(".,"))
    if weekday is None:
        return _date_without_weekday(words)
    day = _date_without_weekday(rest)
    if day:
        check_weekday(day, weekday)
    return day


def check_weekday(day: date, weekday: int) -> None:
    if day.weekday() != weekday:
        raise InputError(
            f"{spell_date(day)} is a {WEEKDAYS[day.weekday()]}, not a {WEEKDAYS[weekday]}; "
            "check the weekday, the day and the year"
        )


def spell_date(day: date) -> str:
    return f"{show_day(day)} {day.year}"


def days_in_either_order(first: int, second: int) -> list[DayOfYear]:
    """The days that two numbers can mean. Some countries write the day first, and others the month."""
    orders = dict.fromkeys([(second, first), (first, second)])
    return [
        DayOfYear(month, day)
        for month, day in orders
        if 1 <= month <= 12 and 1 <= day <= month_length(LEAP_YEAR, month)
    ]


def _date_without_weekday(words: str) -> date | None:
    if match := re.fullmatch(_YEAR_FIRST, words):
        found = find_day_of_year(f"{match['month']}-{match['day']}")
    elif match := re.fullmatch(rf"{DAY_IN_NUMBERS} ?(?P=sign) ?{_YEAR}", words):
        found = _only_reading(match)
    elif match := re.fullmatch(rf"(?P<day>.{{1,25}}?)(?:, ?|[ -]){_YEAR}", words):
        found = find_day_of_year(match["day"])
    else:
        return None
    if not found or found.calendar != "civil":
        return None
    try:
        return date(int(match["year"]), found.month, found.day)
    except ValueError:
        raise InputError(f"{quote(words)} is no day: that year does not have it") from None


def _only_reading(match: re.Match[str]) -> DayOfYear:
    readings = days_in_either_order(int(match["first"]), int(match["second"]))
    if not readings:
        raise InputError(f"{quote(match.string)} is no day; check its day and its month")
    if len(readings) > 1:
        choices = " or ".join(f"`{spell_day(day)} {match['year']}`" for day in readings)
        raise InputError(
            f"{quote(match.string)} is ambiguous: day and month swap places between countries; "
            f"write {choices} in its place"
        )
    return readings[0]


def spell_day(day: DayOfYear) -> str:
    """A civil or a Julian day, as a rule."""
    calendar = "julian " if day.calendar == "julian" else ""
    return f"{calendar}{day.day} {MONTHS[day.month - 1]}"
