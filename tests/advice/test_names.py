"""The advice on names that no feast has. Each test follows it."""

import re

import pytest

from support import feast_file, write


def message_on(run, top, **feasts):
    feast_file(top=top, **feasts)
    result = run("list -c my.toml")
    result.refused()
    return result.err


@pytest.mark.parametrize("date", ["Christmas Day", "Christmas"])
def test_a_table_that_has_taken_the_id_of_the_churchs_feast(run, days, date):
    top, keys = 'extends = "anglican"\ntimezone = "UTC"', f'{date}\ntime = "10am"'
    message = message_on(run, top, christmas=keys)
    assert "`christmas` is the id of a feast of anglican" in message and "choose another id" in message
    feast_file(top=top, eucharist=keys)
    assert days("2027 -c my.toml --only christmas,eucharist") == ["2027-12-25"] * 2


@pytest.mark.parametrize(
    ("base", "typed", "season", "expected"),
    [
        ("roman", "Advent to Candlemas", "Advent", ("2027-11-28", "2028-02-02")),
        ("roman", "Sunday before Lent", "Lent", ("2028-02-27", "2028-02-27")),
        ("ekd", "Sunday before Passionszeit", "Passionszeit", ("2028-02-27", "2028-02-27")),
        ("orthodox", "Sunday before Lent", "Lent", ("2028-02-27", "2028-02-27")),
    ],
)
def test_a_season_in_a_rule_is_told_its_first_day(run, days, base, typed, season, expected):
    text = f'extends = "{base}"\nservices.a = {{ name = "A", on = "{typed}" }}'
    write("my.toml", text)
    first_day = re.search("(?:first day is|here, write) `(.*?)`", run("list -c my.toml").err)[1]
    write("my.toml", text.replace(season, first_day))
    found = days("--from 2027-06-01 --to 2028-05-31 -c my.toml --only a")
    assert (found[0], found[-1]) == expected


def test_an_option_that_is_on_is_not_advised(run):
    top = 'extends = "anglican"\nwith = "whole-year"'
    assert "whole-year" not in message_on(run, top, a="before lent b")


@pytest.mark.parametrize("key", ["date", "on"])
@pytest.mark.parametrize(
    ("base", "typed", "day"),
    [
        ("roman-ireland", "St Patrick's Day", "03-17"),
        ("roman-wales", "St. David’s Day", "03-01"),
        ("anglican", "St George's Day", "04-23"),
        ("roman-us", "Easter 2", "04-04"),
        ("roman-1962", "Easter 2", "04-11"),
        ("rcl", "Epiphany 3", "01-24"),
        ("rcl", "Christmas 1", "12-26"),
        ("rcl", "Pentecost 5", "06-20"),
        ("roman-germany", "1. Advent", "11-28"),
        ("roman-us", "Low Sunday", "04-04"),
        ("anglican", "Low Sunday", "04-04"),
        ("roman-us", "Gaudete Sunday", "12-12"),
        ("anglican", "Boxing Day", "12-26"),
        ("roman-england", "Boxing Day", "12-26"),
        ("roman-germany", "2. Weihnachtstag", "12-26"),
        ("ekd", "2. Weihnachtstag", "12-26"),
        ("roman-us", "Easter Vigil", "03-27"),
    ],
)
def test_an_everyday_name_works_or_its_message_gives_what_to_write(run, days, key, base, typed, day):
    group = "feasts" if key == "date" else "services"
    text = f'extends = "{base}"\n{group}.a = {{ name = "A", {key} = "{typed}" }}'
    write("my.toml", text)
    if message := run("list -c my.toml").err:
        write("my.toml", text.replace(typed, re.search("write `(.*?)`", message)[1]))
    assert days("2027 -c my.toml --only a") == [f"2027-{day}"]


def test_easter_week_follows_easter(days):
    write("my.toml", 'extends = "anglican"\nservices.a = { name = "A", on = "Easter Week" }')
    found = days("2027 -c my.toml --only a")
    assert (found[0], found[-1], len(found)) == ("2027-03-28", "2027-04-03", 7)


@pytest.mark.parametrize("typed", ["Holy Days", "term time", "Bank Holidays", "eve of Holy Days"])
def test_a_name_without_days_is_shown_the_two_lines_that_give_it_some(run, days, typed):
    text = f'extends = "roman"\nservices.a = {{ name = "A", on = "{typed}", during = "April and May" }}'
    write("my.toml", text)
    heading, line = re.search(r"heading (\S+) .* line like (.*)", run("list -c my.toml").err).groups()
    write("my.toml", f"{text}\n{heading}\n{line}")
    assert days("2027 -c my.toml --only a") == ["2027-04-30" if "eve" in typed else "2027-05-01"]
