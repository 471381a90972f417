"""Finding the feast that a rule means, by its id or by any of its names."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property, lru_cache

from eastercal.errors import InputError, is_slip_of_the_pen, quote
from eastercal.rules.days import find_weekday
from eastercal.rules.numbering import ORDINAL_WORDS, split_occurrence_id
from eastercal.values.text import fold

_SAME_WORD = {"saint": "st", "saints": "st", "ss": "st", "in": "of", "&": "and"}
_SAME_WORD |= {word.replace("-", ""): str(number) for number, word in enumerate(ORDINAL_WORDS, 1)}
_LONGEST_NAME = 200
_SHORTEST_MISSPELT_WORD = 4
"""Shorter words are often Roman numerals, such as II and III."""

_Index = dict[str, dict[str, None]]
"""The ids that have each name, in the order of the files."""


@lru_cache(maxsize=16_384)  # The parishes of a diocese share the names of their church's feasts.
def plain_name(name: str) -> str:
    """One spelling for `The Third Sunday of Lent` and `3rd sunday in lent`. `#` stands for any number."""
    text = re.sub(r"\{(n|nth|nth_word|roman)\}", "#", re.sub("['’.,]", "", fold(name)))
    text = re.sub(r"\b(twenty|thirty)[ -]", r"\1", text)
    words = re.sub(r"(?<=\S)-(?=\S)", " ", text).split()
    return " ".join(_plain_word(word) for word in words if word != "the")


def _plain_word(word: str) -> str:
    if word[0].isdigit():
        return re.sub(r"^([0-9]+)(st|nd|rd|th)$", r"\1", word)
    return _SAME_WORD.get(word, word)


def without_day_of_saint(plain: str) -> list[str]:
    """The names for which `st patricks day` can stand. Its last `s` may belong to the name, as in James."""
    match = re.fullmatch("(st .+) day", plain)
    return [match[1], match[1].removesuffix("s")] if match else []


@dataclass(eq=False, repr=False)
class Names:
    """The feasts that rules may count from."""

    ids: Collection[str]
    series: Collection[str] = ()
    names_of: Callable[[str], Iterable[str]] = lambda feast_id: ()
    named_by_user: Collection[str] = ()
    """Where a user's feast and a shipped one have the same name, the name means the user's."""
    yielding: Collection[str] = ()
    """Shipped ids that are newer than users' files. A name that a user's feast has comes before them."""
    shipped_series: Collection[str] = ()
    """The series whose days no user's file has changed."""
    is_users_occurrence: Callable[[str], bool] = lambda feast_id: False
    """Whether the id is within the `numbers` of a series that a user has named."""
    titles_of: Callable[[str], Mapping[str, str]] = lambda series_id: {}
    """For a series, the id of each occurrence by its title, in every language."""
    renamed_occurrences: Mapping[str, Iterable[str]] = field(default_factory=dict)
    """The shipped names of the occurrences that have a name of their own, by their ids."""
    hint: Callable[[str], str] = lambda words: ""
    """Advice on where a feast that is not here might be found."""

    def by_id(self, words: str) -> str | None:
        series_id, number = split_occurrence_id(words)
        is_occurrence = series_id in self.series and re.fullmatch("0|[1-9][0-9]*", number)
        if words in self.yielding and any(
            each in self.named_by_user for each in self._by_name[plain_name(words)]
        ):
            return None
        return words if is_occurrence or words in self.ids else None

    def by_name(self, words: str) -> str | None:
        if found := self.by_id(words.replace(" ", "-")):
            return found
        plain = plain_name(words)
        feasts, occurrences = self._preferred(self._by_name.get(plain, ())), self._occurrences_called(plain)
        ids = feasts or occurrences
        if not any(feast_id in self.named_by_user for feast_id in feasts):
            ids = [each for each in occurrences if self.is_users_occurrence(each)] or ids
        ids = ids or self._occurrences_titled(plain) or self._saints_called(plain)
        if len(ids) > 1:
            raise InputError(f"{quote(words)} could be {quote(ids[0])} or {quote(ids[1])}; use the id")
        return ids[0] if ids else None

    def _occurrences_called(self, plain: str) -> list[str]:
        """`2 advent` is the second occurrence of a series whose name is `{n}. Advent`."""
        number = re.search("[0-9]+", plain)
        if not number:
            return []
        named = self._by_name.get(plain.replace(number[0], "#", 1), ())
        return [f"{series}-{number[0]}" for series in self._preferred(named) if series in self.series]

    def _saints_called(self, plain: str) -> list[str]:
        found = (self._by_name[name] for name in without_day_of_saint(plain) if name in self._by_name)
        return self._preferred(next(found, ()))

    def _occurrences_titled(self, plain: str) -> list[str]:
        """The occurrences whose events have this title, however its language writes numbers."""
        if plain in self._by_name_of_occurrence:
            return [self._by_name_of_occurrence[plain]]
        # Writing out all titles takes long. So it is done only for a series whose other words are all there.
        fitting = {
            series_id: None
            for parts, series_id in self._words_around_numbers
            if all(part in plain for part in parts)
        }
        found = (self.titles_of(series_id).get(plain) for series_id in self._preferred(fitting))
        return list(filter(None, found))

    @cached_property
    def _by_name_of_occurrence(self) -> dict[str, str]:
        return {plain_name(name): key for key, names in self.renamed_occurrences.items() for name in names}

    @cached_property
    def _words_around_numbers(self) -> list[tuple[list[str], str]]:
        """For each numbered name of a series, the parts that have no number, and the id of the series."""
        return [
            (re.split(r" ?(?:#|\{\w+\}) ?", name), feast_id)
            for name, ids in self._by_name.items()
            if "#" in name or "{" in name
            for feast_id in ids
            if feast_id in self.series
        ]

    def _preferred(self, ids: Collection[str]) -> list[str]:
        return [feast_id for feast_id in ids if feast_id in self.named_by_user] or list(ids)

    def nearest(self, words: str) -> str | None:
        """The feast that a misspelling means. Every word must be close, or the guess could be another day."""

        def close(typed: str, right: str) -> bool:
            if None not in map(find_weekday, (typed, right)) or len(right) < _SHORTEST_MISSPELT_WORD:
                return typed == right
            return is_slip_of_the_pen(typed, right)

        plain, choices = plain_name(words), {"easter": {"easter": None}, **self._by_name}
        for choice in get_close_matches(plain, choices, n=5, cutoff=0.7):
            typed, right = plain.split(), choice.split()
            same_words = len(typed) == len(right) and all(map(close, typed, right))
            if same_words or "".join(typed) == "".join(right):
                return next(iter(choices[choice]))
        return None

    @cached_property
    def _by_name(self) -> _Index:
        """Most rules use ids, so this index is made only when a name is first looked up."""
        index: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for feast_id in self.ids:
            for name in feast_id, *self.names_of(feast_id):
                index[plain_name(name[:_LONGEST_NAME])][feast_id] = None
        return dict(index)
