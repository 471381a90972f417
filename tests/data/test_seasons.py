"""The seasons that the shipped calendars name, held to their churches' rules for the year 2026-27."""

from datetime import date, timedelta

import pytest

from eastercal import Selection, list_events
from eastercal.feastfiles.named_days import merge_named_days
from eastercal.feastfiles.reader import shipped_names
from support import NATIONS, load, write

# In 2027, Western Easter is on 28 March, and Orthodox Pascha on 2 May.
WESTERN = {
    "Advent": "11-28/12-24",
    "Christmastide": "01-01/01-05 12-25/12-31",
    "Lent": "02-10/03-27",
    "Holy Week": "03-21/03-27",
    "Eastertide": "03-28/05-16",
}
ROMAN = WESTERN | {
    "Christmastide": "01-01/01-10 12-25/12-31",
    "Lent": "02-10/03-25",
    "Ordinary Time": "01-11/02-09 05-17/11-27",
}
RCL = WESTERN | {"Epiphanytide": "01-06/02-09", "Ordinary Time": "01-07/02-09 05-17/11-27"}
ORTHODOX = {"Lent": "03-15/04-23", "Holy Week": "04-26/05-01", "Easter season": "05-02/06-20"}
COPTIC = {"Lent": "03-08/05-01", "Holy Week": "04-25/05-01", "Eastertide": "05-02/06-20"}
SEASONS = {
    "western": WESTERN | {"Easter Time": "03-28/05-16", "Carême": "02-10/03-27"},
    "roman": ROMAN,
    "roman-us": ROMAN,
    "roman-germany": {"Fastenzeit": "02-10/03-25", "Karwoche": "03-21/03-27"},
    "roman-1962": WESTERN | {"Christmastide": "01-01/01-13 12-25/12-31", "Eastertide": "03-28/05-22"},
    "anglican": WESTERN | {"Epiphanytide": "01-06/02-02", "Ordinary Time": "02-03/02-09 05-17/11-27"},
    "rcl": RCL,
    "episcopal": RCL,
    "ekd": WESTERN | {"Passionszeit": "02-10/03-27", "Epiphaniaszeit": "01-06/02-02"},
    "sweden": WESTERN | {"Stilla veckan": "03-21/03-27"},
    "denmark": WESTERN,
    "orthodox": ORTHODOX | {"Christmastide": "01-07/01-17", "Advent": "01-01/01-06 11-28/12-31"},
    "orthodox-new": ORTHODOX | {"Christmastide": "01-01/01-04 12-25/12-31", "Advent": "11-15/12-24"},
    "coptic": COPTIC | {"Apostles' Fast": "06-21/07-11", "Fast of St Mary": "08-07/08-21"},
    "ethiopian": COPTIC | {"Filseta Fast": "08-07/08-21"},
    "armenian": {"Advent": "01-01/01-05 11-22/12-31", "Lent": "02-08/03-19", "Eastertide": "03-28/05-16"},
}


def days_during(base, names, years, options=()):
    tables = (
        f'services.s{n} = {{ name = "{name}", on = "daily", during = "{name}" }}'
        for n, name in enumerate(names)
    )
    path = write("my.toml", f'extends = "{base}"\n' + "\n".join(tables))
    found = {name: set() for name in names}
    for event in list_events(years, Selection(calendars=[path], only="services", options=options)):
        found[event.name].add(event.start)
    return found


def days_from_to(first, last):
    return {first + timedelta(count) for count in range((last - first).days + 1)}


@pytest.mark.parametrize("with_options", [False, True])
@pytest.mark.parametrize("base", SEASONS)
def test_first_and_last_days(base, with_options):
    options = {"whole-year", "seasons"} & load(base).options().keys() if with_options else ()
    for name, found in days_during(base, SEASONS[base], 2027, list(options)).items():
        spans = [
            [date.fromisoformat(f"2027-{day}") for day in span.split("/")]
            for span in SEASONS[base][name].split()
        ]
        assert found == set().union(*(days_from_to(*span) for span in spans)), name


def days_of_spans(base, options, ids, years):
    events = list_events(years, Selection(calendars=[base], options=options, only=ids))
    return {day for event in events for day in days_from_to(event.start, event.end) if day.year in years}


@pytest.mark.parametrize("base", ["roman", *NATIONS[:2]])
def test_they_agree_with_the_option_seasons(base):
    ids = {"Advent": "advent", "Christmastide": "christmas", "Lent": "lent", "Triduum": "triduum"}
    ids |= {"Eastertide": "easter", "Ordinary Time": "ordinary-1,season-ordinary-2"}
    years = range(2020, 2048)
    for name, found in days_during(base, ids, years).items():
        assert found == days_of_spans(base, ["seasons"], f"season-{ids[name]}", years), name


@pytest.mark.parametrize("base", ["orthodox", "orthodox-new", "coptic", "ethiopian", "armenian"])
def test_a_name_agrees_with_the_span_of_its_id(base):
    options, years = sorted({"whole-year", "festivals"} & load(base).options().keys()), range(2020, 2048)
    names = [each.name for each in merge_named_days(load(base).files).values()]
    spans = [name for name in names if name in {feast.id for feast in load(base, options).shown}]
    assert spans
    for name, found in days_during(base, spans, years).items():
        assert found == days_of_spans(base, options, name, years), name


@pytest.mark.parametrize("base", sorted(set(shipped_names()) - {"folk", *NATIONS}))
def test_every_name_has_days_and_gives_no_note(notes, base):
    names = [each.name for each in merge_named_days(load(base).files).values()]
    found = days_during(base, names, 2027).values()
    assert all(0 < len(days) < 300 for days in found)
    assert ["gives only single days" in note for note in notes()] == [
        True for days in found if len(days) == 1
    ]


@pytest.mark.parametrize(
    "own",
    [
        'feasts.holy-week = { name = "Ours", date = "1 July" }',
        'feasts.x = { name = "Holy Week", date = "1 July" }',
        'feasts.holy-week = { name = "Ours", date = "1 July", until = "2 July", repeat = "weekly" }',
        'days.holy-week = "1 July"',
    ],
)
def test_a_season_yields_to_anything_of_the_users(days, own):
    write(
        "my.toml",
        f'extends = "roman-us"\n{own}\nservices.a = {{ name = "A", on = "daily", during = "Holy Week" }}',
    )
    assert days("2027 -c my.toml --only a") == ["2027-07-01"]


@pytest.mark.parametrize(
    ("base", "name", "of_series", "of_season"),
    [
        ("roman-us", "Eastertide", 4, 8),
        ("anglican", "Epiphanytide", 3, 4),
        ("sweden", "Lent", 4, 6),
        ("denmark", "Lent", 4, 6),
    ],
)
def test_a_season_comes_before_a_series_except_in_a_services_on(
    days, notes, base, name, of_series, of_season
):
    def sundays(keys):
        write("my.toml", f'extends = "{base}"\nwith = "whole-year"\nservices.a = {{ name = "A", {keys} }}')
        return len(days("2027 -c my.toml --only a")), notes()

    assert sundays(f'on = "sunday", during = "{name}"') == (of_season, [])
    assert sundays(f'on = "sunday", not_on = "{name}"') == (52 - of_season, [])
    count, [note] = sundays(f'on = "{name}"')
    assert count == of_series and f'during = "{name}"' in note
    assert sundays(f'on = "{note.split("`")[-2]}"') == (of_series, [])


def test_a_feast_in_during_gets_a_note(notes):
    write("my.toml", 'extends = "roman"\nservices.a = { name = "A", on = "sunday", during = "Easter" }')
    [note] = notes()
    assert "write `Easter season`" in note
