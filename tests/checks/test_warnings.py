"""The warnings that a user's file gets on every run."""

import pytest

from support import feast_file, write

PANCAKES = 'extends = "roman"\n[feasts.shrove-tuesday]\nname = "Pancakes"\ndate = "easter - 47"\n'


def test_a_table_that_inherits_drop_gets_a_warning(run):
    write("my.toml", PANCAKES)
    result = run("list 2027 -c my.toml")
    assert result.status == 0 and "Pancakes" not in result.out
    assert "my.toml: feasts.shrove-tuesday" in result.err and "drop = false" in result.err


@pytest.mark.parametrize("drop", ["true", "false"])
def test_saying_drop_either_way_ends_the_warning(run, drop):
    write("my.toml", f"{PANCAKES}drop = {drop}")
    result = run("list 2027 -c my.toml")
    assert result.err == "" and ("Pancakes" in result.out) == (drop == "false")


@pytest.mark.parametrize(
    ("zone", "advice"),
    [
        ("EST", "America/New_York"),
        ("mst", "America/Denver"),
        ("GMT", "Europe/London"),
        ("Etc/GMT+5", "five hours behind UTC"),
        ("Etc/GMT-3", "three hours ahead of UTC"),
        ("Etc/GMT-14", "fourteen hours ahead"),
    ],
)
@pytest.mark.parametrize("at_top", [True, False])
def test_a_zone_without_summer_time_gets_a_warning(run, zone, advice, at_top):
    key = f'timezone = "{zone}"'
    feast_file(top=key * at_top, day=f'easter\ntime = "10am"\n{key * (not at_top)}')
    result = run("list 2027 -c my.toml")
    assert result.status == 0 and "timezone" in result.err and advice in result.err
    assert ("London" in result.err) == (zone == "GMT")


@pytest.mark.parametrize("zone", ["UTC", "America/Phoenix", "CET", "US/Eastern"])
def test_other_zones_get_none(run, zone):
    feast_file(top=f'timezone = "{zone}"', day='easter\ntime = "10am"')
    assert run("list 2027 -c my.toml").err == ""


@pytest.mark.parametrize(
    ("table", "taken", "advice"),
    [
        ('services.a = { name = "A", on = "Lent 1-5" }', "2027-02-09", "name each in a list"),
        ('services.a = { name = "A", on = "eve of Lent 1-5" }', "2027-02-08", "name each in a list"),
        ('services.a = { name = "A", on = "Lent 1-6" }', "2027-02-08", "8 February 2027"),
        ('feasts.a = { name = "A", date = "Dec 24-26" }', "2027-11-28", "28 November 2027"),
        ('feasts.a = { name = "A", date = "25-Dec-27" }', "2027-11-28", "`25 December 2027`"),
    ],
)
def test_a_dash_that_is_almost_surely_no_minus_keeps_its_meaning_and_gets_a_warning(
    run, table, taken, advice
):
    write("my.toml", f'extends = "roman"\n{table}')
    result = run("list 2027 -c my.toml --only a --format csv")
    assert [row["start"] for row in result.rows] == [taken]
    assert result.err.startswith("warning: my.toml: ") and advice in result.err
    write("my.toml", f'extends = "roman"\n{table}'.replace('" }', ' days" }'))
    assert run("list 2027 -c my.toml --only a --format csv") == (0, result.out, "")


@pytest.mark.parametrize(
    "rule", ["25 December - 7", "easter-2", "advent-1 - 4", "advent-1-11", "Dec 25 - 40", "12-25-3"]
)
def test_a_plain_offset_gets_no_warning(run, rule):
    feast_file(top='extends = "roman"', day=rule)
    assert run("list 2027 -c my.toml").err == ""


@pytest.mark.parametrize("key", ['date = "2 May"', 'except.2027.date = "2 May"'])
def test_adjusting_a_hidden_feast_gives_no_warning(run, key):
    feast_file("base.toml", anchor="1 May\ndrop = true", walk="anchor + 1")
    write("my.toml", f'extends = "base.toml"\nfeasts.anchor.{key}')
    result = run("list 2027 -c my.toml --format csv")
    assert ([row["start"] for row in result.rows], result.err) == (["2027-05-03"], "")


def test_an_event_with_the_id_of_a_dropped_feast_is_first_told_to_choose_another(run, days):
    top, keys = 'extends = "roman-us"\nwith = "festivals"\ntimezone = "UTC"', '12 December\ntime = "7pm"'
    feast_file(top=top, benedict=keys)
    assert run("list -c my.toml").err.split("; ")[1] == "for an event of your own, choose another id"
    feast_file(top=top, mass=keys)
    assert days("2027 -c my.toml --only mass") == ["2027-12-12"]


def test_a_mass_with_the_id_of_the_churchs_feast_is_first_told_to_choose_another(notes):
    top = 'extends = "roman-us"\nwith = "festivals"\ntimezone = "UTC"'
    feast_file(top=top, guadalupe='12 December\ntime = "7pm"')
    [note] = notes("list 2028 -c my.toml")
    assert note.split("; ")[1].endswith("choose another id") and "gives way" in note


def test_a_name_of_days_with_a_dash_is_no_rule(run, notes):
    names = '[days]\n"lent 1-5" = "lent-1 to lent-5"\n'
    write("my.toml", f'extends = "roman"\n{names}[services.a]\nname = "A"\non = "lent 1-5"')
    assert (run("list -c my.toml").err, notes()) == ("", [])


def test_from_a_month_goes_on_building_with_a_warning(run, days):
    text = 'services.a = {{ name = "A", on = "sunday", during = "{}" }}'.format
    write("my.toml", text("From September"))
    assert "`From September` is read as September alone" in run("ics -c my.toml").err
    assert days("2027 -c my.toml") == [f"2027-09-{day:02}" for day in (5, 12, 19, 26)]
    for meant in "September", "from September to June", "from 2027-09-01":
        write("my.toml", text(meant))
        assert run("list 2027 -c my.toml").err == ""
