"""A site and its feeds, once they are loaded."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from eastercal.disk.files import is_ours
from eastercal.disk.where import Where
from eastercal.events.schedule import Schedule
from eastercal.feastfiles.reader import FeastFile
from eastercal.feed.render import Feed
from eastercal.feed.scan import is_our_feed
from eastercal.limits import Workload, total
from eastercal.selection.loader import CalendarLoader
from eastercal.site.faults import Fault

DAYS_IN_FULL = 8
"""Pages show all events of today and the seven days after it. On a Sunday, people look for the next one."""


@dataclass(frozen=True)
class SiteFeed:
    key: str
    feed: Feed
    today: date
    """The date in the feed's own time zone."""
    window: str
    """The keys that choose its days. They tell an edit of those from the passing of time."""
    force: bool
    coming: int
    year_pages: Schedule | None
    """The events of the years that get a page, if the feed has pages."""
    month_sheets: Schedule | None
    """The events of the months that get a sheet, if any do."""

    @property
    def file_name(self) -> str:
        return f"{self.key}.ics"

    @property
    def files(self) -> list[FeastFile]:
        """The user's files from which it is made."""
        calendars = self.feed.schedule.selection.calendars
        return [file for calendar in calendars for file in calendar.files.files if not file.shipped]

    @property
    def has_events(self) -> bool:
        return not self.feed.schedule.is_empty()

    @property
    def has_folder(self) -> bool:
        return bool(self.year_pages or self.month_sheets)

    @cached_property
    def workload(self) -> Workload:
        services = self.feed.schedule.selection.services
        in_week = sum(min(service.days.most_in_a_year(), DAYS_IN_FULL) for _, service in services)
        workloads = [
            self.feed.workload,
            Workload(events_on_pages=min(self.coming + in_week, self.feed.workload.events)),
        ]
        for pages in filter(None, (self.year_pages, self.month_sheets)):
            shown = pages.workload
            workloads.append(Workload(events_on_pages=shown.events, letters=shown.letters, dates=shown.dates))
        return total(workloads)


@dataclass(frozen=True)
class Site:
    config: Where
    title: str
    base_url: str
    output: Path
    templates: Path | None
    feeds: list[SiteFeed]
    warnings: list[str]
    faults: list[Fault]
    """It is empty unless the site was loaded with `keep_going`."""
    keys: list[str]
    """The keys of all feeds, held or not, in their order."""
    today: date
    """The date in UTC."""
    copy_path: Path
    loader: CalendarLoader

    @property
    def held(self) -> list[Fault]:
        return [fault for fault in self.faults if not fault.copies]

    def path_of(self, key: str) -> Path:
        return self.output / f"{key}.ics"

    def has_a_file(self, held: Fault) -> bool:
        return is_ours(self.path_of(held.key), is_our_feed)

    def where_is(self, site_feed: SiteFeed) -> Where:
        return self.config.at("feeds").at(site_feed.key)

    @property
    def home_zones(self) -> set[str]:
        """The site must be built again when the date changes in any of these zones."""
        return {site_feed.feed.schedule.selection.home_zone for site_feed in self.feeds}
