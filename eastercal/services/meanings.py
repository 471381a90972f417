"""What a word means that a shipped name of days, a user's name and a feast can all have."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.named_days import NamedDays, merge_named_days
from eastercal.rules.names import plain_name
from eastercal.services.day_grammar import DayReader, Source, possible_names


class Meaning(NamedTuple):
    """A name by its plain spelling."""

    key: str
    as_shipped: bool = False
    """It means what it would mean if the user had replaced no name."""


class Meanings:
    """`long_feasts` are the spans and the series."""

    def __init__(self, files: MergedFiles, grammar: DayReader, long_feasts: Collection[str]) -> None:
        self.named = merge_named_days(files)
        self._files = files
        self._grammar = grammar
        self._long_feasts = long_feasts

    def definition(self, meaning: Meaning) -> NamedDays:
        return (self._shipped if meaning.as_shipped else self.named)[meaning.key]

    def of(self, words: str, source: Source, defined: Meaning | None) -> Meaning | None:
        """`defined` is the name in whose definition the words stand. None means that they are no name."""
        key = plain_name(words)
        if key not in self.named:
            return None
        if source.is_shipped:
            as_shipped = bool(defined and defined.as_shipped)
            return None if as_shipped and key not in self._shipped else Meaning(key, as_shipped)
        is_shipped = self.named[key].is_shipped
        as_shipped = bool(defined and self._is_in_its_own_definition(key, words, defined.key))
        feast_id = self._feast_that_comes_first(words, source) if is_shipped or as_shipped else None
        if feast_id and (as_shipped or not self._follows_a_replaced_season(key, feast_id)):
            return None
        return Meaning(key, as_shipped)

    def _feast_that_comes_first(self, words: str, source: Source) -> str | None:
        """A shipped name yields to a feast. It yields to a shipped series only in a service's own `on`."""
        feast_id = self._grammar.find_feast(words)
        names = self._grammar.names
        if feast_id in names.shipped_series and not source.is_a_services_on:
            is_replaced = self._stands_for_a_users_name(plain_name(words))
            return feast_id if is_replaced and feast_id in names.named_by_user else None
        return feast_id

    def _follows_a_replaced_season(self, key: str, feast_id: str) -> bool:
        """`Fastenzeit` follows a user's `lent`, even if a span has that title. One day's name never does."""
        is_a_season = feast_id in self._long_feasts and feast_id not in self._grammar.names.named_by_user
        return is_a_season and self._stands_for_a_users_name(key)

    def _stands_for_a_users_name(self, key: str) -> bool:
        """Whether it is a shipped name, and only another word for a name that the user has replaced."""
        named = self.named[key]
        other = plain_name(named.texts[0]) if named.is_shipped and len(named.texts) == 1 else ""
        if other not in self.named:
            return False
        return not self.named[other].is_shipped or self._stands_for_a_users_name(other)

    def _is_in_its_own_definition(self, key: str, words: str, defined: str) -> bool:
        """Whether a shipped name is, or leads back to, the user's name in whose definition it stands.

        A circle is opened at a name that a feast has too, if there is one. Such a file has always been read.
        """
        if not self.named[key].is_shipped:
            return key == defined and key in self._shipped
        if not self._stands_for_a_users_name(key):
            return False
        passes_feasts = bool(self._feast_that_comes_first(words, Source()))
        seen, waiting = {key}, [key]
        while waiting:
            for other in self._names_used_by(self.named[waiting.pop()], passes_feasts=passes_feasts):
                if other not in seen:
                    seen.add(other)
                    waiting.append(other)
        return defined in seen

    def _names_used_by(self, named: NamedDays, *, passes_feasts: bool) -> Iterator[str]:
        for text in named.texts:
            words = next((each for each in possible_names(text) if plain_name(each) in self.named), "")
            if not words:
                continue
            may_be_a_feast = not named.is_shipped and self.named[plain_name(words)].is_shipped
            if passes_feasts or not (may_be_a_feast and self._feast_that_comes_first(words, Source())):
                yield plain_name(words)

    @cached_property
    def _shipped(self) -> dict[str, NamedDays]:
        sections = [section for section in self._files.sections if section.file.shipped]
        return merge_named_days(self._files._replace(sections=sections))
