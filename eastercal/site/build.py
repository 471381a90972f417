"""Bringing a site's folder up to date: every file is checked and written aside before any is replaced."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path

from eastercal.disk import files
from eastercal.disk.locks import Waiting, locked
from eastercal.errors import InputError
from eastercal.events.schedule import Progress
from eastercal.feastfiles.reader import Texts
from eastercal.feed.publish import Update, plan_update
from eastercal.feed.revisions import OnDifference
from eastercal.feed.scan import count_coming_events, is_our_feed
from eastercal.schema.site_config import INDEX
from eastercal.site.documents import earlier_documents, site_documents
from eastercal.site.keeper import Keeper
from eastercal.site.model import Site, SiteFeed

SiteObserver = Callable[..., AbstractContextManager[OnDifference]]
"""A feed's `Observer`, which also takes the argument `has_a_new_window`."""


@dataclass(frozen=True)
class Build:
    site: Site
    updates: list[Update]
    documents: dict[Path, bool]
    """For each page or JSON file, whether it had to be written."""
    left_alone: list[Path]
    """Our feeds that are held back, not in the config, or without events. They stay for their subscribers."""
    warnings: list[str]
    old_texts: Texts
    """feeds.toml and the feast files before the edits of this build, as far as the copy knows them."""
    why_no_copy: str
    """It is empty unless the copy cannot be kept."""

    @property
    def current_files(self) -> list[Path]:
        """The files that a build keeps up to date."""
        return [*self.documents, *(update.path for update in self.updates)]

    @cached_property  # The server asks at each request.
    def published(self) -> dict[str, Path]:
        """Every file of the site, by its address in the folder."""
        feeds, current = [*(update.path for update in self.updates), *self.left_alone], set(self.documents)
        earlier = (path for feed in feeds for path in earlier_documents(feed.with_suffix(""), current))
        return {path.relative_to(self.site.output).as_posix(): path for path in (*current, *feeds, *earlier)}


def build_site(site: Site, now: datetime) -> Build:
    with building(site, now) as done:
        return done


@contextmanager
def building(
    site: Site,
    now: datetime,
    *,
    force: bool = False,
    dry_run: bool = False,
    progress: Progress = lambda share: None,
    waiting: Waiting = lambda folder: None,
    observe: SiteObserver | None = None,
) -> Iterator[Build]:
    """Tell the edits inside the block. If that fails, the next build is asked to tell them again."""
    configured = {site.path_of(site_feed.key): site_feed for site_feed in site.feeds}
    feeds = {path: site_feed for path, site_feed in configured.items() if site_feed.has_events}
    # A feed whose events are all past keeps its old file, and with it its place on the subscribe page.
    listed = [
        each for path, each in configured.items() if each.has_events or files.is_ours(path, is_our_feed)
    ]
    documents = site_documents(site, listed)
    folders = [site.output / site_feed.key for site_feed in listed if site_feed.has_folder]
    forced_folders = {site.output / site_feed.key for site_feed in site.feeds if site_feed.force}
    _check_paths(site.output, folders, [*feeds, *(document.path for document in documents)])
    with (
        _made_folders([] if dry_run else [site.output]),
        locked([] if dry_run else [site.output / INDEX, *feeds], waiting) as abandoned_after,
    ):
        keeper = Keeper(site)
        keeper.check_stand_ins()
        updates = []
        for path, site_feed in feeds.items():
            observer = observe and partial(observe, has_a_new_window=keeper.has_a_new_window(site_feed))
            updates.append(
                plan_update(path, site_feed.feed, now, force=force or site_feed.force, observe=observer)
            )
            progress(len(updates) / len(feeds) / 2)
        changed = {
            document.path: not document.is_current(force=force or document.path.parent in forced_folders)
            for document in documents
        }
        due = [document for document in documents if changed[document.path]]
        warnings = []
        if dry_run:
            for document in due:
                b"".join(document.chunks())  # A broken template must fail here too.
        else:
            for folder in folders:
                files.clear_unfinished(folder, older_than=abandoned_after)
            _write([*updates, *due], folders, keeper, lambda share: progress(0.5 + share / 2))
            warnings += _restore_capitals(site.output, [*feeds, *folders])
        warnings += [text for update in updates for text in update.warnings(written=not dry_run)]
        warnings += [text for each in listed if not each.has_events for text in _events_that_stay(site, each)]
        others = (path for path in site.output.glob("*.ics") if path not in feeds)
        left_alone = sorted(path for path in others if files.is_ours(path, is_our_feed))
        warnings = list(dict.fromkeys([*site.warnings, *warnings]))
        # If neither the copy nor a feed has changed, each later build would tell the same edits again.
        is_stuck = keeper.failure and not any(update.needed for update in updates)
        yield Build(
            site, updates, changed, left_alone, warnings, {} if is_stuck else keeper.told, keeper.failure
        )
        keeper.finish()


def _restore_capitals(output: Path, paths: list[Path]) -> list[str]:
    return [
        f"{output / old} is now called {new}; on most web servers, that is a new address for subscribers"
        for old, new in files.restore_capitals(paths, output)
    ]


def _events_that_stay(site: Site, site_feed: SiteFeed) -> Iterator[str]:
    """A feed cannot be empty. So its old file stays, even if the user has withdrawn all its coming events."""
    path = site.path_of(site_feed.key)
    with files.reading(path) as old:
        count = count_coming_events(old, site_feed.today)
    if count:
        yield (
            f"{path}: {count:,} of its old events are still to come, and they stay on subscribers' phones; "
            "to withdraw them, keep them in your file with cancel = true, in place of omit = true"
        )


def _write(
    due: list[Update | files.Document], folders: list[Path], keeper: Keeper, progress: Progress
) -> None:
    def contents() -> Iterator[tuple[Path, Iterable[bytes]]]:
        for done, file in enumerate(due, 1):
            yield from file.contents()
            progress(done / len(due))

    with _made_folders(folders):
        files.replace_files(contents(), keeper.before_moving)


def _check_paths(output: Path, folders: list[Path], paths: list[Path]) -> None:
    if any(folder.exists() and not folder.is_dir() for folder in (output, *output.parents)):
        raise InputError(f"{output} is not a folder; choose another output")
    for folder in folders:
        if folder.name == INDEX or (os.path.lexists(folder) and not folder.is_dir()):
            raise InputError(
                f"{folder} is a file, but a feed's pages need that name; move it, or rename the feed"
            )
    if len(set(map(files.real_path, paths))) < len(paths):
        raise InputError(f"{output}: two of its files are links to the same one; remove a link")


@contextmanager
def _made_folders(folders: list[Path]) -> Iterator[None]:
    """Make the folders that are missing, and take them away again if the build fails."""
    missing = [folder for folder in folders if not folder.exists()]
    try:
        for folder in missing:
            folder.mkdir(parents=True, exist_ok=True)
        yield
    except BaseException:
        for folder in missing:
            with suppress(OSError):
                folder.rmdir()
        raise
