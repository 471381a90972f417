"""Reminders and the colour of a feed."""

import json
from datetime import timedelta
from pathlib import Path

import pytest
from ical.calendar_stream import IcsCalendarStream

from support import feast_file, read_feed, write

LONDON = 'timezone = "Europe/London"'


@pytest.mark.parametrize("asked", ["--remind 1d --remind 00:30", "--remind 1d,12.30am"])
def test_several_reminders_and_one_on_the_day(run, asked):
    feast_file(top=LONDON, day="easter", mass='easter\ntime = "10:00"')
    day, mass = IcsCalendarStream.calendar_from_ics(run(f"ics 2027 -c my.toml {asked}").out).events
    assert [alarm.trigger for alarm in day.alarm] == [timedelta(days=-1), timedelta(minutes=30)]
    assert [alarm.trigger for alarm in mass.alarm] == [
        timedelta(days=-1),
        timedelta(hours=-8.5),
    ]  # clocks change
    write("feeds.toml", '[feeds.a]\nyears = 2027\ncalendars = "my.toml"\nremind = ["1d", 00:30:00]')
    run("build")
    assert Path("public/a.ics").read_bytes().decode() == run(f"ics 2027 -c my.toml {asked}").out


@pytest.mark.parametrize(
    ("given", "name", "code"), [("#F00", "red", "#FF0000"), ("#7f0081", "purple", "#7F0081")]
)
def test_a_hex_color(run, given, name, code):
    assert f"\r\nCOLOR:{name}\r\nX-APPLE-CALENDAR-COLOR:{code}\r\n" in run("ics 2027 --color", given).out


@pytest.mark.parametrize(
    ("clock", "alarms"),
    [("08:00", [-1440]), ("24:00", [-1440]), ("09:00", [-1440, 0]), ("10:00", [-1440, -60])],
)
def test_no_alarm_rings_after_a_timed_event_has_begun(run, clock, alarms):
    feast_file(top=LONDON, mass=f'1 May\ntime = "{clock}"')
    [mass] = IcsCalendarStream.calendar_from_ics(run("ics 2027 -c my.toml --remind 1d,09:00").out).events
    assert [alarm.trigger for alarm in mass.alarm] == [timedelta(minutes=minutes) for minutes in alarms]


def test_a_feed_has_colors_only_when_asked(run):
    line = "2027 -c roman --only lent-4,good-friday,holy-saturday"
    assert [event["color"] for event in json.loads(run(f"list {line} --format json").out)] == [
        "rose",
        "red",
        None,
    ]
    assert "COLOR" not in run(f"ics {line}").out
    assert [
        (e.summary.value, e.getChildValue("color"))
        for e in read_feed(run(f"ics {line} --colors").out).values()
    ] == [
        ("🌸 Fourth Sunday of Lent", "pink"),
        ("🔴 Good Friday", "red"),
        ("Holy Saturday", None),
    ]
