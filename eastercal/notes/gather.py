"""All the notes on a user's calendar: those on its words, and those on its result."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from pathlib import Path

from eastercal.calendars.calendar import Calendar
from eastercal.checks.services import is_past
from eastercal.dates.horizons import NEAR_YEARS
from eastercal.disk.tomlfile import copies_by_an_editor
from eastercal.disk.where import Where
from eastercal.limits import TooMuchWorkError
from eastercal.notes.clashes import clashes
from eastercal.notes.closures import feasts_left_behind
from eastercal.notes.feasts import notes_on_feasts
from eastercal.notes.idle import idle_entries
from eastercal.notes.inherited import options_named_like_shipped_ones
from eastercal.notes.note import Note
from eastercal.notes.rules import notes_on_rules
from eastercal.notes.services import notes_on_services
from eastercal.notes.short_periods import one_day_periods, services_that_ran_out
from eastercal.notes.times import notes_on_times
from eastercal.readback.captions import Wording
from eastercal.readback.survey import Survey
from eastercal.values.text import ENGLISH
from eastercal.values.years import GREGORIAN_YEARS

MakeSurvey = Callable[[Calendar, date, int], Survey]
"""A report gives its own, so that no calendar is dated twice."""


def notes_on(calendars: Iterable[Calendar], today: date, survey_of: MakeSurvey = Survey) -> list[Note]:
    of_users = (calendar for calendar in calendars if not calendar.files.own_file.shipped)
    return list(
        dict.fromkeys(
            note for calendar in of_users for note in _notes_on(survey_of(calendar, today, NEAR_YEARS), today)
        )
    )


def _notes_on(survey: Survey, today: date) -> list[Note]:
    calendar = survey.calendar
    own_files = [file.path for file in calendar.files.files if not file.shipped and not file.is_a_copy]
    on_the_words = [
        *(note for path in own_files for note in newer_copies(path)),
        *notes_on_times(calendar, today),
        *notes_on_services(calendar, today),
        *notes_on_rules(calendar),
        *notes_on_feasts(calendar, today),
        *options_named_like_shipped_ones(calendar.files),
    ]
    try:
        return [
            *(
                note
                for note in on_the_words
                if not (note.where and _is_over(note.where.entry, survey, today))
            ),
            *idle_entries(survey),
            *one_day_periods(survey),
            *services_that_ran_out(survey),
            *feasts_left_behind(survey),
            *clashes(survey, Wording(ENGLISH, calendar.files.inherited("clock"))),
        ]
    except TooMuchWorkError:
        too_large = Note(
            calendar.files.own_file.where(), "it is too large to be searched for mistakes in its result"
        )
        return [*on_the_words, too_large]


def _is_over(entry: Where, survey: Survey, today: date) -> bool:
    """Whether all the entry's days are past. Nobody should have to tidy a diary, so it then gets no note."""
    calendar = survey.calendar
    match entry.keys[-2:]:
        case "feasts", str(feast_id) if calendar.has_id(feast_id):
            if GREGORIAN_YEARS[-1] in survey.years_of_feast(calendar.written_as(feast_id)):
                return False
            days = {
                event.end.toordinal() for event in survey.events_of(calendar.feasts_of(feast_id), ENGLISH)
            }
            return bool(days) and not survey.has_coming_days(days)
        case "services", str(service_id) if not calendar.services[service_id].table.drop:
            return is_past(calendar, calendar.services[service_id].days, today)
        case "changes", int():
            return is_past(
                calendar, next(each.days for each in calendar.changes if each.where == entry), today
            )
    return False


def newer_copies(path: Path) -> Iterator[Note]:
    for copy in copies_by_an_editor(path):
        if copy.stat().st_mtime > path.stat().st_mtime:
            yield Note(
                Where(path),
                f"{copy.name} beside it is newer, but is not read; "
                f"if your changes are there, let it replace {path.name}; otherwise, remove it",
            )
