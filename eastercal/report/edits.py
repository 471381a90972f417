"""What an edit did to each feed of a run. Of each feed, only its lines and a small survey are kept."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path

from eastercal.calendars.calendar import Calendar
from eastercal.clock.now import Now
from eastercal.clock.periods import months_of, year_of
from eastercal.dates.horizons import FAR_YEARS, NEAR_YEARS
from eastercal.disk.files import reading
from eastercal.feed.coverage import PROPERTY, Coverage, parse_coverage
from eastercal.feed.publish import Update
from eastercal.feed.render import Feed
from eastercal.feed.revisions import OnDifference
from eastercal.feed.scan import blocks_of, properties_of
from eastercal.limits import TooMuchWorkError
from eastercal.readback.captions import Wording
from eastercal.readback.days import days_of_a_feed
from eastercal.report.causes import Causes
from eastercal.report.differences import Collector, Difference, Differences, Verb
from eastercal.report.field_words import now_and_before
from eastercal.report.lines import EditLine, Narrator
from eastercal.report.surveys import Surveys
from eastercal.values.ranges import overlap

_COLOR_CODE = "X-APPLE-CALENDAR-COLOR"
_SETTINGS = {
    "NAME": "name",
    "DESCRIPTION": "description",
    "SOURCE": "address",
    _COLOR_CODE: "colour",
    "REFRESH-INTERVAL": "refresh",
}


class Edits:
    """Observes the feeds of one run as they are compared with their old files."""

    def __init__(self, feeds: list[Feed], now: Now) -> None:
        self.now = now
        self.by_path: dict[Path, list[EditLine]] = {}
        self.told: defaultdict[Calendar | None, set[object]] = defaultdict(set)
        """The `identity` of each entry that a line tells of."""
        self.lost_uids: set[bytes] = set()
        self.file_names = _short_names(feeds)
        self.surveys = Surveys()

    @contextmanager
    def observe(self, path: Path, feed: Feed, *, has_a_new_window: bool = False) -> Iterator[OnDifference]:
        with reading(path) as old:
            old_settings = properties_of(next(blocks_of(old)))
        written_for = parse_coverage(old_settings.get(PROPERTY, ""))
        collector = Collector(feed, written_for)
        yield collector.see
        differences = collector.differences()
        old_days, days = differences.old_coverage, feed.coverage
        compared = Coverage(
            overlap(old_days.days, days.days), overlap(old_days.service_days, days.service_days), ""
        )
        by_calendar = defaultdict(list)
        for each in differences.edited:
            by_calendar[each.origin and each.origin.calendar].append(each)
        lines = self.by_path[path] = []
        for calendar, its_differences in by_calendar.items():
            for line in self._lines(feed, compared, calendar, its_differences):
                self.told[calendar] |= line.tells_of
                lines.append(line._replace(tells_of=frozenset()))
        lines += [
            *_on_settings(old_settings, feed),
            *_on_new_days(differences, feed, written_for, has_a_new_window),
        ]
        self.lost_uids |= collector.lost_uids

    def is_edited(self, update: Update) -> bool:
        """Whether the feed is new, or differs by more than the passing of time."""
        return update.is_new or any(each.verb is not Verb.ROLLED for each in self.by_path[update.path])

    def today_of(self, feed: Feed) -> date:
        return self.now.date_in(feed.schedule.selection.home_zone)

    def _lines(
        self, feed: Feed, compared: Coverage, calendar: Calendar | None, differences: list[Difference]
    ) -> list[EditLine]:
        selection, today = feed.schedule.selection, self.today_of(feed)
        narrator = Narrator(
            Wording.of(selection, calendar), today.toordinal(), self.file_names, compared, causes=None
        )
        if calendar:
            years_held = year_of(feed.coverage.service_days[-1]) - today.year
            years_ahead = min(max(years_held, NEAR_YEARS), FAR_YEARS)
            survey = self.surveys.of(calendar, today, years_ahead, keep=True)
            causes = Causes(survey, differences, compared, selection.places)
            with suppress(TooMuchWorkError):
                return narrator._replace(causes=causes).lines(differences)
        return narrator.lines(differences)


def _on_settings(old: dict[str, str], feed: Feed) -> Iterator[EditLine]:
    new = properties_of(feed.header)
    for settings in old, new:
        # A feed without a description repeats its name.
        if settings.get("DESCRIPTION") == settings.get("NAME"):
            settings["DESCRIPTION"] = ""
    if old.get("COLOR") == new.get("COLOR") and _COLOR_CODE not in old:  # Release 1.0 wrote only the name.
        new.pop(_COLOR_CODE, None)
    elif "COLOR" in old:
        old.setdefault(_COLOR_CODE, old["COLOR"])
    for key, name in _SETTINGS.items():
        if old.get(key) != new.get(key):
            yield EditLine(
                Verb.CHANGED, f"the feed itself: {now_and_before(name, old.get(key, ''), new.get(key, ''))}"
            )


def _on_new_days(
    differences: Differences, feed: Feed, written_for: Coverage | None, is_edited: bool
) -> Iterator[EditLine]:
    """Time only moves a feed's days on. If they have got longer or shorter, someone has edited them."""
    old, new = differences.old_coverage, feed.coverage
    if not differences.came_in and not differences.left and not (is_edited and old.days != new.days):
        return
    pairs = (old.days, new.days), (old.service_days, new.service_days)
    counts = f"{differences.came_in:,} in, and {differences.left:,} out"
    moved_on = all(a.start <= b.start and len(months_of(a)) == len(months_of(b)) for a, b in pairs)
    if feed.rolls and moved_on and not is_edited:
        yield EditLine(Verb.ROLLED, "the events at both ends, as the feed's days moved on", counts)
    else:
        before = f" (was {days_of_a_feed(written_for)})" if written_for else ""
        yield EditLine(
            Verb.CHANGED, f"the feed itself: it now holds {days_of_a_feed(new)}{before}", f"events: {counts}"
        )


def _short_names(feeds: list[Feed]) -> dict[Path, str]:
    """The name of each user's file, without the folders that all share. One file alone needs no name."""
    calendars = (calendar for feed in feeds for calendar in feed.schedule.selection.calendars)
    paths = {file.path for calendar in calendars for file in calendar.files.files if not file.shipped}
    if len(paths) < 2:
        return {}
    with suppress(ValueError):  # On Windows, they can be on several drives.
        shared = os.path.commonpath([path.absolute().parent for path in paths])
        return {path: os.path.relpath(path, shared) for path in paths}
    return {path: str(path) for path in paths}
