"""One line on a feed that a run has written, or would write."""

from eastercal.cli.terminal import counted
from eastercal.clock.periods import describe_days
from eastercal.feed.publish import Update


def describe_update(update: Update) -> str:
    comparison, schedule = update.comparison, update.feed.schedule
    if comparison is None:
        state = "new"
    elif comparison.identical:
        state = "unchanged"
    else:
        added, changed, dropped = comparison.added, comparison.changed, comparison.dropped
        state = f"{added.count:,} added, {changed.count:,} changed, {dropped.count:,} dropped"
    events = counted(sum(1 for _ in schedule), "event")
    return f"{update.path}: {events}, {describe_days(schedule.days)} ({state})"
