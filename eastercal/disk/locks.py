"""Taking turns with other runs that write to the same folder.

The lock is on the folder itself, so there is no lock file to go stale. Where the system has no such locks
(Windows, some network mounts), files are still replaced whole.
"""

import errno
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from eastercal.disk.files import clear_unfinished, is_stream, real_path

PATIENCE = 45
"""Seconds to wait, for all folders together."""

# A temporary file that is younger than these seconds may belong to a run that is still at work.
_ABANDONED_UNDER_A_SHARED_LOCK = 3_600
_ABANDONED_WITHOUT_LOCKS = 60

Waiting = Callable[[Path], object]
"""Hears again and again of the folder that a run is waiting for."""


@contextmanager
def locked(paths: Iterable[Path], waiting: Waiting = lambda folder: None) -> Iterator[int]:
    """Make other runs wait with the folders of these files, and clear what a killed run left there.

    It gives the age in seconds from which a temporary file below those folders can be cleared too.
    """
    deadline = time.monotonic() + PATIENCE
    with ExitStack() as stack:
        ages = []
        for folder in sorted({real_path(path).parent for path in paths if not is_stream(path)}):
            ages.append(_take_turn(folder, stack, deadline, waiting))
            clear_unfinished(folder, older_than=ages[-1])
        yield max(ages, default=0)


def _take_turn(folder: Path, stack: ExitStack, deadline: float, waiting: Waiting) -> int:
    """Lock the folder until the stack is closed. The result is the age of an abandoned file there."""
    if sys.platform == "win32":
        return _ABANDONED_WITHOUT_LOCKS
    try:
        descriptor = os.open(folder, os.O_RDONLY)
        stack.callback(os.close, descriptor)
        alone = _lock(descriptor, folder, deadline, waiting)
    except TimeoutError:
        raise
    except OSError:
        return _ABANDONED_WITHOUT_LOCKS
    return 0 if alone else _ABANDONED_UNDER_A_SHARED_LOCK


def _lock(descriptor: int, folder: Path, deadline: float, waiting: Waiting) -> bool:
    """False if the lock is one that this run was started under, and that others may share."""
    if _try_lock(descriptor):
        return True
    if any(map(_try_lock, _inherited(descriptor))):  # as under `flock public eastercal build`
        return False
    while not _try_lock(descriptor):
        if time.monotonic() >= deadline:
            raise TimeoutError(
                errno.ETIMEDOUT,
                f"another program has held a lock on this folder for {PATIENCE} s, so nothing was written; "
                "end it, or have it lock a file of its own",
                str(folder),
            )
        waiting(folder)
        time.sleep(0.02)
    return True


def _try_lock(descriptor: int) -> bool:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
    return True


def _inherited(descriptor: int) -> list[int]:
    """The descriptors of the same folder that the parent process handed down. Python's own are not such."""
    found = []
    with suppress(OSError):
        for other in (int(path.name) for path in Path("/dev/fd").iterdir()):
            with suppress(OSError):
                if os.get_inheritable(other) and os.path.sameopenfile(other, descriptor):
                    found.append(other)
    return found
