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
