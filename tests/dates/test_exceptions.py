"""Exceptions to one year or one date of a feast."""

from pathlib import Path

import pytest

from support import COURSE, events, feast_file, read_feed, sequences


def test_an_exception_changes_one_year_and_what_counts_from_it(run, days):
    feast_file(fair="easter + 55", eve="fair - 1")
    run("ics 2027-2032 -c my.toml -o a.ics")
    before = read_feed(Path("a.ics"))
    feast_file(
        fair='easter + 55\nexcept.2027 = { date = "29 May" }\nexcept.2028 = { omit = true }', eve="fair - 1"
    )
    assert run("ics 2027-2032 -c my.toml -o a.ics") == (0, "", "")
    assert len(read_feed(Path("a.ics")).keys() & before) == len(before) - 2
    assert {key for key, count in sequences(Path("a.ics")).items() if count} == {
        ("fair", "2027-05-29"),
        ("eve", "2027-05-28"),
    }
    assert days("2032 -c my.toml --only fair") == ["2032-05-22"]


@pytest.mark.parametrize(
    ("feast", "expected"),
    [
        ('22 May\nexcept.2027.date = "5 December"', "2027-12-05"),
        ('28 December\nexcept.2027.date = "3 January"', "2028-01-03"),
        ('2 January\nexcept.2027.date = "30 December"', "2026-12-30"),
        ("22 May\nexcept.2027.date = 2028-02-01", "2028-02-01"),
        ('22 May\nexcept.2027-05-22.date = "day + 300"', "2028-03-17"),
        ('22 May\nexcept.2027.date = "other - 1"', "2027-03-27"),
        ('22 May\nexcept.2027.until = "24 May"', "2027-05-22/2027-05-24"),
        ('22 May\nuntil = "day + 2"\nexcept.2027.date = "1 June"', "2027-06-01/2027-06-03"),
        ('22 May\nuntil = "day + 2"\nexcept.2027.until = ""', "2027-05-22"),
        ('22 May\nmoves = [{ on = "sat", omit = true }]\nexcept.2027.date = "23 May"', "2027-05-23"),
    ],
)
def test_which_day_an_exception_means(feast, expected):
    feast_file(day=feast, other="easter")
    [event] = (e for e in events(int(expected[:4])) if (e.id, e.year) == ("day", 2027))
    assert "/".join(dict.fromkeys(map(str, (event.start, event.end)))) == expected


def test_a_years_exception_reaches_a_whole_series():
    more = 'except.2027 = { until = "25 February", location = "Hall" }\nexcept.2027-02-24.name = "Last"\n'
    feast_file(course=f"{COURSE}{more}except.2028.omit = true")
    assert [(e.name, e.location) for e in events(range(2027, 2029))] == [("course", "Hall"), ("Last", "Hall")]


def test_an_exception_brings_back_an_occurrence_that_a_move_leaves_out(run):
    rest = 'moves = [{ on = "3 March", omit = true }]\nexcept.2027-03-03.date = "3 March"'
    feast_file(course=f'{COURSE}{rest}\nexcept.2028.date = "1 March"')
    result = run("list 2027-2028 -c my.toml --format csv")
    assert result.err == "" and [row["start"] for row in result.rows][2:6] == [
        "2027-03-03",
        "2027-03-10",
        "2027-03-17",
        "2028-03-01",
    ]
