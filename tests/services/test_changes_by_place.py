"""`at` in a change."""

import pytest

from random_files import TODAY
from support import BENEFICE, events, write

CHANGE = '[[changes]]\non = "{}"\n{}\n'.format
TO_ST_JOHNS = CHANGE("2027-05-16", 'services = "mary"\nlocation = "St John\'s, Hill Road"')
CLOSED = CHANGE("2027-05-16 to 2027-05-23", 'at = "St. Johns"\nomit = true')


def held(more):
    write("my.toml", BENEFICE + more)
    of_services = events(2027, only="services")
    return [f"{e.start:%d} {e.id}" for e in of_services if "2027-05-16" <= str(e.start) <= "2027-05-23"]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (CLOSED, ["16 mary", "19 wed", "23 mary"]),
        (TO_ST_JOHNS + CLOSED, ["19 wed", "23 mary"]),
        (CLOSED + TO_ST_JOHNS, ["16 mary", "19 wed", "23 mary"]),
        (TO_ST_JOHNS + CLOSED.replace("St. Johns", "St Mary's"), ["16 mary", "16 john", "23 john"]),
        (CLOSED.replace('"St. Johns"', '["St Johns", "St Marys"]\nservices = ["mary", "john"]'), ["19 wed"]),
    ],
)
def test_it_applies_to_the_services_that_are_there_after_the_earlier_changes(changes, expected):
    assert held(changes) == expected


def test_a_service_that_is_sent_elsewhere_outlasts_its_church(run):
    closure = CHANGE("from 2027-01-01", 'at = "St Mary\'s"\nomit = true')
    write("my.toml", BENEFICE + CHANGE("August", 'services = "mary"\nlocation = "Barn"') + closure)
    assert "2040-08-05" in run("next -n 1 -c my.toml --only mary --today 2040-01-01").out
    assert "until Wed 30 Dec 2026" in run(f"calendars my.toml --today {TODAY}").out


def warnings(run, more):
    write("my.toml", BENEFICE + more)
    result = run(f"list -c my.toml --today {TODAY}")
    assert result.status == 0
    return result.err


def test_an_unknown_place_is_named_with_the_known_ones(run):
    assert warnings(run, CHANGE("August", 'at = ["St John\'s", "St Jonh\'s"]\nomit = true')) == (
        "warning: my.toml: the change on line 8: at: no service or feast is at `St Jonh's`; "
        "the places are `St Mary's`, `St John's`\n"
    )
    assert warnings(run, CHANGE("2026-05-03", 'at = "The old hall"\nomit = true')) == ""


@pytest.mark.parametrize(("day", "is_idle"), [("2027-08-01", False), ("2027-09-05", True)])
def test_a_change_that_finds_no_service_there_never_applies(run, day, is_idle):
    changes = CHANGE("August", 'location = "Barn"') + CHANGE(day, 'at = "Barn"\ncancel = true')
    assert warnings(run, changes).endswith("check `on` and `at`\n") == is_idle


def test_a_change_that_comes_too_late_is_told_which_line_has_moved_its_services(run):
    move = CHANGE("1 March to 11 April 2027", 'at = "St Mary\'s"\nlocation = "Village Hall"')
    other = CHANGE("2027-03-14", 'services = "john"\nlocation = "Barn"')
    assert warnings(run, move + other + CHANGE("2027-03-14", 'at = "St Mary\'s"\ncancel = true')) == (
        "warning: my.toml: the change on line 16: it never applies, because the change on line 8 has moved "
        "its services to `Village Hall`, and `at` looks where they are on that day\n"
    )
    on_a_monday = warnings(run, move + CHANGE("2027-03-15", 'at = "St Mary\'s"\ncancel = true'))
    assert "none of its services is on any of its days" in on_a_monday


def test_an_inherited_change_may_be_for_another_parishs_church(run):
    write("diocese.toml", f'extends = "roman"\n{CLOSED}')
    write(
        "my.toml", 'extends = "diocese.toml"\nservices.a = { name = "A", on = "sunday", location = "Abbey" }'
    )
    assert run("list -c my.toml").err == run("calendars diocese.toml").err == ""


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (CHANGE("August", 'at = "St John\'s"'), "`location` gives them a new place"),
        (CHANGE("August", 'at = " . "\nomit = true'), "at: it is empty"),
        (CHANGE("August", "at = []\nomit = true"), "at: it is empty"),
        ('a = { name = "A", on = "sunday", at = "St John\'s" }', "is its `location`"),
        ('[feasts.a]\nname = "A"\ndate = "1 May"\nat = "St John\'s"', "is its `location`"),
    ],
)
def test_mistakes(run, more, words):
    write("my.toml", BENEFICE + more)
    run("list -c my.toml").refused(words)
