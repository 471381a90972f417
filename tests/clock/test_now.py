"""Today is the date where the parish is."""

import os
from datetime import UTC, datetime, timedelta, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from eastercal.clock.now import Now
from eastercal.site.rebuilder import Rebuilder
from support import feast_file, named_dates, spawn, write

DAILY = '1 January\nuntil = "31 December"\nrepeat = "daily"'
VIGIL = 'easter - 1\ntime = "21:00"'


@pytest.fixture
def set_clock(monkeypatch):
    def set_clock(text):
        monkeypatch.setattr("eastercal.cli.options.current_instant", lambda: datetime.fromisoformat(text))

    return set_clock


@pytest.mark.parametrize(
    ("zone", "instant", "today"),
    [
        ("America/Los_Angeles", "2027-03-28T02:30Z", "2027-03-27"),
        ("Pacific/Auckland", "2027-03-27T19:00Z", "2027-03-28"),
    ],
)
def test_next_and_the_pages_go_by_the_first_calendar_with_a_zone(run, set_clock, zone, instant, today):
    set_clock(instant)
    feast_file(top=f'timezone = "{zone}"', day=DAILY)
    feast_file("other.toml", top='timezone = "Asia/Tokyo"', other="1 May")
    assert (
        run("next -n 1 -c western -c my.toml -c other.toml --only day --format csv").rows[0]["start"] == today
    )
    assert named_dates(run("calendars my.toml").out)[0] == today
    write("feeds.toml", 'coming = 1\n[feeds.a]\ncalendars = "my.toml"')
    run("build")
    assert f'datetime="{today}"' in Path("public/index.html").read_text("utf-8")


def test_the_window_rolls_at_the_calendars_own_new_year(run, set_clock):
    set_clock("2028-01-01T03:00Z")
    feast_file(top='timezone = "America/New_York"', day="1 May")
    assert ":20270501" in run("ics --back 0 --ahead 0 -c my.toml").out
    assert ":20280416" in run("ics --back 0 --ahead 0").out


def test_a_date_that_is_given_is_the_same_in_every_zone(run):
    feast_file(top='timezone = "America/Los_Angeles"', day=DAILY)
    assert run("next -n 1 -c my.toml --today 2027-03-28 --format csv").rows[0]["start"] == "2027-03-28"


@pytest.mark.parametrize(("setting", "hours"), [("AAA-14", 14), ("BBB+12", -12)])
def test_without_a_zone_next_goes_by_the_machine(setting, hours):
    """At every hour, one of these zones has another date than UTC."""
    feast_file(day=DAILY)
    machine = timezone(timedelta(hours=hours))
    before = datetime.now(machine).date()
    shown = spawn("next", "-n", "1", "-c", "my.toml", env=os.environ | {"TZ": setting}).stdout.decode()
    assert str(before) in shown or str(datetime.now(machine).date()) in shown


def test_serve_rebuilds_at_the_calendars_midnight():
    feast_file(top='timezone = "America/Los_Angeles"', vigil=VIGIL)
    write("feeds.toml", 'coming = 1\n[feeds.a]\ncalendars = "my.toml"')
    now = datetime(2027, 3, 27, 23, 59, tzinfo=ZoneInfo("America/Los_Angeles")).astimezone(UTC)
    rebuilder = Rebuilder(Path("feeds.toml"), lambda: Now(now), print)
    assert "2027-03-27" in Path("public/index.html").read_text("utf-8")
    now += timedelta(minutes=2)
    rebuilder.refresh()
    assert "2028-04-15" in Path("public/index.html").read_text("utf-8")
