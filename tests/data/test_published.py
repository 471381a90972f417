"""Dates and names as the churches publish them, and the same rules in other years."""

import re
from collections import Counter
from datetime import date, timedelta

import pytest
from dateutil.easter import EASTER_ORTHODOX, easter

from eastercal import Selection, list_events
from eastercal.feastfiles.reader import shipped_names
from eastercal.feastfiles.yielding import ids_that_yield
from eastercal.rules.grammar import parse_rule
from eastercal.rules.names import Names
from eastercal.values.text import fold
from support import NATIONS, load, write

CENTURY = range(2000, 2100)


def events(years, calendar, options="", **selection):
    return list(list_events(years, Selection(calendars=[calendar], options=options.split(), **selection)))


def ids_on(day, calendar, options=""):
    return [event.id for event in events(int(day[:4]), calendar, options) if str(event.start) == day]


@pytest.mark.parametrize(
    ("calendar", "options", "day", "expected"),
    [
        ("roman-mexico", "", "2023-05-03", ["holy-cross"]),  # aciprensa.com
        ("roman-mexico", "", "2025-09-14", ["ordinary-24"]),
        ("roman-brazil", "", "2024-12-08", ["immaculate-conception"]),  # radioolinda.com.br
        ("roman-poland", "", "2024-12-08", ["immaculate-conception"]),  # liturgia.pl
        ("roman-ireland", "", "2024-03-17", ["patrick"]),  # Irish parishes
        ("roman-ireland", "", "2008-03-15", ["patrick"]),
        ("roman-australia", "", "2008-03-14", ["patrick"]),  # liturgybrisbane.net.au
        ("roman-australia", "", "2008-03-15", ["joseph"]),
        ("roman-australia", "", "2026-05-28", []),  # Brisbane's Ordo
        ("roman-england", "", "2019-04-30", ["george"]),  # liturgyoffice.org
        ("roman-poland", "", "2019-04-30", ["adalbert"]),  # Polish parishes
        ("roman-germany", "festivals", "2026-12-26", ["stephen"]),  # Fulda's Direktorium
        ("roman-us", "festivals", "2026-12-12", ["guadalupe"]),  # the bishops' calendar
        ("roman-us", "festivals", "2026-10-18", ["ordinary-29"]),
        ("orthodox", "whole-year", "2023-10-22", ["after-pentecost-20", "fathers-of-seventh-council"]),
        ("orthodox", "whole-year", "2023-10-28", ["demetrius-saturday"]),  # aif.ru
        ("orthodox", "whole-year", "2022-04-05", ["great-canon"]),  # vithram.by
        ("orthodox-new", "whole-year greek", "2025-10-28", ["protection"]),  # skai.gr
        ("orthodox-new", "whole-year greek", "2021-10-17", ["fathers-of-seventh-council"]),  # antiochian.org
        ("orthodox-new", "whole-year romanian", "2026-11-07", ["demetrius-saturday"]),  # the Patriarchate
        ("orthodox-new", "whole-year romanian", "2026-09-27", []),
        ("orthodox-new", "romanian", "2026-04-21", []),
        ("orthodox-new", "whole-year romanian", "2027-02-14", []),  # admd.info has Zacchaeus on 31 January
        ("orthodox-new", "romanian", "2024-02-18", []),  # ziarullumina.ro has him on 21 January
        ("orthodox-new", "romanian", "2026-07-31", ["dormition-fast"]),
        ("orthodox-new", "romanian", "2019-07-31", ["dormition-fast"]),  # tvarad.ro
        ("orthodox-new", "romanian", "2018-08-01", ["dormition-fast"]),
        ("coptic", "whole-year", "2012-04-07", ["lazarus-saturday"]),  # suscopts.org
        ("coptic", "whole-year", "2023-04-07", []),
        ("coptic", "whole-year", "2020-04-07", ["annunciation"]),  # saintminadubai.org
        ("coptic", "festivals", "2020-02-13", ["jonah-feast"]),
        ("coptic", "festivals", "2023-05-08", ["mark"]),  # sachurch.org
        ("ethiopian", "festivals", "2013-03-10", ["zewerede"]),
        ("ethiopian", "whole-year festivals", "2013-04-21", ["nicodemus"]),
        ("ethiopian", "whole-year festivals", "2026-08-19", ["debre-tabor"]),
        ("armenian", "festivals", "2024-04-24", ["genocide-martyrs"]),
        ("anglican", "festivals", "2024-06-29", ["peter-and-paul"]),  # oremus.org
        ("episcopal", "festivals", "2018-02-24", ["ember-lent-saturday", "matthias"]),  # lectionarypage.net
    ],
)
def test_a_published_day(calendar, options, day, expected):
    assert ids_on(day, calendar, options) == expected


def test_the_great_canon_never_meets_the_annunciation_or_follows_it_at_once():
    for calendar in "orthodox", "orthodox-new":
        found = events(CENTURY, calendar, "whole-year", only="annunciation,great-canon")
        days = {(event.id, event.year): event.start for event in found}
        for year in CENTURY:
            thursday = easter(year, EASTER_ORTHODOX) - timedelta(17)
            is_moved = (thursday - days["annunciation", year]).days in (0, 1)
            assert days["great-canon", year] == thursday - timedelta(2 * is_moved)


def test_the_episcopal_feasts_leave_holy_week_in_their_order():
    found = events(2008, "episcopal", "festivals", only="joseph,annunciation")
    assert [(event.id, event.start) for event in found] == [
        ("joseph", date(2008, 3, 31)),
        ("annunciation", date(2008, 4, 1)),
    ]


@pytest.mark.parametrize("calendar", ["roman", *NATIONS, "episcopal", "anglican"])
def test_festivals_only_add_days_and_never_share_one_with_a_greater_feast(calendar):
    usual, full = (events(CENTURY, calendar, options) for options in ("whole-year", "whole-year festivals"))
    assert {(event.id, event.start) for event in usual} <= {(event.id, event.start) for event in full}
    usual_ids = {event.id for event in usual}
    added = [event for event in full if event.id not in usual_ids]
    alone = {event.id for event in events(CENTURY, calendar, "festivals")}
    assert {event.id for event in added} <= alone and max(Counter(e.start for e in added).values()) == 1
    if calendar != "anglican":  # There, a Festival may share a Sunday.
        taken = {event.start for event in usual if not event.id.startswith("ember")}
        assert not [event for event in added if event.start in taken]


def test_an_anglican_festival_leaves_the_days_that_common_worship_protects():
    usual = {event.id for event in events(2027, "anglican")}
    full = events(range(1900, 2300), "anglican", "festivals")
    protected = {
        event.start for event in full if event.id in usual and not event.id.startswith(("rogation", "remem"))
    }
    added = [event for event in full if event.id not in usual]
    assert len(added) == 23 * 400
    for event in added:
        from_easter = (event.start - easter(event.year)).days
        assert event.start not in protected and not -7 <= from_easter <= 7, event
        assert event.start.weekday() != 6 or not -46 <= from_easter <= 56, event


@pytest.mark.parametrize(
    ("calendar", "language", "feast", "name", "old_name"),
    [
        ("anglican", "en", "holy-saturday", "Easter Eve", "Holy Saturday"),
        ("anglican", "en", "easter-sunday", "Easter Day", "Easter Sunday"),
        ("episcopal", "en", "baptism", "First Sunday after the Epiphany", "Baptism of the Lord"),
        (
            "episcopal",
            "en",
            "christ-the-king",
            "Last Sunday after Pentecost: Christ the King",
            "Christ the King",
        ),
        ("ethiopian", "en", "holy-friday", "Siklet (Good Friday)", "Great and Holy Friday"),
        ("roman", "en", "divine-mercy", "Second Sunday of Easter (Divine Mercy)", "Divine Mercy Sunday"),
        ("roman", "de", "peter-and-paul", "Hl. Petrus und hl. Paulus", "Heilige Petrus und Paulus"),
        ("roman", "de", "advent-1", "1. Adventssonntag", "Erster Advent"),
        (
            "roman-us",
            "en",
            "ordinary-21",
            "Twenty-first Sunday in Ordinary Time",
            "21st Sunday in Ordinary Time",
        ),
        ("roman-1962", "la", "palm-sunday", "Dominica II Passionis seu in Palmis", "Dominica in Palmis"),
        (
            "orthodox",
            "ru",
            "palm-sunday",
            "Вход Господень в Иерусалим (Вербное воскресенье)",
            "Вход Господень в Иерусалим",
        ),
    ],
)
def test_a_name_and_the_old_one_that_rules_still_find(calendar, language, feast, name, old_name):
    assert [event.name for event in events(2027, calendar, language=language, only=feast)] == [name]
    assert (
        load(calendar).names.by_name(old_name.lower()) == load(calendar).names.by_name(name.lower()) == feast
    )


@pytest.mark.parametrize(
    "calendar", ["roman", "roman-1962", "anglican", "episcopal", "ekd", "sweden", "denmark"]
)
def test_english_sundays_are_numbered_in_words(calendar):
    assert not [event.name for event in events(2027, calendar, "whole-year") if re.match(r"\d", event.name)]


@pytest.mark.parametrize("language", ["de", "es", "fr", "it", "nl", "pl", "pt"])
def test_other_languages_number_roman_sundays_in_one_way(language):
    numbered = events(
        2027, "roman-italy", language=language, only="advent-1,lent-2,divine-mercy,eastertide,ordinary"
    )
    assert (
        len(
            {
                "figures" if event.name[0].isdigit() else re.sub("[IVX]+", "roman", event.name.split()[0])
                for event in numbered
            }
        )
        == 1
    )


def test_latin_names_the_month_that_a_feast_was_moved_from():
    [event] = events(2027, "roman", language="la", only="annunciation")
    assert event.description == "Transfertur a die 25 Martii."


def test_the_swedish_sunday_after_all_saints_is_green():
    assert [event.color for event in events(2027, "sweden", only="all-souls")] == ["green"]


@pytest.mark.parametrize("calendar", shipped_names())
def test_no_shipped_id_reads_as_a_rule(calendar):
    added = ids_that_yield(load(calendar, load(calendar).options()).files)
    known = load(calendar).feasts.keys()
    for feast_id in added:
        with pytest.raises(ValueError, match="`"):
            parse_rule(feast_id, Names(known - {feast_id}))
    assert added or not {"festivals"} & load(calendar).options().keys()


@pytest.mark.parametrize(
    ("calendar", "feast", "years", "expected"),
    [
        ("roman-germany", "boniface", "2025-2027", ["2025-06-05", "2026-06-05", "2027-06-05"]),
        ("roman-germany", "immaculate-heart", "2026-2027", ["2026-06-13"]),
        ("roman-australia", "mark", "2026-2028", ["2027-04-26", "2028-04-26"]),
        ("roman-england", "walsingham", "2022-2025", ["2024-09-24", "2025-09-24"]),
        ("roman-wales", "saints-of-wales", "2024", ["2024-11-08"]),
    ],
)
def test_national_feasts_as_the_ordos_have_them(days, calendar, feast, years, expected):
    assert days(f"{years} -c {calendar} --with festivals --only {feast}") == expected


def test_wales_has_no_walsingham_and_brazil_has_its_own_word():
    assert "walsingham" not in {event.id for event in events(2027, "roman-wales", "festivals")}
    names = [
        events(2027, "roman-brazil", "festivals", only="chair-of-peter", language=tag)[0].name
        for tag in ("pt", "pt-BR")
    ]
    assert names == ["Cadeira de São Pedro", "Cátedra de São Pedro"]


@pytest.mark.parametrize("calendar", ["ekd", "orthodox"])
def test_precedence_names_only_feasts_that_exist(calendar):
    whole = load(calendar, ["whole-year"])
    assert set() < set(whole.files.inherited("precedence")) <= whole.church_days.keys()


@pytest.mark.parametrize(
    ("base", "name", "day"),
    [
        *(("western", name, "03-28") for name in ("Pâques", "Páscoa", "Wielkanoc", "Pasqua", "Pasen")),
        *(("roman-brazil", name, "12-25") for name in ("Natal", "Navidad", "Natale")),
        ("roman-germany", "Mariä Himmelfahrt", "08-15"),
        ("roman-germany", "Himmelfahrt", "05-06"),
        ("roman-germany", "Neujahr", "01-01"),
        ("roman-germany", "Heiligabend", "12-24"),
        ("roman-germany", "Dreikönig", "01-06"),
        ("roman-france", "Sacré-Coeur", "06-04"),
        ("roman-england", "New Year's Eve", "12-31"),
        ("anglican", "Candlemas", "02-02"),
        ("ekd", "Weihnachten", "12-25"),
        ("ekd", "Totensonntag", "11-21"),
        ("orthodox", "Good Friday", "04-30"),
        ("orthodox", "Рождество", "01-07"),
    ],
)
def test_everyday_names(days, base, name, day):
    write("my.toml", f'extends = "{base}"\nfeasts.a = {{ name = "A", date = "{name}" }}')
    assert days("2027 -c my.toml --only a") == [f"2027-{day}"]


@pytest.mark.parametrize("calendar", shipped_names())
def test_no_other_name_could_be_two_feasts(calendar):
    whole = load(calendar, load(calendar).options())
    for feast_id, feast in whole.as_written().items():
        assert {whole.names.by_name(fold(name)) for name in feast.table.also_called} <= {feast_id}


def test_a_name_of_an_option_that_is_off_is_told_of_that_option(run):
    write("my.toml", 'extends = "ekd"\nfeasts.a = { name = "A", date = "Heiligabend" }')
    run("list -c my.toml").refused('with = ["whole-year"]')


@pytest.mark.parametrize(
    ("fast", "year", "expected"),
    [
        ("apostles-fast", 2019, ["2019-06-22/2019-06-28"]),  # ziuanews.ro
        ("apostles-fast", 2020, ["2020-06-15/2020-06-28"]),  # a1.ro
        ("apostles-fast", 2021, ["2021-06-22/2021-06-28"]),  # ziarullumina.ro
        ("apostles-fast", 2024, []),
        ("apostles-fast", 2027, ["2027-06-22/2027-06-28"]),
        ("nativity-fast", 2025, ["2025-11-14/2025-12-24"]),  # observatornews.ro
        ("nativity-fast", 2026, ["2026-11-15/2026-12-24"]),
        ("nativity-fast", 2029, ["2029-11-14/2029-12-24"]),
    ],
)
def test_the_romanian_fasts(days, fast, year, expected):
    found = days(f"2019-2029 -c orthodox-new --with romanian --only {fast}")
    assert [span for span in found if span.startswith(str(year))] == expected
