"""The three example parishes, and the starter."""

from functools import cache
from pathlib import Path

import pytest

from eastercal import Selection, list_events
from support import EXAMPLES

ONE_YEAR_FOR_EACH_WEEKDAY = [2026, 2027, 2028, 2029, 2030, 2031, 2033]


@cache
def events_of(example, year):
    path = Path("parish.toml") if example == "starter" else EXAMPLES / f"{example}-parish.toml"
    return list(list_events(year, Selection(calendars=[path])))


def services_on(day, example):
    return [
        f"{event.start_time:%H:%M} {event.name}"
        for event in events_of(example, int(day[:4]))
        if str(event.start) == day and event.timezone
    ]


@pytest.mark.parametrize(
    ("example", "day", "expected"),
    [
        ("catholic", "2027-01-16", ["16:00 Confessions", "17:30 Vigil Mass: Second Sunday in Ordinary Time"]),
        ("catholic", "2027-02-12", ["12:10 Mass", "19:00 Stations of the Cross"]),
        ("catholic", "2027-03-26", ["15:00 Liturgy of the Passion"]),
        ("catholic", "2027-03-27", ["20:30 Easter Vigil"]),
        ("catholic", "2027-08-10", ["12:10 Cancelled: Mass"]),
        ("catholic", "2027-08-15", ["09:00 Mass: Assumption of Mary"]),
        ("catholic", "2027-11-01", ["12:30 Mass"]),
        ("catholic", "2028-11-01", ["12:30 Mass", "19:00 Mass: All Saints' Day"]),
        (
            "catholic",
            "2029-12-08",
            [
                "09:00 Mass: Immaculate Conception",
                "16:00 Confessions",
                "17:30 Vigil Mass: Second Sunday of Advent",
            ],
        ),
        ("catholic", "2030-12-09", ["12:30 Mass"]),
        ("anglican", "2027-05-02", ["08:00 Holy Communion", "10:00 All-age worship"]),
        (
            "anglican",
            "2027-05-30",
            ["08:00 Holy Communion", "10:00 Parish Eucharist", "18:00 Choral Evensong"],
        ),
        ("anglican", "2026-04-05", ["08:00 Holy Communion", "10:00 Parish Eucharist"]),
        ("anglican", "2027-03-18", ["09:15 School service"]),
        ("anglican", "2027-04-01", []),
        ("orthodox", "2027-08-18", ["18:00 Vigil: Transfiguration of the Lord"]),
        ("orthodox", "2027-08-19", ["09:30 Divine Liturgy"]),
        ("orthodox", "2027-01-06", ["18:00 Vigil: Nativity of Christ"]),
        ("orthodox", "2027-05-01", ["23:30 Matins and Liturgy of Pascha"]),
    ],
)
def test_the_example_parishes(example, day, expected):
    assert services_on(day, example) == expected


@pytest.mark.parametrize("year", ONE_YEAR_FOR_EACH_WEEKDAY)
def test_christmas_on_any_weekday(run, year):
    run("init")
    eve, day = f"{year}-12-24", f"{year}-12-25"
    assert services_on(day, "starter") == ["00:00 Midnight service", "10:00 Christmas service"]
    assert services_on(day, "catholic") == ["00:00 Midnight Mass", "10:00 Mass of Christmas Day"]
    assert [text for text in services_on(eve, "catholic") if text > "13"] == ["16:00 Vigil Mass of Christmas"]
    assert services_on(day, "anglican") == ["10:00 Christmas Eucharist"]
    assert services_on(eve, "anglican")[-2:] == ["16:00 Crib service", "23:30 Midnight Communion"]
    assert services_on(f"{year + 1}-01-06", "orthodox")[-1] == "18:00 Vigil: Nativity of Christ"
    assert services_on(f"{year + 1}-01-07", "orthodox")[0] == "09:30 Divine Liturgy"
