"""The library's functions. They never read the clock: only the command line does."""

import warnings
from collections.abc import Iterator
from datetime import date, datetime
from os import PathLike
from pathlib import Path
from typing import Literal, SupportsIndex, overload

from eastercal.arguments import check_type, checked_options, checked_selection, checked_years
from eastercal.clock.now import Now
from eastercal.clock.periods import days_of_years
from eastercal.computus.algorithms import Church, doubts, easter_dates
from eastercal.computus.days import JulianDate
from eastercal.errors import InputError
from eastercal.events.event import Event
from eastercal.events.schedule import Schedule
from eastercal.feed.options import FeedOptions
from eastercal.feed.publish import publish
from eastercal.feed.render import Feed
from eastercal.selection.loader import CalendarLoader
from eastercal.selection.selection import Selection, load_selection
from eastercal.values.years import check_years


@overload
def easter(year: int, church: Literal["western", "orthodox"] = ..., algorithm: str = ...) -> date: ...
@overload
def easter(year: int, church: Literal["julian"], algorithm: str = ...) -> JulianDate: ...
def easter(year: int, church: Church = "western", algorithm: str = "gauss") -> date | JulianDate:
    """Easter Sunday. `orthodox` and `julian` are the same day, in the civil and the Julian calendar."""
    check_type("year", year, SupportsIndex, "a whole number")
    check_type("church", church, str, "text")
    check_type("algorithm", algorithm, str, "text")
    years = checked_years(year)
    dates = easter_dates(years, church, algorithm)
    _warn(doubts(dates, years, church, algorithm))
    return dates[0]


def list_events(years: int | range, selection: Selection | None = None) -> Iterator[Event]:
    """Every event that touches the years, in date order."""
    schedule = _schedule(years, selection)
    _warn(schedule.selection.warnings)
    return (event.public() for event in schedule)


def render_feed(
    years: int | range, selection: Selection | None = None, options: FeedOptions | None = None
) -> bytes:
    """A feed with every event at its first issue. To publish a feed, use `write_feed`."""
    feed = Feed(_schedule(years, selection), checked_options(options))
    content = b"".join(feed.chunks())
    _warn(feed.warnings("the feed", len(content)))
    return content


def write_feed(
    path: str | Path,
    years: int | range,
    selection: Selection | None = None,
    options: FeedOptions | None = None,
    *,
    now: datetime,
    force: bool = False,
) -> bool:
    """Bring the feed at `path` up to date, and say whether that took a write. `now` dates corrections."""
    check_type("path", path, str | PathLike, "text or a Path")
    check_type("now", now, datetime, "a datetime")
    check_type("force", force, int | None, "True or False")
    if now.utcoffset() is None:
        raise InputError("`now` has no time zone; use datetime.now(UTC)")
    update = publish(
        Path(path), Feed(_schedule(years, selection), checked_options(options)), now, force=force
    )
    _warn(update.warnings(written=True))
    return update.needed


def _schedule(years: int | range, selection: Selection | None) -> Schedule:
    years = check_years(checked_years(years))
    loader = CalendarLoader(Now.given(date(years.start, 1, 1)))
    schedule = Schedule(load_selection(checked_selection(selection), loader), days_of_years(years))
    schedule.check_not_empty()
    return schedule


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)
