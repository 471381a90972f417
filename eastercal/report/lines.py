"""The lines of a report. Events share a line if one entry makes them, and they differ for one cause."""

import glob
import re
from collections import defaultdict
from collections.abc import Mapping
from fnmatch import fnmatchcase
from functools import lru_cache, reduce
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.feed.coverage import Coverage
from eastercal.readback.captions import Caption, Line, Wording, line_label, shortened, without_day
from eastercal.readback.days import YEARLY_GAPS, in_words, named_day, named_span
from eastercal.readback.recurrence import Reach, Told
from eastercal.report.causes import Cause, Causes, Extent
from eastercal.report.differences import Difference, Verb
from eastercal.report.field_words import differing_fields, times_of
from eastercal.report.fields import Field, Sharing
from eastercal.report.stored import StoredEvent

_MOST_NAMES = 3


class EditLine(NamedTuple):
    verb: Verb
    what: str
    when: str = ""
    entry_id: str = ""
    """The lines of two feeds are one if they have this and their words in common."""
    tells_of: frozenset[object] = frozenset()
    """The `identity` of each change that the line names or, if it names none, of its events' entries."""

    @property
    def line(self) -> Line:
        return Line(f"{self.verb.value:7}", self.what, self.when)


class Narrator(NamedTuple):
    """Puts the differences of one calendar into words. Without `causes`, a line has only its days."""

    wording: Wording
    today: int
    file_names: Mapping[Path, str]
    compared: Coverage
    causes: Causes | None

    def lines(self, differences: list[Difference]) -> list[EditLine]:
        groups: defaultdict[tuple[Cause | None, object], list[Difference]] = defaultdict(list)
        for each in differences:
            fields = self._differing_fields(each)
            if fields and all(field.sharing is Sharing.ALL_ENTRIES for field in fields):
                groups[None, (*fields, fields.get(Field.REMINDERS))].append(each)
                continue
            cause = self.causes.of(each, each.origin, fields) if self.causes and each.origin else Cause()
            groups[cause, self._what_a_line_shares(each, fields)].append(each)
        # People go to the events that have a time, so those come first.
        in_order = sorted(groups.items(), key=lambda item: not item[1][0].event.times)
        return [self._line(group, cause) for (cause, _), group in in_order]

    def _differing_fields(self, difference: Difference) -> dict[Field, str]:
        if not difference.old or not difference.new:
            return {}
        if difference.has_a_new_id:
            return {Field.ID: "the id is new, so apps replace these events"}
        return differing_fields(difference.old, difference.new, self.wording)

    def _what_a_line_shares(self, difference: Difference, fields: dict[Field, str]) -> tuple[object, ...]:
        verb, origin = difference.verb, difference.origin
        if not origin:
            return verb, self._caption(difference, difference.event), bool(difference.event.first_day)
        if verb is Verb.DROPPED:
            return verb, origin.entry_id
        if verb is Verb.ADDED:
            return verb, origin.entry_id, self._caption(difference, difference.event)
        assert difference.old, "a changed event has an old self"
        values = ((field, field.sharing is Sharing.ONE_VALUE and words) for field, words in fields.items())
        old, new = (self._caption(difference, event) for event in (difference.old, difference.event))
        return (
            verb,
            origin.entry_id,
            *values,
            fields.get(Field.REMINDERS),
            Field.TITLE in fields and new.name,
            Field.PLACE in fields and (old.place, new.place),
        )

    def _caption(self, difference: Difference, event: StoredEvent) -> Caption:
        """The name and the place are as the entry writes them, with any braces, if the event's fit them."""
        origin, pick = difference.origin, self.wording.language.pick
        tables = origin.tables() if origin else []
        return Caption(
            name=_as_written(event.text.title, tuple(pick(each.name) for each in tables if each.name)),
            time=times_of(event, self.wording),
            place=_as_written(
                event.text.place, tuple(pick(each.location) for each in tables if each.location)
            ),
            joint="joint" if origin and origin.text and origin.text.joint else "",
            state="cancelled" if event.text.cancelled else "",
        )

    def _line(self, group: list[Difference], cause: Cause | None) -> EditLine:
        """Without a cause, the events are those of several entries."""
        first = next((each for each in group if each.event.last_day >= self.today), group[0])
        fields = self._differing_fields(first)
        what = self._subject(group) if cause else self._names(group)
        if fields:
            all_fields = [self._differing_fields(each) for each in group]
            what += ": " + "; ".join(
                words if all(other[field] == words for other in all_fields) else f"{words}, and so on"
                for field, words in fields.items()
            )
        entries = frozenset(key for each in group if each.origin for key in each.origin.identities())
        if not (cause and first.origin and self.causes):
            return EditLine(first.verb, what, self._when(group, Extent(), []), tells_of=entries)
        changes = self.causes.changes_to_name(cause, first)
        when = self._when(group, self.causes.extent(cause, group, fields), changes)
        return EditLine(first.verb, what, when, first.origin.entry_id, frozenset(changes) or entries)

    def _subject(self, group: list[Difference]) -> str:
        """The title, with all else that the events had before and still have in common."""
        events = [
            (each, event) for each in group for event in (each.old, each.new) if event and event.first_day
        ]
        captions = [self._caption(*pair) for pair in events] or [Caption()]
        common = reduce(Caption.shared_with, captions)
        titles = [(each.old or each.event).text.title for each in group]
        name = titles[0]
        if len(set(titles)) > 1:
            written = without_day(common.name)
            name = written if written and "{" not in written else f"{shortened(name)} and others"
        places = {event.text.place for _, event in events}
        return str(common._replace(name=name, place=places.pop() if len(places) == 1 else ""))

    def _names(self, group: list[Difference]) -> str:
        by_entry = defaultdict(list)
        for each in sorted(group, key=lambda each: not each.event.times):
            by_entry[each.origin and each.origin.entry_id].append(each)
        names = "; ".join(self._subject(some) for some in list(by_entry.values())[:_MOST_NAMES])
        return (
            f"{names}; and {len(by_entry) - _MOST_NAMES:,} more entries"
            if len(by_entry) > _MOST_NAMES
            else names
        )

    def _when(self, group: list[Difference], extent: Extent, changes: list[Where]) -> str:
        events = [each.event for each in group]
        if not events[0].first_day:
            return f"{len(events):,} with damaged dates"
        first_days = sorted(each.first_day for each in events)
        days = in_words(first_days, is_cut=self._is_cut(first_days, group[0], extent))
        if len(events) == 1:
            days = named_span(*events[0].ends)
        if len(events) > 1 and events[0].is_span and group[0].verb is not Verb.CHANGED:
            days += f"; the first ends on {named_day(events[0].last_day)}"
        if changes:
            days += f", by {' and '.join(line_label(each, self.file_names) for each in changes)}"
        told = extent.told if extent.is_whole else None
        if (not told or told.reach is Reach.ONCE) and max(each.last_day for each in events) < self.today:
            told = Told(Reach.PAST)
        elif told and told.reach is Reach.ONCE and extent.last_day > first_days[-1]:
            told = told._replace(reach=Reach.ONCE_UNTIL)
        if changes and extent.told and not extent.is_whole:
            days += f" ({extent.told.reach_in_words})"
        return f"{told.reach_in_words}: {days}" if told else days

    def _is_cut(self, days: list[int], first: Difference, extent: Extent) -> bool:
        """Whether the next of these days would lie beyond the feed, and nothing says that they end here."""
        pause = max((later - earlier for earlier, later in pairwise(days)), default=0)
        are_services = first.is_service if first.origin else pause < YEARLY_GAPS[0]
        stop = self.compared.of(services=are_services).stop
        return days[-1] + pause >= stop and not 0 < extent.last_day <= days[-1]


@lru_cache(maxsize=1_024)  # Most events of an entry share their texts.
def _as_written(text: str, candidates: tuple[str, ...]) -> str:
    """The first of an entry's texts that can have made this one. If there is none, the text itself."""
    if text in candidates:
        return text
    for written in sorted((each for each in candidates if "{" in each), key=len, reverse=True):
        pattern = "*".join(map(glob.escape, re.split(r"\{\w+\}", written)))
        if fnmatchcase(text, pattern) or text == without_day(written):
            return written
    return text
