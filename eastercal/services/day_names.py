"""`{day}` and `{next_day}` in the texts of a service."""

import re
from collections.abc import Iterable

from eastercal.errors import InputError, quote
from eastercal.values.text import marks_as_letters

PLACEHOLDERS = ("{day}", "{next_day}")

_GAP = "\0"
"""Marks where a name is missing. A user's text never has control characters."""
_JOINING = r"(?:[^\S\n]|[,;:|/·•–—،，：、-])*"
_OPENING, _CLOSING = "([（“„«\"'‘", ")]）”“»\"'’"


def check_braces(text: str) -> None:
    for word in re.findall(r"\{[^{}\n]*\w[^{}\n]*\}", text):
        if word not in PLACEHOLDERS:
            raise InputError(
                f"{quote(word)} means nothing in a service; "
                "write `{day}` for the name of the church's day, "
                "`{next_day}` for tomorrow's, or use other brackets"
            )


def names_a_day(texts: Iterable[str]) -> bool:
    return any(placeholder in text for text in texts for placeholder in PLACEHOLDERS)


def can_do_without_day(name: str) -> bool:
    """`Mass: {day}` can. `Mass of {day}` cannot, because there the day is a part of the sentence."""
    return "{day}" in name and not re.search(r"\w ?\{day\}|\{day\} ?\w", marks_as_letters(name))


def with_day_names(text: str, day: str, next_day: str) -> str:
    """Where a name is empty, its braces go, and so does the punctuation that joined them to the rest."""
    if "{" not in text:
        return text
    names = {"{day}": day or _GAP, "{next_day}": next_day or _GAP}
    text = re.sub(r"\{(?:next_)?day\}", lambda match: names[match[0]], text)
    if _GAP not in text:
        return text
    opening, closing = f"[{re.escape(_OPENING)}]", f"[{re.escape(_CLOSING)}]"
    text = re.sub(rf"{_GAP}(?:{_JOINING}{_GAP})+", _GAP, text)
    text = re.sub(rf"{opening} ?{_GAP} ?{closing}", _GAP, text)
    # At the start of a line or of a bracket, the punctuation after the gap goes. Elsewhere, that before it.
    text = re.sub(rf"(?m)(^|[(\[（]){_GAP}(?:\.(?=\s|$))?{_JOINING}", r"\1", text)
    return "".join(
        [*(_without_joining(piece) for piece in text.split(_GAP)[:-1]), text.split(_GAP)[-1]]
    ).strip()


def _without_joining(text: str) -> str:
    backwards = re.match(_JOINING, text[::-1])
    assert backwards, "the pattern also matches nothing"
    return text[: len(text) - backwards.end()]
