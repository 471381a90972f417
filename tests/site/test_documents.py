"""`pages = true`: its files are under the same promises as feeds."""

import json
import re
from pathlib import Path

import pytest

from support import feast_file, snapshot, write

CONFIG = 'pages = true\n[feeds.a]\ncalendars = "my.toml"\nyears = "2026-2030"\n'
BUILD = "build --today 2027-01-01"


@pytest.fixture(autouse=True)
def site():
    feast_file(fair="1 June", walk="2 June")
    write("feeds.toml", CONFIG)


def touched(before):
    return {path.as_posix() for path, state in snapshot("public").items() if before.get(path) != state}


def test_no_pages_unless_asked(run):
    write("feeds.toml", "[feeds.a]")
    run(BUILD)
    assert touched({}) == {"public/a.ics", "public/index.html"}


def test_only_what_changed_is_touched_and_last_years_page_stays(run):
    run(BUILD)
    assert {path.name for path in Path("public/a").iterdir()} == {
        "2027.html",
        "2028.html",
        "embed.html",
        "events.json",
    }
    assert (
        Path("public/a/events.json").read_text("utf-8") == run("list 2026-2030 -c my.toml --format json").out
    )
    before = snapshot("public")
    assert run("build --today 2027-05-01") == (0, "", "") and not touched(before)
    run("build --today 2027-06-02")
    assert touched(before) == {"public/a/embed.html", "public/index.html"}
    run("build --today 2028-01-01")
    assert {path.stem for path in Path("public/a").glob("2*")} == {"2027", "2028", "2029"}


@pytest.mark.parametrize("name", ["2027.html", "embed.html", "events.json"])
def test_someones_own_file_needs_force(run, name):
    write(f"public/a/{name}", '[{"start": "mine"}]')
    before = snapshot()
    run(BUILD).refused(name, "--force")
    assert snapshot() == before
    assert run(f"{BUILD} --force").status == run(BUILD).status == 0


def test_a_damaged_page_is_mended_and_a_leftover_cleared(run):
    run(BUILD)
    whole = {path: path.read_bytes() for path in Path("public/a").iterdir()}
    for path, content in whole.items():
        path.write_bytes(content[:200] if path.stem != "embed" else content + b"more")
    write("public/a/.eastercal-0.tmp", "half")
    assert run(BUILD) == (0, "", "")
    assert {path: path.read_bytes() for path in Path("public/a").iterdir()} == whole


def test_a_file_in_the_folders_place(run):
    write("public/a", "mine")
    run(BUILD).refused("public/a is a file")
    write("feeds.toml", 'pages = true\n[feeds."index.html"]')
    run(BUILD).refused("index.html is a file")


def test_templates_can_be_overridden_and_a_broken_one_leaves_nothing(run):
    write("feeds.toml", f'templates = "mine"\n{CONFIG}')
    write("mine/year.html", "\n{{ yeer }}")
    run(BUILD).refused("year.html, line 2")
    assert not Path("public").exists()
    write(
        "mine/year.html",
        '{% extends "default/year.html" %}{% block header %}Anno {{ year.number }}{% endblock %}',
    )
    write("mine/year.css", "body { color: tomato }")
    write("mine/embed.html", "{% for item in feed.coming %}{{ item.event.name }} {% endfor %}")
    assert run(BUILD).status == 0
    year = Path("public/a/2028.html").read_text("utf-8")
    assert "Anno 2028" in year and "tomato" in year
    assert Path("public/a/embed.html").read_text("utf-8").endswith("fair walk " * 3)


def test_a_dry_run_names_the_pages_and_makes_no_folder(run):
    assert "public/a/2028.html: would be written" in run(f"{BUILD} --dry-run").out
    assert not Path("public").exists()


@pytest.mark.parametrize(
    ("top", "own", "count"), [("", "", 6), ("coming = 3\n", "", 3), ("coming = 3\n", "coming = 0", 0)]
)
def test_coming_says_how_many(run, top, own, count):
    write("feeds.toml", top + CONFIG + own)
    run(BUILD)
    assert [
        Path("public", name).read_text("utf-8").count("<li>") for name in ("index.html", "a/embed.html")
    ] == [count] * 2


def test_a_year_without_events_and_the_last_year(run):
    feast_file(once="2027-06-01")
    run(BUILD)
    assert "No events." in Path("public/a/2028.html").read_text("utf-8")
    assert run("build --today 9999-01-01 -o late").status == 0
    assert [path.name for path in Path("late/a").glob("*9*")] == ["9999.html"]
    assert len(json.loads(Path("late/a/events.json").read_bytes())) == 1


SERVICES = (
    'extends = "roman-us"\ntimezone = "UTC"\nservices.mass = { name = "Mass", on = "daily", time = "9am" }'
)


@pytest.mark.parametrize(
    ("top", "own", "months"),
    [("", "", []), ("months = 3\n", "", [11, 12, 1]), ("months = 3\n", "months = 1", [11])],
)
def test_months_says_how_many_sheets_even_without_pages(run, top, own, months):
    write("my.toml", SERVICES)
    write("feeds.toml", f'{top}[feeds.a]\ncalendars = "my.toml"\nyears = 2020\n{own}')
    assert run("build --today 2027-11-30") == (0, "", "")
    sheets = sorted(Path("public").glob("a/*"))
    assert [path.name for path in sheets] == [f"{2027 + (month == 1)}-{month:02}.html" for month in months]
    assert [path.read_text("utf-8").count(">Mass<") for path in sheets] == [30, 31, 31][: len(months)]
    assert all(f'href="a/{path.name}"' in Path("public/index.html").read_text("utf-8") for path in sheets)


def test_a_months_sheet_is_under_the_promises_of_a_feed(run):
    write("my.toml", SERVICES)
    write("feeds.toml", 'months = 2\n[feeds.a]\ncalendars = "my.toml"')
    write("public/a/2027-02.html", "mine")
    run(BUILD).refused("2027-02.html", "--force")
    run(f"{BUILD} --force")
    before = snapshot("public")
    assert run("build --today 2027-01-20") == (0, "", "") and touched(before) == {"public/index.html"}
    run("build --today 2027-02-01")
    assert {path.stem for path in Path("public/a").iterdir()} == {"2027-01", "2027-02", "2027-03"}


@pytest.mark.parametrize("name", ["index.html", "a/embed.html"])
def test_seven_days_in_full_and_then_the_coming_feasts(run, name):
    write("my.toml", SERVICES)
    write("feeds.toml", 'pages = true\ncoming = 2\n[feeds.a]\ncalendars = "my.toml"')
    run("build --today 2026-12-20")
    week, later = Path("public", name).read_text("utf-8").split("Coming feasts and special days")
    assert re.findall('datetime="2026-12-(..)"', week) == [str(day) for day in range(20, 28)]
    assert week.count(">Mass<") == 8 and "Christmas" in week
    assert (
        re.findall('datetime="(.*?)"', later) == ["2027-01-01", "2027-01-03"] and later.count(">Mass<") == 2
    )


def test_a_users_template_still_gets_only_feasts_as_coming(run):
    write("my.toml", SERVICES)
    write("feeds.toml", 'templates = "mine"\ncoming = 2\n[feeds.a]\ncalendars = "my.toml"')
    macros = '{% import "default/events.html" as events %}{{ events.coming(feeds[0].coming) }}'
    write("mine/index.html", macros + "{{ events.body(feeds[0].coming[0], true) }}")
    assert run("build --today 2026-12-21") == (0, "", "")
    assert re.findall('datetime="(.*?)"', Path("public/index.html").read_text("utf-8")) == [
        "2026-12-25",
        "2026-12-27",
    ]


@pytest.mark.parametrize("months", [0, 1])
def test_a_coming_sheet_stays_current_when_months_is_lowered(run, months):
    for count, time, today in (4, "10am", "2027-02-10"), (months, "11am", "2027-03-10"):
        write(
            "my.toml", f'timezone = "UTC"\nservices.a = {{ name = "Mass", on = "sunday", time = "{time}" }}'
        )
        write("feeds.toml", f'months = {count}\n[feeds.a]\ncalendars = "my.toml"')
        assert run(f"build --today {today}") == (0, "", "")
    is_new = {path.stem: "11:00" in path.read_text("utf-8") for path in Path("public/a").iterdir()}
    assert is_new == {"2027-02": False, "2027-03": True, "2027-04": True, "2027-05": True}
