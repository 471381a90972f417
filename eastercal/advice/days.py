"""What to tell someone whose `on`, `during` or `not_on` cannot be read."""

import re

from eastercal.advice import common
from eastercal.advice.respelling import Works, respell
from eastercal.errors import InputError, closest, quote
from eastercal.rules.days import NTH, WEEKDAY, find_date, parse_nth
from eastercal.rules.grammar import MAX_LENGTH, UnknownWordsError
from eastercal.rules.names import Names
from eastercal.rules.short_ranges import TO

_ANY_DAYS = (
    "days like `sunday`, `first friday of the month`, `Good Friday`, `1 July to 31 August` or `2027-08-09`, "
    "or a list of such"
)
_FORMS = {
    "on": f"`on` takes {_ANY_DAYS}; a part of the year goes in `during`, and days to leave out in `not_on`",
    "during": (
        "`during` takes a part of the year like `Lent`, `August`, `1 July to 31 August`, "
        "`2027-08-09 to 2027-08-15` or `from 2027-09-01`, or a list of such"
    ),
    "not_on": f"`not_on` takes {_ANY_DAYS}",
    "days": f"a name takes {_ANY_DAYS}",
}


def explain_days(
    error: InputError, words: str, key: str, names: Names, works: Works, names_of_days: list[str]
) -> str:
    """The message for folded words that the grammar has refused with this error."""
    if not 0 < len(words) <= MAX_LENGTH:
        return f"{error}; {_FORMS[key]}"
    forms = "; ".join(filter(None, (_FORMS[key], _on_a_new_name(error))))
    return (
        common.on_a_time(words)
        or _on_every_second_weekday(words)
        or common.propose(respell(words, works), error, words)
        or common.on_a_weekday_without_a_year(words, works)
        or (_on_a_missing_year(words, works, key) if isinstance(error, UnknownWordsError) else "")
        or _on_a_misspelt_name(words, names_of_days)
        or common.on_unknown_words(error, words, names, works, forms)
    )


def _on_every_second_weekday(words: str) -> str:
    match = re.fullmatch(rf"(?:every|each) {NTH}(?P<weekday>{WEEKDAY})", words)
    if not match or not 2 <= parse_nth(match) <= 5:
        return ""
    return (
        f"{quote(words)} is ambiguous; write `{words.partition(' ')[2]} of the month`, "
        f"or begin with `every {parse_nth(match)} weeks from` and add its first day with the year"
    )


def _on_a_missing_year(words: str, works: Works, key: str) -> str:
    way, _, rest = words.partition(" ")
    if way in ("from", "until", "till", "after", "before") and not re.search(TO, rest) and works(rest):
        return (
            f"{quote(words)} needs a full date, with its year; "
            "for the same days in every year, write a range like `1 September to 30 June`"
        )
    ends = re.split(TO, words.removeprefix("from "))
    if len(ends) == 2 and all(map(works, ends)) and sum(bool(find_date(end)) for end in ends) == 1:
        return f"{quote(words)} has a year at only one end; write both ends as full dates"
    match = re.fullmatch("([^0-9]+?),? [0-9]{4}", words)
    if match and works(match[1]):
        return f"{quote(words)} has a year, but only a date or a month can have one; {_FORMS[key]}"
    return ""


def _on_a_misspelt_name(words: str, names_of_days: list[str]) -> str:
    typed = re.sub("^(?:eve of|day after) ", "", words)
    close = closest(typed.replace(" ", "-"), [name.replace(" ", "-") for name in names_of_days])
    return f"unknown name {quote(typed)}; did you mean {quote(close)}?" if close else ""


def _on_a_new_name(error: InputError) -> str:
    """For words like `term time`."""
    words = error.words if isinstance(error, UnknownWordsError) else ""
    if not re.fullmatch("(?!from |until )[a-z]+(?:[ -][a-z]+){0,2}", words) or not common.looks_like_a_name(
        words
    ):
        return ""
    return (
        "a name of your own needs its days: add the heading [days] unless the file has it, and below it "
        f'a line like {words.replace(" ", "-")} = ["1 May", "1 July to 31 August"]'
    )
