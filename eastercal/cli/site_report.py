"""What `build` and `serve` tell of a site. A plain run by cron does not import this file."""

import re
import sys
from pathlib import Path
from typing import TextIO

from eastercal.cli.edits import Section, report_on_a_site, rows_of
from eastercal.cli.layout import width_of
from eastercal.cli.notes import note
from eastercal.cli.terminal import counted, show
from eastercal.clock.now import Now
from eastercal.disk.files import home_of
from eastercal.disk.where import Where
from eastercal.errors import InputError
from eastercal.notes.note import Note
from eastercal.notes.site import notes_on_site
from eastercal.report.edits import Edits
from eastercal.report.entries import untold_edits
from eastercal.site.build import Build, building
from eastercal.site.faults import config_without_wrong_feeds
from eastercal.site.model import Site
from eastercal.values.text import line


def edits_of(site: Site, now: Now) -> Edits:
    return Edits([site_feed.feed for site_feed in site.feeds], now)


class SiteReport:
    """The report on a build that `edits` has observed."""

    def __init__(self, done: Build, edits: Edits) -> None:
        site = done.site
        self._done, self._site, self._edits = done, site, edits
        untold = untold_edits([each.feed for each in site.feeds], done.old_texts, edits, site.loader)
        self._on_files = [Section(f"Edited in {path}", lines) for path, lines in untold.items()]
        for path in _taken_out(done):
            words = f"is no longer in {site.config.path}. It stays for its subscribers, but is not updated."
            self._on_files.append(Section(f"{path} {words}", []))
        self._edited_feeds = {update.feed for update in done.updates if edits.is_edited(update)}
        self._edited_feeds |= {
            each.feed for each in site.feeds if any(file.path in untold for file in each.files)
        }

    @property
    def has_an_edit(self) -> bool:
        return bool(self._edited_feeds or self._on_files)

    def rows(self, stream: TextIO, *, dry_run: bool = False, most_lines: int = sys.maxsize) -> list[str]:
        done = self._done
        sections = report_on_a_site(done.updates, self._edits, len(self._site.keys)) + self._on_files
        feeds, pages = counted(len(done.updates), "feed"), counted(len(done.documents), "page")
        feeds_written, pages_written = sum(each.needed for each in done.updates), sum(done.documents.values())
        totals = (
            f"{feeds_written:,} of {feeds} and {pages_written:,} of {pages} {'would be ' * dry_run}written"
        )
        if self._site.held:
            totals += f"; {counted(len(self._site.held), 'feed')} held back"
        return [*rows_of(sections, width_of(stream), most_lines), line(f"{self._site.output}: {totals}")]

    def notes(self, *, only_edited: bool = False) -> list[Note]:
        feeds = [each for each in self._site.feeds if each.feed in self._edited_feeds or not only_edited]
        notes = notes_on_site(self._site, feeds, self._edits.surveys.of)
        if self._done.why_no_copy and not only_edited:
            loss = "so edits that change no event are not told, and nothing can stand in for a broken file"
            cause = f"this copy of your files cannot be kept ({self._done.why_no_copy})"
            notes.append(Note(Where(self._site.copy_path), f"{cause}, {loss}"))
        return notes


class TellingBuilder:
    """Builds for `serve` on a terminal. It tells each edit, and each note when it first appears."""

    def __init__(self) -> None:
        self._told: set[object] = set()

    def __call__(self, site: Site, now: Now, was_saved: bool) -> Build:
        edits = edits_of(site, now)
        with building(site, now.instant, observe=edits.observe) as done:
            report = SiteReport(done, edits)
            if was_saved or report.has_an_edit:
                show(report.rows(sys.stderr))
        notes = report.notes()
        note(each for each in notes if _gist(each) not in self._told)
        self._told = set(map(_gist, notes))
        return done


def _taken_out(done: Build) -> list[Path]:
    """The feeds that the old feeds.toml had, and whose files are left behind."""
    site = done.site
    old_text = done.old_texts.get(home_of(site.config.path), site.config.text)
    if old_text == site.config.text:
        return []
    try:
        old_config, _ = config_without_wrong_feeds(old_text)
    except InputError:
        return []
    return [path for path in done.left_alone if path.stem in old_config.feeds and path.stem not in site.keys]


def _gist(told: Note) -> object:
    """A note is not new only because a line has been added above its entry."""
    return told.where, re.sub("line [0-9]+", "", told.text)
