"""Comparing a feed with the file that it replaces, so that corrections reach subscribers.

The two are walked side by side while they have the same events. From the point where they differ, the rest of
the old file is held in memory, by UID.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import chain
from typing import BinaryIO

from eastercal.feed.components import END_OF_FEED
from eastercal.feed.coverage import without_coverage
from eastercal.feed.render import Feed
from eastercal.feed.scan import ScannedEvent, blocks_of, scan
from eastercal.feed.vevent import VEvent, revision_lines

EVENTS_LISTED = 20

_REVISION = re.compile(rb"DTSTAMP:[0-9]{8}T[0-9]{6}Z\r\nSEQUENCE:[0-9]{1,9}\r\n")
_SEPARATOR = b"\n\n"
"""No field of a scanned event holds these bytes."""

OnDifference = Callable[[bytes, VEvent | None], object]
"""A function that is shown each event that differs, as it was and as it is. A new event has no old bytes."""


@dataclass(eq=False, repr=False)
class Tally:
    """A number of events, with the date and title of the first few."""

    count: int = 0
    captions: list[bytes] = field(default_factory=list)

    def add(self, event: ScannedEvent) -> None:
        self.count += 1
        if self.count <= EVENTS_LISTED:
            self.captions.append(event.caption)


@dataclass(eq=False, repr=False)
class Comparison:
    """How a feed differs from the old file."""

    identical: bool
    added: Tally = field(default_factory=Tally)
    changed: Tally = field(default_factory=Tally)
    dropped: Tally = field(default_factory=Tally)
    revisions: dict[bytes, bytes] = field(default_factory=dict)
    """The lines DTSTAMP and SEQUENCE of the events that are past their first issue, by their identity."""


def compare(
    old_file: BinaryIO, feed: Feed, now: datetime, on_difference: OnDifference | None = None
) -> Comparison:
    stamp = now.astimezone(UTC).replace(tzinfo=None, microsecond=0)
    old_blocks = blocks_of(old_file)
    old_header = next(old_blocks)
    # A feed from an earlier release is not written again only to say for which days it is.
    comparison = Comparison(
        identical=old_header == feed.header or old_header == without_coverage(feed.header)
    )
    position = len(old_header)
    held: dict[bytes, bytes] = {}
    for event in feed.events():
        old_block = next(old_blocks, b"")
        position += len(old_block)
        if revision := _revision_if_unchanged(old_block, event):
            if revision != event.revision:
                comparison.revisions[event.identity] = revision
            continue
        comparison.identical = False
        new = scan(event.identity + event.revision + event.content)
        assert new, "our own events are whole"
        packed = b""
        if old_block.startswith(event.identity):
            old = scan(old_block)
        else:
            held.update(_packed(chain([old_block], old_blocks), position - len(old_block)))
            packed = held.pop(new.uid, b"")
            old = _unpacked(new.uid, packed) if packed else None
        if not old:
            comparison.added.add(new)
            if on_difference:
                on_difference(b"", event)
        elif old.checksum != new.checksum or not _REVISION.fullmatch(old.revision):
            comparison.changed.add(new)
            comparison.revisions[event.identity] = revision_lines(stamp, _sequence_of(old) + 1)
            if on_difference:
                on_difference(_read_again(old_file, packed) if packed else old_block, event)
        elif old.revision != event.revision:
            comparison.revisions[event.identity] = old.revision
    last_block = next(old_blocks, b"")
    comparison.identical = comparison.identical and last_block == END_OF_FEED
    for uid, packed in chain(held.items(), _packed(chain([last_block], old_blocks), position)):
        comparison.dropped.add(_unpacked(uid, packed))
        if on_difference:
            on_difference(_read_again(old_file, packed), None)
    return comparison


def _revision_if_unchanged(old_block: bytes, event: VEvent) -> bytes | None:
    """The old event's revision, if all its other bytes are those of the new event."""
    if not (old_block.startswith(event.identity) and old_block.endswith(event.content)):
        return None
    revision = old_block[len(event.identity) : -len(event.content)]
    return revision if revision == event.revision or _REVISION.fullmatch(revision) else None


def _sequence_of(event: ScannedEvent) -> int:
    match = re.search(rb"SEQUENCE:([0-9]{1,9})", event.revision)
    return int(match[1]) if match else 0


def _packed(blocks: Iterable[bytes], position: int) -> Iterator[tuple[bytes, bytes]]:
    """Each event by its UID. Its fields are joined, because millions of tuples would not fit in memory.

    `position` is where the first block stands in the old file.
    """
    for block in blocks:
        if event := scan(block):
            place = b"%x %x" % (position, len(block))
            yield event.uid, _SEPARATOR.join((place, event.checksum, event.caption, event.revision))
        position += len(block)


def _unpacked(uid: bytes, packed: bytes) -> ScannedEvent:
    _, checksum, caption, revision = packed.split(_SEPARATOR, 3)
    return ScannedEvent(uid, revision, checksum, caption)


def _read_again(old_file: BinaryIO, packed: bytes) -> bytes:
    """The whole block of a packed event. The file is left where it was."""
    position, length = (int(digits, 16) for digits in packed.partition(_SEPARATOR)[0].split())
    where_it_was = old_file.tell()
    old_file.seek(position)
    block = old_file.read(length)
    old_file.seek(where_it_was)
    return block
