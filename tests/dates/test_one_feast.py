"""The days of one feast: its moves, its end, and the edges of a year."""

from datetime import date

import pytest

from eastercal import Selection, list_events
from eastercal.dates.plan import Plan
from support import feast_file, load, sundays


@pytest.mark.parametrize(
    ("feast", "years", "expected"),
    [
        ("easter - 100", "2007", ["2007-12-14"]),
        ("easter - 100", "2010-2011", ["2011-01-14", "2011-12-30"]),
        ("easter - 200", "9999", ["9999-09-29"]),  # of 10000, when Easter is 16 April
        ("julian 25 December", "1583", ["1583-01-04"]),
        ("29 February", "2096-2104", ["2096-02-29", "2104-02-29"]),
        ("julian 29 February", "2099-2101", ["2100-03-14"]),
        ('25 December\nuntil = "6 January"', "2027", ["2026-12-25/2027-01-06", "2027-12-25/2028-01-06"]),
        ('1 September\nuntil = "easter"', "2027", ["2026-09-01/2027-03-28", "2027-09-01/2028-04-16"]),
        ('easter\nuntil = "10 April"', "2027-2029", ["2027-03-28/2027-04-10", "2029-04-01/2029-04-10"]),
        ('easter - 8\nuntil = "easter - 45"', "2027", []),
        ('1 May\nuntil = "day - 1"', "2027", []),
        ('1 May\nuntil = "1 May - 1"', "2027", []),
        ("easter\nfirst_year = 2027\nlast_year = 2027", "2020-2030", ["2027-03-28"]),
        ('28 December\nmoves = [{ between = ["12-24", "01-06"], to = "7 January" }]', "2027", ["2027-01-07"]),
        ('2 January\nmoves = [{ between = ["12-24", "01-06"], to = "23 December" }]', "2027", ["2027-12-23"]),
        ('7 January\nmoves = [{ on = "julian 25 December", omit = true }]', "2100-2101", ["2101-01-07"]),
        (
            '1 March\nmoves = [{ on = "1 March", to = "29 February" }]',
            "2027-2028",
            ["2027-03-01", "2028-02-29"],
        ),
        (
            '1 May\nuntil = "day + 2"\nmoves = [{ on = "sat", to = "day + 2" }]',
            "2027",
            ["2027-05-03/2027-05-05"],
        ),
    ],
)
def test_the_edges_of_a_year(run, days, feast, years, expected):
    feast_file(day=feast)
    if expected:
        assert days(f"{years} -c my.toml") == expected
    else:
        run(f"list {years} -c my.toml").refused("no events")


def test_a_long_range_holds_each_span_once():
    path = feast_file(tide='25 December\nuntil = "6 January"')
    events = list_events(range(1583, 10_000), Selection(calendars=[path]))
    assert [event.year for event in events] == list(range(1582, 10_000))


def test_a_reference_follows_a_move_and_an_absence(days):
    feast_file(top='extends = "roman"', eve="annunciation - 1", after="mother-of-the-church + 1")
    assert days("2027 -c my.toml --only eve") == ["2027-04-04"]
    assert days("2016-2018 -c my.toml --only after") == ["2018-05-22"]


@pytest.mark.parametrize("ends", ['"works", "end of works"', '"closing", "reopening"'])
def test_a_move_applies_on_every_day_of_a_long_period(days, ends):
    feast_file(
        works="2027-03-01\nuntil = 2028-08-31",
        closing="2027-03-01",
        reopening="2028-08-31",
        mass=f'1 January\nuntil = "31 December"\nrepeat = "sunday"\n'
        f"moves = [{{ between = [{ends}], omit = true }}]",
    )
    outside = sundays(date(2027, 1, 1), date(2027, 2, 28)) + sundays(date(2028, 9, 1), date(2028, 12, 31))
    assert days("2027-2028 -c my.toml --only mass") == outside


def test_a_length_counts_the_first_and_the_last_day():
    path = feast_file(february='1 February\nuntil = "1 March - 1"', leap="29 February")
    dates = Plan(load(path).graph, {"february": range(2027, 2030), "leap": range(2027, 2028)}).run()
    assert (dates["february"].length_in(2027), dates["february"].longest()) == (28, 29)
    assert dates["leap"].longest() == 0
