"""A shipped id, name or option that is newer than a user's file gives way to that file's own."""

import pytest

from eastercal import Selection, list_events
from support import feast_file, write

OWN_OPTION = 'extends = "roman"\noptions.festivals.feasts.fete = { name = "Fete", date = "1 July" }'


def ids(*calendars, options=()):
    return {event.id for event in list_events(2027, Selection(calendars=calendars, options=options))}


@pytest.mark.parametrize("options", [[], ["festivals"]])
@pytest.mark.parametrize(
    ("base", "feast"),
    [
        ("roman-germany", "stephen"),
        ("roman-england", "benedict"),
        ("episcopal", "mark"),
        ("anglican", "luke"),
    ],
)
def test_a_users_feast_keeps_its_meaning(base, feast, options):
    path = feast_file(top=f'extends = "{base}"', **{feast: "easter"})
    [event] = list_events(2027, Selection(calendars=[path], options=options, only=feast))
    assert (str(event.start), event.name, event.color, event.description) == ("2027-03-28", feast, None, "")


@pytest.mark.parametrize("more", ["", "--with festivals"])
@pytest.mark.parametrize("name", ["Stephen", "Saint Stephen"])
def test_a_users_name_keeps_its_meaning(days, name, more):
    feast_file(
        top=f'extends = "roman"\nfeasts.king = {{ name = "{name}", date = "20 August" }}', eve=f"{name} - 1"
    )
    assert days(f"2027 -c my.toml --only eve {more}") == ["2027-08-19"]


def test_a_users_option_takes_the_place_of_the_shipped_one(run):
    write("my.toml", OWN_OPTION)
    write("child.toml", 'extends = "my.toml"\nwith = ["festivals"]')
    expected = ids("roman") | {"fete"}
    assert ids("my.toml", options=["festivals"]) == ids("child.toml") == expected
    assert ids("my.toml", "anglican", options=["festivals"]) == ids("my.toml", "anglican") | {"fete"}
    assert "`--with festivals` turns on only yours" in run("calendars my.toml").out


def test_a_file_can_turn_the_festivals_on_and_change_one(days):
    write("my.toml", 'extends = "roman-us"\nwith = ["festivals"]\nfeasts.luke.rank = "solemnity"')
    assert days("2026 -c my.toml --only luke,ordinary-29") == ["2026-10-18"]


def test_a_countrys_own_solemnity_is_not_replaced_by_a_feast(days):
    assert days("2027 -c roman-spain --with festivals --only james,ordinary-17") == ["2027-07-25"]
    assert days("2026 -c roman-wales --with festivals --only david") == ["2026-03-02"]


def test_rules_can_count_from_a_feast_that_a_country_no_longer_shows(days):
    feast_file(top='extends = "roman-australia"', day="eternal-high-priest + 1")
    assert days("2027 -c my.toml --only day") == ["2027-05-21"]


def test_reserved_days_stop_transfers_but_no_feast_of_the_users(days):
    feast_file(
        top='extends = "roman"', patron='23 April\nrank = "solemnity"', minor='26 December\nrank = "memorial"'
    )
    assert days("2022 -c my.toml --only patron,minor") == ["2022-04-26", "2022-12-26"]


def test_an_option_changes_the_feasts_of_one_that_is_turned_on_later(days):
    write("my.toml", 'extends = "orthodox-new"\nwith = ["romanian"]')
    assert days("2026 -c my.toml --with whole-year --only demetrius-saturday") == ["2026-11-07"]
    assert "demetrius-saturday" not in ids("my.toml")


@pytest.mark.parametrize("typed", ['"festivals,"', '" Festivals , whole-year"', '["festivals", ""]'])
def test_with_is_split_at_commas_as_the_option_is(typed):
    write("my.toml", f'extends = "roman"\nwith = {typed}')
    assert "luke" in ids("my.toml")


@pytest.mark.parametrize(
    ("base", "feast"),
    [("roman-germany", "boniface"), ("roman-england", "walsingham"), ("roman-wales", "walsingham")],
)
@pytest.mark.parametrize(
    "table",
    ['feasts.{} = {{ name = "Ours", date = "1 May" }}', 'services.{} = {{ name = "Ours", on = "1 May" }}'],
)
def test_a_new_festival_yields_even_in_a_file_that_turns_the_festivals_on(base, feast, table):
    write("my.toml", f'extends = "{base}"\nwith = "festivals"\n{table.format(feast)}')
    [event] = list_events(2021, Selection(calendars=["my.toml"], only=feast))
    assert (str(event.start), event.name, event.color, event.description) == ("2021-05-01", "Ours", None, "")


def test_an_own_option_is_on_where_the_calendar_has_one_of_its_name_on():
    write("my.toml", 'extends = "roman-us"\noptions.whole-year.feasts.fete = { name = "F", date = "1 July" }')
    assert ids("my.toml") == ids("roman-us") | {"fete"}


@pytest.mark.parametrize(
    ("top", "options", "service_id"),
    [
        ('extends = "roman-england"\nwith = "festivals"', [], "walsingham"),
        ('extends = "roman"', ["festivals"], "stephen"),
        ('extends = "roman"', [], "night-before-christmas"),
    ],
)
def test_a_service_keeps_its_id_from_a_newer_feast(top, options, service_id):
    write("my.toml", f'{top}\nservices.{service_id} = {{ name = "Ours", on = "1 July" }}')
    found = list_events(2028, Selection(calendars=["my.toml"], options=options, only=[service_id]))
    assert [(str(event.start), event.service) for event in found] == [("2028-07-01", True)]
