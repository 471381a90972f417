"""Choosing by place. A location is at a place if it is that place, or if its first part is."""

import re
from collections.abc import Iterable
from functools import lru_cache

from eastercal.errors import InputError
from eastercal.values.text import Translations, address, fold, with_commas

Places = frozenset[str]
"""Some places, each in its plain spelling."""

_APOSTROPHES = "['’‘ʼ`´]"
_END_OF_FIRST_PART = "[,，、،\n]"


@lru_cache(maxsize=1_024)  # Each service of each feed asks for the same few.
def plain_place(text: str) -> str:
    """One spelling, whatever the capitals, apostrophes, full stops and spacing."""
    return re.sub(r"[\s.。]", "", fold(re.sub(_APOSTROPHES, "", with_commas(address(text))))).casefold()


def checked_places(texts: list[str]) -> list[str]:
    if not all(map(plain_place, texts)):
        raise InputError("it is empty; name a place, or leave it out")
    return texts


def first_part(location: str) -> str:
    return re.split(_END_OF_FIRST_PART, location)[0].strip()


def places_of(location: Translations) -> Places:
    """All the places that a location is at. Each language counts, so that all feeds of a church agree."""
    parts = (part for text in location.values() for part in (text, first_part(text)))
    return frozenset(filter(None, map(plain_place, parts)))


def is_for(places: Places, locations: Iterable[Translations]) -> bool:
    """Whether a feed for these places has an event. `locations` are its usual one, and each that it gets."""
    return any(not own or not own.isdisjoint(places) for own in map(places_of, locations))
