"""Reading feeds.toml, and checking every feed that it describes. Nothing is written here."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any
from urllib.parse import quote as percent_encode

from eastercal.clock.now import Now
from eastercal.clock.periods import days_of_months, days_of_years, feed_days
from eastercal.disk.files import typed_path
from eastercal.disk.tomlfile import parse, read_text
from eastercal.disk.where import Where
from eastercal.errors import InputError, within
from eastercal.events.schedule import Schedule
from eastercal.feastfiles.reader import BeforeRead
from eastercal.feed.options import FeedOptions
from eastercal.feed.render import Feed
from eastercal.limits import Workload, check_limits, total
from eastercal.schema.reading import read_table
from eastercal.schema.site_config import ConfigFile
from eastercal.selection.loader import CalendarLoader
from eastercal.selection.selection import Selection, load_selection
from eastercal.site.faults import Fault, config_without_wrong_feeds, stops_everything
from eastercal.site.model import Site, SiteFeed
from eastercal.values.ranges import overlap
from eastercal.values.years import ALL_DAYS, parse_date, this_year_and_next

_WINDOWS_DEVICE = re.compile(r"(?i)(aux|con|nul|prn|(com|lpt)[1-9¹²³])(\..*)?")


def load_site(
    path: Path, now: Now, before_read: BeforeRead = lambda path: None, *, keep_going: bool = False
) -> Site:
    if path.is_dir():
        path /= "feeds.toml"
    before_read(path)
    with within(path):
        text = read_text(path)
        config, wrong_tables = (
            config_without_wrong_feeds(text)
            if keep_going
            else (read_table(ConfigFile, parse(text), text), {})
        )
    if not config.feeds:
        raise InputError(f"{path}: it has no feeds; add a table like [feeds.parish]")
    held = [Fault(key, InputError(f"{path}: {error}")) for key, error in wrong_tables.items()]

    @contextmanager
    def working_on(key: str) -> Iterator[None]:
        try:
            with within(f"{path}: feeds.{key}"):
                yield
        except InputError as error:
            if not keep_going or stops_everything(error):
                raise
            held.append(Fault(key, error, config.settings_of(key).get("language", "")))

    loader = CalendarLoader(now, path.parent, before_read)
    loaded, workload = [], Workload()
    for key in (key for key in config.feeds if key not in wrong_tables):
        with working_on(key):
            loaded.append(_load_feed(key, config, loader, now))
            workload = total([workload, loaded[-1].workload])
            check_limits(workload)
    feeds, warnings = [], []
    for site_feed in loaded:
        with working_on(site_feed.key):
            warnings += [f"{path}: feeds.{site_feed.key}: {warning}" for warning in _check(site_feed)]
            feeds.append(site_feed)
    return Site(
        config=Where(path, text=text),
        title=config.title,
        base_url=config.base_url,
        output=_beside(path, config.output),
        templates=_templates_folder(path, config.templates, before_read) if config.templates else None,
        feeds=feeds,
        warnings=warnings,
        held=held,
        keys=list(config.feeds),
        today=now.date_in(""),
    )


def _check(site_feed: SiteFeed) -> Iterator[str]:
    """Warnings about a feed. A feed without events is an error, unless time or `drop` has emptied it."""
    schedule, file_name = site_feed.feed.schedule, site_feed.file_name
    if _WINDOWS_DEVICE.fullmatch(site_feed.key):
        yield f"on Windows, {file_name} is a device and not a file; choose another name"
    if not site_feed.has_events:
        is_a_mistake = not site_feed.feed.rolls or schedule.selection.is_empty
        if is_a_mistake and not schedule.selection.filter_warnings:
            schedule.check_not_empty()
        advice = schedule.selection.why_empty("add events, or take the feed out")
        yield f"it has no {schedule.describe()}, so {file_name} is left as it is; {advice}"


def _load_feed(key: str, config: ConfigFile, loader: CalendarLoader, now: Now) -> SiteFeed:
    settings = config.settings_of(key)
    if config.base_url:
        settings.setdefault("url", f"{config.base_url}{percent_encode(key)}.ics")

    def arguments_for(kind: type[Selection | FeedOptions]) -> dict[str, Any]:
        return {field.name: settings[field.name] for field in fields(kind) if field.name in settings}

    selection = load_selection(Selection(**arguments_for(Selection)), loader)
    today = now.date_in(selection.home_zone)
    with within("today"):
        window_day = parse_date(settings["today"]) if "today" in settings else today
    days, service_days = feed_days(
        settings.get("years"), settings.get("back"), settings.get("ahead"), window_day
    )
    months = days_of_months(today.year, today.month, settings.get("months", config.months))
    printed_years = days_of_years(this_year_and_next(today))
    rolls = "years" not in settings and "today" not in settings
    return SiteFeed(
        key=key,
        today=today,
        feed=Feed(
            Schedule(selection, days, service_days), FeedOptions(**arguments_for(FeedOptions)), rolls=rolls
        ),
        force=settings.get("force", False),
        coming=settings.get("coming", config.coming),
        year_pages=Schedule(selection.for_a_years_page(), printed_years) if config.pages else None,
        month_sheets=Schedule(selection, overlap(months, ALL_DAYS)) if months else None,
    )


def _beside(config_path: Path, name: str) -> Path:
    return config_path.parent / typed_path(name)


def _templates_folder(config_path: Path, name: str, before_read: BeforeRead) -> Path:
    folder = _beside(config_path, name)
    for path in folder, *folder.rglob("*"):
        before_read(path)
    if not folder.is_dir():
        raise InputError(
            f"{config_path}: templates: there is no folder {folder}; create it or remove the key"
        )
    return folder
