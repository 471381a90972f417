"""A feed: a schedule with the options that say how it presents itself."""

from collections.abc import Iterator, Mapping
from itertools import repeat

from eastercal.events.schedule import Schedule
from eastercal.feed.components import END_OF_FEED, feed_header
from eastercal.feed.coverage import Coverage
from eastercal.feed.options import FeedOptions, parse_options
from eastercal.feed.vevent import CACHED_EVENTS, VEvent, first_issue
from eastercal.limits import Workload, check_limits, total

LARGE_BYTES = 1_000_000


class Feed:
    """Making a feed checks its options and the limits. Its events are made when it is written."""

    def __init__(self, schedule: Schedule, options: FeedOptions, *, rolls: bool = False) -> None:
        self.rolls = rolls
        """Whether the feed's days move on with time."""
        self.schedule = schedule
        self.settings = parse_options(options, schedule.selection)
        self.workload = total([schedule.workload, self._workload_of_options()])
        check_limits(self.workload)
        timezones = schedule.selection.timezones()
        self.coverage = Coverage(
            schedule.days, schedule.service_days, schedule.selection.home_zone if timezones else ""
        )
        self.header = feed_header(self.settings, self.coverage, timezones)

    def events(self) -> Iterator[VEvent]:
        # A feed that is longer than the cache gains nothing from it, and is slowed down by it.
        use_cache = self.workload.events <= CACHED_EVENTS
        return map(first_issue, self.schedule, repeat(self.settings), repeat(use_cache))

    def chunks(self, revisions: Mapping[bytes, bytes] | None = None) -> Iterator[bytes]:
        """The whole feed. `revisions` has the stamp and sequence of corrected events, by identity."""
        yield self.header
        for event in self.events():
            revision = revisions.get(event.identity, event.revision) if revisions else event.revision
            yield event.identity + revision + event.content
        yield END_OF_FEED

    def warnings(self, where: object, size: int) -> list[str]:
        """`size` is the length of the written feed, in bytes."""
        warnings = self.schedule.selection.warnings
        if size <= LARGE_BYTES:
            return warnings
        return [
            *warnings,
            f"{where} is {size / LARGE_BYTES:.1f} MB; Google Calendar is reported to lose events "
            "from feeds above 1 MB, so choose fewer years",
        ]

    def _workload_of_options(self) -> Workload:
        """Each alarm repeats its event's title, and the header has the feed's name and description twice."""
        reminders = len(self.settings.reminders)
        in_alarms = reminders and reminders * self.schedule.count(only_titles=True).letters
        in_header = 2 * (len(self.settings.name) + len(self.settings.description))
        return Workload(letters=in_alarms, distinct_letters=in_header)
