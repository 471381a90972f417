"""The notes on some feeds of a site: those on its feeds.toml, and those on their feast files."""

from collections.abc import Iterator
from urllib.parse import urlsplit

from eastercal.clock.periods import describe_days
from eastercal.notes.gather import MakeSurvey, newer_copies, notes_on
from eastercal.notes.note import Note
from eastercal.notes.places import events_in_no_churchs_feed, shared_changes_for_no_place
from eastercal.notes.reminders import reminders_at_night
from eastercal.notes.words import notes_on_words
from eastercal.site.model import Site, SiteFeed


def notes_on_site(site: Site, feeds: list[SiteFeed], survey_of: MakeSurvey) -> list[Note]:
    notes = [*newer_copies(site.config.path), *_an_example_address(site)]
    first_feeds = {each.feed.schedule.selection.language: each for each in reversed(feeds)}
    for language, site_feed in first_feeds.items():
        notes += notes_on_words(language, site.where_is(site_feed))
    for site_feed in feeds:
        notes += reminders_at_night(site_feed.feed, site.where_is(site_feed))
        notes += _only_past_years(site, site_feed)
    todays = {calendar: each.today for each in feeds for calendar in each.feed.schedule.selection.calendars}
    notes += [note for calendar, today in todays.items() for note in notes_on([calendar], today, survey_of)]
    notes += [*events_in_no_churchs_feed(site, feeds), *shared_changes_for_no_place(site, feeds)]
    return list(dict.fromkeys(notes))


def _an_example_address(site: Site) -> Iterator[Note]:
    domain = (urlsplit(site.base_url).hostname or "").split(".")[-2:]
    if domain in (["example", "org"], ["example", "com"], ["example", "net"]):
        yield Note(
            site.config.at("base_url"),
            f"{'.'.join(domain)} is only an example, so the buttons lead nowhere; "
            "write the address of your own website",
        )


def _only_past_years(site: Site, site_feed: SiteFeed) -> Iterator[Note]:
    days = site_feed.feed.schedule.days
    if days.stop <= site_feed.today.toordinal():
        yield Note(
            site.where_is(site_feed),
            f"it holds only {describe_days(days)}, so nothing is to come; "
            "remove its `years` or its `today`, and the feed moves on by itself",
        )
