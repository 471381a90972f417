"""The public record of one event."""

from dataclasses import dataclass
from datetime import date, time, timedelta


@dataclass(slots=True)  # frozen, it would be much slower to make
class Event:
    """One feast in one year. `end` is the last day itself, or the day on which a timed event ends."""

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
    """Wall-clock times in `timezone`. All three are None for whole days."""
    timezone: str | None = None
    location: str | None = None
    url: str | None = None
    color: str | None = None
    cancelled: bool = False


def last_day(event: Event) -> date:
    """The last day that an event takes any of: one that ends at midnight has none of the next."""
    at_midnight = event.end_time == time.min and event.end > event.start
    return event.end - timedelta(days=1) if at_midnight else event.end
