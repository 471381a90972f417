"""What to tell someone whose `on`, `during` or `not_on` cannot be read."""

import re

from eastercal.advice import common
from eastercal.advice.languages import in_english
from eastercal.advice.respelling import Works, respell
from eastercal.computus.days import MONTHS
from eastercal.errors import InputError, closest, quote
from eastercal.rules.days import WEEKDAY, find_date, find_name
from eastercal.rules.grammar import MAX_LENGTH, UnknownWordsError
from eastercal.rules.names import Names
from eastercal.rules.short_ranges import TO

Keys = dict[str, list[str]]
"""Values for `on`, `during` and `not_on`."""

_EXAMPLES = (
    "days look like `sunday`, `Monday to Friday`, `first friday of the month`, `1 July to 31 August` "
    "or the name of a feast, of a season or from [days]"
)
_WEEKLY = rf"\b(?:{WEEKDAY}s?|day|daily|weekdays?|weekends?)\b"
_SEVERAL_WEEKDAYS = rf"\b(?:{WEEKDAY}s|every|each|daily|weekdays|weekends)\b"
_AND = ",? and |[,;] ?| ?[&/] ?"


def explain_days(
    error: InputError, words: str, key: str, names: Names, works: Works, names_of_days: list[str]
) -> str:
    """The message for folded words that the grammar has refused with this error."""
    if not 0 < len(words) <= MAX_LENGTH:
        return f"{error}; {_EXAMPLES}"
    return (
        common.on_a_time(words, key, works)
        or _on_every_second_weekday(words)
        or _on_another_spelling(error, words, key, works)
        or common.on_a_weekday_without_a_year(words, works)
        or _on_a_missing_year(words, works)
        or _on_a_misspelt_name(words, names_of_days)
        or common.on_unknown_words(error, words, names, works, _on_a_new_name(error) or _EXAMPLES)
    )


def spell_keys(keys: Keys) -> str:
    return " and ".join(f"{key} = {_spell_value(values)}" for key, values in keys.items())


def as_keys(words: str, works: Works) -> Keys:
    """The keys that say what one phrase says, such as `Fridays in Lent`. If none do, there are no keys."""
    words = re.sub(r" \(((?:except|not) .*)\)$", r" \1", words)
    for text in words, in_english(words):
        usual, *rest = re.split(
            ",? (?:except for|except|but not|not|excluding|apart from) ", text, maxsplit=1
        )
        keys = _with_during(usual, works)
        left_out = _as_list(rest[0], works) if rest else []
        if keys and not rest:
            return keys
        if keys and left_out:
            return keys | {"not_on": left_out}
    return {}


def _on_another_spelling(error: InputError, words: str, key: str, works: Works) -> str:
    if spellings := respell(words, works):
        return common.propose(spellings, error, words)
    keys, cause = as_keys(words, works), common.cannot_be_read(words)
    if list(keys) == ["on"]:
        return f"{cause}; put several in a list: {_spell_value(keys['on'])}"
    if keys and key not in ("on", "during", "not_on"):
        return f"{cause}; a name holds only what `on` can, so write {spell_keys(keys)} where you use it"
    if keys and key == "not_on":
        return f"{cause}; to leave these days out, add a change with {spell_keys(keys)} and omit = true"
    return f"{cause}; write {spell_keys(keys)}, each on a line of its own" if keys else ""


def _with_during(words: str, works: Works) -> Keys:
    if listed := _as_list(words, works):
        return {"on": listed}
    for gap in re.finditer(",? (?=(in|of|during|throughout|between|from|until|after|before) )", words):
        days, part_of_year = words[: gap.start()], words[gap.end() :].removeprefix("of ")
        # `Sunday after` means one day, and not each Sunday of a part of the year.
        if gap[1] in ("after", "before") and not re.search(_SEVERAL_WEEKDAYS, days):
            continue
        limits = _as_list(part_of_year, works, with_weekdays=False)
        # `first Sunday in` counts within each month only if months follow.
        if len(limits) == 1 and _is_only_months(limits[0]) and not works(days):
            days = f"{days} of the month"
        if limits and re.search(_WEEKLY, days) and works(days):
            return {"on": [days], "during": limits}
    return {}


def _is_only_months(words: str) -> bool:
    names = set(re.findall(r"\w+", words)) - {"and", "from", "to"}
    return all(find_name(name, MONTHS) is not None for name in names)


def _as_list(words: str, works: Works, *, with_weekdays: bool = True) -> list[str]:
    """The items of `24 and 25 December`, each written in full. If any item is doubtful, there are none."""
    if len(whole := respell(words, works)) == 1:
        return whole
    items = _with_the_shared_month(words) or re.split(_AND, words)
    if _lean_on_each_other(items) or (not with_weekdays and re.search(_SEVERAL_WEEKDAYS, words)):
        return []
    spellings = [respell(item, works) for item in items]
    return [each[0] for each in spellings] if all(len(each) == 1 for each in spellings) else []


def _lean_on_each_other(items: list[str]) -> bool:
    """Whether an item may need words that only its neighbour has, as in `Easter Sunday and Monday`."""
    if any(re.fullmatch(f"{WEEKDAY}|day|eve", item) for item in items):
        return True
    shared_words = rf"eve of |day after |{WEEKDAY} (?:in|of|after|before) ", "[0-9]{4}"
    return any(len({bool(re.search(pattern, item)) for item in items}) > 1 for pattern in shared_words)


def _with_the_shared_month(words: str) -> list[str]:
    days = rf"(?P<days>[0-9]{{1,2}}(?:st|nd|rd|th|\.)?(?:(?:{_AND})[0-9]{{1,2}}(?:st|nd|rd|th|\.)?)+)"
    month, year = r"(?P<month>[a-z]+)\.?", r"(?:,? (?P<year>[0-9]{4}))?"
    match = re.fullmatch(f"{days} {month}{year}", words) or re.fullmatch(f"{month} {days}{year}", words)
    if not match:
        return []
    numbers = [int(number) for number in re.findall("[0-9]+", match["days"])]
    if numbers != sorted(numbers):  # `31/1 January` crosses into another month.
        return []
    return [f"{number} {match['month']} {match['year'] or ''}".rstrip() for number in numbers]


def _on_every_second_weekday(words: str) -> str:
    match = re.fullmatch(rf"(?:every|each) (?:second|2nd) ({WEEKDAY})", words)
    if not match:
        return ""
    return (
        f"{quote(words)} is ambiguous; write `second {match[1]} of the month`, "
        f"or begin with `every other {match[1]} from` and add its first day with the year"
    )


def _on_a_missing_year(words: str, works: Works) -> str:
    way, _, rest = words.partition(" ")
    if way in ("from", "until", "till", "after", "before") and not re.search(TO, rest) and works(rest):
        return (
            f"{quote(words)} needs a full date, with its year; "
            "for the same days in every year, write a range like `1 September to 30 June`"
        )
    ends = re.split(TO, words.removeprefix("from "))
    if len(ends) == 2 and all(map(works, ends)) and any(map(find_date, ends)):
        return f"{quote(words)} has a year at only one end; write both ends as full dates"
    match = re.fullmatch("(.+?),? ([0-9]{4})", words)
    if match and not re.search("[0-9]", match[1]) and works(match[1]):
        keys = {"on": [match[1]], "during": [f"{match[2]}-01-01 to {match[2]}-12-31"]}
        return f"{quote(words)} has a year, but only a full date can have one; write {spell_keys(keys)}"
    return ""


def _on_a_misspelt_name(words: str, names_of_days: list[str]) -> str:
    typed = re.sub("^(?:eve of|day after) ", "", words)
    close = closest(typed.replace(" ", "-"), [name.replace(" ", "-") for name in names_of_days])
    return f"unknown name {quote(typed)}; did you mean {quote(close)}?" if close else ""


def _on_a_new_name(error: InputError) -> str:
    """For words like `term time`, which have no weekday, month or number."""
    words = error.words if isinstance(error, UnknownWordsError) else ""
    if not re.fullmatch("[a-z]+(?:[ -][a-z]+){0,2}", words) or re.search(_WEEKLY, words):
        return ""
    if any(find_name(word, MONTHS) is not None for word in words.split()):
        return ""
    return (
        "a name of your own needs its days: add the heading [days] unless the file has it, and below it "
        f'a line like {words.replace(" ", "-")} = ["1 May", "1 July to 31 August"]'
    )


def _spell_value(values: list[str]) -> str:
    listed = ", ".join(f'"{value}"' for value in values)
    return f"[{listed}]" if len(values) > 1 else listed
