"""Reading feeds.toml, and checking every feed that it describes. Nothing is written here."""

import re
from collections.abc import Iterator
from dataclasses import fields
from datetime import date
from functools import cached_property, partial
from pathlib import Path
from typing import Any
from urllib.parse import quote as percent_encode

from eastercal.clock.now import Now
from eastercal.clock.periods import days_of_months, days_of_years, describe_days, feed_days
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
from eastercal.selection.loader import CalendarLoader, StandIns
from eastercal.selection.selection import Selection, load_selection
from eastercal.site.copy import Copy, path_of_copy, read_copy
from eastercal.site.faults import FAULTS, Fault, config_without_wrong_feeds, stops_everything
from eastercal.site.model import Site, SiteFeed
from eastercal.site.stand_ins import load_with_copies
from eastercal.values.ranges import overlap
from eastercal.values.years import AHEAD, ALL_DAYS, BACK, parse_date, this_year_and_next

_WINDOWS_DEVICE = re.compile(r"(?i)(aux|con|nul|prn|(com|lpt)[1-9¹²³])(\..*)?")


def load_site(
    path: Path,
    now: Now,
    before_read: BeforeRead = lambda path: None,
    *,
    keep_going: bool = False,
    output: Path | None = None,
) -> Site:
    """An `output` takes the place of that in the config."""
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
    usual_output = _beside(path, config.output)
    site = Site(
        config=Where(path, text=text),
        title=config.title,
        base_url=config.base_url,
        output=output or usual_output,
        templates=_templates_folder(path, config.templates, before_read) if config.templates else None,
        feeds=[],
        warnings=[],
        faults=[Fault(key, str(path), error) for key, error in wrong_tables.items()],
        keys=list(config.feeds),
        today=now.date_in(""),
        copy_path=path_of_copy(path, output or usual_output, usual_output),
        loader=CalendarLoader(now, path.parent, before_read),
    )
    feeds = _FeedLoader(site, config, now)
    for key in (key for key in config.feeds if key not in wrong_tables):
        with within(f"{path}: feeds.{key}"):
            feeds.add(key, keep_going=keep_going)
    return site


class _FeedLoader:
    """Adds each feed to the site, with its warnings and its faults."""

    def __init__(self, site: Site, config: ConfigFile, now: Now) -> None:
        self._site = site
        self._config = config
        self._now = now
        self._workload = Workload()

    def add(self, key: str, *, keep_going: bool) -> None:
        where = f"{self._site.config.path}: feeds.{key}"
        try:
            site_feed, warnings = self._load_or_go_on(key, where) if keep_going else self._load(key, {})
        except FAULTS as error:
            if not keep_going or stops_everything(error):
                raise
            language = self._config.settings_of(key).get("language", "")
            self._site.faults.append(Fault(key, where, error, language=language))
        else:
            self._site.feeds.append(site_feed)
            self._site.warnings.extend(f"{where}: {warning}" for warning in warnings)
            self._workload = total([self._workload, site_feed.workload])

    def _load(self, key: str, stand_ins: StandIns) -> tuple[SiteFeed, list[str]]:
        site_feed = _load_feed(key, self._config, self._site.loader, self._now, stand_ins)
        check_limits(total([self._workload, site_feed.workload]))
        return site_feed, list(_check(site_feed))

    def _load_or_go_on(self, key: str, where: str) -> tuple[SiteFeed, list[str]]:
        try:
            return self._load(key, {})
        except FAULTS as error:
            if stops_everything(error) or not (record := self._copy.published(key, self._site.path_of(key))):
                raise
        selection = Selection(**_arguments_for(Selection, self._config.settings_of(key)))
        loaded, mended = load_with_copies(partial(self._load, key), selection, self._site.loader, record)
        paths = {file.home: file.path for file in loaded[0].files if file.is_a_copy}
        for fault, copies in mended:
            days = {home: date.fromisoformat(self._copy.days[text]) for home, text in copies.items()}
            used = [(paths.get(home, home), day) for home, day in days.items()]
            self._site.faults.append(Fault(key, where, fault, used))
        return loaded

    @cached_property
    def _copy(self) -> Copy:
        return read_copy(self._site.copy_path)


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


def _load_feed(
    key: str, config: ConfigFile, loader: CalendarLoader, now: Now, stand_ins: StandIns
) -> SiteFeed:
    settings = config.settings_of(key)
    if config.base_url:
        settings.setdefault("url", f"{config.base_url}{percent_encode(key)}.ics")
    selection = load_selection(Selection(**_arguments_for(Selection, settings)), loader, stand_ins)
    today = now.date_in(selection.home_zone)
    with within("today"):
        window_day = parse_date(settings["today"]) if "today" in settings else today
    days, service_days = feed_days(
        settings.get("years"), settings.get("back"), settings.get("ahead"), window_day
    )
    months = days_of_months(today.year, today.month, settings.get("months", config.months))
    printed_years = days_of_years(this_year_and_next(today))
    rolls = "years" not in settings and "today" not in settings
    years_around_today = f"back {settings.get('back', BACK)}, ahead {settings.get('ahead', AHEAD)}"
    return SiteFeed(
        key=key,
        today=today,
        feed=Feed(
            Schedule(selection, days, service_days),
            FeedOptions(**_arguments_for(FeedOptions, settings)),
            rolls=rolls,
        ),
        window=years_around_today if rolls else describe_days(days),
        force=settings.get("force", False),
        coming=settings.get("coming", config.coming),
        year_pages=Schedule(selection.for_a_years_page(), printed_years) if config.pages else None,
        month_sheets=Schedule(selection, overlap(months, ALL_DAYS)) if months else None,
    )


def _arguments_for(kind: type[Selection | FeedOptions], settings: dict[str, Any]) -> dict[str, Any]:
    return {field.name: settings[field.name] for field in fields(kind) if field.name in settings}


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
