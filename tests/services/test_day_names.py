"""`{day}` and `{next_day}`."""

import pytest

from eastercal import Selection, list_events
from eastercal.services.day_names import with_day_names
from support import write


@pytest.mark.parametrize(
    ("text", "without_a_name"),
    [
        *(
            (text, "Mass")
            for text in ("Mass: {day}", "Mass ({day})", "Mass - {day}", "{day}: Mass", "[{day}] Mass")
        ),
        ("Messe\u00a0: {day}", "Messe"),
        ("Mass – “{day}”", "Mass"),
        ("Mass, {day}, with choir", "Mass, with choir"),
        ("Mass ({day}, sung)", "Mass (sung)"),
        ("Mass: {day} (sung)", "Mass (sung)"),
        ("Mass ({day} / {next_day})", "Mass"),
        ("{day}. All are welcome.", "All are welcome."),
        ("Mass: {day}.\nCoffee: {next_day}", "Mass.\nCoffee"),
    ],
)
def test_the_braces_go_with_the_punctuation_that_joined_them(text, without_a_name):
    assert with_day_names(text, "", "") == without_a_name


def test_a_days_name_stays_text():
    assert with_day_names("{day} / {next_day}", r"{next_day} \1", "") == r"{next_day} \1"


def title_on(day, base, more="", name="Mass: {day}", **selection):
    path = write("my.toml", f'extends = "{base}"\n{more}\nservices.mass = {{ name = "{name}", on = {day} }}')
    [event] = list_events(int(day[:4]), Selection(calendars=[path], only="mass", **selection))
    return event.name


@pytest.mark.parametrize(
    ("day", "base", "more", "title"),
    [
        ("2027-07-04", "roman-us", "", "Mass: Fourteenth Sunday in Ordinary Time"),
        ("2027-08-15", "roman-us", "", "Mass: Assumption of Mary"),
        ("2027-04-05", "roman-us", "", "Mass: Annunciation of the Lord"),
        ("2027-07-05", "roman-us", 'with = "seasons"', "Mass"),
        ("2027-02-09", "roman-us", "", "Mass"),  # Shrove Tuesday is dropped.
        ("2027-03-07", "anglican", "", "Mass: Fourth Sunday of Lent"),  # It stands before Mothering Sunday.
        ("2023-12-24", "rcl", "", "Mass: Fourth Sunday of Advent"),  # It outranks Christmas Eve.
        ("2027-06-27", "rcl", "", "Mass: Sixth Sunday after Pentecost (Proper 8)"),
        ("2027-10-31", "ekd", "", "Mass: Reformation Day"),
        ("2038-10-31", "ekd", 'with = "whole-year"', "Mass: Reformation Day"),
        ("2030-04-07", "orthodox", 'with = "whole-year"', "Mass: Annunciation of the Theotokos"),
        ("2029-10-14", "orthodox", 'with = "whole-year"', "Mass: Protection of the Theotokos"),
        ("2029-03-25", "orthodox-new", "", "Mass: Annunciation of the Theotokos"),
        ("2027-12-12", "orthodox-new", 'with = "whole-year"', "Mass: Sunday of the Holy Forefathers"),
        ("2034-04-07", "orthodox", "", "Mass: Great and Holy Friday"),
        (
            "2027-12-12",
            "orthodox-new",
            'with = "whole-year"\nranks.a = {}\nfeasts.a = { name = "Own", date = "12-12", rank = "a" }',
            "Mass: Own",
        ),
        ("2027-07-05", "roman-us", 'feasts.own = { name = "Fair", date = "5 July" }', "Mass"),
        (
            "2027-07-05",
            "roman-us",
            'feasts.own = { name = "Patron", date = "5 July", color = "red" }',
            "Mass: Patron",
        ),
        (
            "2027-07-04",
            "roman-us",
            'feasts.own = { name = "Patron", date = "4 July", rank = "solemnity" }',
            "Mass: Patron",
        ),
        (
            "2027-07-05",
            "roman-us",
            'timezone = "UTC"\nfeasts.own = { name = "X", date = "5 July", color = "red", time = "9am" }',
            "Mass",
        ),
        ("2027-12-25", "roman-us", 'feasts.christmas.except.2027.name = "Noel"', "Mass: Noel"),
    ],
)
def test_which_feast_names_the_day(day, base, more, title):
    assert title_on(day, base, more) == title


def test_the_name_is_in_the_feeds_language_and_tomorrow_can_be_next_year():
    assert (
        title_on("2027-12-31", "roman", name="Vorabend: {next_day}", language="de")
        == "Vorabend: Hochfest der Gottesmutter Maria"
    )


def test_a_name_that_is_only_braces_is_never_empty():
    assert title_on("2027-07-05", "roman", name="{day}") == "mass"


@pytest.mark.parametrize(
    ("rank", "names"),
    [
        ("", ["Reformation Sunday", "All Saints' Sunday"]),
        ("feast", ["Reformation Sunday", "Patron"]),
        ("principal", ["Reformation Sunday", "Patron"]),
    ],
)
def test_the_festivals_of_rcl_name_their_sundays_unless_a_patron_does(run, rank, names):
    patron = f'feasts.patron = {{ name = "Patron", date = "7 November", color = "red", rank = "{rank}" }}'
    write("my.toml", f'extends = "rcl"\n{patron}\nservices.a = {{ name = "{{day}}", on = "sunday" }}')
    rows = run("list --from 2027-10-31 --to 2027-11-07 -c my.toml --only a --format csv").rows
    assert [row["name"] for row in rows] == names
