import sys
from datetime import date, timedelta
from itertools import pairwise

import pytest

from eastercal import Selection, list_events
from support import EXAMPLES, feast_file, read_feed, write

CLEAN = """name = "Zur Höhe"
[feasts.fair]
name = "Süßes\u00a0Fest" # a comment
date = "easter - 3"
"""


DAY = '[feasts.day]\nname = "Day"\ndate = "easter"\n'


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN.encode("cp1252"), ["line 1", "code page", "UTF-8"]),
        ("{\\rtf1\\ansi name}", ["rich text", "plain text"]),
        (DAY.replace('"Day"', "“Day”"), ["line 2", "curly quotes"]),
        (DAY.replace('"Day"', '"Day”'), ["line 2", "curly quotes"]),
        (DAY.replace('"easter"', "easter"), ["line 3", "quotes"]),
        (DAY + DAY, ["line 4", "twice"]),
        (DAY + DAY.replace("day", "Day"), ["twice"]),
        ('extends = "C:\\Users\\x.toml"', ["line 1", "backslash"]),
        ('extends = "parish\\base.toml"', ["extends", "backslash"]),
        ("a = " + "[" * 5000, ["nested"]),
        ("", ["no feasts"]),
        (DAY + 'untill = "easter"', ["feasts.day", "`untill`", "did you mean `until`"]),
        ('easter = "eastern"\n' + DAY, ["easter", "`eastern`", "orthodox"]),
        (DAY.replace('"easter"', "2027-03-04T10:00:00"), ["feasts.day.date", 'time = "10:00"']),
        (DAY.replace("day", "schützenfest"), ["line 1", 'write "schützenfest"']),
        (DAY.replace('"easter"', '"pentecost + 6"'), ["feasts.day.date", "`pentecost`", "extends"]),
        (DAY.replace('"easter"', '"25 Decmber"'), ["feasts.day.date", "did you mean `december`"]),
        (DAY + 'until = "monday"', ["feasts.day.until", "`monday after day`"]),
        (DAY + 'moves = [{ on = "2027-05-22", omit = true }]', ["feasts.day.moves", "except.2027"]),
        (DAY + "moves = [{ on = 2027-05-22, omit = true }]", ["feasts.day.moves", "except.2027"]),
        ('title = "Ours"\n[feeds.a]', ["site's config", "eastercal build"]),
        (DAY + "until = [2027-02-03, 2027-03-09]", ["not `[2027-02-03, 2027-03-09]`"]),
        (DAY + 'time = [10:00:00, "noon", true]', ['`[10:00:00, "noon", true]`']),
        (DAY + "url = { a = 2027-02-03 }", ["not `{ a = 2027-02-03 }`"]),
        (DAY.replace('"easter"', "39"), ["feasts.day.date", "text in quotes"]),
        (DAY.replace('"easter"', '"03/04"'), ["feasts.day.date", "ambiguous"]),
        (DAY.replace('"easter"', '"day + 1"'), ["feasts.day.date", "loop"]),
        (DAY.replace('"Day"', '" "'), ["feasts.day.name", "empty"]),
        (DAY.replace('"Day"', '{ german = "Tag" }'), ["feasts.day.name", "language code"]),
        (DAY.replace('name = "Day"', ""), ["feasts.day", "no `name`"]),
        (DAY.replace("day", '"my day"'), ["`my day`", "letters"]),
        (DAY.replace("[feasts.day]", "[[feasts]]"), ["feasts", "a table"]),
        (DAY + "first_year = 2030\nlast_year = 2020", ["feasts.day.last_year", "swap"]),
        (DAY + "first_year = true", ["feasts.day.first_year", "whole number"]),
        (DAY + 'moves = [{ on = "sunday" }]', ["feasts.day.moves[1]", "`to`"]),
        (DAY + 'moves = [{ to = "easter" }]', ["feasts.day.moves[1]", "`on`"]),
        (DAY + 'moves = [{ between = ["easter"], omit = true }]', ["two rules"]),
        (
            'extends = "western"\n' + DAY + 'until = "acension"',
            ["feasts.day.until", "did you mean `ascension`"],
        ),
        ('extends = "western"\nfeasts.acension.drop = true', ["feasts.acension", "did you mean `ascension`"]),
        ('extends = "romam"', ["extends", "did you mean `roman`"]),
        ('extends = "gone.toml"', ["extends", "gone.toml", "no such file"]),
        ('extends = "my.toml"', ["extends", "loop"]),
        (
            'extends = "roman"\nfeasts.advent-1.date = "christ-the-king + 7"',
            ["loop", "christ-the-king -> advent-1"],
        ),
        pytest.param(DAY + "#" * 1_000_000, ["1 MB"], id="too large"),
    ],
)
def test_mistakes_name_the_file_and_the_cause(run, text, words):
    write("my.toml", text)
    run("list 2027 -c my.toml").refused("my.toml: ", *words)


def test_a_mistake_is_laid_on_the_file_that_made_it(run):
    feast_file("base.toml", day="eastr")
    write("my.toml", 'extends = "base.toml"\nfeasts.day.name = "Other"')
    run("list -c my.toml").refused("base.toml: feasts.day.date")


def test_calendars_checks_options_that_are_off(run):
    write("my.toml", DAY + '[options.late]\nfeasts.day.date = "eastr"')
    run("calendars my.toml").refused("options.late.feasts.day.date", "did you mean `easter`")


def chain(length, step="+ 1"):
    """Each feast counts from the one after it in the file."""
    links = {f"f{n}": f"f{n - 1} {step}" for n in range(length - 1, 0, -1)}
    return feast_file(**links, f0="easter")


def test_a_chain_of_5000_references():
    path = chain(5000)
    [event] = (e for e in list_events(2040, Selection(calendars=[path], only=["f4999"])) if e.year == 2027)
    assert event.start == date(2027, 3, 28) + timedelta(4999)


def test_a_chain_takes_linear_work():
    def calls(length):
        path, count = chain(length, "+ 0"), [0]
        sys.setprofile(lambda *_: count.__setitem__(0, count[0] + 1))
        try:
            assert len(list(list_events(2027, Selection(calendars=[path])))) == length
        finally:
            sys.setprofile(None)
        return count[0]

    assert calls(2000) < 11 * calls(200)


def test_limits(run):
    run("list -c", chain(5001)).refused("5,001", "5,000")
    run("list -c", chain(200, "+ 366")).refused("100 years")
    write("more.toml", f'extends = "{chain(5000)}"\n{DAY}')
    run("list -c more.toml").refused("5,001 feasts")
    feast_file(**{f"f{n}": f"f{(n + 1) % 5000}" for n in range(5000)})
    run("list -c my.toml").refused("loop", "...")


def test_extends_goes_16_deep(run, days):
    write("f0.toml", 'extends = "roman"')
    for n in range(1, 17):
        write(f"f{n}.toml", f'extends = "f{n - 1}.toml"')
    assert days("2027 -c f15.toml --only ascension") == ["2027-05-06"]
    run("list -c f16.toml").refused("16")


def test_extends_is_relative_to_the_file(days):
    feast_file("a/base.toml", top='easter = "orthodox"', day="easter")
    write("a/b/my.toml", 'extends = "../base.toml"')
    assert days("2027 -c a/b/my.toml") == ["2027-05-02"]


def test_changing_and_dropping(run, days):
    write("my.toml", 'extends = "roman"\nfeasts.advent-1.drop = true\nfeasts.ascension.name = "Uffart"')
    assert days("2027 -c my.toml --only christ-the-king") == ["2027-11-21"]
    assert "advent-1" not in run("list 2027 -c my.toml").out
    assert run("list 2027 -c my.toml -l de --only ascension --format csv").rows[0]["name"] == "Uffart"
    assert days("2027 -c my.toml --only ascension --with ascension-sunday") == ["2027-05-09"]


def test_identity_is_the_id_or_else_the_files_name(run):
    def uids(path, top=""):
        return set(read_feed(run("ics 2027 -c", feast_file(path, top, day="easter")).out))

    assert uids("a/my.toml") == uids("b/my.toml", 'name = "Renamed"') == uids("other.toml", 'id = "my"')
    assert uids("other.toml") != uids("my.toml")
    assert uids("h\u00f6he.toml") == uids("ho\u0308he.toml")
    feast_file("b/my.toml", day="1 May")
    run("ics -c a/my.toml -c b/my.toml").refused("`my`", "`id`")


def test_the_parish(run, days):
    parish = f"2027 -c {EXAMPLES / 'parish.toml'}"
    assert days(f"{parish} --only parish-fair,lent-course") == ["2027-02-11/2027-03-20", "2027-05-22"]
    assert days(f"{parish} --only crib --with epiphany-sunday") == [
        "2026-12-24/2027-01-03",
        "2027-12-24/2028-01-02",
    ]
    result = run(f"list {parish} -l de")
    assert "Pfarrfest" in result.out and "immaculate-heart" not in result.out and not result.err


def test_the_schools_terms_never_overlap():
    selection = Selection(calendars=[EXAMPLES / "school.toml"], skip=["sports-day"])
    spans = list(list_events(range(2000, 2400), selection))
    assert len(spans) == 5 * 400 + 1
    assert all(first.end < second.start for first, second in pairwise(spans))


def test_gausss_birthday(days):
    assert days(f"1700-1800 -c {EXAMPLES / 'gauss.toml'} --only gauss") == ["1777-04-30"]


@pytest.mark.parametrize(
    ("command", "name", "kind"),
    [
        ("ics", "a.ics", "a calendar feed"),
        ("list", "a.csv", "a spreadsheet"),
        ("list", "a.xlsx", "a spreadsheet"),
    ],
)
def test_another_kind_of_file_is_named_as_what_it_is(run, command, name, kind):
    run(f"{command} 2027 -o {name}")
    run(f"list -c {name}").refused(f"{name} is {kind}", "`-c` takes", ".toml")


@pytest.mark.parametrize(
    "name", ["roman-austria", "roman_austria", "catholic-austria", "roman-iceland", "roman-ua"]
)
def test_another_countrys_calendar_is_never_suggested(run, name):
    run(f"list -c {name}").refused("did you mean `roman`?")
