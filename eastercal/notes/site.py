"""The notes on a whole site: those of its feeds.toml, and those of its feast files."""

from urllib.parse import urlsplit

from eastercal.clock.periods import describe_days
from eastercal.notes.gather import newer_copies, notes_on
from eastercal.notes.reminders import reminders_at_night
from eastercal.notes.words import notes_on_words
from eastercal.site.loading import Site


def notes_on_site(site: Site) -> list[str]:
    notes = list(newer_copies(site.config))
    domain = (urlsplit(site.base_url).hostname or "").split(".")[-2:]
    if domain in (["example", "org"], ["example", "com"], ["example", "net"]):
        notes.append(
            f"{site.config}: base_url: {'.'.join(domain)} is only an example, so the buttons lead nowhere; "
            "write the address of your own website"
        )
    for site_feed in site.feeds:
        language, days = site_feed.feed.schedule.selection.language, site_feed.feed.schedule.days
        notes += [f"{site.config}: {note}" for note in notes_on_words(language)]
        notes += [
            f"{site.config}: feeds.{site_feed.key}: {note}" for note in reminders_at_night(site_feed.feed)
        ]
        if days.stop <= site_feed.today.toordinal():
            notes.append(
                f"{site.config}: feeds.{site_feed.key}: it holds only {describe_days(days)}, "
                "so nothing is to come; remove its `years` or its `today`, and the feed moves on by itself"
            )
    todays = {
        calendar: each.today for each in site.feeds for calendar in each.feed.schedule.selection.calendars
    }
    notes += [note for calendar, today in todays.items() for note in notes_on([calendar], today)]
    return list(dict.fromkeys(notes))
