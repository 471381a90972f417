"""The note on feasts that stay in a church while a change closes it, or moves its services away."""

from collections.abc import Iterator

from eastercal.errors import quote
from eastercal.events.event import last_day
from eastercal.feastfiles.tables import overlay
from eastercal.notes.note import Note
from eastercal.readback.captions import listed
from eastercal.readback.days import named_day
from eastercal.readback.survey import Survey
from eastercal.services.day_sets import FullDates
from eastercal.services.model import Change
from eastercal.values.text import ENGLISH
from eastercal.values.years import GREGORIAN_YEARS


def feasts_left_behind(survey: Survey) -> Iterator[Note]:
    calendar = survey.calendar
    for change in (each for each in calendar.changes if _empties_a_church(each, survey)):
        days = survey.days_of([change.days])
        if len(days) > 1 and (first_days := _feasts_there(change, days - _reopened(change, survey), survey)):
            feasts = listed([f"{quote(key)} on {named_day(day)}" for key, day in first_days.items()])
            yield Note(
                change.where,
                f"a change never applies to a feast, so this one leaves {feasts} in that place; "
                "move or cancel such a feast by itself; "
                "if it is meant, name the change's services in `services`",
            )


def _empties_a_church(change: Change, survey: Survey) -> bool:
    """A change for every year is not asked. Its days often have a feast in place of a service."""
    table, years = change.table, survey.possible_years(change.days)
    takes_all_away = table.omit or table.cancel or (table.location and not change.applies_at(table.location))
    if not change.places or table.services or not takes_all_away:
        return False
    has_full_dates = any(isinstance(part, FullDates) for part in change.days.walk())
    is_one_stretch = GREGORIAN_YEARS[0] not in years and GREGORIAN_YEARS[-1] not in years
    return has_full_dates and (is_one_stretch or bool(change.days.every_day_from()))


def _reopened(change: Change, survey: Survey) -> set[int]:
    """The days on which a later change brings services back."""
    later = survey.calendar.changes[change.number + 1 :]
    reopening = (each for each in later if False in map(each.table.given().get, ("omit", "cancel")))
    return survey.days_of(each.days for each in reopening if not each.places or each.places & change.places)


def _feasts_there(change: Change, days: set[int], survey: Survey) -> dict[str, int]:
    """By the id of each feast or series, the first coming day on which it is at the change's place."""
    calendar = survey.calendar
    first_days: dict[str, int] = {}
    with_a_place = [
        feast
        for feast in calendar.shown
        if feast.table.location or any(each.table.location for each in feast.exceptions())
    ]
    for event in survey.events_of(with_a_place, ENGLISH):
        feast = calendar.feasts[event.id]
        location = overlay(feast.table, event.text.exception).location
        coming = range(max(event.start.toordinal(), survey.today), last_day(event).toordinal() + 1)
        if change.applies_at(location) and not event.cancelled and (closed := days.intersection(coming)):
            first_days.setdefault(feast.series or feast.id, min(closed))
    return first_days
