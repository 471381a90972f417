"""Keeping the copy in step with the published feeds. No failure here may stop a build.

The copy is written twice. Before the feeds are replaced, it gets their new records beside the old ones. So it
fits the feeds wherever the run is killed. It takes the new files as told only after the report is out.
"""

import stat
from contextlib import suppress
from pathlib import Path

from eastercal.disk.files import PRIVATE, home_of, real_path, replace_private_file
from eastercal.errors import InputError
from eastercal.feastfiles.reader import Texts
from eastercal.site.copy import Copy, Record, checksum_of, copy_as_bytes, read_copy
from eastercal.site.model import Site, SiteFeed


class Keeper:
    """It must be made and used under the lock of the output folder."""

    def __init__(self, site: Site) -> None:
        self._site = site
        self._old = read_copy(site.copy_path)
        self._published = {key: self._old.published(key, site.path_of(key)) for key in site.keys}
        self._final: Copy | None = None
        is_outdated = any(
            not record and key in self._old.records and site.path_of(key).exists()
            for key, record in self._published.items()
        )
        self.told = {} if is_outdated else dict(self._old.told)
        """The files as they were before the edits that are still to be told."""
        self.failure = ""
        """Why the copy cannot be kept."""

    def has_a_new_window(self, site_feed: SiteFeed) -> bool:
        record = self._published[site_feed.key]
        return record is not None and record.window != site_feed.window

    def check_stand_ins(self) -> None:
        """The site was loaded before the lock was taken. A copy must not undo what has come out since."""
        for site_feed in self._site.feeds:
            record, path = self._published[site_feed.key], self._site.path_of(site_feed.key)
            of_calendars = record.calendars.values() if record else ()
            published = {text for texts in of_calendars for text in texts.values()}
            is_overtaken = any(file.is_a_copy and file.text not in published for file in site_feed.files)
            if is_overtaken and path.exists():
                raise InputError(f"{path}: another build has just replaced it, so this one wrote nothing")

    def before_moving(self, written: dict[Path, Path]) -> None:
        site, old = self._site, self._old
        if home_of(site.copy_path).is_relative_to(real_path(site.output)):
            self.failure = "it would be published, because it lies in the output folder"
            with suppress(OSError):
                site.copy_path.unlink()
            return
        final = {key: [record] for key, record in self._published.items() if record}
        meanwhile = dict(final)
        for site_feed in site.feeds:
            key, path = site_feed.key, site.path_of(site_feed.key)
            new_file, record = written.get(real_path(path)), self._published[key]
            checksum = record.checksum if record and not new_file else checksum_of(new_file or path)
            if checksum:
                final[key] = [Record(checksum, site_feed.window, _texts_by_calendar(site_feed))]
                meanwhile[key] = final[key] + meanwhile.get(key, [])
        told = self._told_next()
        if (told, final) == (old.told, old.records):
            with suppress(OSError):  # A clone does not keep the mode.
                if stat.S_IMODE(site.copy_path.stat().st_mode) & ~PRIVATE:
                    site.copy_path.chmod(PRIVATE)
            return
        days = {file.text: str(each.today) for each in site.feeds for file in each.files}
        days |= {site.config.text: str(site.today), **old.days}
        self._write(Copy(self.told, meanwhile, days))
        self._final = None if self.failure else Copy(told, final, days)

    def finish(self) -> None:
        if self._final:
            self._write(self._final)

    def _told_next(self) -> Texts:
        """A file that is not used keeps its old text, so its edits are told once it is mended."""
        site = self._site
        files = [file for site_feed in site.feeds for file in site_feed.files]
        told = {file.home: file.text for file in files if file.is_a_copy} | (self.told if site.faults else {})
        told |= {file.home: file.text for file in files if not file.is_a_copy}
        return told | {home_of(site.config.path): site.config.text}

    def _write(self, copy: Copy) -> None:
        try:
            replace_private_file(self._site.copy_path, copy_as_bytes(copy, self._site.copy_path))
        except OSError as error:
            self.failure = error.strerror or str(error)


def _texts_by_calendar(site_feed: SiteFeed) -> dict[Path, Texts]:
    calendars = (calendar.files for calendar in site_feed.feed.schedule.selection.calendars)
    return {
        files.own_file.home: {file.home: file.text for file in files.files if not file.shipped}
        for files in calendars
        if not files.own_file.shipped
    }
