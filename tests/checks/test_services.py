"""The warning on a change that never applies."""

import pytest

from support import events, write

SERVICES = '[services]\nsunday = { name = "A", on = "sunday" }\nweekday = { name = "B", on = "friday" }\n'


@pytest.mark.parametrize("named", ["", 'services = "weekday"'])
@pytest.mark.parametrize("line", ["drop = true", 'on = "tuesday"'])
def test_a_chapel_may_drop_or_move_the_service_of_an_inherited_change(run, named, line):
    write("parish.toml", f'{SERVICES}[[changes]]\n{named}\non = "easter - 2"\nomit = true')
    write("chapel.toml", f'extends = "parish.toml"\nservices.weekday.{line}')
    assert run("list -c chapel.toml").err == ""


def test_an_inherited_change_need_not_meet_a_service(run):
    write("diocese.toml", '[[changes]]\non = "2027-08-09 to 2027-08-13"\ncancel = true')
    write("my.toml", 'extends = "diocese.toml"\nservices.a = { name = "A", on = "sunday" }')
    assert run("ics -c my.toml -o a.ics --today 2027-01-01") == (0, "", "")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('on = "christmas"\nduring = "Lent"', "no day of `on` is also in `during`; check those two keys"),
        ('on = "2027-05-02"\nduring = "from 2028-01-01"', "is also in `during`; check those two keys"),
        ('on = "2027-05-02"\nduring = "Lent"', "is also in `during`; check those two keys"),
        ('on = "christmas"\nnot_on = "December"', "check `on` and `not_on`"),
        ('on = "easter - 3"', "any of its days; check `on`"),
        ('on = "Holy Week"\nduring = "monday"', "check `on` and `during`"),
        ('on = "easter"\nservices = "weekday"', "check `on` and `services`"),
    ],
)
def test_the_warning_names_the_keys_at_fault(run, keys, words):
    write("my.toml", f'extends = "roman"\n{SERVICES}[[changes]]\n{keys}\nomit = true')
    assert run("list -c my.toml --today 2027-01-01").err.endswith(f"{words}\n")


@pytest.mark.parametrize("days", ["2027-03-03", "2027-03-01 to 2027-03-03", "concert"])
def test_a_change_whose_dates_are_past_gets_no_warning(run, days):
    concert = 'feasts.concert = { name = "C", date = 2027-03-03 }\n'
    write("my.toml", f'{concert}{SERVICES}[[changes]]\non = "{days}"\ncancel = true')
    assert "never applies" in run("list -c my.toml --today 2027-03-03").err
    assert run("list -c my.toml --today 2027-03-04").err == ""


@pytest.mark.parametrize("more", ["", '[options.chapel.services.a]\nname = "A"\non = "friday"'])
def test_a_diocese_keeps_its_closures_in_a_file_without_services(run, more):
    write("my.toml", f'extends = "roman"\n[[changes]]\non = "Good Friday"\nomit = true\n{more}')
    write("feeds.toml", '[feeds.diocese]\ncalendars = "my.toml"')
    assert run("build") == (0, "", "")
    assert run("calendars my.toml").err == ""
    assert [event.id for event in events(2027)] == [event.id for event in events(2027, "roman")]


def test_a_change_that_not_on_has_ended_is_past_too(run):
    write("my.toml", f'{SERVICES}[[changes]]\non = "tuesday"\nnot_on = "from 2026-01-01"\nomit = true')
    assert run("list -c my.toml --today 2027-01-01").err == ""
