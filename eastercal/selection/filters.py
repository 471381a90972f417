"""`--only` and `--skip`."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.dates.model import Feast
from eastercal.errors import InputError, closest, quote
from eastercal.rules.names import Names
from eastercal.schema.feast_file import ExceptionTable
from eastercal.services.model import Service
from eastercal.values.text import Translations

ALL_SERVICES = "services"
EASTER_DAY = "easter"


class CalendarFeast(NamedTuple):
    calendar: Calendar
    feast: Feast

    def locations(self, exceptions: Iterable[ExceptionTable | None]) -> list[Translations]:
        """Its usual location, which can be that of its series, and each that these exceptions give it."""
        usual = self.calendar.files.feasts[self.feast.series or self.feast.id].table
        given = (each.location for each in exceptions if each and each.location)
        return [usual.location, self.feast.table.location, *given]


class CalendarService(NamedTuple):
    calendar: Calendar
    service: Service


class IdFilter:
    def __init__(self, only: Collection[str], skip: Collection[str]) -> None:
        self._named = [*only, *skip]
        self._only = set(only)
        self._skip = set(skip)

    def feasts(self, calendars: list[Calendar]) -> list[CalendarFeast]:
        """An occurrence is also known by the id of its series."""
        easter_days = self._easter_days(calendars)
        return [
            CalendarFeast(calendar, feast)
            for calendar in calendars
            for feast in calendar.shown
            if self._accepts(
                feast.id, feast.series, EASTER_DAY if easter_days.get(calendar) == feast.id else ""
            )
        ]

    def services(self, calendars: list[Calendar]) -> list[CalendarService]:
        """The word `services` stands for all of them, unless a feast has that id."""
        for_all = "" if any(calendar.has_id(ALL_SERVICES) for calendar in calendars) else ALL_SERVICES
        return [
            CalendarService(calendar, service)
            for calendar in calendars
            for service in calendar.shown_services
            if self._accepts(service.id, for_all)
        ]

    def _accepts(self, *ids: str) -> bool:
        return (not self._only or not self._only.isdisjoint(ids)) and self._skip.isdisjoint(ids)

    def _easter_days(self, calendars: list[Calendar]) -> dict[Calendar, str]:
        """The word `easter` stands for each calendar's Easter Day, unless something else has that id."""
        if EASTER_DAY not in self._named or any(calendar.knows(EASTER_DAY) for calendar in calendars):
            return {}
        return {calendar: feast_id for calendar in calendars if (feast_id := calendar.easter_day())}

    def _ids_meant(self, name: str, calendars: list[Calendar]) -> dict[Calendar, str]:
        known = {calendar: name for calendar in calendars if calendar.knows(name)}
        return known or (self._easter_days(calendars) if name == EASTER_DAY else {})

    def check_ids(self, calendars: list[Calendar]) -> None:
        for name in self._named:
            if name != ALL_SERVICES and not self._ids_meant(name, calendars):
                raise InputError(f"unknown feast {quote(name)}; {_advice(name, calendars)}")

    def dropped_ids(self, calendars: list[Calendar]) -> Iterator[str]:
        """A warning for each id of `--only` that is dropped wherever it is known.

        It is no error, because a correction of a shipped calendar must not stop a cron line.
        """
        for name in sorted(self._only):
            files = [each.file_that_drops(key) for each, key in self._ids_meant(name, calendars).items()]
            if files and all(files) and (file := files[0]):
                yield (
                    f"{quote(name)} makes no events, because {file.path.stem} drops it; "
                    f"take it out of `only`, or give it `drop = false` in a file of your own"
                )


def _advice(name: str, calendars: list[Calendar]) -> str:
    option = next(filter(None, (calendar.option_that_adds(name) for calendar in calendars)), "")
    if option:
        return f'it comes with `--with {option}`, which is with = ["{option}"] for a feed in feeds.toml'
    feasts = [feast for calendar in calendars for feast in calendar.shown]
    known = {feast.id: feast for feast in feasts} | {feast.series: feast for feast in feasts if feast.series}
    names = Names(
        known, names_of=lambda key: [*known[key].table.name.values(), *known[key].table.also_called]
    )
    service_ids = [service.id for calendar in calendars for service in calendar.shown_services]
    meant = names.nearest(name) or closest(name, [*service_ids, ALL_SERVICES] if service_ids else [])
    if meant == EASTER_DAY:
        meant = next(filter(None, (calendar.easter_day() for calendar in calendars)), None)
    return f"did you mean {quote(meant)}?" if meant else "`eastercal calendars NAME` lists the ids"
