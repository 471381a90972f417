"""One event, as programs see it and as eastercal itself does."""

from dataclasses import dataclass, fields
from datetime import date, time, timedelta
from operator import attrgetter

from eastercal.events.texts import EventText


@dataclass(slots=True)  # A frozen class would be several times slower to make.
class Event:
    """One feast in one year, or one service on one day.

    `end` is the last day itself, or the day on which a timed event ends.
    """

    start: date
    end: date
    calendar: str
    id: str
    name: str
    description: str
    year: int
    """The feast's own year: Julian Christmas of 2026 starts on 7 January 2027."""
    start_time: time | None = None
    end_time: time | None = None
    """Wall-clock times in `timezone`. For an event of whole days, both times and the zone are None."""
    timezone: str | None = None
    location: str | None = None
    url: str | None = None
    color: str | None = None
    cancelled: bool = False
    service: bool = False


@dataclass(slots=True)
class EventSource:
    """What all the events of one feast or service have in common."""

    calendar_id: str
    id: str
    position: int
    """The position in the selection, which orders events that start together."""
    color: str | None = None
    precedence: int | None = None
    """For a feast that can give a day its name. Of several on one day, the lowest number does."""
    is_service: bool = False


@dataclass(slots=True, init=False, kw_only=True, eq=False)
class ScheduledEvent(Event):
    """An event with the facts that feeds and pages need, but that are no part of the public library."""

    source: EventSource
    text: EventText
    uid_key: int | date
    """The last part of the UID: a feast's own year, or the day of a service."""
    sort_key: tuple[int, ...]
    """The day and the instant of the start, and then the event's position in the files."""

    def __init__(self, source: EventSource, text: EventText, year: int, start: date, end: date) -> None:
        """An event of whole days. `make_event` adds its times and its `sort_key`."""
        self.source = source
        self.calendar = source.calendar_id
        self.id = source.id
        self.color = source.color
        self.service = source.is_service

        self.text = text
        self.name = text.title
        self.description = text.description
        self.location = text.location
        self.url = text.url
        self.cancelled = text.cancelled

        self.year = self.uid_key = year
        self.start = start
        self.end = end
        self.start_time = self.end_time = self.timezone = None

    @property
    def has_end_time(self) -> bool:
        """Whether the file gave an end. An event with only a start is taken to last an hour."""
        return bool(self.text.times and self.text.times.end is not None)

    @property
    def is_span(self) -> bool:
        """Whether the event takes several days. A service that only runs past midnight does not."""
        start, end = self.start_time, self.end_time
        runs_past_midnight = start is not None and end is not None and end <= start
        return (self.end - self.start).days > (1 if runs_past_midnight else 0)

    @property
    def shows_end_date(self) -> bool:
        """Whether a table gives the last day. An assumed hour that runs past midnight is not shown."""
        is_assumed = self.start_time is not None and not self.has_end_time and self.start_time.hour == 23
        return (self.end - self.start).days > (1 if is_assumed else 0)

    def public(self) -> Event:
        return Event(*_public_values(self))


_public_values = attrgetter(*(each.name for each in fields(Event)))


def last_day(event: Event) -> date:
    """The event's last day. An event that ends at midnight has no part of the next day."""
    ends_at_midnight = event.end_time == time.min and event.end > event.start
    return event.end - timedelta(days=1) if ends_at_midnight else event.end
