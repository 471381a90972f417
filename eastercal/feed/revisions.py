"""Comparing a feed with the file that it replaces, so that corrections reach subscribers.

Both are walked side by side while they have the same events. From where they part, the rest of the old one
is held by UID.
"""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import chain
from typing import BinaryIO

from eastercal.feed.render import END_FEED, Feed
from eastercal.feed.scan import Scanned, parts, scan
from eastercal.feed.vevent import REVISION, UID

LISTED = 20

_REVISION = re.compile(rb"DTSTAMP:[0-9]{8}T[0-9]{6}Z\r\nSEQUENCE:[0-9]{1,9}\r\n")
_SEPARATOR = b"\n\n"
"""No field of a scanned event has it."""


class Tally:
    """A number of events, with a date and title for the first few."""

    def __init__(self) -> None:
        self.count = 0
        self.labels: list[bytes] = []

    def add(self, event: Scanned) -> None:
        self.count += 1
        if self.count <= LISTED:
            self.labels.append(event.label)


class Changes:
    """How a feed differs from the old file."""

    def __init__(self) -> None:
        self.identical = False
        self.added, self.changed, self.dropped = Tally(), Tally(), Tally()
        self.revisions: dict[bytes, bytes] = {}
        """DTSTAMP and SEQUENCE by UID, for the events that do not have those of a first issue."""


def revised(feed: Feed, changes: Changes | None = None) -> Iterator[bytes]:
    """The whole feed, each event at its revision."""
    yield feed.header
    if changes and changes.revisions:
        for block in feed.events():
            revision = changes.revisions.get(block[UID])
            yield block[: REVISION.start] + revision + block[REVISION.stop :] if revision else block
    else:
        yield from feed.events()
    yield END_FEED


def compare(old_file: BinaryIO, feed: Feed, now: datetime) -> Changes:
    utc = now.astimezone(UTC)
    stamp = f"{utc.year:04}{utc:%m%dT%H%M%SZ}".encode()
    changes, old_parts = Changes(), parts(old_file)
    changes.identical = next(old_parts) == feed.header
    held: dict[bytes, bytes] = {}  # packed, since there may be millions
    for block in feed.events():
        old_block = next(old_parts, b"")
        if old_block == block:
            continue
        if revision := _only_difference(old_block, block):
            changes.revisions[block[UID]] = revision
            continue
        changes.identical = False
        if old_block[UID] == block[UID]:
            old = scan(old_block)
        else:
            held.update(_packed(chain([old_block], old_parts)))
            old = _unpacked(block[UID], held.pop(block[UID])) if block[UID] in held else None
        _settle(old, block, stamp, changes)
    last = next(old_parts, b"")
    changes.identical = changes.identical and last == END_FEED
    for uid, packed in chain(held.items(), _packed(chain([last], old_parts))):
        changes.dropped.add(_unpacked(uid, packed))
    return changes


def _only_difference(old: bytes, new: bytes) -> bytes | None:
    """The old event's revision, if it is otherwise the same to the byte."""
    match = _REVISION.match(old, REVISION.start)
    same = (
        match and old[: match.start()] == new[: REVISION.start] and old[match.end() :] == new[REVISION.stop :]
    )
    return match[0] if match and same else None


def _packed(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bytes]]:
    for event in filter(None, map(scan, blocks)):
        yield event.uid, _SEPARATOR.join((event.content, event.label, event.revision))


def _unpacked(uid: bytes, packed: bytes) -> Scanned:
    content, label, revision = packed.split(_SEPARATOR, 2)
    return Scanned(uid, revision, content, label)


def _settle(old: Scanned | None, block: bytes, stamp: bytes, changes: Changes) -> None:
    new = scan(block)
    assert new, "our own events are whole"
    if not old:
        changes.added.add(new)
        return
    revision = old.revision
    if old.content != new.content or not _REVISION.fullmatch(revision):
        sequence = re.search(rb"SEQUENCE:([0-9]{1,9})", revision)
        revision = b"DTSTAMP:%s\r\nSEQUENCE:%d\r\n" % (stamp, int(sequence[1]) + 1 if sequence else 1)
        changes.changed.add(new)
    if revision != block[REVISION]:
        changes.revisions[new.uid] = revision
