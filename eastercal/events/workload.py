"""Counting a selection's events and their text before any is made, so that the limits can be checked."""

from eastercal.dates.plan import own_years_for
from eastercal.events.texts import counts_within_year
from eastercal.limits import Workload, total
from eastercal.schema.feast_file import EventTable
from eastercal.selection.filters import CalendarFeast
from eastercal.selection.selection import LoadedSelection
from eastercal.values.text import Language


def workload_of_feasts(selection: LoadedSelection, days: range, *, only_titles: bool = False) -> Workload:
    """The most that the feasts can need in these days. The dates to work out are counted by their plans."""
    return total(
        _workload_of_feast(chosen, days, selection.language, only_titles) for chosen in selection.feasts
    )


def _workload_of_feast(chosen: CalendarFeast, days: range, language: Language, only_titles: bool) -> Workload:
    calendar, feast = chosen
    events = len(own_years_for(calendar.bounds_of(feast), days))
    letters = letters_of(feast.table, language, only_titles)
    # An exception for a day changes one occurrence, but an exception for a year changes all of them.
    in_exceptions = sum(
        letters_of(each.table, language, only_titles) for each in feast.exceptions_by_year.values()
    )
    return Workload(
        events=events,
        timed_events=events if feast.table.time else 0,
        letters=events * letters + in_exceptions,
        distinct_letters=(events if counts_within_year(feast) else 1) * letters + in_exceptions,
    )


def letters_of(table: EventTable, language: Language, only_title: bool) -> int:
    """The length of one event's text. A feed has the address twice."""
    texts = [table.name] if only_title else [table.name, table.description, table.location]
    return sum(len(language.pick(each)) for each in texts if each) + (0 if only_title else 2 * len(table.url))
