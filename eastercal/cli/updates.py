"""Reporting the feeds that a run has written, or would write."""

from eastercal.cli.terminal import counted
from eastercal.clock.now import Now
from eastercal.clock.periods import describe_days
from eastercal.feed.publish import Update, Watch


class Report:
    """What a run did to its feeds, for a person. If nobody wants it, its code is not even imported."""

    def __init__(self, now: Now, *, is_wanted: bool) -> None:
        self.watch: Watch | None = None
        if is_wanted:
            from eastercal.readback.edits import Edits

            self._edits = Edits(now)
            self.watch = self._edits.watch

    def lines(self, updates: list[Update]) -> list[str]:
        if not self.watch:
            return []
        from eastercal.cli.edits import tell_updates

        return list(tell_updates(updates, self._edits.by_path))


def describe_update(update: Update) -> str:
    differences, schedule = update.differences, update.feed.schedule
    if differences is None:
        state = "new"
    elif differences.identical:
        state = "unchanged"
    else:
        added, changed, dropped = differences.added, differences.changed, differences.dropped
        state = f"{added.count:,} added, {changed.count:,} changed, {dropped.count:,} dropped"
    events = counted(sum(1 for _ in schedule), "event")
    return f"{update.path}: {events}, {describe_days(schedule.days)} ({state})"
