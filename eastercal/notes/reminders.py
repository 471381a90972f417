"""The note on a reminder that rings at night. An event without a time starts at midnight."""

from collections.abc import Iterator
from datetime import timedelta

from eastercal.disk.where import Where
from eastercal.feed.render import Feed
from eastercal.notes.note import Note

_MINUTE, _DAY = timedelta(minutes=1), timedelta(days=1)
_WAKING_HOURS = range(6, 22)


def reminders_at_night(feed: Feed, where: Where | None = None) -> Iterator[Note]:
    selection = feed.schedule.selection
    tables = [
        *(feast.table for _, feast in selection.feasts),
        *(each.table for _, each in selection.services),
    ]
    if all(table.time for table in tables):
        return
    for reminder in feed.settings.reminders:
        if isinstance(reminder, timedelta):
            hour, minute = divmod(-reminder % _DAY // _MINUTE, 60)
            if hour not in _WAKING_HOURS:
                yield Note(
                    where,
                    f"remind: for events without a time, a reminder rings at {hour:02}:{minute:02} at night; "
                    "an hour like `09:00` rings by day; to remind only of events with a time, "
                    "give them a feed of their own",
                )
