"""`language` and `clock` at the top of a feast file."""

import re
from pathlib import Path

import babel
import pytest

from eastercal import Selection, list_events
from eastercal.feastfiles.reader import shipped_names
from support import feast_file, write


def name_of_ascension(*calendars, language=None):
    selection = Selection(calendars=calendars, only="ascension", language=language)
    return next(iter(list_events(2027, selection))).name


def test_the_files_language_is_inherited_and_is_only_a_default(run):
    write("de.toml", 'extends = "western"\nlanguage = "de"')
    write("child.toml", 'extends = "de.toml"')
    write("es.toml", 'extends = "de.toml"\nlanguage = "ES"')
    assert (
        name_of_ascension("child.toml")
        == name_of_ascension("western", "de.toml", "es.toml")
        == "Christi Himmelfahrt"
    )
    assert name_of_ascension("es.toml", "de.toml") == "Ascensión del Señor"
    assert name_of_ascension("de.toml", language="en") == "Ascension Day"
    assert run("ics 2027 -c child.toml").out == run("ics 2027 -c child.toml -l de").out
    write("feeds.toml", '[defaults]\ncalendars = "child.toml"\n[feeds.a]\n[feeds.b]\nlanguage = "en"')
    assert run("build") == (0, "", "")
    assert ["Himmelfahrt" in Path(f"public/{key}.ics").read_text("utf-8") for key in "ab"] == [True, False]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('language = "German"', "write `de`"),
        ('language = "xx"', "unknown language"),
        ("clock = 13", "12 or clock = 24"),
    ],
)
def test_a_bad_value_names_the_file_and_the_key(run, line, words):
    write("my.toml", f'extends = "western"\n{line}')
    run("list -c my.toml").refused(f"my.toml: {line.split()[0]}: ", words)


@pytest.mark.parametrize(
    ("top", "shown"),
    [
        ("", "18:30"),
        ("clock = 12", "6:30 pm"),
        ('language = "en-GB"\nclock = 12', "6:30 pm"),
        ('language = "en-US"', "6:30 PM"),
        ('language = "en-US"\nclock = 24', "18:30"),
        ('language = "de"\nclock = "24"', "18:30"),
    ],
)
def test_the_clock_on_pages(run, top, shown):
    write(
        "base.toml", f'{top}\ntimezone = "UTC"\nservices.a = {{ name = "A", on = "sunday", time = "6.30pm" }}'
    )
    write("my.toml", 'extends = "base.toml"')
    assert run("list 2027-03 -c western -c my.toml -o a.html").status == 0
    clocks = re.findall('class="clock">(.*?)<', Path("a.html").read_text("utf-8"))
    assert {" ".join(text.split()) for text in clocks} == {shown}


def test_the_code_that_is_proposed_for_a_language_without_a_locale_works(run):
    names = {code: name for code, name in babel.Locale("en").languages.items() if len(code) == 2}
    for name in (name for code, name in names.items() if len(name) > 3 and not babel.localedata.exists(code)):
        code = run("list -l", name).err.split("`")[-2]
        assert run(f"list 2027 --only pentecost -l {code} -o {code}.html").status == 0, name
    assert Path("tl.html").exists()


@pytest.mark.parametrize("name", [name for name in shipped_names() if name != "folk"])
def test_easter_is_each_calendars_easter_day(run, name):
    [row] = run(f"list 2027 -c {name} --only easter --format csv").rows
    assert row["id"] in ("easter-sunday", "pascha") and row["start"] in ("2027-03-28", "2027-05-02")
    everything, others = (
        run(f"list 2027 -c {name} {more} --format csv").rows for more in ("", "--skip easter")
    )
    assert [each for each in everything if each not in others] == [row]


def test_easter_in_several_calendars_and_beside_a_users_own_ids(run, days):
    assert days("2027 -c western -c orthodox --only easter,ascension")[:2] == ["2027-03-28", "2027-05-02"]
    feast_file(top='extends = "western"\ntimezone = "UTC"', sunrise='easter\ntime = "6am"')
    assert days("2027 -c my.toml --only easter") == ["2027-03-28"]
    write("my.toml", 'extends = "western"\nservices.easter = { name = "Egg hunt", on = "easter + 1" }')
    assert days("2027 -c my.toml -c orthodox --only easter") == ["2027-03-29"]
    write("my.toml", 'extends = "western"\nfeasts.easter-sunday.drop = true')
    assert (
        "`easter` makes no events, because my drops it" in run("list -c my.toml --only easter,ascension").err
    )
    feast_file(top='timezone = "UTC"', sunrise='easter\ntime = "6am"')
    run("list -c my.toml --only easter").refused("unknown feast `easter`")
