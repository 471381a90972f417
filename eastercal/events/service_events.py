"""Making the events of a selection's services."""

from collections.abc import Iterator, Mapping
from datetime import date
from heapq import nlargest

from eastercal.calendars.calendar import Calendar
from eastercal.clock.periods import year_of
from eastercal.dates.one_feast import FeastDates
from eastercal.events.batch import Batch, make_event
from eastercal.events.event import EventSource, ScheduledEvent
from eastercal.events.texts import EventText, dated_feast_text
from eastercal.events.words import cancelled_title
from eastercal.events.workload import letters_of
from eastercal.limits import Workload, total
from eastercal.schema.feast_file import EventTable
from eastercal.selection.filters import CalendarFeast
from eastercal.selection.selection import LoadedSelection
from eastercal.services.day_names import PLACEHOLDERS, can_do_without_day, names_a_day, with_day_names
from eastercal.services.model import ChangedService, Service
from eastercal.services.timetable import Timetable, most_days
from eastercal.values.ranges import overlap, widened
from eastercal.values.years import ALL_DAYS


class ServiceEvents:
    """The events of one calendar's chosen services, in one batch."""

    def __init__(self, selection: LoadedSelection, calendar: Calendar, batch: Batch) -> None:
        self._calendar = calendar
        self._batch = batch
        self._language = selection.language
        self._places = selection.places
        # Services come after the feasts, among events that start together.
        numbered = enumerate(selection.services, len(selection.feasts))
        self._services = {position: each.service for position, each in numbered if each.calendar is calendar}
        services = list(self._services.values())
        self._changes = {change.number: change.table for each in services for change in each.changes}
        tables = [*(each.table for each in services), *self._changes.values()]
        self._names_days = any(names_a_day(table.texts()) for table in tables)
        self._window = overlap(batch.days_to_date, ALL_DAYS)
        church_days = calendar.church_days if self._names_days else ()
        self._timetable = Timetable(calendar.feasts_for_services, services, self._window, church_days)

    def workload(self, *, only_titles: bool = False) -> Workload:
        church_days = self._calendar.church_days if self._names_days else ()
        names = (self._language.pick(self._calendar.feasts[key].table.name) for key in church_days)
        longest_name = max(map(len, names), default=0)

        def letters_in(table: EventTable) -> int:
            day_names = sum(text.count(word) for text in table.texts() for word in PLACEHOLDERS)
            return letters_of(table, self._language, only_titles) + day_names * longest_name

        in_changes = {number: letters_in(table) for number, table in self._changes.items()}
        workloads = [Workload(dates=self._timetable.count_dates())]
        for service in self._services.values():
            events = most_days(service.days, self._window)
            # An event takes each of its three texts and its address from one change at the most.
            longest_changes = nlargest(4, (in_changes[change.number] for change in service.changes))
            letters = letters_in(service.table) + sum(longest_changes)
            forms = (len(church_days) if names_a_day(service.table.texts()) else 1) * (
                1 + len(service.changes)
            )
            timed_events = events if service.can_have_a_time() else 0
            distinct_letters = min(events, forms) * letters
            workloads.append(
                Workload(events, timed_events, letters=events * letters, distinct_letters=distinct_letters)
            )
        return total(workloads)

    def events(self) -> Iterator[ScheduledEvent]:
        """The batch's events, in no particular order."""
        dated = self._timetable.run()
        day_names = self._day_names(dated.feast_dates) if self._names_days else {}
        for position, service in self._services.items():
            source = EventSource(self._calendar.id, service.id, position, is_service=True)
            for form, days in dated.held(service, self._places):
                names_days = names_a_day(form.table.texts())
                texts: dict[tuple[str, str], EventText] = {}
                for day in days:
                    names = (day_names.get(day, ""), day_names.get(day + 1, "")) if names_days else ("", "")
                    if names not in texts:
                        texts[names] = self._text(service, form, *names)
                    if event := make_event(self._batch, source, texts[names], year_of(day), day, day):
                        event.uid_key = date.fromordinal(day)
                        yield event

    def _day_names(self, feast_dates: Mapping[str, FeastDates]) -> dict[int, str]:
        """The name of the church's day, by day number. The first feast to claim a day keeps it."""
        names: dict[int, str] = {}
        near = widened(self._window, 1)
        for feast_id in self._calendar.church_days:
            chosen, dates = (
                CalendarFeast(self._calendar, self._calendar.feasts[feast_id]),
                feast_dates[feast_id],
            )
            for year, day in dates.start.items():
                if day in near and day not in names and day == dates.end[year]:
                    text = dated_feast_text(chosen, self._language, dates, year)
                    if not text.times and not text.cancelled:
                        names[day] = text.title
        return names

    def _text(self, service: Service, form: ChangedService, day: str, next_day: str) -> EventText:
        table, language = form.table, self._language
        name = language.pick(table.name)
        # A name that is only `{day}` has nothing left on a day without one.
        title = with_day_names(name, day, next_day) or service.id
        short_title = with_day_names(name, "" if can_do_without_day(name) else day, next_day) or title
        if form.cancelled:
            title, short_title = cancelled_title(title, language), cancelled_title(short_title, language)
        location = language.pick(table.location) if table.location else ""
        return EventText(
            title=title,
            english_title=title,
            description=with_day_names(language.find(table.description) or "", day, next_day),
            location=with_day_names(location, day, next_day) or None,
            url=table.url or None,
            times=table.time,
            timezone=table.timezone or self._calendar.timezone,
            cancelled=form.cancelled,
            joint=table.joint,
            day_name=day,
            title_without_day=short_title,
        )
