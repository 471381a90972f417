"""What is legal in a feast file, but would vanish or mislead without a word."""

import re
from datetime import date

import pytest

from eastercal import Selection, list_events
from support import feast_file, write


@pytest.mark.parametrize(
    ("start", "until", "span"),
    [
        ("first monday of March", "last friday of February", "2027-03-01/2028-02-25"),
        ("second sunday of July", "first sunday of July", "2027-07-11/2028-07-02"),
        ("last wednesday of April", "easter", "2027-04-28/2028-04-16"),
        ("last monday of December", "2nd saturday before 1 January", "2027-12-27/2028-12-23"),
        ("easter + 49", "next year's easter - 7", "2027-05-16/2028-04-09"),
    ],
)
def test_an_end_that_always_comes_first_is_in_a_later_year(days, start, until, span):
    feast_file(span=f'{start}\nuntil = "{until}"')
    assert span in days("2027 -c my.toml")


@pytest.mark.parametrize(
    ("start", "until", "year"),
    [("easter", "22 March", 2285), ("25 April", "easter", 2038), ("sunday after 1 May", "2 May", 2027)],
)
def test_an_end_that_even_a_rare_year_reaches_is_in_the_same_year(days, start, until, year):
    feast_file(span=f'{start}\nuntil = "{until}"')
    [day] = days(f"{year} -c my.toml")
    assert "/" not in day


def test_a_weekday_can_reach_past_its_anchor(days):
    feast_file(span='5 May\nuntil = "sunday after 1 May"')
    assert days("2027-2028 -c my.toml") == ["2028-05-05/2028-05-07"]


FAIR = 'friday after pentecost\nuntil = "monday after pentecost"'


@pytest.mark.parametrize(
    "command", ["list -c my.toml", "ics -c my.toml --only pentecost", "calendars my.toml", "build"]
)
def test_a_feast_that_never_occurs_is_named_wherever_its_file_is_used(run, command):
    feast_file(top='extends = "western"', fair=FAIR)
    write("feeds.toml", '[defaults]\ncalendars = "my.toml"\n[feeds.a]\n[feeds.b]')
    result = run(command)
    assert result.status == 0 and result.err.count("\n") == 1
    assert "my.toml: feasts.fair: `fair` never occurs" in result.err and "`monday after fair`" in result.err


def test_the_library_and_an_empty_selection_name_it_too(run):
    path = feast_file(top='extends = "western"', fair=FAIR)
    with pytest.warns(UserWarning, match="never occurs"):
        list_events(2027, Selection(calendars=[path]))
    run("list -c my.toml --only fair").refused("no events", "never occurs")


@pytest.mark.parametrize(
    "feast",
    [
        'easter\nmoves = [{ on = "sunday", omit = true }]',
        "old + 1\nfirst_year = 1800",
        '1 May\nuntil = "day - 1"',
    ],
)
def test_other_ways_never_to_occur(run, feast):
    feast_file(old="1 May\nlast_year = 1777", sure="1 June", day=feast)
    assert "`day` never occurs" in run("list -c my.toml").err


@pytest.mark.parametrize(
    "feast",
    [
        'easter\nuntil = "22 March"',
        "fifth sunday of February",
        "old + 1",
        "easter\nfirst_year = 9000",
        '7 January\nmoves = [{ on = "julian 25 December", omit = true }]',
    ],
)
def test_a_rare_feast_gets_no_warning(run, feast):
    feast_file(old="1 May\nfirst_year = 1777\nlast_year = 1777", sure="1 June", day=feast)
    assert run("list -c my.toml").err == ""


def check(run, top="", **feasts):
    feast_file(top=top, **feasts)
    result = run("calendars my.toml --today 2026-12-20")
    assert result.status == 0
    return result.out


def test_the_check_shows_each_next_date(run):
    shown = check(run, fair="easter + 55", leap="29 February", far="2090-01-05", gone="2020-01-05")
    rows = {row.split()[0]: row for row in shown.splitlines() if row}
    assert "Sat 22 May 2027" in rows["fair"] and "29 Feb 2028" in rows["leap"] and "5 Jan 2090" in rows["far"]
    assert "past: Sun 5 Jan 2020" in rows["gone"] and "Worth a look" not in shown


def test_the_check_names_the_years_in_which_a_span_is_left_out(run):
    shown = check(run, retreat='first friday of July\nuntil = "first monday of July"')
    july = [year for year in range(2026, 2038) if date(year, 7, 1).weekday() in (0, 5, 6)]
    assert {2028, 2029} < set(july) and f"retreat): it is left out in {', '.join(map(str, july))}," in shown


def test_the_check_points_out_a_span_of_nearly_a_year(run):
    assert "swap them" in check(run, week='10 April\nuntil = "2 April"')
    assert "Worth a look" not in check(
        run, tide='25 December\nuntil = "5 January"', year='01-01\nuntil = "12-31"'
    )


def test_the_check_says_what_a_table_inherits(run):
    note = check(run, 'extends = "anglican"', mark="4 April").splitlines()[-1]
    for words in "`Saint Mark` of anglican", "replaces date, name", "moves (between easter - 7", "another id":
        assert words in note
    assert "makes no events" in check(run, 'extends = "roman"', **{"whit-monday": "easter + 50"})


def test_a_far_move_that_no_sample_year_has_still_reaches_a_range(days):
    """Julian Christmas is 8 January only from 2101."""
    move = 'moves = [{ on = "julian 25 December", to = "day + 366 + 366 + 366" }]'
    feast_file(day=f"8 January\n{move}", span='day + 1\nuntil = "span + 366 + 366 + 366"')
    assert days("2104 -c my.toml --only day") == ["2104-01-11"]
    assert days("2107 -c my.toml --only span")[0] == "2104-01-12/2107-01-14"


WEEKLY = '1 February\nuntil = "30 June"\nrepeat = "weekly"\n'


@pytest.mark.parametrize(
    ("feast", "words"),
    [
        ('1 May\ntime = "11:30-1:00"', "11:30-01:00 lasts 13.5 hours"),
        (
            '1 May\nuntil = "31 May"\ntime = "7pm"',
            'over 31 days; for 19:00 on each day, add repeat = "daily"',
        ),
        ('1 May\nexcept.2027.time = "9:00-9:00"', "lasts 24 hours"),
        ('1 May\nmoves = [{ on = "span", omit = true }]', 'between = ["span", "end of span"]'),
        ('1 May\nmoves = [{ on = ["sun", "Series"], omit = true }]', "only the first day of `series`"),
        (
            '1 February\nuntil = "29 February"\nrepeat = "weekly"',
            "left out in 2026, 2027, 2029, 2030, 2031, 2033,",
        ),
        ('1 May\nuntil = "6 May"\nrepeat = "friday"', "left out in 2027, 2032, when none of its days"),
        (WEEKLY + 'except.2027.date = "20 June"', "except.2027 leaves 2 of that year's 22 occurrences"),
        ('10 May\nuntil = "12 May"\nexcept.2027.date = "3 May"', "lasts 10 days and not 3"),
        (WEEKLY + 'description = "Week {nr}"', "`{nr}` in its text stays as it is; did you mean `{n}`?"),
    ],
)
def test_the_check_points_out_a_likely_slip(run, feast, words):
    shown = check(
        run, 'timezone = "Europe/London"', span='1 June\nuntil = "9 June"', series=WEEKLY, day=feast
    )
    [note] = shown.partition("Worth a look:\n")[2].splitlines()
    assert re.match(r"- my.toml: line \d+: day \(feasts.day", note) and words in note


@pytest.mark.parametrize(
    "feast",
    [
        "2027-01-03\nuntil = 2040-12-31",
        '1 May\nuntil = "next year\'s 30 April"',
        '1 May\ntime = "22:00-02:00"',
        '1 May\nuntil = "day + 2"\nexcept.2027.date = "20 April"',
        WEEKLY + 'except.2027.date = "8 February"',
    ],
)
def test_the_check_is_silent_about_what_is_plainly_meant(run, feast):
    assert "Worth a look" not in check(run, 'timezone = "Europe/London"', day=feast)


def test_the_check_names_an_own_option_that_turns_on_a_shipped_one(run):
    shown = check(run, 'extends = "roman"\noptions.seasons.feasts.day.date = "2 May"', day="1 May")
    assert "options.seasons: roman has an option of this name too" in shown


def test_a_shipped_option_that_would_clash_is_a_note_and_no_error(run):
    shown = check(run, 'extends = "anglican"', **{"trinity-1": "easter + 63"})
    assert "`--with whole-year` would clash" in shown and "my.toml: feasts.trinity-1" in shown
    run("list -c my.toml --with whole-year").refused("my.toml: feasts.trinity-1", "rename")


def test_a_series_with_full_dates_is_not_said_to_run_backwards(run):
    assert "comes before" not in check(run, day='2027-01-03\nuntil = 2040-12-31\nrepeat = "weekly"')
