"""What the titles of one entry's events have in common, so that those events can share a line."""

import re
from functools import cached_property, lru_cache

from eastercal.events.texts import counts_within_year, feast_text
from eastercal.events.words import cancelled_title
from eastercal.readback.stored import StoredEvent
from eastercal.selection.filters import CalendarFeast
from eastercal.selection.selection import LoadedSelection
from eastercal.services.day_names import with_day_names

_WEEKS_IN_A_YEAR = range(1, 54)


class Titles:
    def __init__(self, selection: LoadedSelection) -> None:
        self._selection = selection
        self._before_cancelled, _, self._after_cancelled = cancelled_title(
            "\0", selection.language
        ).partition("\0")
        self._stem_of = lru_cache(maxsize=1_024)(self._find_stem)

    def plain(self, event: StoredEvent) -> str:
        """The title without the word for `Cancelled`."""
        title = event.text.title
        if event.text.cancelled:
            return title.removeprefix(self._before_cancelled).removesuffix(self._after_cancelled)
        return title

    def stem(self, event: StoredEvent) -> str:
        """The title without the name of the church's day, and with `N` for each number."""
        return self._stem_of(self.plain(event), has_a_time=bool(event.times))

    def _find_stem(self, title: str, *, has_a_time: bool) -> str:
        stem = title
        # The service may be gone from the file, so a time alone is reason enough to look for a day's name.
        for name in self._day_names if has_a_time or self._selection.services else ():
            stem = stem.replace(name, "{day}")
        stem = with_day_names(stem, "", "")
        # If nothing is left, the event is the church's day itself, or a service that has only that name.
        return re.sub("[0-9]+", "N", stem or ("{day}" if has_a_time else title))

    @cached_property
    def _day_names(self) -> list[str]:
        """All that `{day}` can stand for. The longest come first, since one can be a part of another."""
        calendars = self._selection.calendars
        feasts = (CalendarFeast(each, each.feasts[key]) for each in calendars for key in each.church_days)
        names = {
            feast_text(chosen, self._selection.language, nth_of_year=nth).title
            for chosen in feasts
            for nth in (_WEEKS_IN_A_YEAR if counts_within_year(chosen.feast) else [0])
        }
        return sorted(names, key=len, reverse=True)
