"""Finding the edited entries that no line on events has told."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from itertools import product
from pathlib import Path

from eastercal.calendars.calendar import Calendar
from eastercal.dates.horizons import NEAR_YEARS
from eastercal.errors import InputError
from eastercal.feastfiles.differences import EditedEntry, How, edited_entries
from eastercal.feastfiles.reader import FeastFile, Texts, read_file
from eastercal.feed.render import Feed
from eastercal.feed.vevent import uid_of
from eastercal.readback.captions import Line, Wording
from eastercal.readback.edited import lines_on, name_of
from eastercal.readback.entries import Entry, find_entries
from eastercal.readback.survey import Survey
from eastercal.report.edits import Edits
from eastercal.selection.loader import CalendarLoader

Users = Iterable[tuple[Calendar, Feed]]
"""The calendars that read a file, each with one of its feeds."""


def untold_edits(
    feeds: list[Feed], old_texts: Texts, edits: Edits, loader: CalendarLoader
) -> dict[Path, list[Line]]:
    """The lines for each file that has any."""
    files: dict[Path, FeastFile] = {}
    users: defaultdict[Path, dict[Calendar, Feed]] = defaultdict(dict)
    for feed in feeds:
        for calendar in feed.schedule.selection.calendars:
            for file in calendar.files.files:
                if not file.is_a_copy and old_texts.get(file.home, file.text) != file.text:
                    files[file.path] = file
                    users[file.path].setdefault(calendar, feed)
    lines = defaultdict(list)
    for path, file in files.items():
        its_users = users[path]
        told = set().union(*(edits.told[calendar] for calendar in its_users))
        edited = []
        with suppress(InputError):  # A later release may have made the copy, from keys that are unknown here.
            edited = list(edited_entries(read_file(path, old_texts[file.home]), file))
        untold = [each for each in edited if each.is_a_deleted_change or each.where.identity not in told]
        deleted = [each for each in untold if each.how is How.DELETED]
        found = _look_up([each for each in untold if each.how is not How.DELETED], its_users.items(), edits)
        found |= _look_up(deleted, _as_they_were(its_users.items(), old_texts, loader), edits)
        for each in untold:
            if each not in found:
                lines[path].append(name_of(each))
            elif each.how is not How.DELETED or edits.lost_uids.isdisjoint(_uids(*found[each], its_users)):
                lines[path] += lines_on(each, *found[each], edits.file_names)
    return lines


def _look_up(
    edited: list[EditedEntry], users: Users, edits: Edits
) -> dict[EditedEntry, tuple[Entry, Survey]]:
    """Each entry of a shared file is taken from the first calendar in which it does something."""
    found: dict[EditedEntry, tuple[Entry, Survey]] = {}
    waiting = {each.where: each for each in edited}
    for calendar, feed in users if waiting else ():
        survey = edits.surveys.of(calendar, edits.today_of(feed), NEAR_YEARS)
        with suppress(InputError):  # A note says that the file is too large to be searched.
            wording = Wording.of(feed.schedule.selection, calendar)
            by_heading = find_entries(survey, wording, waiting.__contains__)
            entries = {entry.where.identity: entry for some in by_heading.values() for entry in some}
            found |= {
                each: (entries[at.identity], survey) for at, each in waiting.items() if at.identity in entries
            }
        waiting = {at: each for at, each in waiting.items() if each not in found or found[each][0].is_idle}
        if not waiting:
            break
    return found


def _as_they_were(users: Users, old_texts: Texts, loader: CalendarLoader) -> Users:
    for calendar, feed in users:
        options = {section.option for section in calendar.files.sections}
        with suppress(InputError):
            yield loader.load(calendar.files.own_file.home, options, old_texts).calendar, feed


def _uids(entry: Entry, survey: Survey, users: Iterable[Calendar]) -> Iterator[bytes]:
    """The lines on events tell a deleted entry by its titles. Only the UIDs show whose events those were."""
    group, entry_id = map(str, entry.where.keys[-2:])
    keys: list[tuple[str, int | date]] = []
    if group == "services":  # A service at 24:00 has the UID of the day before its start.
        keys += [
            (entry_id, date.fromordinal(day - back)) for day in entry.occurrences.days for back in (0, 1)
        ]
    elif group == "feasts":
        ids = [feast.id for feast in survey.calendar.feasts_of(entry_id)]
        keys += product(ids, set(entry.occurrences.own_years.values()))
    return (uid_of(calendar.id, *key) for calendar in (survey.calendar, *users) for key in keys)
