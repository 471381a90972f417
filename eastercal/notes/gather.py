"""All the notes on a user's files: those that look at the result, and those of `checks` on the words."""

from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path

from eastercal.calendars.calendar import Calendar
from eastercal.dates.horizons import NEAR_YEARS
from eastercal.disk.tomlfile import copies_by_an_editor
from eastercal.limits import TooMuchWorkError
from eastercal.notes.clashes import clashes
from eastercal.notes.feasts import notes_on_feasts
from eastercal.notes.idle import idle_entries
from eastercal.notes.inherited import options_named_like_shipped_ones
from eastercal.notes.rules import notes_on_rules
from eastercal.notes.services import notes_on_services
from eastercal.notes.short_periods import one_day_periods, services_that_ran_out
from eastercal.notes.times import notes_on_times
from eastercal.readback.captions import Wording
from eastercal.readback.survey import Survey
from eastercal.values.text import ENGLISH


def notes_on(calendars: Iterable[Calendar], today: date) -> list[str]:
    of_users = (calendar for calendar in calendars if not calendar.files.own_file.shipped)
    notes = (
        note for each in of_users for note in (*_on_the_words(each, today), *_on_the_result(each, today))
    )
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
        return [f"{calendar.files.own_file.path}: it is too large to be searched for mistakes in its result"]


def _on_the_words(calendar: Calendar, today: date) -> list[str]:
    own_files = [file.path for file in calendar.files.files if not file.shipped]
    notes = [
        *(note for path in own_files for note in newer_copies(path)),
        *notes_on_times(calendar),
        *notes_on_services(calendar, today),
        *notes_on_rules(calendar),
        *notes_on_feasts(calendar, today),
        *options_named_like_shipped_ones(calendar.files),
    ]
    return list(dict.fromkeys(notes))


def newer_copies(path: Path) -> Iterator[str]:
    for copy in copies_by_an_editor(path):
        if copy.stat().st_mtime > path.stat().st_mtime:
            yield (
                f"{path}: {copy.name} beside it is newer, but is not read; "
                f"if your changes are there, let it replace {path.name}; otherwise, remove it"
            )
