"""Bad input in services and changes, inheritance, and the warnings about both."""

from pathlib import Path

import pytest

from support import write

TOP = 'extends = "roman-us"\ntimezone = "America/Chicago"\n'
MASS = '[services.mass]\nname = "Mass"\non = "sunday"\n'


def mass_on(days):
    return MASS.replace('"sunday"', days)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[services.mass]\nname = "Mass"', ["services.mass", "no days", 'on = "sunday"']),
        (mass_on("[]"), ["services.mass", "no days"]),
        (mass_on('""'), ["services.mass.on", "empty", "`sunday`"]),
        ('[services.mass]\non = "sunday"', ["services.mass", "no `name`"]),
        (MASS + 'time = "9am and 7pm"', ["services.mass.time", "two times are two services"]),
        (MASS + 'time = "9:00, 11:00"', ["two times are two services"]),
        (MASS + 'time = ["9am", "7pm"]', ["two times are two services"]),
        (MASS + 'repeat = "weekly"', ["services.mass", "`repeat`", "`on`"]),
        (MASS + "except.2027.omit = true", ["services.mass", "[[changes]]"]),
        (MASS + 'durring = "lent"', ["services.mass", "did you mean `during`"]),
        (
            MASS + 'during = "Palm Sunday to Ash Wednesday"',
            ["services.mass.during", "ends before it starts", "`ash wednesday to palm sunday`"],
        ),
        (mass_on('"2027-08-15 to 2027-08-09"'), ["ends before it starts", "check both dates"]),
        (mass_on('"2027-03-01 to easter"'), ["services.mass.on", "both ends as full dates"]),
        (mass_on('"from 1 September"'), ["needs a full date", "`1 September to 30 June`"]),
        (mass_on('"sunday at 10am"'), ["holds a time", "stands in `time`"]),
        (mass_on('"every 2 weeks"'), ["from 2027-01-07"]),
        (mass_on('"every other Tuesday from 2027-01-04"'), ["is a Monday, not a Tuesday"]),
        (mass_on('"first friday"'), ["`first friday of the month`"]),
        (mass_on('"32nd of the month"'), ["`31st`"]),
        (mass_on('"sixth sunday of the month"'), ["`13th of the month`"]),
        (mass_on('"asumption"'), ["did you mean `assumption`"]),
        (mass_on('"stephen"'), ['with = ["festivals"]']),
        (mass_on('"assumption, all-saints"'), ["or a list of such"]),
        (mass_on('"ordinary-40"'), ["services.mass", "no occurrence `ordinary-40`"]),
        (mass_on('"eve of Palm Sunday to easter"'), ["ambiguous", "`(eve of palm sunday) to easter`"]),
        (MASS.replace("Mass", "Mass {n}"), ["services.mass.name", "`{n}`", "`{day}`"]),
        (
            MASS.replace("services.mass", "services.christmas"),
            ["services.christmas", "also the id of a feast"],
        ),
        (MASS.replace("services.", "feasts."), ["feasts.mass", "[services]"]),
        ('[feasts.mass]\nname = "Mass"\nrepeat = "sunday"', ["feasts.mass", "[services]", 'on = "sunday"']),
        ('[feasts.mass]\nname = "Mass"\ndate = "every sunday"', ["feasts.mass.date", "[services]"]),
        (
            MASS + '[[changes]]\nservices = "mas"\non = "easter"\nomit = true',
            ["the change on line 6: services", "did you mean `mass`"],
        ),
        (
            MASS + '[[changes]]\nservices = "pentecost"\non = "easter"\nomit = true',
            ["only to services", "except"],
        ),
        (
            MASS + '[[changes]]\nservices = []\non = "easter"\nomit = true',
            ["the change on line 6: services", "empty"],
        ),
        (MASS + "[[changes]]\nomit = true", ["the change on line 6: on", "no days"]),
        (MASS + '[[changes]]\non = "easter"', ["the change on line 6", "changes nothing"]),
        (
            MASS + '[[changes]]\non = "easter"\nomit = true\ncancel = true',
            ["the change on line 6", "choose one"],
        ),
        (MASS + '[[changes]]\non = "easter"\nname = "{date}"', ["the change on line 6: name", "`{date}`"]),
    ],
)
def test_bad_input_names_the_file_the_key_and_what_to_write(run, text, words):
    write("my.toml", TOP + text)
    run("ics -c my.toml -o a.ics").refused("my.toml: ", *words)
    assert not Path("a.ics").exists()


@pytest.mark.parametrize(
    ("more", "key"),
    [
        ('time = "10am"', "services.mass.time"),
        ('[[changes]]\non = "easter"\ntime = "9am"', "the change on line 4: time"),
    ],
)
def test_a_time_needs_a_zone(run, more, key):
    write("my.toml", MASS + more)
    run("list -c my.toml").refused(key, "timezone")


def test_services_are_inherited_and_changed_and_the_extended_files_changes_come_first(run):
    write(
        "base.toml",
        f'{TOP}{MASS}time = "10am"\n{mass_on("2027-03-28").replace("mass", "extra")}'
        '[[changes]]\non = "easter"\ntime = "6am"',
    )
    write(
        "my.toml",
        'extends = "base.toml"\nservices.mass.name = "Eucharist"\nservices.extra.drop = true\n'
        'options.late.services.mass.time = "11am"\n[[changes]]\non = "2027-03-28"\ntime = "7am"',
    )
    line = "list --from 2027-03-21 --to 2027-03-28 -c my.toml --only services --format csv --all-fields"
    for more, usual in ("", "10:00"), ("--with late", "11:00"):
        result = run(f"{line} {more}")
        assert [(row["name"], row["start_time"]) for row in result.rows] == [
            ("Eucharist", usual),
            ("Eucharist", "07:00"),
        ]
        assert result.err == ""


def test_a_service_keeps_its_id_when_the_festivals_have_it_too(days):
    write("my.toml", TOP + mass_on("2027-05-05").replace("mass", "stephen"))
    assert days("2027 -c my.toml --with festivals --only stephen") == ["2027-05-05"]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ('during = "Good Friday"', "services.mass: `mass` never occurs"),
        ('[[changes]]\non = "daily"\nomit = true', "`mass` never occurs"),
        ('[[changes]]\non = "Good Friday"\nomit = true', "line 6: it never applies"),
        ("[[changes]]\non = 2027-08-09\ncancel = true", "line 6: it never applies"),
    ],
)
def test_what_can_never_happen_gets_a_warning(run, more, words):
    write("my.toml", TOP + MASS + more)
    result = run("list 2027 -c my.toml --today 2027-08-09")
    assert result.status == 0 and words in result.err and result.err.count("\n") == 1


@pytest.mark.parametrize(
    "more",
    [
        'during = "until 2001-01-01"',
        'during = "29 February"',
        'during = "from 2500-01-01"',
        '[[changes]]\non = "2009-08-09 to 2009-08-15"\ncancel = true',
        '[[changes]]\non = "from 2010-01-01"\nomit = true',
        '[[changes]]\non = "old"\nomit = true\n[feasts.old]\nname = "Old"\ndate = 1999-01-03',
        '[[changes]]\non = "christmas"\nomit = true',
    ],
)
def test_what_is_merely_past_or_rare_gets_none(run, more):
    write("my.toml", TOP + MASS + more)
    assert run("list 2027 -c my.toml").err == ""


def test_the_check_shows_each_services_next_day_and_suggests_one_for_a_series_that_fills_the_year(run):
    series = (
        '[feasts.prayer]\nname = "Prayer"\ndate = "1 January"\nuntil = "31 December"\nrepeat = "tuesday"\n'
    )
    write("my.toml", f'{TOP}{series}{MASS}time = "11:30-1:00"\n[[changes]]\non = 2026-12-27\nomit = true')
    shown = run("calendars my.toml --today 2026-12-21").out
    assert "mass  Mass, 11:30-01:00  every year: 51 Sundays, 3 Jan 2027 to 19 Dec 2027" in shown
    assert (
        "(feasts.prayer): it fills the year" in shown
        and 'on = "tuesday"' in shown
        and "(services.mass): 11:30-01:00 lasts" in shown
    )
