"""Reading an old feed.

The feed is scanned, and not parsed. It may be damaged, and a parser would take longer than all the rest.
"""

import re
from collections.abc import Iterator
from datetime import date
from typing import BinaryIO, NamedTuple

from eastercal.disk.files import MAX_OLD_BYTES
from eastercal.errors import InputError
from eastercal.feed.components import BEGIN_EVENT, END_OF_FEED, PRODID
from eastercal.feed.event_dates import digits_of
from eastercal.limits import LIMITS

MAX_OLD_EVENTS = LIMITS.events
"""No run within the limits writes more events."""
_START = f"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:{PRODID}".encode()
_MAX_EVENT_BYTES = 1 << 25
_MAX_LINES = 80
_SIGNATURE = re.compile(rb"(?m)^PRODID:" + re.escape(PRODID.encode()))


class ScannedEvent(NamedTuple):
    uid: bytes
    revision: bytes
    """The lines DTSTAMP and SEQUENCE."""
    checksum: bytes
    """A hash of all other lines. Their folding, their endings and their order do not count."""
    caption: bytes
    """The event's date and title, for a person to read."""


def is_our_feed(head: bytes) -> bool:
    """Whether a file with this beginning is one of our feeds, however little of it is left."""
    start = head.rstrip(b"\0")  # a crash can leave zeros in place of the rest
    return bool(start and _START.startswith(start)) or bool(_SIGNATURE.search(head))


def blocks_of(file: BinaryIO) -> Iterator[bytes]:
    """The header, each event, and the last line of the file."""
    separator, start, count, size = b"\n" + BEGIN_EVENT, b"", 0, 0
    held: list[bytes] = []  # The beginning of a long block, up to the longest that an event can be.
    rest = b""
    while chunk := file.read(1 << 18):
        *whole, rest = (rest + chunk).split(separator)
        count, size = count + len(whole), size + len(chunk)
        if count > MAX_OLD_EVENTS or size > MAX_OLD_BYTES:
            raise InputError(
                f"it is over the limit of {MAX_OLD_EVENTS:,} events or 3 GB for an old feed; move it away"
            )
        for block in whole:
            yield b"".join([start, *held, block, b"\n"]) if held else start + block + b"\n"
            start, held = BEGIN_EVENT, []
        if len(rest) > len(chunk):
            if sum(map(len, held)) < _MAX_EVENT_BYTES:
                held.append(rest[: -len(END_OF_FEED)])
            rest = rest[-len(END_OF_FEED) :]
    yield b"".join([start, *held, rest.removesuffix(END_OF_FEED)])
    if rest.endswith(END_OF_FEED):
        yield END_OF_FEED


def scan(block: bytes) -> ScannedEvent | None:
    """The answer is None if the block is not a whole event with a UID."""
    body, whole, _ = unfolded(block).partition(b"\nEND:VEVENT")
    if not whole:
        return None
    lines = body.split(b"\n", _MAX_LINES)
    named = {line.partition(b":")[0]: line for line in lines}
    if b"UID" not in named:
        return None
    stamp, sequence = named.get(b"DTSTAMP", b""), named.get(b"SEQUENCE", b"")
    start = next((line for line in lines if line.startswith(b"DTSTART")), b"").partition(b":")[2]
    return ScannedEvent(
        uid=named[b"UID"][4:100],
        revision=b"%s\r\n%s\r\n" % (stamp[:40], sequence[:40]),
        checksum=b"%x" % hash(tuple(sorted(line for line in lines if line not in (stamp, sequence, b"")))),
        caption=b"%s %s" % (start[:8], named.get(b"SUMMARY", b"")[8:200]),
    )


def unfolded(block: bytes) -> bytes:
    """The block with each property on one line, and without carriage returns."""
    return block.replace(b"\r", b"").replace(b"\n ", b"").replace(b"\n\t", b"")


def unescaped(value: str) -> str:
    return re.sub(r"\\(.)", lambda match: "\n" if match[1] == "n" else match[1], value)


def properties_of(block: bytes) -> dict[str, str]:
    """The values of a header or of an event, by name. Those of a time zone or an alarm in it are left out."""
    lines = unfolded(block).partition(b"\nBEGIN:")[0].decode("utf-8", "replace").split("\n")
    parts = (line.partition(":") for line in lines)
    return {name.partition(";")[0]: unescaped(value) for name, _, value in parts}


def show_caption(caption: bytes) -> str:
    text = unescaped(caption.decode("utf-8", "replace"))
    return f"{text[:4]}-{text[4:6]}-{text[6:]}"


def count_coming_events(file: BinaryIO, today: date) -> int:
    """How many events of an old feed start today or later, and are not cancelled."""
    events = (scan(block) for block in blocks_of(file) if b"\nSTATUS:CANCELLED" not in block)
    return sum(1 for event in events if event and event.caption >= b"%d" % digits_of(today))
