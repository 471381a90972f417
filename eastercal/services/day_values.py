"""Reading the values of `on`, `during` and `not_on`, which may use the names of `[days]`."""

from collections.abc import Iterable
from typing import NamedTuple

from eastercal.advice.days import explain_days
from eastercal.disk.where import Where
from eastercal.errors import InputError, quote
from eastercal.feastfiles.merged import MergedFiles
from eastercal.feastfiles.named_days import NamedDays
from eastercal.rules.names import Names
from eastercal.services.day_grammar import DayReader, Source
from eastercal.services.day_sets import Combined, DaySet
from eastercal.services.meanings import Meaning, Meanings
from eastercal.services.model import TypedDays
from eastercal.values.text import fold

MAX_DEPTH = 16
MAX_VALUES_OF_NAMES = 100_000
"""A few names that each use the one before twice can stand for more values than any machine can hold."""


class _LocatedError(InputError):
    """An error that already names its file and its key."""


class _Read(NamedTuple):
    days: DaySet
    size: int
    """How many values the name stands for, with those of the names in it."""
    depth: int


class ValueReader:
    """Each name is read once, when it is first used."""

    def __init__(self, files: MergedFiles, names: Names) -> None:
        long_feasts = {merged.id for merged in files.all_tables() if merged.table.until}
        self.grammar = DayReader(names, long_feasts, self._find_named)
        self.typed_days: list[TypedDays] = []
        self._files = files
        self._meanings = Meanings(files, self.grammar, long_feasts)
        self._named = self._meanings.named
        self._read: dict[Meaning, _Read] = {}
        self._being_read: dict[Meaning, list[_Read]] = {}
        """For each name that is under way, the names that it has used so far."""
        self._values_of_names = 0

    def read(self, texts: Iterable[str], key: str, source: Source) -> list[DaySet]:
        """An error names the source's file and key."""
        return [self._read_one(text, key, source) for text in texts]

    def check_users_names(self) -> None:
        """A user's name is checked even if nothing uses it."""
        for key, named in self._named.items():
            if not named.is_shipped:
                self._check_is_free(named)
                self._read_named(Meaning(key))

    def _read_one(self, text: str, key: str, source: Source) -> DaySet:
        try:
            days = self.grammar.read(text, source)
        except _LocatedError:
            raise
        except InputError as error:
            names = [named.name for named in self._named.values()]
            message = explain_days(error, fold(text), key, self.grammar.names, self.grammar.can_read, names)
            raise _LocatedError(f"{source.where}: {message}") from None
        if not source.is_shipped:
            self.typed_days.append(TypedDays(source.where, key, text.strip(), days))
        return days

    def _check_is_free(self, named: NamedDays) -> None:
        """A file may have a name like `august-2027`, so the newer forms of days yield to it."""
        spaced, hyphenated = named.name.replace("-", " "), named.name.replace(" ", "-")
        feast = self._files.feasts.get(hyphenated)
        if feast and not feast.is_shipped:
            cause = "is the id of one of your feasts"
        elif any(map(DayReader(Names(()), (), only_older_forms=True).can_read, (spaced, hyphenated))):
            cause = "already means some days"
        else:
            return
        raise InputError(f"{named.where}: {quote(named.name)} {cause}; choose another name")

    def _find_named(self, words: str, source: Source) -> DaySet | None:
        meaning = self._meanings.of(words, source, defined=next(reversed(self._being_read), None))
        if not meaning:
            return None
        read = self._read_named(meaning)
        if self._being_read:
            next(reversed(self._being_read.values())).append(read)
        else:
            self._values_of_names += read.size
            self._check_size(self._values_of_names, source.where)
        return read.days

    def _read_named(self, meaning: Meaning) -> _Read:
        if meaning in self._read:
            return self._read[meaning]
        named = self._meanings.definition(meaning)
        self._check_no_circle(meaning)
        self._check_depth(len(self._being_read) + 1, named)
        if not named.texts:
            raise _LocatedError(f'{named.where}: it has no days; write some, like "June to August"')
        inner = self._being_read[meaning] = []
        try:
            sets = self.read(named.texts, "days", Source(named.where, named.is_shipped))
        finally:
            del self._being_read[meaning]
        size = len(sets) + sum(each.size for each in inner)
        depth = 1 + max((each.depth for each in inner), default=0)
        self._check_size(size, named.where)
        self._check_depth(depth, named)
        self._read[meaning] = _Read(sets[0] if len(sets) == 1 else Combined(sets, [], []), size, depth)
        return self._read[meaning]

    def _check_no_circle(self, meaning: Meaning) -> None:
        if meaning in self._being_read:
            under_way = list(self._being_read)
            circle = [self._named[each.key] for each in under_way[under_way.index(meaning) :]]
            blamed = next((each for each in circle if not each.is_shipped), circle[0])
            path = " -> ".join(each.name for each in [*circle, circle[0]])
            raise _LocatedError(f"{blamed.where}: a circle of names, {path}; give one of them other days")

    def _check_depth(self, depth: int, named: NamedDays) -> None:
        if depth > MAX_DEPTH:
            raise _LocatedError(
                f"{named.where}: it is in a chain of over {MAX_DEPTH} names, the limit; shorten the chain"
            )

    def _check_size(self, size: int, where: Where) -> None:
        if size > MAX_VALUES_OF_NAMES:
            raise _LocatedError(
                f"{where}: names of days stand for over {MAX_VALUES_OF_NAMES:,} values by here, the limit; "
                "each counts again wherever it is used"
            )
