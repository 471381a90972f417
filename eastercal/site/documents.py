"""The files of a site beside its feeds: the subscribe page, and each feed's own pages if it has any."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import date
from functools import partial
from itertools import dropwhile, islice, takewhile
from pathlib import Path
from urllib.parse import quote as percent_encode

from eastercal.clock.periods import days_of_month, years_of
from eastercal.disk.files import Document, is_ours
from eastercal.events.event import ScheduledEvent
from eastercal.events.schedule import Schedule
from eastercal.export.rows import events_as_json, is_our_json
from eastercal.pages.feed_variables import feed_variables
from eastercal.pages.items import Item, Month, by_months, by_years, items, month_with
from eastercal.pages.templating import Templates, is_our_page
from eastercal.schema.site_config import INDEX
from eastercal.site.faults import Fault
from eastercal.site.held_card import list_of_languages, old_language, old_settings
from eastercal.site.model import DAYS_IN_FULL, Site, SiteFeed
from eastercal.values.years import this_year_and_next


def site_documents(site: Site, feeds: list[SiteFeed]) -> list[Document]:
    """The subscribe page comes last, so that it never links to a file that is not there yet."""
    render = partial(Templates(site.templates).render, title=site.title, base_url=site.base_url)
    documents: list[Document] = []
    held = (each for each in site.held if site.has_a_file(each))
    by_key = {each.key: _variables_of_held(site, each) for each in held}
    for site_feed in feeds:
        months = by_months(site_feed.month_sheets) if site_feed.month_sheets else []
        variables = _variables_of(site_feed, site.base_url, months)
        by_key[site_feed.key] = variables
        documents += _documents_of(
            site_feed, months, site.output / site_feed.key, partial(render, feed=variables)
        )
    index = render(INDEX, feeds=[by_key[key] for key in site.keys if key in by_key])
    index += list_of_languages({key: variables["language"] for key, variables in by_key.items()})
    return [*documents, Document(site.output / INDEX, is_our_page, lambda: [index])]


def _variables_of(site_feed: SiteFeed, base_url: str, months: list[Month]) -> dict[str, object]:
    key, language = percent_encode(site_feed.key), site_feed.feed.schedule.selection.language
    variables = feed_variables(site_feed.feed.settings, language, base_url and f"{base_url}#{key}")
    variables |= {"key": site_feed.key, "file": percent_encode(site_feed.file_name), "months": months}
    variables |= {"today": site_feed.today, **_coming_events(site_feed)}
    if site_feed.year_pages:
        variables |= {"folder": key, "years": list(years_of(site_feed.year_pages.days))}
    return variables


def _variables_of_held(site: Site, held: Fault) -> dict[str, object]:
    """It keeps its buttons, and the links to the pages that it has. Coming events would be stale."""
    key, folder, language = percent_encode(held.key), site.output / held.key, old_language(site, held)
    variables = feed_variables(old_settings(site, held), language, site.base_url and f"{site.base_url}#{key}")
    first_days = (
        day for day in _months_with_a_sheet(folder, site.today.year) if day >= site.today.replace(day=1)
    )
    variables |= {"key": held.key, "file": percent_encode(held.file_name), "today": site.today}
    variables |= {"months": [month_with(day, [], language) for day in first_days]}
    variables |= {name: [] for name in ("coming", "week", "next_service", "later", "later_in_full")}
    if is_ours(folder / "embed.html", is_our_page):
        years = [
            year for year in this_year_and_next(site.today) if is_ours(folder / f"{year}.html", is_our_page)
        ]
        variables |= {"folder": key, "years": years}
    return variables


def _coming_events(site_feed: SiteFeed) -> dict[str, list[Item]]:
    """The variables `coming`, `week`, `next_service`, `later` and `later_in_full`."""
    schedule, today = site_feed.feed.schedule, site_feed.today
    selection = schedule.selection

    def is_in_week(event: ScheduledEvent) -> bool:
        return bool(selection.services) and (event.start - today).days < DAYS_IN_FULL

    def next_feasts(events: Iterable[ScheduledEvent]) -> list[ScheduledEvent]:
        return list(islice((event for event in events if not event.service), site_feed.coming))

    def next_service_after_the_week() -> list[ScheduledEvent]:
        held = (event for event in schedule.from_day(today) if event.service and not event.cancelled)
        first = next(held, None) if selection.services else None
        return [first] if first and not is_in_week(first) else []

    def with_all_of_their_days(events: list[ScheduledEvent]) -> list[ScheduledEvent]:
        days = {event.start for event in events}
        if not days:
            return []
        last_day = max(days)
        up_to_last_day = takewhile(lambda event: event.start <= last_day, schedule.from_day(today))
        return [event for event in up_to_last_day if event.start in days]

    later = next_feasts(dropwhile(is_in_week, schedule.from_day(today)))
    return {
        "coming": items(next_feasts(schedule.from_day(today)) if selection.services else later, selection),
        "week": items(takewhile(is_in_week, schedule.from_day(today)), selection),
        "next_service": items(with_all_of_their_days(next_service_after_the_week()), selection),
        "later": items(later, selection),
        "later_in_full": items(with_all_of_their_days(later), selection),
    }


def _documents_of(
    site_feed: SiteFeed, months: list[Month], folder: Path, render: Callable[..., bytes]
) -> Iterator[Document]:
    def page(name: str, template: str, **variables: object) -> Document:
        # A page is rendered when it is needed, so that a large site's pages are never all in memory.
        return Document(folder / name, is_our_page, lambda: [render(template, **variables)])

    left_over = _months_with_a_sheet(folder, site_feed.today.year, without={month.key for month in months})
    language = site_feed.feed.schedule.selection.language
    for month in [*months, *_further_months(site_feed, left_over)]:
        yield page(f"{month.key}.html", "month.html", period=month.name_with_year, months=[month])
    if site_feed.year_pages:
        sheets = [*months, *(month_with(first_day, [], language) for first_day in left_over)]
        for year in by_years(site_feed.year_pages):
            yield page(f"{year.number}.html", "year.html", years=[year], sheets=sheets)
        yield page("embed.html", "embed.html")
        if site_feed.has_events:  # Otherwise the old file stays, as the old feed does.
            events = site_feed.feed.schedule
            yield Document(
                folder / "events.json", is_our_json, lambda: map(str.encode, events_as_json(events))
            )


def _months_with_a_sheet(folder: Path, since: int, without: Collection[str] = ()) -> list[date]:
    """The first day of each month from this year on whose sheet is in the folder."""
    first_days = []
    for path in sorted(folder.glob("*-*.html")):
        key = re.fullmatch("([0-9]{4})-(0[1-9]|1[0-2])", path.stem)
        if key and int(key[1]) >= since and key[0] not in without and is_ours(path, is_our_page):
            first_days.append(date(int(key[1]), int(key[2]), 1))
    return first_days


def _further_months(site_feed: SiteFeed, first_days: list[date]) -> Iterator[Month]:
    """The coming months whose sheets are left from a higher `months`. People may have their addresses."""
    for day in first_days:
        if day >= site_feed.today.replace(day=1):
            yield from by_months(
                Schedule(site_feed.feed.schedule.selection, days_of_month(day.year, day.month))
            )


def earlier_documents(folder: Path, current: set[Path]) -> Iterator[Path]:
    """Our files in a feed's folder that are no longer kept up to date, such as last year's page."""
    for path in folder.glob("*"):
        has_our_name = re.fullmatch(r"([0-9]{4}(-[0-9]{2})?|embed)\.html|events\.json", path.name)
        recognise = is_our_json if path.suffix == ".json" else is_our_page
        if has_our_name and path not in current and is_ours(path, recognise):
            yield path
