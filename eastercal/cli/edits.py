"""Telling a person what a run did to its feeds, in no more than a screen. Only a terminal needs this file."""

import shlex
import sys
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from pathlib import Path

from eastercal.cli.layout import lay_out, width_of, wrapped
from eastercal.cli.terminal import counted
from eastercal.cli.updates import describe_update
from eastercal.feed.publish import Update
from eastercal.readback.edits import VERBS, Edit, EditLine
from eastercal.values.text import line

_ROWS_FOR_FEEDS = 19
"""With the few lines that follow them, these fill a terminal of 24 rows."""
_FEWEST_ROWS_FOR_A_FEED = 6


def tell_updates(updates: list[Update], edits: Mapping[Path, Edit]) -> Iterator[str]:
    """The lines to print. The feeds that were edited come before those that are new or have only rolled."""
    width = width_of(sys.stderr)
    edited = {path for path, edit in edits.items() if edit.event_count}
    in_order = sorted(updates, key=lambda update: update.path not in edited)
    room, share = _ROWS_FOR_FEEDS, max(_ROWS_FOR_FEEDS // (len(edited) or 1), _FEWEST_ROWS_FOR_A_FEED)
    for done, update in enumerate(in_order):
        rows = _rows_of_feed(update, edits.get(update.path), min(share, room), width)
        if len(rows) > room and done:
            yield from wrapped(_on_feeds_left_out(in_order[done:], edits), width)
            break
        yield from rows
        room -= len(rows)
    yield from _where_to_read_more(updates)


def _rows_of_feed(update: Update, edit: Edit | None, room: int, width: int) -> list[str]:
    heading = wrapped(line(describe_update(update)), width)
    if not edit or not update.needed:
        return heading
    by_turns = [each for turn in zip_longest(*edit.lines.values()) for each in turn if each]
    for count in range(len(by_turns), 0, -1):
        rows = [*heading, *_rows_of_edit(edit, by_turns[:count], width)]
        if len(rows) <= room or count == 1:
            return rows
    return [*heading, *_rows_of_edit(edit, [], width)]


def _rows_of_edit(edit: Edit, shown: list[EditLine], width: int) -> list[str]:
    lines = sorted((each.line for each in shown), key=lambda each: VERBS.index(each.label))
    rows = lay_out([each._replace(label=f"{each.label:7}") for each in lines], width)
    if left_out := edit.event_count - sum(each.event_count for each in shown):
        rows.append(f"  and {counted(left_out, 'more event')}, for which there is no room here")
    if edit.rolled_in or edit.rolled_out:
        came = counted(edit.rolled_in, "event")
        rows.append(f"  rolled   {came} into the feed's days, and {edit.rolled_out:,} out of them")
    return rows or ["  changed  the feed's own name or settings, or the order of its events"]


def _on_feeds_left_out(updates: list[Update], edits: Mapping[Path, Edit]) -> str:
    count = sum(edits[update.path].event_count for update in updates if update.path in edits)
    differing = f", with {counted(count, 'event')} added, changed or dropped" if count else ""
    return f"and {counted(len(updates), 'more feed')}{differing}"


def _where_to_read_more(updates: list[Update]) -> Iterator[str]:
    """A first build has nothing to be compared with."""
    calendars = (
        calendar
        for update in updates
        if not update.differences
        for calendar in update.feed.schedule.selection.calendars
    )
    paths = list({each.files.own_file.path: None for each in calendars if not each.files.own_file.shipped})
    if paths:
        which = "your file" if len(paths) == 1 else "a file"
        yield line(f"To read what {which} does, run: eastercal calendars {shlex.quote(str(paths[0]))}")
