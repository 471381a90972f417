"""The report of an edit, as rows to print. A plain run by cron does not import this file."""

import shlex
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from eastercal.cli.layout import lay_out, wrapped
from eastercal.cli.terminal import counted
from eastercal.cli.updates import describe_update
from eastercal.feed.publish import Update
from eastercal.readback.captions import Line
from eastercal.readback.days import days_of_a_feed
from eastercal.report.differences import Verb
from eastercal.report.edits import Edits
from eastercal.report.lines import EditLine
from eastercal.values.text import line


class Section(NamedTuple):
    heading: str
    lines: list[Line]


def report_on_a_feed(update: Update, edits: Edits) -> list[Section]:
    lines = _by_verb(edits.by_path.get(update.path, []))
    return [Section(describe_update(update), lines), *_what_no_event_shows([update], edits, feed_count=1)]


def report_on_a_site(updates: list[Update], edits: Edits, feed_count: int) -> list[Section]:
    """A line that several feeds have is told once, below the names of those feeds."""
    feeds_by_line = defaultdict(list)
    for path, lines in edits.by_path.items():
        seen: Counter[object] = Counter()
        for each in lines:
            seen[each] += 1  # Two calendars of one feed can have the same line.
            feeds_by_line[each, seen[each]].append(path.stem)
    lines_by_feeds = defaultdict(list)
    for (shared, _), keys in feeds_by_line.items():
        lines_by_feeds[tuple(keys)].append(shared)
    # The sections that tell of an edit come first, and of those the ones with the most feeds.
    in_order = sorted(
        lines_by_feeds.items(),
        key=lambda item: (all(each.verb is Verb.ROLLED for each in item[1]), -len(item[0])),
    )
    return [
        *(Section(f"In {_feeds(keys, feed_count)}", _by_verb(lines)) for keys, lines in in_order),
        *(Section(describe_update(update), []) for update in updates if update.is_new),
        *_what_no_event_shows(updates, edits, feed_count),
    ]


def rows_of(sections: list[Section], width: int, most_lines: int = sys.maxsize) -> Iterator[str]:
    room = most_lines
    for heading, lines in sections:
        if room > 0:
            yield from wrapped(line(heading), width)
            yield from lay_out(lines[:room], width)
        room -= len(lines) or 1
    if room < 0:
        yield from wrapped(
            f"and {counted(-room, 'more line')}; with --report, a build tells all of its edit", width
        )


def _by_verb(lines: list[EditLine]) -> list[Line]:
    return [each.line for verb in Verb for each in lines if each.verb is verb]


def _feeds(keys: tuple[str, ...], feed_count: int) -> str:
    if len(keys) == 1:
        return keys[0]
    if len(keys) == feed_count:
        return "both feeds" if feed_count == 2 else f"all {feed_count:,} feeds"
    return f"{', '.join(keys[:-1])} and {keys[-1]}"


def _what_no_event_shows(updates: list[Update], edits: Edits, feed_count: int) -> Iterator[Section]:
    if not any(map(edits.is_edited, updates)):
        yield from _which_days_are_held(updates, edits, feed_count)
    yield from _where_to_read_more(updates)


def _which_days_are_held(updates: list[Update], edits: Edits, feed_count: int) -> Iterator[Section]:
    keys_by_days = defaultdict(list)
    for update in updates:
        keys_by_days[days_of_a_feed(update.feed.coverage)].append(update.path.stem)
    which = "other event" if any(edits.by_path.values()) else "event"
    where = "" if len(updates) == feed_count else " in the feeds that could be built"
    yield Section(f"No {which} differs{where}.", [])
    for days, keys in keys_by_days.items():
        feeds = "the feed" if feed_count == 1 else _feeds(tuple(keys), feed_count)
        feeds = feeds.capitalize() if len(keys) == feed_count else feeds
        yield Section(f"{feeds} {'holds' if len(keys) == 1 else 'hold'} {days}.", [])


def _where_to_read_more(updates: list[Update]) -> Iterator[Section]:
    """A first build has nothing to be compared with."""
    new = (update for update in updates if update.is_new)
    calendars = (calendar for update in new for calendar in update.feed.schedule.selection.calendars)
    paths = list({each.files.own_file.path: None for each in calendars if not each.files.own_file.shipped})
    if paths:
        which = "your file" if len(paths) == 1 else "a file"
        yield Section(f"To read what {which} does, run: eastercal calendars {shlex.quote(str(paths[0]))}", [])
