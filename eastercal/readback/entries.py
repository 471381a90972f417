"""What each service, change, feast and named day of a user's file really does."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from datetime import date
from functools import reduce
from itertools import chain
from typing import NamedTuple

from eastercal.calendars.calendar import Calendar
from eastercal.dates.horizons import FAR_YEARS, NEAR_YEARS
from eastercal.disk.where import Where
from eastercal.events.event import ScheduledEvent
from eastercal.feastfiles.merged import MergedFeast
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.feastfiles.service_tables import MergedService
from eastercal.feastfiles.tables import overlay
from eastercal.limits import TooMuchWorkError
from eastercal.readback.captions import Caption, Line, Wording, line_label, listed, shortened
from eastercal.readback.days import in_words
from eastercal.readback.recurrence import Occurrences, days_in, tell
from eastercal.readback.survey import ServiceForm, Survey
from eastercal.services.model import CHANGED_KEYS, Change
from eastercal.values.ranges import covering, overlap

_MOST_FORMS = 6


class Entry(NamedTuple):
    where: Where
    label: str
    what: str
    occurrences: Occurrences
    forms: Mapping[str, list[int]] = {}
    """If its events are not all alike: what sets some of them apart, and the days of those."""
    is_idle: bool = False
    """It is a change that touches no service. Its days are then those that it names."""


def describe_entries(calendar: Calendar, today: date, wording: Wording) -> dict[str, list[Line]]:
    """The lines below each heading. A huge file raises TooMuchWorkError."""
    with suppress(TooMuchWorkError):
        return _describe(Survey(calendar, today, FAR_YEARS), wording)
    return _describe(Survey(calendar, today, NEAR_YEARS), wording)


def _describe(survey: Survey, wording: Wording) -> dict[str, list[Line]]:
    own_file = survey.calendar.files.own_file.path
    found = find_entries(survey, wording, lambda where: where.path == own_file or where.is_in_a_change)
    # An inherited change is told too, if it touches a service.
    found["Changes"] = [each for each in found["Changes"] if each.where.path == own_file or not each.is_idle]
    return {
        heading: [line for entry in entries for line in _lines_of(entry, survey)]
        for heading, entries in found.items()
        if entries
    }


def find_entries(
    survey: Survey, wording: Wording, is_wanted: Callable[[Where], bool]
) -> dict[str, list[Entry]]:
    """The entries that stand at the wanted places, below their headings."""
    files = survey.calendar.files

    def has_a_wanted_table(merged: MergedService | MergedFeast) -> bool:
        return any(is_wanted(section.where(merged.group, merged.id)) for section in merged.sections)

    services = [key for key, merged in files.services.items() if has_a_wanted_table(merged)]
    feasts = [merged for merged in files.all_tables() if has_a_wanted_table(merged)]
    changes = [change for change in survey.calendar.changes if is_wanted(change.where)]
    return {
        "Services": list(_services(services, survey, wording)),
        "Changes": list(_changes(changes, survey, wording)),
        "Feasts": list(_feasts(feasts, survey, wording)),
        "Named days": [each for each in _named_days(survey) if is_wanted(each.where)],
    }


def _lines_of(entry: Entry, survey: Survey) -> Iterator[Line]:
    told = tell(entry.occurrences, survey)
    yield Line(entry.label, entry.what, str(told))
    forms = [
        (what, days) for what, all_days in entry.forms.items() if (days := days_in(all_days, told.period))
    ]
    for what, days in forms[:_MOST_FORMS]:
        yield Line("", f"- {what}", in_words(days))
    if len(forms) > _MOST_FORMS:
        yield Line("", f"- and {len(forms) - _MOST_FORMS:,} more", "")


def _with_captions(entry: Entry, days_by_caption: Mapping[Caption, list[int]], survey: Survey) -> Entry:
    """The entry says what all its shown events have in common. Each other caption becomes a form."""
    period = tell(entry.occurrences, survey).period
    shown = {caption: sorted(days) for caption, days in days_by_caption.items()}
    shown = {caption: days for caption, days in shown.items() if days_in(days, period)}
    if not shown:
        return entry
    by_count = sorted(shown, key=lambda caption: -len(days_in(shown[caption], period)))
    # The name of the most events always stands in the first line.
    common = reduce(Caption.shared_with, shown)._replace(name=by_count[0].name)
    forms = {str(caption.without(common)) or "as usual": shown[caption] for caption in by_count}
    return entry._replace(what=str(common), forms=forms if len(forms) > 1 else {})


def _services(ids: Collection[str], survey: Survey, wording: Wording) -> Iterator[Entry]:
    calendar = survey.calendar
    captions: defaultdict[str, defaultdict[Caption, list[int]]] = defaultdict(lambda: defaultdict(list))
    for form in survey.forms:
        if form.service.id in ids and not form.changed.omitted:
            caption = wording.caption(form.changed.table, cancelled=form.changed.cancelled)
            captions[form.service.id][caption] += form.days
    for service in (calendar.services[key] for key in ids):
        caption = wording.caption(service.table)._replace(state="dropped" if service.table.drop else "")
        days = sorted(chain.from_iterable(captions[service.id].values()))
        years = range(0) if service.table.drop else survey.possible_years(service)
        entry = Entry(
            calendar.files.services[service.id].where, service.id, str(caption), Occurrences(days, years)
        )
        yield _with_captions(entry, captions[service.id], survey)


def _changes(changes: list[Change], survey: Survey, wording: Wording) -> Iterator[Entry]:
    calendar = survey.calendar
    touched: defaultdict[int, list[ServiceForm]] = defaultdict(list)
    for form in survey.forms:
        for number in {change.number for change in form.deciding.values()}:
            touched[number].append(form)
    for change in changes:
        forms, is_own = touched[change.number], change.where.path == calendar.files.own_file.path
        label = line_label(change.where, {} if is_own else {change.where.path: change.where.path.name})
        days = chain.from_iterable(form.days for form in forms) if forms else survey.days_of([change.days])
        coming = [form for form in forms if survey.has_coming_days(form.days)]
        what = "; ".join(_doings(change, coming or forms, wording)) or "touches no service"
        years = survey.possible_years(change.days)
        if forms:
            years = overlap(years, covering(*(survey.possible_years(form.service.days) for form in forms)))
        yield Entry(
            change.where, label, what, Occurrences(sorted(days), years, is_a_change=True), is_idle=not forms
        )


def _doings(change: Change, forms: list[ServiceForm], wording: Wording) -> Iterator[str]:
    """What a change does, each with the services to which it does that."""
    table, caption = change.table, wording.caption(change.table)
    verbs = {
        "omit": "omits" if table.omit else "brings back",
        "cancel": "cancels" if table.cancel else "no longer cancels",
        "time": f"sets {caption.time or 'no time'} for",
        "location": f'sets the place "{shortened(caption.place)}" for',
        "joint": "makes a joint service of" if table.joint else "makes a local service of",
        "name": f'sets the name "{shortened(caption.name)}" for',
        "url": "sets the link for",
    }
    for key in CHANGED_KEYS:
        ids = {form.service.id: None for form in forms if form.deciding.get(key) is change}
        if ids:
            yield f"{verbs.get(key, f'sets the {key} for')} {listed(list(ids))}"


def _feasts(tables: list[MergedFeast], survey: Survey, wording: Wording) -> Iterator[Entry]:
    """A dropped feast is dated too, because other entries can count from it."""
    calendar = survey.calendar
    feasts = {feast.id: feast for merged in tables for feast in calendar.feasts_of(merged.id)}
    events = defaultdict(list)
    for event in survey.events_of(list(feasts.values()), wording.language):
        events[event.id].append(event)
    for merged in tables:
        is_dropped = calendar.written_as(merged.id).table.drop
        members = [feast for feast in calendar.feasts_of(merged.id) if is_dropped or not feast.table.drop]
        own_events = [event for feast in members for event in events[feast.id]]
        yield _feast(merged, own_events, survey, wording)


def _feast(merged: MergedFeast, events: list[ScheduledEvent], survey: Survey, wording: Wording) -> Entry:
    feast = survey.calendar.written_as(merged.id)
    state = "dropped, so it has no events" if feast.table.drop else ""
    events_by_text = defaultdict(list)
    for event in events:
        events_by_text[event.id, id(event.text)].append(event)
    captions: defaultdict[Caption, list[int]] = defaultdict(list)
    for alike in events_by_text.values():
        table, exception = survey.calendar.feasts[alike[0].id].table, alike[0].text.exception
        caption = wording.caption(overlay(table, exception), cancelled=alike[0].cancelled)
        captions[caption._replace(state=state or caption.state)] += [each.start.toordinal() for each in alike]
    usual = wording.caption(feast.table)._replace(state=state)
    occurrences = Occurrences.of_events(events, survey.years_of_feast(feast))
    label = f"{merged.id}-N" if feast.repeat else merged.id
    return _with_captions(Entry(merged.where, label, str(usual), occurrences), captions, survey)


def _named_days(survey: Survey) -> Iterator[Entry]:
    calendar = survey.calendar
    values = defaultdict(list)
    for typed in calendar.typed_days:
        values[typed.where].append(typed.days)
    for named in merge_named_days(calendar.files).values():
        if named.where in values:
            sets = values[named.where]
            years = covering(*map(survey.possible_years, sets))
            yield Entry(named.where, named.name, "", Occurrences(sorted(survey.days_of(sets)), years))
