"""A church's year, as dates and as .ics feeds. These names are the whole public library."""

from typing import TYPE_CHECKING

__version__ = "1.6.0"
__all__ = [
    "Event",
    "FeedOptions",
    "InputError",
    "JulianDate",
    "Selection",
    "easter",
    "list_events",
    "render_feed",
    "write_feed",
]

if TYPE_CHECKING:
    from eastercal.api import easter, list_events, render_feed, write_feed
    from eastercal.computus.days import JulianDate
    from eastercal.errors import InputError
    from eastercal.events.event import Event
    from eastercal.feed.options import FeedOptions
    from eastercal.selection.selection import Selection
else:
    # The library is loaded on first use. Every command imports this file, and `stats` or `list` would take
    # much longer to start if it brought in pydantic and icalendar.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'eastercal' has no attribute {name!r}")
        from eastercal import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
