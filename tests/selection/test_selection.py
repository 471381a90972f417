"""`language` and `clock` at the top of a feast file."""

import re
from pathlib import Path

import babel
import pytest

from eastercal import Selection, list_events
from support import write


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
