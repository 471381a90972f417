"""All the notes on a user's files: those that look at the result, and those of `checks` on the words."""

from collections.abc import Iterable
from datetime import date

from eastercal.calendars.calendar import Calendar
from eastercal.checks.slips import find_slips
from eastercal.dates.horizons import NEAR_YEARS
from eastercal.limits import TooMuchWorkError
from eastercal.readback.captions import Wording
from eastercal.readback.clashes import clashes
from eastercal.readback.idle import idle_entries
from eastercal.readback.short_periods import one_day_periods, services_that_ran_out
from eastercal.readback.survey import Survey
from eastercal.values.text import ENGLISH


def notes_on(calendars: Iterable[Calendar], today: date) -> list[str]:
    of_users = (calendar for calendar in calendars if not calendar.files.own_file.shipped)
    notes = (note for each in of_users for note in (*find_slips(each, today), *_on_the_result(each, today)))
    return list(dict.fromkeys(notes))


def _on_the_result(calendar: Calendar, today: date) -> list[str]:
    wording = Wording(ENGLISH, calendar.files.inherited("clock"))
    try:
        survey = Survey(calendar, today, NEAR_YEARS)
        return [
            *idle_entries(survey),
            *one_day_periods(survey),
            *services_that_ran_out(survey),
            *clashes(survey, wording),
        ]
    except TooMuchWorkError:
        return [f"{calendar.files.own_file.path}: it is too large to be searched for slips in its result"]
