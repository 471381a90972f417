"""Services in feeds and lists."""

import json
import uuid
from datetime import date, time
from pathlib import Path

import pytest
from ical.calendar_stream import IcsCalendarStream

from eastercal import Event, Selection, list_events
from support import EXAMPLES, read_feed, sequences, snapshot, write

NAMESPACE = uuid.UUID("6f1b0c52-8a7e-4d39-b5c4-9e2d7a3f8c10")


def parish(days="Monday to Friday", clock="9am", more=""):
    return write(
        "my.toml",
        f'timezone = "Europe/London"\n'
        f'services.mass = {{ name = "Mass", on = "{days}", time = "{clock}" }}\n{more}',
    )


def test_a_service_in_the_library_and_in_json(run):
    first = next(list_events(2027, Selection(calendars=[parish()])))
    day = date(2027, 1, 1)
    assert first == Event(
        day, day, "my", "mass", "Mass", "", 2027, time(9), time(10), "Europe/London", service=True
    )
    assert list(json.loads(run("next -n 1 -c my.toml --format json").out)[0].items())[-1] == ("service", True)


@pytest.mark.parametrize("clock", ["9am", "24:00"])
def test_a_uid_is_made_from_the_calendar_the_service_and_its_day(run, clock):
    parish("2027-03-28", clock)
    assert list(read_feed(run("ics 2027 -c my.toml").out)) == [
        str(uuid.uuid5(NAMESPACE, "my/mass/2027-03-28"))
    ]


def test_no_edit_gives_one_days_uid_to_another(run):
    parish()
    run("ics 2027 -c my.toml -o a.ics")
    before = read_feed(Path("a.ics"))
    parish(
        "Tuesday to Friday",
        more='[[changes]]\non = "from 2027-12-30"\ntime = "10am"\n'
        "[[changes]]\non = 2027-01-05\ncancel = true",
    )
    run("ics 2027 -c my.toml -o a.ics")
    after = read_feed(Path("a.ics"))
    assert len(after) == len(before) - 52
    assert all(event.dtstart.value.date() == before[uid].dtstart.value.date() for uid, event in after.items())
    assert sorted(day[:10] for (_, day), count in sequences(Path("a.ics")).items() if count) == [
        "2027-01-05",
        "2027-12-30",
        "2027-12-31",
    ]


@pytest.mark.parametrize("window", ["", "--back 0 --ahead 0", "--back 40"])
@pytest.mark.parametrize(
    ("today", "first", "last"),
    [("2026-12-20", "2026-11-01", "2027-12-31"), ("2027-01-31", "2026-12-01", "2028-01-31")],
)
def test_a_rolling_window_has_services_from_last_month_to_twelve_months_ahead(
    run, window, today, first, last
):
    parish("daily")
    days = [
        str(event.dtstart.value.date())
        for event in read_feed(run(f"ics -c my.toml {window} --today {today}").out).values()
    ]
    assert (days[0], days[-1], len(days)) == (
        first,
        last,
        (date.fromisoformat(last) - date.fromisoformat(first)).days + 1,
    )


def test_a_feed_changes_once_a_month_and_corrects_nothing_by_rolling(run):
    line = f"ics -c {EXAMPLES / 'catholic-parish.toml'} -o a.ics --today"
    run(line, "2027-03-01")
    before = snapshot()
    assert run(line, "2027-03-31") == (0, "", "") and snapshot() == before
    run(line, "2027-04-01")
    assert snapshot() != before and set(sequences(Path("a.ics")).values()) == {0}


def test_later_changes_win_key_by_key_and_no_feast_is_touched(run):
    changes = [
        'on = "2027-03-22 to 2027-03-26"\nomit = true',
        'on = "2027-03-24 to 2027-03-29"\ncancel = true\nlocation = "Hall"',
        'on = "2027-03-25"\nomit = false',
        'on = "2027-03-26"\nomit = false\ncancel = false\nname = "Liturgy"\ntime = ""\nurl = "https://example.org/"',
    ]
    parish(
        more='feasts.fair = { name = "Fair", date = "23 March" }\n'
        + "".join(f"[[changes]]\n{each}\n" for each in changes)
    )
    events = IcsCalendarStream.calendar_from_ics(run("ics 2027 -c my.toml --remind 1h").out).events
    assert [
        (f"{e.dtstart:%d %H:%M}", e.summary, e.location, e.status, len(e.alarm))
        for e in events
        if "03-22" <= f"{e.dtstart:%m-%d}" <= "03-26"
    ] == [
        ("23 00:00", "Fair", None, None, 1),
        ("25 09:00", "Cancelled: Mass", "Hall", "CANCELLED", 0),
        ("26 00:00", "Liturgy", "Hall", None, 1),
    ]


def test_only_and_skip_take_a_service_or_all_of_them(run):
    def ids(more):
        return {row["id"] for row in run(f"list 2027 -c my.toml {more} --format csv").rows}

    more = (
        'services.vespers = { name = "V", on = "sunday" }\nfeasts.fair = { name = "Fair", date = "1 May" }\n'
    )
    parish(more=more)
    assert (ids("--only services"), ids("--skip services"), ids("--skip mass")) == (
        {"mass", "vespers"},
        {"fair"},
        {"vespers", "fair"},
    )
    run("list -c my.toml --only vesper").refused("did you mean `vespers`")
    parish(more=more + 'feasts.services = { name = "Forces day", date = "2 May" }')
    assert ids("--only services") == {"services"}


def test_next_goes_on_through_the_years_and_stops_where_a_service_does(run):
    parish("sunday")
    found = run("next -n 300 -c my.toml --today 2027-01-01 --format csv").rows
    assert [date.fromisoformat(row["start"]).toordinal() for row in found] == [
        date(2027, 1, 3).toordinal() + 7 * n for n in range(300)
    ]
    parish("until 2026-01-01")
    run("next -c my.toml --today 2027-01-01").refused("no events from 2027-01-01")


def test_too_many_services_are_refused_before_any_is_made(run):
    parish("daily")
    run("ics 1583-9999 -c my.toml").refused("too much work", "events with a time")


def test_services_that_begin_beyond_their_window_are_told_of_that_window(run):
    parish("every 1 weeks from 2028-03-05")
    run("ics -c my.toml --only services --today 2027-01-10").refused(
        "2026-12-01 to 2028-01-31", "their years"
    )
    assert len(read_feed(run("ics 2028 -c my.toml --only services --today 2027-01-10").out)) == 44


@pytest.mark.parametrize(
    ("days", "more"),
    [
        ("mission", "feasts.mission = { date = 2026-03-02, until = 2026-03-08, drop = true }"),
        ("daily", '[[changes]]\non = "from 2026-03-09"\nomit = true'),
        ("daily", '[[changes]]\non = "daily"\nnot_on = "until 2026-03-08"\nomit = true'),
    ],
)
def test_next_gives_what_is_left_of_a_service_that_ends(run, days, more):
    parish(days, more=more)
    rows = run("next -c my.toml --today 2026-03-07 --format csv").rows
    assert [row["start"] for row in rows] == ["2026-03-07", "2026-03-08"]


def test_next_finds_a_service_that_a_later_change_brings_back(run):
    changes = '[[changes]]\non = "from 2026-03-09"\nomit = true\n[[changes]]\non = 2090-01-02\nomit = false'
    parish(more=changes)
    assert run("next -n 1 -c my.toml --today 2026-03-07 --format csv").rows[0]["start"] == "2090-01-02"


@pytest.mark.parametrize("typed", ['"Hall\\n1 High Street"', '"""\nHall\n\n  1 High Street\n"""'])
def test_the_lines_of_a_location_stay_apart(run, typed):
    service = f'[services.a]\nname = "A"\non = "1 May"\ntime = "9am"\nlocation = {typed}'
    write("my.toml", f'timezone = "UTC"\n{service}')
    [event] = read_feed(run("ics 2027 -c my.toml").out).values()
    [row] = json.loads(run("list 2027 -c my.toml --format json").out)
    assert event.location.value == row["location"] == "Hall\n1 High Street"
    run("list 2027-05 -c my.toml -o may.html")
    for shown in run("list 2027 -c my.toml").out, Path("may.html").read_text("utf-8"):
        assert "Hall, 1 High Street" in shown
