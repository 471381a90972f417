"""Bringing a feed on disk up to date."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from eastercal.disk import files
from eastercal.disk.locks import Waiting, locked
from eastercal.errors import within
from eastercal.feed.render import Feed
from eastercal.feed.revisions import Comparison, OnDifference, compare
from eastercal.feed.scan import is_our_feed

Observer = Callable[[Path, Feed], AbstractContextManager[OnDifference]]
"""A function that surrounds the comparison of a feed with its old file, and hears of each difference."""


class Update(NamedTuple):
    """A feed, compared with the file at its path."""

    path: Path
    feed: Feed
    comparison: Comparison | None
    """None means that there is no old feed."""

    @property
    def is_new(self) -> bool:
        return self.comparison is None

    @property
    def needed(self) -> bool:
        return not (self.comparison and self.comparison.identical)

    def chunks(self) -> Iterable[bytes]:
        return self.feed.chunks(self.comparison.revisions if self.comparison else None)

    def contents(self) -> list[tuple[Path, Iterable[bytes]]]:
        """What must be written, in the form that `replace_files` takes."""
        return [(self.path, self.chunks())] if self.needed else []

    def warnings(self, *, written: bool) -> list[str]:
        """The size of a feed that is not in a file can be learnt only by making the feed once more."""
        in_file = (written or not self.needed) and not files.is_stream(self.path)
        size = self.path.stat().st_size if in_file else sum(map(len, self.chunks()))
        return self.feed.warnings(self.path, size)


def plan_update(
    path: Path, feed: Feed, now: datetime, *, force: bool, observe: Observer | None = None
) -> Update:
    """Compare the feed with the file at the path, and write nothing."""
    if not files.holds_ours(path, is_our_feed, force=force):
        return Update(path, feed, None)
    observing = observe(path, feed) if observe else nullcontext()
    with files.reading(path) as old, within(path), observing as on_difference:
        return Update(path, feed, compare(old, feed, now, on_difference))


def publish(
    path: Path,
    feed: Feed,
    now: datetime,
    *,
    force: bool,
    waiting: Waiting = lambda folder: None,
    observe: Observer | None = None,
) -> Update:
    if not files.is_stream(path):
        files.check_target(path)
    with locked([path], waiting):
        update = plan_update(path, feed, now, force=force, observe=observe)
        files.replace_files(update.contents())
    return update
