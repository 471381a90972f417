"""Feeds, read back by `ical` (Home Assistant's parser) and by vobject, and held to plain icalendar."""

import re
import uuid
from datetime import UTC, date, timedelta
from pathlib import Path

import icalendar
import pytest
import vobject
from hypothesis import example, given
from hypothesis import strategies as st
from ical.calendar_stream import IcsCalendarStream

from eastercal import FeedOptions, Selection, list_events, render_feed
from eastercal.feastfiles.reader import shipped_names
from support import feast_file, read_feed, write

# This is in every subscriber's calendar, so it is spelt out here and not imported.
NAMESPACE = uuid.UUID("6f1b0c52-8a7e-4d39-b5c4-9e2d7a3f8c10")

awkward = st.sampled_from([*'\\,;:"^ nNß😀é́', "\\N", "\\n", "END:VEVENT", "x" * 30])
printable = st.characters(exclude_categories=["Cc", "Cs", "Zl", "Zp"])
texts = st.lists(awkward | printable, min_size=1, max_size=60).map("".join).map(str.strip).filter(bool)


def toml(text):
    return '"' + "".join(f"\\U{ord(char):08x}" for char in text) + '"'


def with_text(name, description, rule="easter"):
    table = f'name = {toml(name)}\ndescription = {toml(description)}\ndate = "{rule}"'
    return Selection(calendars=[write("my.toml", f"[feasts.day]\n{table}")])


def check_lines(feed):
    assert feed.startswith(b"BEGIN:VCALENDAR\r\n") and feed.endswith(b"END:VCALENDAR\r\n")
    for line in feed.split(b"\r\n")[:-1]:
        assert 0 < len(line) <= 75
        assert not re.search("[\x00-\x1f\x7f-\x9f]", line.decode())


@pytest.mark.parametrize("calendar", shipped_names())
def test_both_parsers_read_what_list_prints(calendar):
    years, selection = range(2023, 2028), Selection(calendars=[calendar])
    feed = render_feed(
        years, selection, FeedOptions(remind="1d", color="red", url="https://example.org/a.ics")
    )
    check_lines(feed)
    expected = [(e.start, e.end + timedelta(1), e.name, e.description) for e in list_events(years, selection)]
    by_ical = IcsCalendarStream.calendar_from_ics(feed.decode()).events
    assert [(e.dtstart, e.dtend, e.summary, e.description) for e in by_ical] == expected
    assert {e.transparency for e in by_ical} == {"TRANSPARENT"}
    assert {e.alarm[0].trigger for e in by_ical} == {timedelta(days=-1)}
    by_vobject = read_feed(feed.decode()).values()
    assert [
        (e.dtstart.value, e.dtend.value, e.summary.value, e.description.value) for e in by_vobject
    ] == expected


def test_the_header_names_and_refreshes_everywhere(run):
    line = "ics 2027 --name 'A, B; C' --description D --color 'Dark Green' --refresh 12h"
    feed = run(line, "--url", "https://bücher.example/ä b,c.ics").out
    assert feed.partition("BEGIN:VEVENT")[0].split("\r\n")[4:-1] == [
        r"NAME:A\, B\; C",
        r"X-WR-CALNAME:A\, B\; C",
        "DESCRIPTION:D",
        "X-WR-CALDESC:D",
        "REFRESH-INTERVAL;VALUE=DURATION:PT12H",
        "X-PUBLISHED-TTL:PT12H",
        "SOURCE;VALUE=URI:https://xn--bcher-kva.example/%C3%A4%20b,c.ics",
        "COLOR:darkgreen",
        "X-APPLE-CALENDAR-COLOR:#006400",
        "X-EASTERCAL-DAYS:20270101/20271231 20270101/20271231",
    ]
    assert "METHOD" not in feed and "LAST-MODIFIED" not in feed


@given(texts, texts)
@example("C:\\New", "a\\Nb\\\\N")
def test_text_reads_back_whole(name, description):
    feed = render_feed(2027, with_text(name, f"{description}\nmore"), FeedOptions(name=name))
    check_lines(feed)
    [event] = read_feed(feed.decode()).values()
    assert (event.summary.value, event.description.value) == (name, f"{description}\nmore")
    assert vobject.readOne(feed.decode()).contents["x-wr-calname"][0].value == name
    assert len(IcsCalendarStream.calendar_from_ics(feed.decode()).events) == 1


def test_control_characters_never_reach_a_feed():
    selection = with_text("a\x00\x07\x1b[31mb\r\nEND:VEVENT\x85c\u2028d", "one\rtwo\x7f\x0cthree\tfour")
    feed = render_feed(2027, selection, FeedOptions(name="x\r\nMETHOD:CANCEL\x08"))
    check_lines(feed)
    [event] = IcsCalendarStream.calendar_from_ics(feed.decode()).events
    assert (event.summary, event.description) == ("a[31mb END:VEVENT c d", "one\ntwo\nthree four")
    assert b"\r\nMETHOD" not in feed


@given(texts, texts, st.integers(1583, 9998), st.integers(-80, 240), st.none() | st.integers(0, 99))
def test_the_fast_path_writes_what_plain_icalendar_does(name, description, year, offset, hours):
    name, description = name.replace("\\N", "/N"), description.replace("\\N", "/N")  # which icalendar loses
    selection = with_text(name, description, f"easter {offset:+}")
    [ours] = list_events(year, selection)
    feed = render_feed(year, selection, FeedOptions(remind=None if hours is None else f"{hours}h"))
    [stamp] = (event.dtstamp.value.astimezone(UTC) for event in read_feed(feed.decode()).values())
    event = icalendar.Event()
    event.add("UID", str(uuid.uuid5(NAMESPACE, f"my/day/{year}")))
    event.add("DTSTAMP", stamp)
    event.add("SEQUENCE", 0)
    event.add("DTSTART", ours.start)
    event.add("DTEND", ours.start + timedelta(1))
    event.add("SUMMARY", name)
    event.add("DESCRIPTION", description)
    event.add("TRANSP", "TRANSPARENT")
    if hours is not None:
        alarm = icalendar.Alarm()
        alarm.add("ACTION", "DISPLAY")
        alarm.add("DESCRIPTION", name)
        alarm.add("TRIGGER", -timedelta(hours=hours))
        event.add_component(alarm)
    assert stamp.year == 2000 and feed.endswith(b"\r\n" + event.to_ical(sorted=False) + b"END:VCALENDAR\r\n")


@pytest.mark.parametrize("calendar", shipped_names())
@pytest.mark.parametrize("year", [1583, 9999])
def test_the_first_and_last_year(run, calendar, year):
    events = IcsCalendarStream.calendar_from_ics(run(f"ics {year} -c {calendar}").out).events
    assert events and all(event.dtstart.year <= year <= event.end.year for event in events)


def test_an_event_that_reaches_the_last_day_has_a_duration(run):
    feast_file(eve="31 December", tide='25 December\nuntil = "6 January"\nfirst_year = 9999')
    assert run("ics 9999 -c my.toml -o a.ics").status == 0
    check_lines(Path("a.ics").read_bytes())
    assert [(e.dtstart.value, e.duration.value.days) for e in read_feed(Path("a.ics")).values()] == [
        (date(9999, 12, 25), 7),
        (date(9999, 12, 31), 1),
    ]
