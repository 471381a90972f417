"""The whole year: every Sunday, ranks, colours and the national calendars."""

import warnings
from collections import Counter, defaultdict
from datetime import date, timedelta

import pytest
from dateutil.easter import easter

from eastercal import Selection, list_events
from eastercal.feastfiles.reader import shipped_names
from support import NATIONS, ROOT, feast_file, lister, load, write

WHOLE = ["whole-year"]
KINDS = {
    (easter(year).month, easter(year).day, date(year, 3, 1) - date(year, 2, 1)): year
    for year in range(9999, 1582, -1)
}
"""A year for each date of Easter, leap and common. The two settle every weekday of a Western year."""
SOLEMNITIES = {
    "mary-mother-of-god", "epiphany", "joseph", "annunciation", "easter-sunday", "ascension", "pentecost",
    "trinity-sunday", "corpus-christi", "sacred-heart", "john-the-baptist", "peter-and-paul", "assumption",
    "all-saints", "all-souls", "christ-the-king", "immaculate-conception", "christmas",
}  # fmt: skip
OWN = {
    "roman-australia": {"patrick", "help-of-christians", "mary-mackillop"},
    "roman-brazil": {"aparecida"},
    "roman-england": {"george"},
    "roman-ireland": {"patrick"},
    "roman-mexico": {"guadalupe"},
    "roman-poland": {"adalbert", "queen-of-poland", "stanislaus", "czestochowa"},
    "roman-spain": {"james"},
    "roman-wales": {"david"},
    "roman-1962": {"christmas-octave-day", "joseph-the-worker", "precious-blood", "michael"},
}
DAYS_THAT_DISPLACE_OTHERS = {"epiphany", "baptism", "estomihi"}
"""Without one of these, a season or a feast that has no fixed day can fall on another."""


def every_kind_of_year(calendar, options=WHOLE):
    assert len(KINDS) == 70
    events_in = lister(calendar, options)
    return ((year, events_in(range(year, year + 1))) for year in KINDS.values())


def sundays(first, last):
    start = date(first, 1, 7) - timedelta((date(first, 1, 7).weekday() + 1) % 7)
    return [start + timedelta(days) for days in range(0, (date(last, 12, 31) - start).days + 1, 7)]


def on_sundays(events):
    return [event.start for event in events if event.start == event.end and event.start.weekday() == 6]


@pytest.mark.parametrize(
    ("calendar", "options"),
    [
        *((name, WHOLE) for name in ["roman", "roman-1962", *NATIONS]),
        ("roman", [*WHOLE, "epiphany-sunday", "ascension-sunday", "corpus-christi-sunday"]),
        ("roman-us", ["ascension-thursday"]),
    ],
)
def test_a_roman_year_has_one_event_on_each_sunday_and_every_solemnity(calendar, options):
    kept = SOLEMNITIES - ({"mary-mother-of-god"} if calendar == "roman-1962" else set()) | OWN.get(
        calendar, set()
    )
    for year, events in every_kind_of_year(calendar, options):
        assert on_sundays(events) == sundays(year, year), year
        assert sorted(event.id for event in events if event.id in kept) == sorted(kept), year
        days = Counter(event.start for event in events if not event.id.startswith(("ember", "rogation")))
        assert max(days.values()) == 1, year
        assert [e.id for e in events if e.id in kept and abs((e.start - easter(year)).days) <= 7] == [
            "easter-sunday"
        ]


@pytest.mark.parametrize("calendar", ["anglican", "ekd", "rcl", "episcopal", "sweden", "denmark"])
def test_no_western_sunday_is_nameless(calendar):
    for year, events in every_kind_of_year(calendar):
        assert sorted(set(on_sundays(events))) == sundays(year, year), year


@pytest.mark.parametrize("calendar", ["orthodox", "orthodox-new"])
def test_no_orthodox_sunday_is_nameless(calendar):
    events = list_events(range(1583, 10_000), Selection(calendars=[calendar], options=WHOLE))
    assert sorted(set(on_sundays(events))) == sundays(1583, 9999)


def test_the_seasons_cover_every_day():
    for year, events in every_kind_of_year("roman-us", ["seasons"]):
        seasons = [event for event in events if event.id.startswith("season-")]
        covered = Counter(e.start + timedelta(n) for e in seasons for n in range((e.end - e.start).days + 1))
        assert all(covered[date(year, 1, 1) + timedelta(n)] for n in range(365))
        assert [day for day, count in covered.items() if count > 1] == [
            easter(year) - timedelta(3),
            easter(year),
        ]


@pytest.mark.parametrize(
    ("selection", "expected"),
    [
        ("2027 -c roman-england --only all-saints,all-souls", ["2027-10-31", "2027-11-02"]),
        ("2025 -c roman-wales --only all-saints,all-souls", ["2025-11-02", "2025-11-03"]),
        ("2025 -c roman-england --only george", ["2025-04-28"]),
        ("2008 -c roman-ireland --only patrick,joseph", ["2008-03-14", "2008-03-15"]),
        ("2024 -c roman-italy --only immaculate-conception,advent-2", ["2024-12-08"]),
        ("2027 -c roman-mexico --only guadalupe,advent-3", ["2027-12-12"]),
        ("2020 -c roman-poland --only queen-of-poland", ["2020-05-02"]),
        ("2038 -c roman-poland --only queen-of-poland,adalbert", ["2038-05-03", "2038-05-04"]),
        ("2025 -c roman-brazil --only all-saints", ["2025-11-01"]),
        ("2027 -c roman-germany --only whit-monday,corpus-christi", ["2027-05-17", "2027-05-27"]),
        (
            "2027 -c roman-us --with ascension-thursday --only ascension,eastertide-7",
            ["2027-05-06", "2027-05-09"],
        ),
        (
            "2008 -c roman-1962 --only annunciation,joseph,joseph-the-worker",
            ["2008-03-31", "2008-04-01", "2008-05-02"],
        ),
        ("2011 -c roman-1962 --only precious-blood", ["2011-07-04"]),
        ("2027 -c episcopal --only annunciation", ["2027-04-05"]),
        ("2027 -c rcl --only reformation-sunday,all-saints-sunday", ["2027-10-31", "2027-11-07"]),
        ("2024 -c coptic --with whole-year --only nativity,theophany", ["2024-01-07", "2024-01-20"]),
        ("2023 -c ethiopian --with whole-year --only enkutatash", ["2023-09-12"]),
        (
            "2023 -c sweden --only thanksgiving,trinity-19,all-souls",
            ["2023-10-08", "2023-10-15", "2023-11-05"],
        ),
        ("2023-2024 -c denmark --only great-prayer-day", ["2023-05-05"]),
        ("2022 -c ekd --with whole-year --only after-christmas-1,trinity-16", ["2022-01-02"]),
        ("2027 -c orthodox-new --with whole-year --only protection", ["2027-10-01"]),
    ],
)
def test_known_dates(days, selection, expected):
    assert days(selection) == expected


def day_of(day, calendar, **selection):
    events = list_events(int(day[:4]), Selection(calendars=[calendar], **selection))
    return [event for event in events if str(event.start) == day]


@pytest.mark.parametrize(
    ("day", "calendar", "language", "name", "year"),
    [
        ("2026-06-28", "rcl", "en", "Fifth Sunday after Pentecost (Proper 8)", "Year A."),
        ("2027-06-27", "episcopal", "en", "Sixth Sunday after Pentecost (Proper 8)", "Year B."),
        ("2026-11-22", "roman-us", "en", "Christ the King", "Year A."),
        ("2026-11-29", "roman-us", "en", "First Sunday of Advent", "Year B."),
        ("2027-08-22", "roman-us", "en", "Twenty-first Sunday in Ordinary Time", "Year B."),
        ("2027-07-04", "roman-germany", "de", "14. Sonntag im Jahreskreis", "Lesejahr B."),
        ("2027-07-04", "roman-italy", "la", "Dominica XIV per annum", "Annus B."),
        ("2028-02-27", "anglican", "en", "Sunday next before Lent", "Year C."),
        ("2027-08-08", "anglican", "en", "Eleventh Sunday after Trinity", "Year B."),
        ("2023-10-29", "sweden", "sv", "Tjugoförsta söndagen efter trefaldighet", ""),
    ],
)
def test_a_sunday_has_its_number_and_its_lectionary_year(day, calendar, language, name, year):
    [event] = day_of(day, calendar, language=language, options=WHOLE)
    assert event.name == name and event.description.endswith(year)


def test_only_the_churchs_sundays_name_the_lectionary_year():
    path = feast_file(top='extends = "roman-us"', picnic="ordinary-14")
    assert ["Year" in event.description for event in day_of("2027-07-04", path)] == [True, False]
    assert (
        "Year" not in day_of("2027-03-26", path)[0].description + day_of("2027-03-28", "roman")[0].description
    )


def test_moved_from_is_said_only_of_a_displaced_feast():
    for day, calendar in ("2022-12-30", "roman"), ("2027-10-31", "roman-england"), ("2027-01-31", "sweden"):
        assert "Moved" not in day_of(day, calendar)[0].description
    assert day_of("2025-04-28", "roman-england")[0].description.endswith("Moved from 23 April.")


def test_a_patron_replaces_an_ordinary_sunday_and_leaves_holy_week(days):
    top = 'extends = "roman"\nwith = ["whole-year"]'
    path = feast_file(
        top=top,
        anne='26 July\nrank = "solemnity"',
        picnic="ordinary-17",
        eve="mark - 1",
        mark='25 April\nrank = "solemnity"',
    )
    assert [event.id for event in day_of("2026-07-26", path)] == ["anne", "picnic"]
    assert days("2038 -c my.toml --only mark,eve") == ["2038-05-03", "2038-05-04"]  # after Philip and James
    assert days("2027 -c my.toml --only mark,eastertide-5") == ["2027-04-25", "2027-04-26"]
    for year, events in every_kind_of_year(path, []):
        ours = [event for event in events if event.id not in ("picnic", "eve")]
        assert on_sundays(ours) == sundays(year, year) and len({event.start for event in ours}) == len(ours)


def test_with_comes_before_the_files_own_tables(run, days):
    write("my.toml", 'extends = "roman"\nwith = "ascension-sunday"\nfeasts.ascension.date = "easter + 41"')
    assert days("2027 -c my.toml --only ascension --with ascension-sunday") == ["2027-05-08"]
    assert days("2027 -c my.toml --only lateran --with whole-year") == ["2027-11-09"]
    run("list -c my.toml --only lateran").refused("--with whole-year")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('with = ["whole"]', ["with", "`whole`", "whole-year"]),
        ('feasts.lateran.name = "X"', ["feasts.lateran", 'with = ["whole-year"]']),
        ('feasts.a = { name = "A", date = "ordinary-5" }', ["feasts.a.date", 'with = ["whole-year"]']),
        ('with = "whole-year"\nfeasts.ordinary-40.drop = true', ["feasts.ordinary-40", "no such occurrence"]),
        ('feasts.joseph.rank = "solemn"', ["feasts.joseph.rank", "`solemnity`"]),
        ('feasts.joseph.color = "teal"', ["feasts.joseph.color", "violet"]),
    ],
)
def test_mistakes(run, keys, words):
    write("my.toml", f'extends = "roman"\n{keys}')
    run("list -c my.toml").refused("my.toml: ", *words)


@pytest.mark.parametrize("options", ["greek", "greek,whole-year"])
def test_greek_use(options):
    ids = {e.id for e in list_events(2027, Selection(calendars=["orthodox-new"], options=options))}
    assert not [
        name for name in ids if name.startswith(("zac", "rad", "after-p", "soul-saturday-lent", "dem"))
    ]
    assert ("soul-saturday-pentecost" in ids) == ("whole-year" in options)


def test_a_julian_day_of_ones_own_stays_julian_over_the_new_calendar(days):
    feast_file(top='extends = "orthodox-new"', old="julian 25 December")
    assert days("2027 -c my.toml --only old,nativity") == ["2027-01-07", "2027-12-25"]


@pytest.mark.parametrize("pair", [("western", "roman"), ("roman", "western"), ("coptic", "orthodox")])
@pytest.mark.parametrize("language", ["en", "en-US", "pl", "pt-BR", "nl"])
@pytest.mark.filterwarnings("ignore:.*no name in")
def test_a_day_that_two_churches_name_differently_is_shown_once(pair, language):
    events = list_events(2027, Selection(calendars=pair, language=language))
    assert max(Counter((event.id, event.start, event.end) for event in events).values()) == 1


def test_a_users_name_beats_a_shipped_regional_one():
    path = write("my.toml", 'extends = "western"\nfeasts.whit-monday.name.en = "Walk"')
    assert day_of("2027-05-17", "western", language="en-US")[0].name == "Pentecost Monday"
    assert day_of("2027-05-17", path, language="en-US")[0].name == "Walk"


def test_the_released_calendars_keep_their_feasts():
    """The ids of release 1.0, which no later one may add to or take from."""
    stored = defaultdict(set)
    for row in (ROOT / "tests" / "released" / "ids-1.0.txt").read_text().splitlines():
        calendar, *ids = row.split()
        if "+" not in calendar:
            stored[calendar].update(ids)
    assert len(stored) == 10
    assert {name: {feast.id for feast in load(name).shown} for name in stored} == stored


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("poland", "`roman-poland`"),
        ("usa", "`roman-us`"),
        ("roman-mexiko", "`roman-mexico`"),
        ("roman-scotland", "`roman`?"),
        ("lutheran", "`ekd`"),
    ],
)
def test_a_wrong_name_leads_to_the_right_calendar(run, typed, meant):
    run(f"list -c {typed}").refused(f"did you mean {meant}")


def test_the_list_of_calendars_fits_a_screen(run):
    rows = run("calendars").out.splitlines()
    assert [row.split()[0] for row in rows[1:29]] == shipped_names() and max(map(len, rows)) < 100


@pytest.mark.filterwarnings("ignore:.*no name in")
@pytest.mark.parametrize("language", ["en", "de"])
def test_two_good_fridays_stay_two_when_they_meet(language):
    selection = Selection(
        calendars=["western", "coptic", "orthodox"], language=language, only="good-friday,holy-friday"
    )
    assert [event.calendar for event in list_events(2025, selection)] == ["western", "coptic"]


def test_the_holy_family_keeps_its_move_under_another_date(days):
    write("my.toml", 'extends = "roman"\nfeasts.holy-family.date = "sunday after christmas"')
    assert days("2022 -c my.toml --only holy-family") == ["2022-12-30"]


@pytest.mark.parametrize("feast", ["pentecost", "advent-1", "ash-wednesday"])
def test_ordinary_time_stays_when_one_of_its_edges_is_omitted(days, feast):
    write("my.toml", f'extends = "roman-us"\nfeasts.{feast}.except.2027 = {{ omit = true }}')
    assert days("2027 -c my.toml --only ordinary") == days("2027 -c roman-us --only ordinary")


@pytest.mark.parametrize("name", [name for name in shipped_names() if name not in NATIONS[1:]])
def test_omitting_a_day_that_others_count_from_takes_no_other_with_it(name):
    options = [option for option in ("whole-year", "seasons", "festivals") if option in load(name).options()]
    calendar = load(name, options)

    def events(feast_id):
        omitted = "".join(
            f"feasts.{feast_id}.except.{year}.omit = true\n" for year in range(2026, 2033) if feast_id
        )
        path = write("my.toml", f'extends = "{name}"\nwith = {options}\n{omitted}')
        found = list_events(range(2027, 2032), Selection(calendars=[path]))
        return {(e.id, e.start, e.end, "Moved" in e.description) for e in found}

    usual = events("")
    assert usual
    for feast_id in {
        other for needs in calendar.graph.needs.values() for other, _ in needs
    } & calendar.feasts.keys():
        with warnings.catch_warnings(action="ignore"):
            kept = events(feast_id)
        lost = {event_id for event_id, *_ in usual} - {event_id for event_id, *_ in kept}
        assert lost <= {feast_id}
        if feast_id not in DAYS_THAT_DISPLACE_OTHERS:
            assert not [
                other for other, _, _, was_moved in usual - kept if other != feast_id and not was_moved
            ]
