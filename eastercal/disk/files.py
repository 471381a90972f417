"""Replacing files so that a reader sees the old one or the new one, whatever happens."""

import errno
import os
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from eastercal.errors import InputError

HEAD_BYTES = 4096
MAX_OLD_BYTES = 3_000_000_000
"""A file that is being replaced is read up to this size."""
PRIVATE = 0o600
_UNFINISHED = ".eastercal-{}.tmp"
_PAUSES = (0.05, 0.1, 0.25, 0.6, 1)

BeforeMoving = Callable[[dict[Path, Path]], object]
"""A function that is told, by the real path of each file, where its new content waits."""


def is_stream(path: Path) -> bool:
    """Whether the path is a device, a pipe or an open descriptor, which is written to and never replaced."""
    name = path.as_posix()
    if name in ("/dev/stdout", "/dev/stderr") or name.startswith(("/dev/fd/", "/proc/self/fd/")):
        return True
    return path.exists() and not path.is_file() and not path.is_dir()


def typed_path(text: str) -> Path:
    """A path with `~` as the home folder. Neither PowerShell nor TOML expands it."""
    return Path(os.path.expanduser(text))  # noqa: PTH111 (Path's own method can raise)


def real_path(path: Path) -> Path:
    """Where symlinks lead, even if nothing is there yet."""
    return Path(os.path.realpath(path))


def home_of(path: Path) -> Path:
    """One spelling for all the ways to a file. If the file itself is a symlink, it is not followed."""
    return real_path(path.parent) / path.name


@contextmanager
def reading(path: Path) -> Iterator[BinaryIO]:
    """The open file. Python names a file only if it cannot be opened, and not if a read fails."""
    with _blame(path), path.open("rb") as file:
        yield file


def check_target(path: Path) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a file")
    if not (folder := real_path(path).parent).is_dir():
        raise InputError(f"{path}: there is no folder {folder}; create it first")


def holds_ours(path: Path, is_ours: Callable[[bytes], bool], *, force: bool) -> bool:
    """Whether the path holds a file of ours. Someone else's is refused unless it may be replaced."""
    if is_stream(path):
        return False
    if path.is_dir():
        check_target(path)
    try:
        with reading(path) as file:
            head = file.read(HEAD_BYTES)
            if is_ours(head):
                return True
            replaceable = force or _is_blank(head, file)
    except FileNotFoundError:
        return False
    if not replaceable:
        raise InputError(f"{path} was not written by eastercal; move it away, or replace it with --force")
    return False


def is_ours(path: Path, begins_like_ours: Callable[[bytes], bool]) -> bool:
    with suppress(OSError, InputError):
        return holds_ours(path, begins_like_ours, force=True)
    return False


class Document(NamedTuple):
    """A file that is either right to the byte, or is written anew."""

    path: Path
    is_ours: Callable[[bytes], bool]
    chunks: Callable[[], Iterable[bytes]]

    def is_current(self, *, force: bool) -> bool:
        if not holds_ours(self.path, self.is_ours, force=force):
            return False
        with reading(self.path) as old:
            return all(old.read(len(chunk)) == chunk for chunk in self.chunks()) and not old.read(1)

    def contents(self) -> list[tuple[Path, Iterable[bytes]]]:
        return [(self.path, self.chunks())]


def _is_blank(head: bytes, rest: BinaryIO) -> bool:
    """Whether a file holds nothing but spaces, or the zeros that a crash can leave."""
    if os.fstat(rest.fileno()).st_size > MAX_OLD_BYTES:
        return False
    chunks = chain([head], iter(lambda: rest.read(1 << 20), b""))
    return not any(chunk.translate(None, b"\0\r\n\t ") for chunk in chunks)


def clear_unfinished(folder: Path, older_than: int) -> None:
    """Remove the temporary files that have lain for so many seconds. With 0, all are removed."""
    for leftover in folder.glob(_UNFINISHED.format("*")):
        with suppress(OSError):  # Windows keeps a file that another run has open.
            if not older_than or leftover.stat().st_mtime < time.time() - older_than:
                leftover.unlink()


def restore_capitals(paths: Iterable[Path], folder: Path) -> list[tuple[str, str]]:
    """Give these files of the folder the capitals that their paths have. The result is each old and new name.

    Windows and macOS find `Parish.ics` as `parish.ics`, but most web servers do not.
    """
    names = {path.name for path in folder.iterdir()}
    by_lower_case = {name.lower(): name for name in names}
    renamed = []
    for path in paths:
        old_name = by_lower_case.get(path.name.lower())
        if old_name and path.name not in names and path.exists():
            (folder / old_name).rename(path)
            renamed.append((old_name, path.name))
    return renamed


def replace_files(
    contents: Iterable[tuple[Path, Iterable[bytes]]], before_moving: BeforeMoving = lambda written: None
) -> None:
    """Write every file beside its place, and only then move them all in."""
    staged: list[tuple[Path, Path]] = []
    try:
        for path, chunks in contents:
            with _blame(path):
                if is_stream(path):
                    with path.open("ab") as stream:
                        stream.writelines(chunks)
                else:
                    target = real_path(path)
                    temporary = target.with_name(_UNFINISHED.format(os.urandom(8).hex()))
                    staged.append((temporary, target))
                    _write(temporary, chunks, like=target)
        before_moving({target: temporary for temporary, target in staged})
        for temporary, target in staged:
            with _blame(target):
                _rename(temporary, target)
    except BaseException:
        for temporary, _ in staged:
            with suppress(OSError):
                temporary.unlink()
        raise


def replace_private_file(path: Path, content: bytes) -> None:
    """Only the user can read it, and no link is followed. The caller must keep other runs away."""
    temporary = Path(f"{path}.new")
    temporary.unlink(missing_ok=True)
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, PRIVATE)) as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _rename(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def _write(path: Path, chunks: Iterable[bytes], like: Path) -> None:
    try:
        old = like.stat()
    except FileNotFoundError:
        old = None
    mode = stat.S_IMODE(old.st_mode) if old else 0o666
    with open(path, "xb", 1 << 16, opener=lambda name, flags: os.open(name, flags, mode)) as file:
        if old:
            if sys.platform != "win32":
                for owner in (-1, old.st_gid), (old.st_uid, -1):  # only root may do the second
                    with suppress(OSError):
                        os.fchown(file.fileno(), *owner)
            with suppress(OSError):  # some mounts have no modes
                path.chmod(mode)
        file.writelines(chunks)
        file.flush()
        os.fsync(file.fileno())
    # Last-Modified counts whole seconds, so two versions must not share one.
    if old and 0 <= int(old.st_mtime) - int(path.stat().st_mtime) < 10:
        with suppress(OSError):
            os.utime(path, (int(old.st_mtime) + 1,) * 2)


def _rename(temporary: Path, target: Path) -> None:
    for pause in _PAUSES:
        try:
            temporary.replace(target)
            return
        except PermissionError:  # as Windows says while a reader has the file open
            time.sleep(pause)
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise
            cause = "it is mounted by itself, so it cannot be replaced whole; mount its folder instead"
            raise OSError(error.errno, cause) from None
    temporary.replace(target)


@contextmanager
def _blame(path: Path) -> Iterator[None]:
    """Name the user's file in an error, not our temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
