"""The sentences that eastercal adds to the description of an event."""

from eastercal.calendars.calendar import Calendar
from eastercal.clock.periods import years_of
from eastercal.computus.days import SUNDAY
from eastercal.dates.plan import only_easter_known
from eastercal.events.batch import Batch
from eastercal.events.event import Event
from eastercal.events.words import lectionary_year, moved_from
from eastercal.rules.expressions import Days
from eastercal.values.text import Language


class Additions:
    """Adds sentences to one calendar's events in one batch."""

    def __init__(self, calendar: Calendar, batch: Batch, language: Language) -> None:
        self._language = language
        self._lectionary_changes: Days = {}
        if calendar.lectionary:
            known = only_easter_known(calendar.graph.easter)
            self._lectionary_changes = calendar.lectionary.days(years_of(batch.days), known, {})
        # Events with the same sentence share one string, because a description can be very long.
        self._descriptions: dict[tuple[str, str], str] = {}

    def add_moved_from(self, event: Event, usual_day: int) -> None:
        self._add(event, moved_from(usual_day, self._language))

    def add_lectionary_year(self, event: Event) -> None:
        """Only an event that lies within one Sunday gets this sentence."""
        if event.start == event.end and event.start.weekday() == SUNDAY:
            year = event.start.year
            began = year - 1 if event.start.toordinal() < self._lectionary_changes.get(year, 0) else year
            self._add(event, lectionary_year(began, self._language))

    def _add(self, event: Event, sentence: str) -> None:
        key = event.description, sentence
        if key not in self._descriptions:
            self._descriptions[key] = f"{event.description} {sentence}".lstrip()
        event.description = self._descriptions[key]
