"""What `build` and `serve` tell of a site. A plain run by cron does not import this file."""

import re
import sys
from typing import TextIO

from eastercal.cli.edits import report_on_a_site, rows_of
from eastercal.cli.layout import width_of
from eastercal.cli.notes import note
from eastercal.cli.terminal import counted, show
from eastercal.clock.now import Now
from eastercal.notes.note import Note
from eastercal.notes.site import notes_on_site
from eastercal.report.edits import Edits
from eastercal.site.build import Build, build_site
from eastercal.site.model import Site
from eastercal.values.text import line


class SiteReport:
    """The build must be given `observe`."""

    def __init__(self, site: Site, now: Now) -> None:
        self._site = site
        self._edits = Edits([site_feed.feed for site_feed in site.feeds], now)
        self.observe = self._edits.observe

    def has_an_edit(self, done: Build) -> bool:
        return any(map(self._edits.is_edited, done.updates))

    def rows(
        self, done: Build, stream: TextIO, *, dry_run: bool = False, most_lines: int = sys.maxsize
    ) -> list[str]:
        sections = report_on_a_site(done.updates, self._edits, len(self._site.keys))
        feeds, pages = counted(len(done.updates), "feed"), counted(len(done.documents), "page")
        feeds_written, pages_written = sum(each.needed for each in done.updates), sum(done.documents.values())
        totals = (
            f"{feeds_written:,} of {feeds} and {pages_written:,} of {pages} {'would be ' * dry_run}written"
        )
        if self._site.held:
            totals += f"; {counted(len(self._site.held), 'feed')} held back"
        return [*rows_of(sections, width_of(stream), most_lines), line(f"{self._site.output}: {totals}")]

    def notes(self, done: Build, *, only_edited: bool = False) -> list[Note]:
        edited = {update.feed for update in done.updates if self._edits.is_edited(update)}
        feeds = [each for each in self._site.feeds if each.feed in edited or not only_edited]
        return notes_on_site(self._site, feeds, self._edits.surveys.of)


class TellingBuilder:
    """Builds for `serve` on a terminal. It tells each edit, and each note when it first appears."""

    def __init__(self) -> None:
        self._told: set[object] = set()

    def __call__(self, site: Site, now: Now, was_saved: bool) -> Build:
        report = SiteReport(site, now)
        done = build_site(site, now.instant, observe=report.observe)
        if was_saved or report.has_an_edit(done):
            show(report.rows(done, sys.stderr))
        notes = report.notes(done)
        note(each for each in notes if _gist(each) not in self._told)
        self._told = set(map(_gist, notes))
        return done


def _gist(told: Note) -> object:
    """A note is not new only because a line has been added above its entry."""
    return told.where, re.sub("line [0-9]+", "", told.text)
