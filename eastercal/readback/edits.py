"""What an edit added, changed and dropped. The differences that `feed.revisions` finds become a few lines."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from eastercal.clock.now import Now
from eastercal.computus.days import with_weekday
from eastercal.feed.render import Feed
from eastercal.feed.revisions import Witness
from eastercal.readback.captions import Caption, Line, Wording, shortened
from eastercal.readback.days import in_words
from eastercal.readback.stored import StoredEvent, read_event
from eastercal.readback.titles import Titles
from eastercal.readback.window import Window
from eastercal.values.text import with_commas

VERBS = ("added", "changed", "dropped")
_MOST_GROUPS = 200
"""For each verb. Further events are only counted, so memory does not grow with the feed."""
_MOST_LINES = 20


class EditLine(NamedTuple):
    line: Line
    event_count: int


class Edit(NamedTuple):
    """How one feed differs from its old file."""

    lines: dict[str, list[EditLine]]
    """The first lines of each verb."""
    event_count: int
    """How many events differ, with or without a line. Those that only rolled are not among them."""
    rolled_in: int
    rolled_out: int


class Edits:
    """Watches the feeds of one run as they are compared with their old files."""

    def __init__(self, now: Now) -> None:
        self._now = now
        self.by_path: dict[Path, Edit] = {}

    @contextmanager
    def watch(self, path: Path, feed: Feed) -> Iterator[Witness]:
        reader = _EditReader(path, feed, self._now.date_in(feed.schedule.selection.home_zone))
        yield reader.see
        self.by_path[path] = reader.edit()


@dataclass
class _Group:
    """The events that have the same difference. The first of them stands for all."""

    old: StoredEvent | None
    new: StoredEvent | None
    days: list[int] = field(default_factory=list)
    titles_vary: bool = False
    captions: set[Caption] = field(default_factory=set)
    """For a difference in details, the kinds of event that have it."""


class _EditReader:
    def __init__(self, path: Path, feed: Feed, today: date) -> None:
        selection = feed.schedule.selection
        self._today = today
        self._timezone = selection.home_zone or min(selection.timezones(), default="")
        self._wording = Wording(selection.language, selection.clock)
        self._titles = Titles(selection)
        self._window = Window(path, feed.schedule, self._timezone)
        self._groups: dict[str, dict[object, _Group]] = {verb: {} for verb in VERBS}
        self._event_count = self._rolled_in = self._rolled_out = 0

    def see(self, old_block: bytes, new_block: bytes) -> None:
        old, new = read_event(old_block, self._timezone), read_event(new_block, self._timezone)
        if new and not old_block and self._window.has_rolled_in(new):
            self._rolled_in += 1
        elif old and not new_block and self._window.has_rolled_out(old):
            self._rolled_out += 1
        else:
            self._event_count += 1
            if old and new:
                self._add("changed", self._key_of_change(old, new), old, new)
            elif new and not old_block:
                self._add("added", self._caption(new), None, new)
            elif old and not new_block:
                self._add("dropped", self._caption(old), old, None)

    def edit(self) -> Edit:
        lines = {}
        for verb, groups in self._groups.items():
            # People go to the events that have a time, so those come first.
            in_order = sorted(groups.values(), key=lambda group: not _latest(group).times)[:_MOST_LINES]
            lines[verb] = [EditLine(self._line(verb, group), len(group.days)) for group in in_order]
        return Edit(lines, self._event_count, self._rolled_in, self._rolled_out)

    def _add(self, verb: str, key: object, old: StoredEvent | None, new: StoredEvent | None) -> None:
        groups = self._groups[verb]
        if key not in groups and len(groups) >= _MOST_GROUPS:
            return
        group = groups.setdefault(key, _Group(old, new))
        event = new or old
        assert event, "a difference has an old event or a new one"
        group.days.append(event.start.toordinal())
        group.titles_vary |= event.text.title != _latest(group).text.title
        if isinstance(key, str) and len(group.captions) <= _MOST_GROUPS:
            group.captions.add(self._caption(event))

    def _key_of_change(self, old: StoredEvent, new: StoredEvent) -> object:
        """A change of the details alone, such as new reminders, is one line for all kinds of event."""
        captions = self._caption(old), self._caption(new)
        if captions[0] == captions[1] and (old.start, old.last_day) == (new.start, new.last_day):
            return self._other_differences(old, new)
        return captions, old.start == new.start, old.last_day == new.last_day

    def _caption(self, event: StoredEvent, *, in_full: bool = False) -> Caption:
        return Caption(
            name=self._titles.plain(event) if in_full else self._titles.stem(event),
            time=self._wording.times(event.times),
            place=with_commas(event.text.location),
            state="cancelled" if event.text.cancelled else "",
        )

    def _line(self, verb: str, group: _Group) -> Line:
        when = in_words(group.days)
        if group.old and group.new:
            return Line(verb, self._what_changed(group, group.old, group.new), when)
        event = _latest(group)
        if len(group.days) == 1 and not event.times and event.last_day > event.start:
            when = f"{when} to {with_weekday(event.last_day)}"
        if group.new and max(date.fromordinal(group.days[-1]), event.last_day) < self._today:
            when = f"past: {when}"
        return Line(verb, str(self._caption(event, in_full=not group.titles_vary)), when)

    def _what_changed(self, group: _Group, old: StoredEvent, new: StoredEvent) -> str:
        before, after = (self._caption(event, in_full=not group.titles_vary) for event in (old, new))
        if len(group.captions) > 1:
            return f"{after} and others: {self._other_differences(old, new)}"
        differences = []
        if old.start != new.start:
            which = "" if len(group.days) == 1 else "the first "
            differences.append(f"moved, {which}from {with_weekday(old.start)}")
        elif old.last_day != new.last_day and before.time == after.time:
            differences.append(f"now ends on {new.last_day} (was {old.last_day})")
        if before.name != after.name:
            differences.append(f'now called "{shortened(after.name)}"')
        if before.time != after.time:
            differences.append(f"now {after.time or 'all day'} (was {before.time or 'all day'})")
        if before.place != after.place:
            differences.append(f"now {_at(after.place)} (was {_at(before.place)})")
        if before.state != after.state:
            differences.append(after.state or "no longer cancelled")
        same = before.shared_with(after)._replace(name=before.name)
        return f"{same}: {'; '.join(differences) or self._other_differences(old, new)}"

    def _other_differences(self, old: StoredEvent, new: StoredEvent) -> str:
        words = [word for word, value in new.text.details.items() if value != old.text.details[word]]
        if self._titles.plain(old) != self._titles.plain(new):
            words.insert(0, "title")
        # The rules of its time zone may have changed, or the way in which a feed writes it.
        return f"a change of {' and '.join(words)}" if words else "issued again, though it reads the same"


def _latest(group: _Group) -> StoredEvent:
    """The group's first event, as it now is or as it was before it was dropped."""
    event = group.new or group.old
    assert event, "a difference has an old event or a new one"
    return event


def _at(place: str) -> str:
    return f"at {shortened(place)}" if place else "without a place"
