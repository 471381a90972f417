"""The one error that bad input raises, and the wording that its messages share."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Something the user gave is wrong. The message names the cause and the mend."""


@contextmanager
def within(place: object) -> Iterator[None]:
    """Put a file, feast or key in front of any InputError raised inside. A function is asked only then."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place() if callable(place) else place}: {error}") from None


def quote(value: object) -> str:
    text = str(value)
    return f"`{text}`" if len(text) <= 80 else f"`{text[:77]}...`"


def suggest(word: str, choices: Collection[str], otherwise: str = "") -> str:
    """The mend for an unknown word: its nearest choice, a short list of all, or `otherwise`."""
    from difflib import get_close_matches

    if close := get_close_matches(word[:80].lower(), choices, n=1, cutoff=0.7):
        return f"did you mean {quote(close[0])}?"
    if 0 < len(choices) <= 20 and not otherwise:
        return f"choose from {', '.join(choices)}"
    return otherwise or "check its spelling"


def check_known(kind: str, names: Iterable[str], known: Collection[str], otherwise: str = "") -> None:
    for name in names:
        if name not in known:
            raise InputError(f"unknown {kind} {quote(name)}; {suggest(name, known, otherwise)}")
