"""The kinds of value in a feast file. Each type checks what was typed, and gives it one spelling."""

import re
from collections.abc import Callable
from datetime import date, datetime, time
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator

from eastercal.advice.toml import NO_HEADING_OF_A_CHANGE
from eastercal.clock.times import Times, parse_times, two_times
from eastercal.clock.zones import parse_zone
from eastercal.errors import InputError, check_known, quote
from eastercal.rules.days import find_date
from eastercal.schema.table import (
    OneOrMore,
    WholeNumber,
    as_typed,
    check_holds_tables,
    holds_a_change,
    normal_keys,
)
from eastercal.values.addresses import parse_url
from eastercal.values.languages import parse_language
from eastercal.values.places import checked_places
from eastercal.values.text import (
    ANY_LANGUAGE,
    Translations,
    address,
    fold,
    language_tag,
    line,
    marks_as_letters,
    paragraph,
    split_at_commas,
)

MAX_FEASTS = 5_000
COLORS = ("white", "red", "green", "violet", "rose", "black", "blue", "gold")

_KEYS_THAT_NAME_NO_DAYS = (
    "id", "name", "description", "label", "also_called", "extends", "with", "easter", "timezone",
    "lectionary", "julian_as_civil", "ranks", "ranks_wait", "options", "feasts", "services", "changes",
    "days", "language", "clock", "precedence",
)  # fmt: skip
"""Below [days], these have slipped from the top of the file. Never add one: a file may have it as a name."""


def _translations(value: object, clean: Callable[[str], str]) -> dict[str, str]:
    if isinstance(value, str):
        return {ANY_LANGUAGE: clean(value)}
    if isinstance(value, dict) and value and all(isinstance(text, str) for text in value.values()):
        return {tag: clean(text) for tag, text in normal_keys(value, language_tag).items()}
    raise InputError('expected text in quotes, or a table like { en = "Fair", de = "Fest" }')


def _name(value: object) -> dict[str, str]:
    names = _translations(value, line)
    if not all(names.values()):
        raise InputError("it is empty; write a name")
    return names


def _id(key: str) -> str:
    name = fold(key)
    if not re.fullmatch(r"\w[\w-]{0,79}", marks_as_letters(name)) or not any(map(str.isalpha, name)):
        raise InputError(f"{quote(key)} cannot be an id; use up to 80 letters, digits and hyphens")
    return name


def tables_by_id(group: str) -> BeforeValidator:
    """Marks a table such as [feasts], whose keys are ids."""
    return BeforeValidator(lambda table: _by_id(table, group))


def _by_id(table: object, group: str) -> object:
    check_holds_tables(table, group)
    if not isinstance(table, dict):
        return table
    if len(table) > MAX_FEASTS:
        raise InputError(f"there are {len(table):,}; the limit is {MAX_FEASTS:,}")
    return normal_keys(table, _id)


def _name_of_days(key: str) -> str:
    name = fold(key)
    if name in _KEYS_THAT_NAME_NO_DAYS:
        raise InputError(
            f"{quote(key)} is a key of the file, so move it above the first heading; "
            "to name some days, choose another word"
        )
    if not re.fullmatch(r"\w[\w'’ -]{0,79}", marks_as_letters(name)) or not any(map(str.isalpha, name)):
        raise InputError(f"{quote(key)} cannot be a name; use up to 80 letters, digits and hyphens")
    return name


def _by_name_of_days(table: object) -> object:
    if not isinstance(table, dict):
        return table
    if len(table) > MAX_FEASTS:
        raise InputError(f"there are {len(table):,}; the limit is {MAX_FEASTS:,}")
    if holds_a_change(table):
        raise InputError(NO_HEADING_OF_A_CHANGE)
    return normal_keys(table, _name_of_days)


def _ids(items: list[str]) -> list[str]:
    ids = split_at_commas(items)
    if not ids:
        raise InputError("it is empty; name an id, or leave the key out")
    return ids


def _places(texts: list[str]) -> list[str]:
    return checked_places(texts or [""])


def _rule_text(value: object) -> object:
    if isinstance(value, datetime):
        raise InputError(f'it holds a time; write {value.date()}, and add time = "{value:%H:%M}"')
    return value.isoformat() if isinstance(value, date) else value


def _one_day(value: object) -> object:
    if isinstance(value, list):
        raise InputError(
            "a feast has one `date`, and this is a list; for several days, make it a service: "
            "move it to [services], and write the list in `on`"
        )
    return _rule_text(value)


def _times(value: object) -> Times | None:
    if isinstance(value, time):
        if value.second or value.microsecond:
            raise InputError(f"{quote(value)} has seconds; write whole minutes")
        return parse_times(f"{value:%H:%M}")
    if isinstance(value, list) and len(value) > 1:
        raise InputError(two_times(as_typed(value)))
    if isinstance(value, float):
        raise InputError(f'a time needs quotes; write "{value:.2f}"')
    if not isinstance(value, str | int):
        raise InputError(f'expected a time in quotes, like "19:30", not {quote(as_typed(value))}')
    return parse_times(str(value)) if str(value).strip() else None


def _zone(text: str) -> str:
    return parse_zone(text) if text.strip() else ""


def _language(text: str) -> str:
    return parse_language(text).tag


def _clock(value: object) -> int:
    match = re.fullmatch("(12|24)(?:[ -]?(?:h|hours?))?", fold(as_typed(value)))
    if not match:
        raise InputError(f"{quote(as_typed(value))} is no clock; write clock = 12 or clock = 24")
    return int(match[1])


def _url(text: str) -> str:
    return parse_url(text) if text.strip() else ""


def _color(text: str) -> str:
    color = fold(text).replace("purple", "violet")
    if color:
        check_known("color", [color], COLORS)
    return color


def _exception_key(key: str) -> str:
    if re.fullmatch("[0-9]{4}", fold(key)):
        return fold(key)
    if day := find_date(key):
        return day.isoformat()
    raise InputError(f"{quote(key)} is no year and no date; write one like `2027` or `2027-03-03`")


def _by_year_or_day(table: object) -> object:
    return normal_keys(table, _exception_key) if isinstance(table, dict) else table


KeysAreNamesOfDays = BeforeValidator(_by_name_of_days)
KeysAreYearsOrDays = BeforeValidator(_by_year_or_day)

Name = Annotated[Translations, PlainValidator(_name)]
Description = Annotated[Translations, PlainValidator(lambda value: _translations(value, paragraph))]
Location = Annotated[Translations, PlainValidator(lambda value: _translations(value, address))]
RuleText = Annotated[str, BeforeValidator(_rule_text)]
FeastDate = Annotated[str, BeforeValidator(_one_day)]
RuleTexts = Annotated[list[RuleText], OneOrMore]
TimeOfDay = Annotated[Times | None, PlainValidator(_times)]
Url = Annotated[str, AfterValidator(_url)]
Ids = Annotated[list[str], OneOrMore, AfterValidator(_ids)]
PlaceNames = Annotated[list[str], OneOrMore, AfterValidator(_places)]
Color = Annotated[str, AfterValidator(_color)]
Word = Annotated[str, AfterValidator(fold)]
Zone = Annotated[str, AfterValidator(_zone)]
LanguageTag = Annotated[str, AfterValidator(_language)]
Clock = Annotated[int, PlainValidator(_clock)]
Year = Annotated[WholeNumber, Field(ge=1, le=9999)]
Numbers = Annotated[list[Annotated[WholeNumber, Field(ge=0, le=9999)]], OneOrMore]
Reckoning = Literal["western", "orthodox"]
"""Which Easter a calendar counts from."""
