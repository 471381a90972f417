"""Times, places, repeats and exceptions."""

import json
from datetime import date, time, timedelta
from pathlib import Path

import pytest
from dateutil.easter import easter
from ical.calendar_stream import IcsCalendarStream

from eastercal import Selection, list_events
from support import COURSE, EXAMPLES, events, feast_file, read_feed, write

LONDON = 'timezone = "Europe/London"'


@pytest.mark.parametrize(
    ("top", "keys", "words"),
    [
        ("", 'time = "10:00"', ["feasts.day.time", "timezone"]),
        ("", 'except.2027.time = "10:00"', ["feasts.day.except.2027.time", "timezone"]),
        ("", 'timezone = "Europe/Berlim"', ["feasts.day.timezone", "`Europe/Berlin`"]),
        ('timezone = "new york"', "", ["timezone", "`America/New_York`"]),
        ('timezone = "../zones"', "", ["timezone", "IANA"]),
        (LONDON, 'time = "25:00"', ["feasts.day.time", "25:00", "24:00"]),
        (LONDON, "time = 7", ["feasts.day.time", "ambiguous", "`19:00`"]),
        (LONDON, 'time = "7-9"', ["ambiguous"]),
        (LONDON, 'time = "7-21:00"', ["ambiguous"]),
        (LONDON, "time = 19.30", ["quotes", '"19.30"']),
        (LONDON, 'time = "midnight"', ["`00:00`", "`24:00`"]),
        (LONDON, 'time = "13pm"', ["two clocks"]),
        ("", 'url = "javascript:alert(1)"', ["feasts.day.url", "https://"]),
        ("", 'except.2027.url = "data:text/html,x"', ["feasts.day.except.2027.url"]),
        ("", 'repeat = "weekly"', ["feasts.day.repeat", "until"]),
        ("", 'repeat = "monthly"\nuntil = "1 July"', ["feasts.day.repeat", "of the month"]),
        ("", 'repeat = "every 0 days"\nuntil = "1 July"', ["1 to 366"]),
        ("", "numbers = [2, 5]", ["feasts.day.numbers", "repeat"]),
        ("", "until = 2027-05-01", ["feasts.day.until", "year"]),
        ("", "except.soon.omit = true", ["feasts.day.except", "`2027`"]),
        ("", "except.2027-02-29.omit = true", ["no day"]),
        ("", "except.2027 = { omit = true, cancel = true }", ["choose one"]),
        ("", "except.2027.cancelled = true", ["did you mean `cancel`"]),
        ("", 'except.2027.date = "29 Mai"', ["feasts.day.except.2027"]),
        ("", 'repeat = "weekly"\nuntil = "day + 7"\n[feasts.b]\nname = "B"\ndate = "day-90"', ["`day-90`"]),
    ],
)
def test_bad_input_names_the_file_the_feast_and_the_mend(run, top, keys, words):
    feast_file(top=top, day=f"easter\n{keys}")
    run("ics -c my.toml -o a.ics").refused("my.toml: ", *words)
    assert not Path("a.ics").exists()


@pytest.mark.parametrize(
    ("feast", "start", "end"),
    [
        ('1 May\ntime = "23:30"', "05-01 23:30", "05-02 00:30"),
        ("1 May\ntime = 19:30:00", "05-01 19:30", "05-01 20:30"),
        ('1 May\ntime = "10:00-10:00"', "05-01 10:00", "05-02 10:00"),
        ('24 December\ntime = "24:00"', "12-25 00:00", "12-25 01:00"),
        ('24 December\ntime = "24:00-01:30"', "12-25 00:00", "12-25 01:30"),
        ('1 May\nuntil = "3 May"\ntime = "18:00-14:00"', "05-01 18:00", "05-03 14:00"),
        ('31 December\ntime = "22:00-24:00"', "12-31 22:00", "01-01 00:00"),
        # On Easter morning of 2027, London has no 01:00 to 02:00.
        ('easter\ntime = "01:30"', "03-28 02:30", "03-28 03:30"),
        ('easter\ntime = "00:30"', "03-28 00:30", "03-28 02:30"),
        ('easter\ntime = "01:45-02:15"', "03-28 02:45", "03-28 03:15"),
    ],
)
def test_when_an_event_starts_and_ends(feast, start, end):
    [event] = events(2027, feast_file(top=LONDON, day=feast))
    assert f"{event.start:%m-%d} {event.start_time:%H:%M}" == start
    assert f"{event.end:%m-%d} {event.end_time:%H:%M}" == end


def test_midnight_of_the_old_year_belongs_to_the_new():
    feast_file(top=LONDON, watch='31 December\ntime = "24:00"')
    assert [(e.year, e.start) for e in events(range(2400, 4500))] == [
        (year - 1, date(year, 1, 1)) for year in range(2400, 4500)
    ]


def test_timed_events_follow_the_whole_days_and_namesakes_both_stay():
    mass = '[feasts.{}]\nname = "Mass"\ndate = "easter"\ntime = "{}"\n'.format
    write("my.toml", f"{LONDON}\n{mass('late', '18:00')}")
    write("b.toml", f"{LONDON}\n{mass('early', '00:00')}{mass('late', '18:00')}")
    found = list_events(
        2027, Selection(calendars=["my.toml", "b.toml", "western"], only="late,early,easter-sunday")
    )
    assert [(event.id, event.start_time) for event in found] == [
        ("easter-sunday", None),
        ("early", time(0)),
        ("late", time(18)),
    ]


def test_the_zone_is_inherited_and_a_feast_may_have_its_own():
    feast_file("base.toml", LONDON, here='1 May\ntime = "9am"')
    feast_file(
        top='extends = "base.toml"', there='1 May\ntime = "11am"\ntimezone = "asia/tokyo"', day="2 May"
    )
    assert [(e.id, e.timezone) for e in events(2027)] == [
        ("there", "Asia/Tokyo"),
        ("here", "Europe/London"),
        ("day", None),
    ]


def test_a_series_that_grows_over_the_centuries_is_whole():
    feast_file(s='1 January\nuntil = "julian 1 January"\nrepeat = "daily"')
    assert len(events(2027)) == 14 and len(events(9999)) == 74


def test_occurrences_are_events_like_any_other(run, days):
    path = feast_file(course=COURSE)
    write(path, path.read_text().replace('name = "course"', 'name = "{n}, {nth}, {roman}, {x}"'))
    assert events(2027)[3].name == "4, 4th, IV, {x}"
    series = read_feed(run("ics 2027 -c my.toml --only course-2").out)
    assert "RRULE" not in run("ics 2027 -c my.toml").out
    feast_file(**{"course-2": "easter - 32"})
    assert read_feed(run("ics 2027 -c my.toml").out).keys() == series.keys()
    feast_file(course=COURSE, party="end of course + 1", talk="course-2 + 1")
    assert len(days("2027 -c my.toml --only course")) == 5
    assert days("2027 -c my.toml --skip course") == ["2027-02-25", "2027-03-18"]


def test_braces_stay_in_a_feast_that_does_not_repeat():
    write("my.toml", '[feasts.a]\nname = "{n} {nth}"\ndescription = "{n}"\ndate = "easter"')
    assert [(event.name, event.description) for event in events(2027)] == [("{n} {nth}", "{n}")]


def test_a_table_changes_one_occurrence():
    feast_file("base.toml", course=COURSE)
    write("my.toml", 'extends = "base.toml"\nfeasts.course-2.drop = true\nfeasts.course-5.name = "Last"')
    assert [(event.id[-1], event.name) for event in events(2027)][1:] == [
        ("3", "course"),
        ("4", "course"),
        ("5", "Last"),
    ]


@pytest.mark.parametrize("day", ["2027-12-30", '"2027-12-30"', '"30 December 2027"'])
def test_a_one_off_event(days, day):
    write(
        "my.toml",
        f'[feasts.a]\nname = "A"\ndate = {day}\n[feasts.b]\nname = "B"\ndate = {day}\nuntil = 2028-01-02',
    )
    assert days("2020-2040 -c my.toml") == ["2027-12-30", "2027-12-30/2028-01-02"]


def test_the_parishs_lent_in_a_feed_and_in_json(run):
    line = f"2027 -c {EXAMPLES / 'holy-week.toml'} -l de --only lent-course,vigil"
    *course, vigil = IcsCalendarStream.calendar_from_ics(run(f"ics {line} --remind 1h").out).events
    assert [(f"{e.dtstart:%m-%d %H:%M}", e.location, e.status, len(e.alarm)) for e in course[1:4]] == [
        ("02-24 19:30", "The hall", None, 1),
        ("03-03 19:30", "The hall", "CANCELLED", 0),
        ("03-10 20:00", "The crypt", None, 1),
    ]
    assert course[2].summary == "Abgesagt: Lent course, evening 3"
    assert str(vigil.url) == "https://example.org/holy-week" == vigil.description.splitlines()[-1]
    assert list(json.loads(run(f"list {line} --format json").out)[-1].items()) == [
        *{
            "start": "2027-03-27",
            "end": "2027-03-28",
            "calendar": "st-marys-holy-week",
            "id": "vigil",
        }.items(),
        *{
            "name": "Easter Vigil",
            "start_time": "22:00",
            "end_time": "02:00",
            "timezone": "Europe/London",
        }.items(),
        *{
            "location": "St Mary's, High Street",
            "url": str(vigil.url),
            "color": None,
            "cancelled": False,
        }.items(),
        ("description", "We gather at the fire, outside the west door."),
        ("service", False),
    ]


def test_the_choir_rests_in_holy_week_and_keeps_its_numbers():
    season = [e for e in events(range(2026, 2028), EXAMPLES / "choir.toml") if e.year == 2026]
    by_day = {str(event.start): event.id for event in season}
    assert (season[0].start, season[-1].start) == (date(2026, 9, 3), date(2027, 5, 16))
    assert (by_day["2027-03-18"], by_day["2027-04-01"]) == ("rehearsal-29", "rehearsal-31")
    assert (
        not by_day.keys() & {"2026-12-24", "2026-12-31", "2027-03-25", "2027-05-06"}
        and "2027-05-05" in by_day
    )


def test_the_summer_term_starts_on_the_later_day():
    terms = events(range(2000, 2100), EXAMPLES / "university.toml", only="summer-term")
    assert [term.start for term in terms] == [
        max(date(year, 4, 20), easter(year) + timedelta(3)) for year in range(2000, 2100)
    ]
