"""Every zone in tzdata: the instants that outside parsers read through the feed's own VTIMEZONE."""

import io
import re
from datetime import UTC, date, datetime, time, timedelta
from importlib.resources import files
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
from dateutil.tz import tzical

from eastercal import Selection, render_feed
from support import write

ZONES = [name for name in files("tzdata").joinpath("zones").read_text().split() if name != "Factory"]
CLOCKS = [time(0), time(1, 30), time(2, 30), time(3), time(10), time(23, 30)]


def zone_of(name):
    with files("tzdata").joinpath("zoneinfo", name).open("rb") as file:
        return ZoneInfo.from_file(file)


def awkward_days(zone, year):
    """Two ordinary days, and those around each change of the clocks."""
    noons = [datetime(year, 1, 2, 12, tzinfo=zone) + timedelta(days) for days in range(363)]
    changes = [
        noon.date() for noon, next_noon in pairwise(noons) if noon.utcoffset() != next_noon.utcoffset()
    ]
    return {date(year, 1, 15), date(year, 7, 15), *changes, *(day + timedelta(1) for day in changes)}


def feed_of(name, starts):
    tables = (
        f'f{n} = {{ name = "{n}", date = {start.date()}, time = "{start:%H:%M}" }}\n'
        for n, start in enumerate(starts)
    )
    path = write("my.toml", f'timezone = "{name}"\n[feasts]\n{"".join(tables)}')
    return render_feed(range(min(starts).year, max(starts).year + 1), Selection(calendars=[path])).decode()


def instants(feed):
    """By title, in UTC. dateutil knows nothing of a zone but what the feed says."""
    header, *events = feed.split("BEGIN:VEVENT")
    found = {}
    own = tzical(io.StringIO(header)).get() if "VTIMEZONE" in header else None
    for event in events:
        times = re.findall(r"DT(?:START|END)(;TZID=.*)?:(\d{8}T\d{6})(Z?)", event)
        assert all(bool(zoned) != bool(utc) and (own or utc) for zoned, _, utc in times)
        found[int(re.search(r"SUMMARY:(\d+)", event)[1])] = tuple(
            datetime.fromisoformat(text).replace(tzinfo=UTC if utc else own).astimezone(UTC)
            for _, text, utc in times
        )
    return found


@pytest.mark.filterwarnings("ignore:.*never has summer time")
@pytest.mark.parametrize("letter", sorted({name.rpartition("/")[2][0] for name in ZONES}))
def test_every_zone_around_its_changes(letter):
    for name in (name for name in ZONES if name.rpartition("/")[2][0] == letter):
        zone = zone_of(name)
        days = sorted(day for year in (2006, 2027, 2040) for day in awkward_days(zone, year))
        starts = [datetime.combine(day, clock, zone) for day in days for clock in CLOCKS]
        expected = [start.astimezone(UTC) for start in starts]
        hour = timedelta(hours=1)
        assert instants(feed_of(name, starts)) == {n: (utc, utc + hour) for n, utc in enumerate(expected)}, (
            name
        )


@pytest.mark.parametrize(
    ("name", "start", "line"),
    [
        ("Europe/Berlin", "2027-03-28 10:00", "DTSTART;TZID=Europe/Berlin:20270328T100000"),
        ("Europe/Berlin", "2027-03-28 02:30", "DTSTART;TZID=Europe/Berlin:20270328T033000"),
        ("Europe/Berlin", "2027-10-31 02:30", "DTSTART:20271031T003000Z"),
        ("Europe/Berlin", "2500-07-01 10:00", "DTSTART;TZID=Europe/Berlin:25000701T100000"),
        ("Europe/Berlin", "2501-07-01 10:00", "DTSTART:25010701T080000Z"),
        ("Europe/Berlin", "1995-07-01 10:00", "DTSTART:19950701T080000Z"),  # summer then ended in September
        ("Europe/Dublin", "2027-07-01 10:00", "DTSTART;TZID=Europe/Dublin:20270701T100000"),
        ("Australia/Sydney", "2029-04-01 10:00", "DTSTART;TZID=Australia/Sydney:20290401T100000"),
        ("Asia/Kolkata", "2027-07-01 10:00", "DTSTART;TZID=Asia/Kolkata:20270701T100000"),
        ("Asia/Jerusalem", "2027-07-01 10:00", "DTSTART:20270701T070000Z"),  # the Friday before a last Sunday
        ("UTC", "2027-07-01 10:00", "DTSTART:20270701T100000Z"),
        ("America/New_York", "9999-12-31 23:30", "DTSTART:99991231T233000"),
    ],
)
def test_which_form_is_written(name, start, line):
    assert f"\r\n{line}\r\n" in feed_of(name, [datetime.fromisoformat(start)])


def test_a_zone_is_two_yearly_rules_with_summer_ahead():
    feed = feed_of("Europe/Dublin", [datetime.fromisoformat("2027-07-01 10:00")])
    assert re.search("(?s)BEGIN:VTIMEZONE.*END:VTIMEZONE", feed)[0].split()[1:-1] == [
        "TZID:Europe/Dublin",
        *("BEGIN:STANDARD", "DTSTART:19701025T020000", "TZOFFSETFROM:+0100", "TZOFFSETTO:+0000"),
        *("RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU", "END:STANDARD"),
        *("BEGIN:DAYLIGHT", "DTSTART:19700329T010000", "TZOFFSETFROM:+0000", "TZOFFSETTO:+0100"),
        *("RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU", "END:DAYLIGHT"),
    ]
