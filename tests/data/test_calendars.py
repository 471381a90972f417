"""The shipped data: moves, languages, and what happens when calendars mix."""

from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import combinations, pairwise

import pytest
from dateutil.easter import easter

from eastercal import Selection, list_events
from eastercal.events.texts import feast_text
from eastercal.feastfiles.reader import shipped_names
from eastercal.values.phrases import phrases
from eastercal.values.text import Language
from support import ALL_YEARS, NATIONS, feast_file, load, read_feed, write

SOLEMNITIES = [
    "mary-mother-of-god", "epiphany", "joseph", "annunciation", "easter-sunday", "ascension", "pentecost",
    "trinity-sunday", "corpus-christi", "sacred-heart", "john-the-baptist", "peter-and-paul", "assumption",
    "all-saints", "christ-the-king", "immaculate-conception", "christmas",
]  # fmt: skip
SUNDAY_OPTIONS = ["epiphany-sunday", "ascension-sunday", "corpus-christi-sunday"]
WESTERN = ["de", "en", "es", "fr", "it", "la", "nl", "pl", "pt"]
ORTHODOX = ["el", "en", "ro", "ru", "uk"]
LANGUAGES = {"western": WESTERN, "roman": WESTERN, "ekd": ["de", "en"], "folk": ["de", "en"]}
LANGUAGES |= {"orthodox": ORTHODOX, "orthodox-new": ORTHODOX, **dict.fromkeys(NATIONS, WESTERN)}
LANGUAGES |= {"roman-1962": ["en", "la"], "sweden": ["en", "sv"], "denmark": ["da", "en"]}


def by_year(calendar, years, **selection):
    result = defaultdict(list)
    for event in list_events(years, Selection(calendars=[calendar], **selection)):
        result[event.start.year].append(event)
    assert list(result) == list(years)
    return result.items()


@pytest.mark.parametrize("options", [[], SUNDAY_OPTIONS])
def test_no_solemnity_is_lost_in_any_year(options):
    for year, events in by_year("roman", ALL_YEARS, options=options):
        assert len({event.start for event in events}) == len(events), f"two on one day in {year}"
        solemnities = [event for event in events if event.id in SOLEMNITIES]
        assert sorted(event.id for event in solemnities) == sorted(SOLEMNITIES)
        sunday = easter(year)
        assert [e.id for e in solemnities if abs((e.start - sunday).days) <= 7] == ["easter-sunday"]


def test_anglican_transfers_never_meet_each_other_a_sunday_or_easter():
    for year, events in by_year("anglican", ALL_YEARS, only=["joseph", "annunciation", "george", "mark"]):
        kept = {event.start for event in events}
        assert len(kept) == 4
        assert all(day.weekday() != 6 and abs((day - easter(year)).days) > 7 for day in kept)


def test_the_german_sundays_run_unbroken_from_estomihi_to_advent():
    for _, events in by_year(
        "ekd", range(1800, 2300), skip="epiphany,harvest-festival,reformation-day,christmas"
    ):
        sundays = [event.start for event in events if event.start.weekday() == 6]
        assert {later - earlier for earlier, later in pairwise(sundays)} == {timedelta(7)}


@pytest.mark.parametrize(
    ("selection", "expected"),
    [
        ("2027 -c roman --only annunciation", ["2027-04-05"]),
        ("2008 -c roman --only joseph,annunciation", ["2008-03-15", "2008-03-31"]),
        ("2024 -c roman --only immaculate-conception", ["2024-12-09"]),
        ("2019 -c anglican --only george,mark", ["2019-04-29", "2019-04-30"]),
        ("2008 -c anglican --only joseph", ["2008-04-01"]),
        ("2019 -c ekd --only trinity-20", ["2019-11-03"]),
        (
            "2024 -c orthodox --only great-lent,apostles-fast",
            ["2024-03-18/2024-04-26", "2024-07-01/2024-07-11"],
        ),
        ("2024 -c coptic --only nineveh-fast", ["2024-02-26/2024-02-28"]),
        ("2014 -c ethiopian --only great-lent,debre-zeit", ["2014-02-24/2014-04-19", "2014-03-23"]),
        ("2024 -c armenian --only transfiguration,assumption", ["2024-07-07", "2024-08-18"]),
    ],
)
def test_published_dates(days, selection, expected):
    assert days(selection) == expected


def test_a_moved_feast_keeps_its_uid_and_says_so(run):
    write("roman.toml", 'extends = "roman"\nfeasts.annunciation.moves = []')
    [(uid, moved)] = read_feed(run("ics 2027 -c roman --only annunciation").out).items()
    unmoved = read_feed(run("ics 2027 -c roman.toml --only annunciation").out)[uid]
    assert (unmoved.dtstart.value, moved.dtstart.value) == (date(2027, 3, 25), date(2027, 4, 5))
    assert moved.description.value == f"{unmoved.description.value} Moved from 25 March."
    assert read_feed(run("ics 2027 -c roman -l de").out)[uid].description.value == "Verlegt vom 25.3."


@pytest.mark.parametrize("name", shipped_names())
def test_every_feast_has_its_names_and_a_description(name):
    calendar = load(name, load(name).options().keys() - {"greek"})
    assert set(calendar.languages) >= set(LANGUAGES.get(name, ["en"]))
    assert all(feast.table.description["en"].endswith(".") for feast in calendar.shown)
    for language in calendar.languages:
        titles = {
            feast_text((calendar, feast), Language(language), nth_of_year=feast.number).title
            for feast in calendar.shown
        }
        assert len(titles) == len(calendar.shown) and not any("{" in title for title in titles)
        assert name in NATIONS or (language in calendar.name and language in calendar.label)
        assert all(
            language in texts
            for key, texts in (phrases() | phrases("page-phrases")).items()
            if key not in ("ordinals", "ordinal_words", "month_names")
        )


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("de-AT", "Christi Himmelfahrt"),
        ("pt_BR", "Ascensão do Senhor"),
        ("PL_pl.UTF-8", "Wniebowstąpienie Pańskie"),
    ],
)
def test_a_regional_code_finds_its_language(run, code, name):
    result = run(f"ics 2027 --only ascension -l {code}")
    [event] = read_feed(result.out).values()
    assert (event.summary.value, result.err) == (name, "")
    assert "description" not in event.contents


def test_missing_names_fall_back_with_one_warning(run):
    result = run("list 2026-2030 -c coptic -c armenian -l de")
    assert result.out == run("list 2026-2030 -c coptic -c armenian").out
    assert result.err.startswith("warning: ") and result.err.count("\n") == 1


def titles(run, selection):
    return [(row["start"], row["name"]) for row in run(f"list {selection} --format csv").rows]


def test_titles_tell_west_from_east(run):
    assert titles(run, "2027 -c western -c roman -c orthodox --only pentecost") == [
        ("2027-05-16", "Pentecost (Western)"),
        ("2027-06-20", "Pentecost (Orthodox)"),
    ]
    assert titles(run, "2027 -c orthodox -c orthodox-new --only pascha,nativity") == [
        ("2027-01-07", "Nativity of Christ (Orthodox)"),
        ("2027-05-02", "Pascha"),
        ("2027-12-25", "Nativity of Christ (Orthodox, new calendar)"),
    ]


@pytest.mark.parametrize(
    "pair", list(combinations(sorted({*shipped_names()} - {*NATIONS[2:]}), 2)), ids="+".join
)
def test_no_title_stands_twice_in_a_year(pair):
    events = list_events(range(2025, 2027), Selection(calendars=pair))
    assert max(Counter((event.name, event.start.year, event.year) for event in events).values()) == 1


def test_a_feast_that_lacks_a_translation_is_still_the_same_feast(run):
    assert titles(run, "2027 -c western -c anglican -l de --only good-friday") == [
        ("2027-03-26", "Karfreitag")
    ]


def test_different_feasts_on_one_day_both_stay(run):
    feast_file(picnic="easter")
    assert len(titles(run, "2027 -c western -c my.toml -c western --only picnic,easter-sunday")) == 2


def test_namesakes_that_differ_only_in_their_weekday_are_labelled(run):
    feast_file("a.toml", harvest="first sunday of October")
    feast_file("b.toml", harvest="first saturday of October")
    assert titles(run, "2027 -c a.toml -c b.toml") == [
        ("2027-10-02", "harvest (b)"),
        ("2027-10-03", "harvest (a)"),
    ]


def test_one_day_by_two_wordings_is_one_event(run):
    feast_file("a.toml", low="easter + 7")
    feast_file("b.toml", low="sunday after easter")
    assert titles(run, "2027 -c a.toml -c b.toml") == [("2027-04-04", "low")]


def test_a_feast_is_labelled_in_the_years_when_its_moves_differ(run):
    assert titles(run, "2027 -c roman -c anglican --only joseph") == [("2027-03-19", "Saint Joseph")]
    assert titles(run, "2035 -c roman -c anglican --only joseph") == [
        ("2035-03-17", "Saint Joseph (Roman Catholic)"),
        ("2035-04-03", "Saint Joseph (Anglican)"),
    ]
