"""The one error that bad input raises, and the wording that its messages share."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from difflib import SequenceMatcher, get_close_matches

_SHORT_WORD = 4
"""In a word of up to so many letters, one other letter makes another word: Mark and Mary."""


class InputError(ValueError):
    """Something that the user gave is wrong. The message names the cause and says what to do."""

    inner: "InputError | None" = None
    """The error in front of which `within` has put a name."""


@contextmanager
def within(where: object) -> Iterator[None]:
    """Put the name of a file, feast or key in front of any InputError that is raised inside."""
    try:
        yield
    except InputError as error:
        outer = InputError(f"{where}: {error}")
        outer.inner = error
        raise outer from None


def quote(value: object) -> str:
    text = str(value)
    return f"`{text}`" if len(text) <= 80 else f"`{text[:77]}...`"


def suggest(word: str, choices: Collection[str], otherwise: str = "") -> str:
    """Advice for an unknown word: the nearest choice, a short list of all choices, or `otherwise`."""
    if close := closest(word.lower(), choices) or _longer_or_shorter(word.lower(), choices):
        return f"did you mean {quote(close)}?"
    if 0 < len(choices) <= 20 and not otherwise:
        return f"choose from {', '.join(choices)}"
    return otherwise or "check its spelling"


def closest(word: str, choices: Iterable[str]) -> str | None:
    """The choice of which the word is a misspelling, if there is one."""
    alike = get_close_matches(word[:80], choices, n=5)
    return next((choice for choice in alike if is_slip_of_the_pen(word, choice)), None)


def is_slip_of_the_pen(typed: str, right: str) -> bool:
    """Whether one letter is wrong, missing, extra or out of place. Another number is never a slip."""
    if re.findall(r"\d+", typed) != re.findall(r"\d+", right):
        return False
    if len(typed) == len(right) <= _SHORT_WORD and sorted(typed) != sorted(right):
        return False
    in_common = sum(block.size for block in SequenceMatcher(None, typed, right).get_matching_blocks())
    return max(len(typed), len(right)) - in_common <= 1


def _longer_or_shorter(word: str, choices: Iterable[str]) -> str | None:
    """The only choice that begins with the word, or that is the word without an ending like `ed`."""
    stem = re.sub("(?:l?ed|ted|ing)$", "", word)
    found = [choice for choice in choices if choice == stem or choice.startswith(word)]
    return found[0] if len(found) == 1 and len(word) >= _SHORT_WORD else None


def check_known(kind: str, names: Iterable[str], known: Collection[str], otherwise: str = "") -> None:
    for name in names:
        if name not in known:
            raise InputError(f"unknown {kind} {quote(name)}; {suggest(name, known, otherwise)}")
