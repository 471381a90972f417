"""A selection as the user gives it, and the calendars and feasts that it stands for."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.errors import InputError, check_known, quote, within
from eastercal.schema.feast_file import EventTable
from eastercal.selection.filters import CalendarFeast, CalendarService, IdFilter
from eastercal.selection.languages import missing_names
from eastercal.selection.loader import CalendarLoader, LoadedCalendar, StandIns
from eastercal.values.languages import parse_language
from eastercal.values.places import Places, checked_places, is_for, plain_place
from eastercal.values.text import ENGLISH, Language, Translations, split_at_commas


@dataclass(frozen=True, kw_only=True)
class Selection:
    """The options that `ics` and `list` share. `options` is `--with`."""

    calendars: Sequence[str | Path] = ("western",)
    options: Sequence[str] = ()
    language: str | None = None
    only: Sequence[str] = ()
    skip: Sequence[str] = ()
    at: Sequence[str] = ()


class LoadedSelection(NamedTuple):
    calendars: list[Calendar]
    feasts: list[CalendarFeast]
    """The feasts that make events, in the order of the calendars and of their files."""
    services: list[CalendarService]
    language: Language
    calendar_warnings: list[str]
    language_warnings: list[str]
    filter_warnings: list[str]
    """On an id of `only` that is dropped, and on a place of `at` that no entry has."""
    places: Places = frozenset()
    """With any, an event that has a place must have to do with one of these."""
    typed_places: Sequence[str] = ()
    in_all_places: "LoadedSelection | None" = None
    """With `places`, the same selection without them."""

    @property
    def warnings(self) -> list[str]:
        return self.calendar_warnings + self.language_warnings + self.filter_warnings

    @property
    def is_empty(self) -> bool:
        return not self.feasts and not self.services

    @property
    def home_zone(self) -> str:
        """The zone that decides which day it is: that of the first calendar that has one."""
        return next((calendar.timezone for calendar in self.calendars if calendar.timezone), "")

    @property
    def clock(self) -> int | None:
        """12 or 24, from the first calendar that says how pages write times."""
        return next(filter(None, (calendar.files.inherited("clock") for calendar in self.calendars)), None)

    def most_events_in_a_year(self) -> int:
        """An estimate, by which a long job is cut into parts. It is at least 1."""
        return 1 + len(self.feasts) + sum(service.days.most_in_a_year() for _, service in self.services)

    def for_a_years_page(self) -> "LoadedSelection":
        """Services would bury the feasts there, so they are shown only if there are no feasts."""
        return self._replace(services=[]) if self.feasts else self

    def timezones(self) -> set[str]:
        """The zones of all events that have a time, in any year."""
        of_services = {
            service.table.timezone or calendar.timezone
            for calendar, service in self.services
            if service.can_have_a_time()
        }
        return of_services | {
            feast.table.timezone or calendar.timezone
            for calendar, feast in self.feasts
            if feast.table.time or any(exception.table.time for exception in feast.exceptions())
        }

    def why_empty(self, otherwise: str) -> str:
        """Advice for a selection without events. A warning about one of its files is the likely cause."""
        return next(iter(self.calendar_warnings + self.filter_warnings), otherwise)


def load_selection(
    selection: Selection, loader: CalendarLoader, stand_ins: StandIns | None = None
) -> LoadedSelection:
    options = _ids(selection.options, "with")
    loaded = _load_calendars(selection.calendars, loader, options, stand_ins or {})
    calendars = [each.calendar for each in loaded]
    offered = dict.fromkeys(option for calendar in calendars for option in calendar.options())
    check_known("option", options, offered, "" if offered else "the chosen calendars have no options")

    wanted = IdFilter(only=_ids(selection.only, "only"), skip=_ids(selection.skip, "skip"))
    wanted.check_ids(calendars)
    feasts, services = wanted.feasts(calendars), wanted.services(calendars)

    language, language_warnings = _choose_language(selection.language, calendars, feasts, services)
    calendar_warnings = [warning for each in loaded for warning in each.warnings]
    everywhere = LoadedSelection(
        calendars,
        feasts,
        services,
        language,
        calendar_warnings=calendar_warnings,
        language_warnings=language_warnings,
        filter_warnings=list(wanted.dropped_ids(calendars)),
    )
    return _at_places(everywhere, selection.at) if selection.at else everywhere


def _at_places(everywhere: LoadedSelection, at: Sequence[str]) -> LoadedSelection:
    """Only what can ever be there is kept. Each event is then asked again, since one day can differ."""
    from eastercal.checks.places import unknown_places  # Most runs do not choose by place.

    with within("at"):
        typed = checked_places([at] if isinstance(at, str) else list(at))
    places = frozenset(map(plain_place, typed))

    def can_be_there(locations: list[Translations], tables: Sequence[EventTable]) -> bool:
        return is_for(places, locations) or any(table.joint for table in tables)

    feasts = []
    for each in everywhere.feasts:
        exceptions = [exception.table for exception in each.feast.exceptions()]
        if can_be_there(each.locations(exceptions), [each.feast.table, *exceptions]):
            feasts.append(each)
    services = [
        each
        for each in everywhere.services
        if can_be_there(each.service.locations(each.service.changes), each.service.tables())
    ]
    warnings = [f"at: {text}" for text in unknown_places(typed, everywhere.calendars)]
    return everywhere._replace(
        feasts=feasts,
        services=services,
        filter_warnings=everywhere.filter_warnings + warnings,
        places=places,
        typed_places=typed,
        in_all_places=everywhere,
    )


def _choose_language(
    asked: str | None, calendars: list[Calendar], feasts: list[CalendarFeast], services: list[CalendarService]
) -> tuple[Language, list[str]]:
    """The language that was asked for, or else that of the first calendar that has one. Also its warnings."""
    if asked is not None:
        language = parse_language(asked)
        return language, missing_names(language, calendars, feasts, services)
    for calendar in calendars:
        if file := calendar.files.last_file_with("language"):
            language = Language(file.table.language)
            with within(f"{file.path}: language"):
                return language, missing_names(language, calendars, feasts, services)
    return ENGLISH, []


def _ids(values: Sequence[str], key: str) -> list[str]:
    ids = split_at_commas(values)
    if not ids and (values or isinstance(values, str)):
        raise InputError(f"`{key}` is empty; name an id or leave it out")
    return ids


def _load_calendars(
    names: Sequence[str | Path], loader: CalendarLoader, options: Collection[str], stand_ins: StandIns
) -> list[LoadedCalendar]:
    by_id: dict[str, LoadedCalendar] = {}
    names = [names] if isinstance(names, str | Path) else list(names)
    for name, loaded in zip(names, loader.load_together(names, options, stand_ins), strict=True):
        first = by_id.setdefault(loaded.calendar.id, loaded)
        if first is not loaded and not first.calendar.has_same_events_as(loaded.calendar):
            raise InputError(
                f"{name}: another chosen calendar is also known as {quote(loaded.calendar.id)}, "
                "so their events would share UIDs; give one a different `id`"
            )
    if not by_id:
        raise InputError("`calendars` is empty; name one, like `western`")
    return list(by_id.values())
