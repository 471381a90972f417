"""A series: how many occurrences it has, what its id means, its gap, and tables for one occurrence."""

from datetime import date, timedelta

import pytest

from eastercal import Selection, list_events
from support import feast_file, sundays, write

COURSE = '1 February\nuntil = "20 February"\nrepeat = "wednesday"\n'
SCHOOL_SUNDAYS = '1 September\nuntil = "30 June"\nrepeat = "sunday"\nnumbers = [1, 45]\n'


def test_a_series_is_whole_in_a_year_that_differs_from_all_others(days):
    club = 'later of opening and 1 January\nuntil = "20 December"\nrepeat = "weekly"'
    feast_file(opening="1 October\nlast_year = 2026", club=club)
    assert days("2027 -c my.toml") == [str(date(2027, 1, 1) + timedelta(weeks=n)) for n in range(51)]


@pytest.mark.parametrize(
    ("keys", "first", "last"),
    [
        ("", "02-03", "02-17"),
        ("except.2027-02-17 = { date = 2027-03-03 }", "02-03", "03-03"),
        ("except.2027-02-03 = { date = 2027-02-25 }", "02-10", "02-25"),
        ("except.2027-02-17.omit = true", "02-03", "02-10"),
        ("except.2027-02-17.cancel = true", "02-03", "02-17"),
        ('moves = [{ on = "3 February", omit = true }]', "02-10", "02-17"),
        ("numbers = [1, 2]", "02-03", "02-10"),
        ("except.2027.omit = true", "02-03", "02-17"),
    ],
)
def test_the_id_of_a_series_means_the_days_that_are_kept(days, keys, first, last):
    feast_file(course=COURSE + keys, first="course", last="end of course")
    assert days("2027 -c my.toml --only first,last") == [f"2027-{first}", f"2027-{last}"]


def test_a_lapse_by_rank_does_not_change_what_the_id_means(days):
    feast_file(
        top='extends = "roman"',
        course=f'{COURSE}rank = "feast"',
        high='17 Feb\nrank = "solemnity"',
        last="end of course",
    )
    assert days("2027 -c my.toml --only course,last") == ["2027-02-03", "2027-02-17"]


def test_a_series_whose_own_moves_count_from_it_means_its_planned_days(days):
    feast_file(course=COURSE + 'moves = [{ on = "party", to = "course + 1" }]', party="end of course")
    assert days("2027 -c my.toml") == ["2027-02-03", "2027-02-10", "2027-02-17", "2027-02-18"]


@pytest.mark.parametrize(
    ("gap", "missing"),
    [
        ('["easter - 7", "easter"]', {"2027-03-21", "2027-03-28"}),
        ('["24 December", "6 January"]', {"2027-01-03", "2027-12-26"}),
        ('["works", "end of works"]', {"2027-05-02", "2027-05-09"}),
    ],
)
def test_nothing_falls_in_a_gap_of_a_series_that_crosses_new_year(days, gap, missing):
    feast_file(school=f"{SCHOOL_SUNDAYS}gap = {gap}", works="2027-05-01\nuntil = 2027-05-10")
    term = sundays(date(2027, 1, 1), date(2027, 6, 30)) + sundays(date(2027, 9, 1), date(2027, 12, 31))
    assert days("2027 -c my.toml --only school") == [day for day in term if day not in missing]


def test_a_gap_across_new_year_takes_both_ends_of_a_whole_year(days):
    feast_file(
        s='1 January\nuntil = "31 December"\nrepeat = "sunday"\nnumbers = [1, 53]\ngap = ["12-24", "01-06"]'
    )
    assert days("2027 -c my.toml") == sundays(date(2027, 1, 7), date(2027, 12, 23))


def test_an_exception_finds_its_day_years_after_the_series_began(run):
    feast_file(s='2026-01-04\nuntil = 2032-12-31\nrepeat = "weekly"\nexcept.2031-06-01.date = "3 June"')
    result = run("list 2031 -c my.toml --format csv")
    assert "2031-06-03" in result.out and "2031-06-01" not in result.out and not result.err


SERIES = (
    '[feasts.c]\nname = "C {n}"\ndate = "1 February"\nuntil = "1 March"\n'
    'repeat = "weekly"\nlocation = "Hall"\n'
)


@pytest.mark.parametrize("table_first", [True, False])
@pytest.mark.parametrize(
    ("keys", "day", "name"),
    [
        ('date = "20 February"', 20, "C 3"),
        ('name = "X"', 15, "X"),
        ('name = "X"\ndate = "20 February"', 20, "X"),
    ],
)
def test_a_table_beside_its_series_changes_that_occurrence(table_first, keys, day, name):
    table = f"[feasts.c-3]\n{keys}\n"
    events = list(
        list_events(
            2027, Selection(calendars=[write("my.toml", table + SERIES if table_first else SERIES + table)])
        )
    )
    assert [event.id for event in events] == ["c-1", "c-2", "c-3", "c-4", "c-5"]
    assert (events[2].start.day, events[2].name, events[2].location) == (day, name, "Hall")


def test_a_feast_with_a_number_that_the_series_cannot_have_is_its_own():
    path = write("my.toml", SERIES + '[feasts.c-2027]\nname = "Party"\ndate = "1 May"')
    *_, party = list_events(2027, Selection(calendars=[path]))
    assert (party.id, party.location) == ("c-2027", None)


def test_a_few_numbers_beyond_the_last_occurrence_can_still_be_named(run):
    write("my.toml", SERIES + '[feasts.c-9]\nname = "Old"')
    result = run("list 2027 -c my.toml --skip c-12 --format csv")
    assert len(result.rows) == 5 and "`c-9` never occurs" in result.err


def test_series_that_are_written_anew_each_year_are_counted_by_the_year(days):
    weekly = '{0}-01-01\nuntil = {0}-12-31\nrepeat = "mon, thu"'.format
    feast_file(**{f"s{n}y{year}": weekly(year) for n in range(41) for year in range(2026, 2033)})
    assert len(days("2027 -c my.toml")) == 41 * 104


@pytest.mark.parametrize(
    ("base", "name", "rule"),
    [("ekd", "{n}. Advent", "2. Advent"), ("roman", "{nth} Sunday of Easter", "2nd Sunday of Easter")],
)
def test_a_users_numbered_name_comes_before_a_shipped_name(days, base, name, rule):
    series = f'[feasts.course]\nname = "{name}"\ndate = "1 July"\nuntil = "31 July"\nrepeat = "weekly"'
    feast_file(top=f'extends = "{base}"\n{series}', party=rule)
    assert days("2027 -c my.toml --only party") == ["2027-07-08"]


def test_a_number_that_the_users_series_lacks_means_the_shipped_day(days):
    series = 'name = "{n}. Advent"\ndate = "1 July"\nuntil = "31 July"\nrepeat = "weekly"\nnumbers = [3, 4]'
    feast_file(top=f'extends = "ekd"\n[feasts.course]\n{series}', party="2. Advent")
    assert days("2027 -c my.toml --only party") == ["2027-12-05"]


@pytest.mark.parametrize(
    ("keys", "numbers"),
    [
        ("numbers = [1, 9]", [1, 2, 3, 4]),
        ("numbers = [9, 1]", [9, 8, 7, 6]),
        ("numbers = [1, 9]\ncount_back = true", [6, 7, 8, 9]),
        ('numbers = [1, 9]\ngap = ["10 July", "16 July"]', [1, 2, 9]),
    ],
)
def test_how_four_weeks_are_numbered(run, keys, numbers):
    feast_file(week=f'1 July\nuntil = "22 July"\nrepeat = "weekly"\n{keys}')
    rows = run("list 2027 -c my.toml --format csv").rows
    assert [row["id"] for row in rows] == [f"week-{number}" for number in numbers]
