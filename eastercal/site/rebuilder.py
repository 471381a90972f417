"""Keeping a built site current while it is served."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from eastercal.clock.now import Now
from eastercal.errors import InputError
from eastercal.site.build import Build, build_site
from eastercal.site.faults import describe_faults
from eastercal.site.loading import load_site
from eastercal.site.model import Site

RETRY_AFTER = timedelta(minutes=1)

Builder = Callable[[Site, Now, bool], Build]
"""A function that builds a site. The last argument says whether one of its files has just been saved."""


def file_stamp(path: Path) -> tuple[int, ...]:
    """A value that changes whenever the file does. It is empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


class Rebuilder:
    """Builds a site at once. `refresh` then builds it again whenever that is needed."""

    def __init__(
        self,
        config: Path,
        clock: Callable[[], Now],
        warn: Callable[[str], object],
        builder: Builder | None = None,
    ) -> None:
        self._builder = builder or (lambda site, now, was_saved: build_site(site, now.instant))
        self._config = config
        self._clock = clock
        self._warn = warn
        self._last_try = clock()
        self._next_restore = self._last_try.instant
        self._last_failure = ""
        self._faults_told: list[str] = []
        self._stamps_of_inputs: dict[Path, tuple[int, ...]] = {}
        self.build = self._build_from_config(is_first=True)
        """The last build that succeeded."""

    def refresh(self) -> None:
        """Build again if the day or an input has changed, and put back any output that was deleted."""
        now = self._clock()
        retry_is_due = bool(self._last_failure) and now.instant - self._last_try.instant >= RETRY_AFTER
        input_changed = any(file_stamp(path) != stamp for path, stamp in self._stamps_of_inputs.items())
        day_changed = any(
            now.date_in(zone) != self._last_try.date_in(zone) for zone in self.build.site.home_zones or {""}
        )
        is_due = retry_is_due or input_changed or day_changed
        if is_due and self._attempt(lambda: self._build_from_config(was_saved=input_changed)):
            self._last_failure = ""
        output_is_missing = not all(path.exists() for path in self.build.current_files)
        # The last good site is built again, because the config may have a mistake in it just now.
        if (
            output_is_missing
            and now.instant >= self._next_restore
            and not self._attempt(lambda: build_site(self.build.site, now.instant))
        ):
            self._next_restore = now.instant + RETRY_AFTER

    def _attempt(self, build: Callable[[], Build]) -> bool:
        try:
            self.build = build()
        except Exception as error:  # Whatever went wrong, subscribers must go on being served.
            failure = str(error) if isinstance(error, InputError | OSError) else repr(error)
            if failure != self._last_failure:
                self._tell(f"rebuild failed, so the last good feeds stay: {failure}")
            self._last_failure = failure
            return False
        return True

    def _tell(self, message: str) -> None:
        with suppress(OSError, ValueError):  # The terminal may be long gone.
            self._warn(message)

    def _build_from_config(self, *, was_saved: bool = False, is_first: bool = False) -> Build:
        self._last_try = self._clock()
        self._stamps_of_inputs = {}
        site = load_site(self._config, self._last_try, self._remember_stamp, keep_going=True)
        # A restart must not take a whole diocese down. But a new site is started only when it is right.
        unbuilt = [each for each in site.held if not site.has_a_file(each)]
        if is_first and unbuilt:
            raise InputError(str(unbuilt[0]))
        build = self._builder(site, self._last_try, was_saved)
        faults = list(describe_faults(site.faults, site.config.path))
        for message in *build.warnings, *(fault for fault in faults if fault not in self._faults_told):
            self._tell(message)
        self._faults_told = faults
        return build

    def _remember_stamp(self, path: Path) -> None:
        self._stamps_of_inputs.setdefault(path, file_stamp(path))
