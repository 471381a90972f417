"""Bringing a site's folder up to date: everything is checked before anything is written."""

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from pathlib import Path

from eastercal import files
from eastercal.errors import InputError
from eastercal.feed.publish import Update, plan_update
from eastercal.feed.scan import is_our_feed
from eastercal.locks import Waiting, locked
from eastercal.site.config import Site
from eastercal.site.page import PAGE, is_our_page, render_page


@dataclass(frozen=True)
class Build:
    site: Site
    updates: list[Update]
    page: Path
    page_changed: bool
    retired: list[Path]
    """Our feeds that the config no longer has. They stay, since people may still subscribe to them."""

    @cached_property
    def kept(self) -> list[Path]:
        """The files that a build keeps up to date."""
        return [self.page, *(update.path for update in self.updates)]

    @cached_property
    def published(self) -> dict[str, Path]:
        """Every file of the site, by name."""
        return {path.name: path for path in (*self.kept, *self.retired)}

    def warnings(self) -> list[str]:
        of_feeds = (text for update in self.updates for text in update.feed.warnings(update.path))
        return list(dict.fromkeys([*self.site.warnings, *of_feeds]))


def build_site(
    site: Site,
    now: datetime,
    *,
    force: bool = False,
    dry_run: bool = False,
    progress: Callable[[float], object] = lambda share: None,
    waiting: Waiting = lambda folder: None,
) -> Build:
    html = render_page(site, now.date())
    page, paths = site.output / PAGE, [site.output / item.file_name for item in site.feeds]
    if any(folder.exists() and not folder.is_dir() for folder in (site.output, *site.output.parents)):
        raise InputError(f"{site.output} is not a folder; choose another output")
    if len({files.real_path(path) for path in [page, *paths]}) <= len(paths):
        raise InputError(f"{site.output}: two of its files are links to the same one; remove a link")
    if not dry_run:
        site.output.mkdir(parents=True, exist_ok=True)
    with locked([] if dry_run else [page, *paths], waiting):
        page_changed = not files.holds_ours(page, is_our_page, force=force) or page.read_bytes() != html
        updates = []
        for path, item in zip(paths, site.feeds, strict=True):
            updates.append(plan_update(path, item.feed, now, force=force or item.force))
            progress(len(updates) / len(paths) / 2)

        def contents() -> Iterable[tuple[Path, Iterable[bytes]]]:
            for done, update in enumerate(updates, 1):
                yield from update.contents()
                progress(0.5 + done / len(paths) / 2)
            if page_changed:
                yield page, [html]  # last, so that it never links to a feed that is not there yet

        if dry_run:
            for update in updates:
                if update.changes is None:
                    deque(update.feed.events(), maxlen=0)  # to learn its count and size
        else:
            files.replace_files(contents())
    others = set(site.output.glob("*.ics")).difference(paths)
    return Build(site, updates, page, page_changed, sorted(filter(_is_feed, others)))


def _is_feed(path: Path) -> bool:
    try:
        return files.holds_ours(path, is_our_feed, force=True)
    except (OSError, InputError):
        return False
