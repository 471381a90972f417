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


def test_an_inherited_change_that_never_applied_is_still_named(run):
    write("parish.toml", f'{SERVICES}[[changes]]\non = "easter - 3"\nomit = true')
    write("chapel.toml", 'extends = "parish.toml"\nservices.weekday.name = "C"')
    assert "parish.toml: the change on line 4: it never applies" in run("list -c chapel.toml").err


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
