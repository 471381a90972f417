"""The warning on a place that no entry has. It is no error: a place may come and go with one event."""

from collections.abc import Iterable, Iterator

from eastercal.calendars.calendar import Calendar
from eastercal.errors import quote
from eastercal.values.places import first_part, places_of, plain_place
from eastercal.values.text import Translations

_MOST_PLACES_LISTED = 50


def unknown_places(typed: Iterable[str], calendars: list[Calendar]) -> Iterator[str]:
    locations = [location for calendar in calendars for location in _locations_in(calendar)]
    known = frozenset().union(*map(places_of, locations))
    parts = (first_part(text) for location in locations for text in location.values())
    names = [
        quote(name) for name in {plain_place(part): part for part in parts if plain_place(part)}.values()
    ]
    choices = f"the places are {', '.join(names[:_MOST_PLACES_LISTED])}" if names else "none has a `location`"
    if len(names) > _MOST_PLACES_LISTED:
        choices += f" and {len(names) - _MOST_PLACES_LISTED:,} more"
    for text in typed:
        if plain_place(text) not in known:
            yield f"no service or feast is at {quote(text)}; {choices}"


def _locations_in(calendar: Calendar) -> Iterator[Translations]:
    yield from (service.table.location for service in calendar.services.values())
    yield from (change.table.location for change in calendar.changes)
    for merged in calendar.files.tables_of_user():
        yield merged.table.location
        yield from (exception.location for exception in merged.table.exceptions.values())
