import inspect
import json
import os
import re
import resource
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from eastercal.cli.feeds import ics
from eastercal.schema.site_config import FeedTable
from support import feast_file, sequences, snapshot, spawn, write

TWO = '[feeds.a]\nyears = 2027\n[feeds.b]\nyears = "2027-2028"\ncalendars = ["my.toml"]\n'


@pytest.fixture
def built(run):
    feast_file(fair="1 June", walk="2 June")
    write("feeds.toml", TWO)
    assert run("build") == (0, "", "")


def test_from_nothing_to_a_site(run):
    assert run("init site") == run("build site/feeds.toml") == (0, "", "")
    assert sorted(path.name for path in Path("site/public").iterdir()) == [
        "easter",
        "easter.ics",
        "index.html",
        "parish",
        "parish.ics",
    ]
    assert any(name == "Parish fair" for name, _ in sequences(Path("site/public/parish.ics")))
    timed = {
        e["id"]: e["start_time"] for e in json.loads(Path("site/public/parish/events.json").read_bytes())
    }
    assert (timed["vigil"], timed["lent-course-5"]) == ("20:30", "19:30")
    assert "fasts" not in Path("site/public/easter.ics").read_text("utf-8")
    run("init other")
    assert (
        len({tomllib.loads(Path(f"{name}/parish.toml").read_text())["id"] for name in ("site", "other")}) == 2
    )


def test_init_overwrites_nothing(run):
    write("parish.toml", "mine")
    assert run("init").status == 0
    before = snapshot()
    run("init").refused("feeds.toml", "exists")
    run("init parish.toml").refused("not a folder")
    assert snapshot() == before and Path("parish.toml").read_text() == "mine"


def test_every_option_of_ics_has_a_key():
    renamed = {"calendar": "calendars", "with_": "options"}
    options = {renamed.get(name, name) for name in inspect.signature(ics).parameters}
    assert options - {"output"} == FeedTable.model_fields.keys() - {"coming", "months"}


def test_keys_and_defaults_give_what_ics_gives(run):
    write(
        "feeds.toml",
        """base_url = "https://example.org/cal"
        [defaults]
        language = "de"
        ahead = 2
        color = "red"
        [feeds.a]
        calendars = "roman"
        with = ["ascension-sunday"]
        skip = "lent-1, lent-2"
        name = "A"
        description = "B"
        refresh = "1w"
        remind = "6h"
        [feeds.b]
        years = 2020
        only = ["pentecost"]
        language = "fr"
        """,
    )
    run("build --today 2031-01-01 -o out")
    shared = "ics --color red --today 2031-01-01 --url https://example.org/cal"
    a = "-l de --ahead 2 -c roman --with ascension-sunday --skip lent-1,lent-2 --name A --description B"
    assert Path("out/a.ics").read_bytes().decode() == run(f"{shared}/a.ics {a} --refresh 1w --remind 6h").out
    assert Path("out/b.ics").read_bytes().decode() == run(f"{shared}/b.ics 2020 --only pentecost -l fr").out


def test_only_what_changed_is_touched(run, built):
    before = snapshot("public")
    assert run("build") == (0, "", "")
    assert snapshot("public") == before
    feast_file(fair="3 June", walk="2 June")
    run("build")
    assert snapshot("public")[Path("public/a.ics")] == before[Path("public/a.ics")]
    assert sequences(Path("public/b.ics"))["fair", "2027-06-03"] == 1


def test_the_config_is_read_as_people_save_it(run, built):
    before = snapshot("public")
    write(
        "feeds.toml", TWO.replace("\n", "\r\n").replace("years", "Years").replace("-", "–").encode("utf-16")
    )
    assert run("build") == (0, "", "")
    assert snapshot("public") == before


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ('[feeds.c]\ncalendars = ["romen"]', ["feeds.toml: feeds.c", "did you mean `roman`"]),
        ('[feeds.c]\ncalendar = "roman"', ["feeds.toml: feeds.c", "did you mean `calendars`"]),
        ('[feeds.c]\ncolor = "purpel"', ["feeds.c: color", "`purple`"]),
        ("[feeds.c]\nremind = 1", ["feeds.c: remind", "`1d`"]),
        ('[feeds.c]\nahead = "far"', ["feeds.c.ahead", "whole number"]),
        ('[feeds.c]\nyears = 2024\ncalendars = "folk"\nonly = "great-prayer-day"', ["feeds.c", "no events"]),
        ('[feeds."../c"]', ["plain file name"]),
        ('[feeds."c.ics"]', ["plain file name"]),
        ("[feeds.A]", ["twice"]),
        ("[feeds.theirs]", ["theirs.ics", "--force"]),
        ("[feeds.link]", ["links to the same"]),
        pytest.param("".join(f"[feeds.f{n}]\n" for n in range(1999)), ["2,001", "2,000"], id="too many"),
    ],
)
def test_every_feed_is_checked_before_any_is_written(run, built, more, words):
    write("public/theirs.ics", "someone's own")
    Path("public/link.ics").symlink_to("a.ics")
    before = snapshot("public")
    write("feeds.toml", TWO.replace("2027", "2026") + more)
    run("build").refused(*words)
    assert snapshot("public") == before


@pytest.mark.parametrize(
    ("config", "words"),
    [
        (None, ["feeds.toml", "no such file in the folder /", "`cd`"]),
        ("", ["no feeds"]),
        ('base_url = "example.org"\n[feeds.a]', ["base_url", "https://"]),
        ('base_url = "https://example.org/?a"\n[feeds.a]', ["base_url", "folder"]),
        ('output = "feeds.toml"\n[feeds.a]', ["not a folder"]),
        ('templates = "gone"\n[feeds.a]', ["templates", "gone"]),
    ],
)
def test_a_bad_config_creates_nothing(run, config, words):
    if config is not None:
        write("feeds.toml", config)
    run("build").refused(*words)
    assert not Path("public").exists()


def test_a_write_that_fails_leaves_every_feed_old(built):
    before = snapshot("public")
    write("feeds.toml", '[feeds.a]\nyears = 2030\n[feeds.b]\nyears = "2000-2100"')
    done = spawn(
        "build",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert (done.returncode, done.stderr) == (1, b"error: public/b.ics: File too large\n")
    assert snapshot("public") == before


def test_someones_own_page_needs_force(run, built):
    write("public/index.html", "<h1>Our parish</h1>")
    run("build").refused("index.html", "--force")
    assert run("build --force").status == run("build").status == 0


def test_dry_run_tells_and_writes_nothing(run, built):
    feast_file(fair="3 June", dance="4 June")
    write("feeds.toml", TWO.replace("feeds.a", "feeds.c").replace("2027-2028", "2027"))
    before = snapshot()
    assert run("build --dry-run").out.splitlines() == [
        "public/c.ics: 17 events, 2027 (new)",
        "public/b.ics: 2 events, 2027 (1 added, 1 changed, 3 dropped)",
        "  add    2027-06-04 dance",
        "  change 2027-06-03 fair",
        "  drop   2027-06-02 walk",
        "  drop   2028-06-01 fair",
        "  drop   2028-06-02 walk",
        "public/index.html: would be written",
        "public/a.ics: not in the config; it stays for its subscribers",
    ]
    assert run("build --dry-run -o elsewhere").status == 0
    assert snapshot() == before and not Path("elsewhere").exists()


def test_a_feed_taken_out_stays_on_disk(run, built):
    before = Path("public/b.ics").read_bytes()
    write("feeds.toml", "[feeds.a]")
    assert run("build") == (0, "", "")
    assert Path("public/b.ics").read_bytes() == before
    assert "b.ics" not in Path("public/index.html").read_text("utf-8")


def test_overlapping_builds_leave_one_whole_site():
    for n in range(4):
        write(f"{n}.toml", f'[defaults]\nremind = "{n}h"\n' + "".join(f"[feeds.f{i}]\n" for i in range(10)))
    with ThreadPoolExecutor(4) as pool:
        runs = list(pool.map(lambda n: spawn("build", f"{n}.toml"), range(4)))
    assert {(done.returncode, done.stderr) for done in runs} == {(0, b"")}
    assert len({Path(f"public/f{i}.ics").read_bytes() for i in range(10)}) == 1
    assert set(sequences(Path("public/f0.ics")).values()) == {3}
    assert len(list(Path("public").iterdir())) == 11


def test_templates_can_be_overridden(run):
    write("feeds.toml", 'title = "<b>"\ntemplates = "mine"\n[feeds.a]')
    write(
        "mine/index.html", '{% extends "default/index.html" %}{% block footer %}by {{ title }}{% endblock %}'
    )
    write("mine/style.css", "body { color: tomato }")
    assert run("build").status == 0
    page = Path("public/index.html").read_text("utf-8")
    assert "by &lt;b&gt;" in page and "tomato" in page and "a.ics" in page
    write("mine/index.html", "{{ feeds | length }} feed")
    assert run("build").status == run("build").status == 0
    assert Path("public/index.html").read_text("utf-8").endswith("1 feed")


@pytest.mark.parametrize("template", ["\n{% if %}", "\n{{ titel }}", "\n{{ 1 / 0 }}"])
def test_a_broken_template_is_named(run, template):
    write("feeds.toml", 'templates = "mine"\n[feeds.a]')
    write("mine/feed.html", template)
    run("build").refused("feed.html, line 2")
    assert not Path("public").exists()


def test_a_feeds_own_window_replaces_default_years(run):
    write(
        "feeds.toml",
        '[defaults]\nyears = 2000\nonly = "pentecost"\n[feeds.a]\nahead = 0\n[feeds.b]\nback = 0',
    )
    assert run("build --today 2027-01-01").status == 0
    assert [day[:4] for _, day in sequences(Path("public/a.ics"))] == ["2026", "2027"]
    assert len(sequences(Path("public/b.ics"))) == 6


@pytest.mark.parametrize(
    ("key", "warned"), [("aux", True), ("COM1", True), ("nul.old", True), ("auxiliary", False)]
)
def test_a_windows_device_name_gets_a_warning(run, key, warned):
    write("feeds.toml", f'[feeds."{key}"]')
    result = run("build")
    assert (result.status, "Windows" in result.err) == (0, warned)


def test_a_feed_whose_events_have_passed_stops_nothing(run):
    feast_file(recital="2027-06-12")
    write("feeds.toml", 'pages = true\n[feeds.once]\ncalendars = "my.toml"\n[feeds.western]')
    assert run("build --today 2027-01-01") == (0, "", "")
    before = snapshot("public")
    for _ in range(2):
        result = run("build --today 2029-01-01")
        assert result.status == 0 and "feeds.once: it has no events in 2028-2034" in result.err
    after = snapshot("public")
    assert all(
        after[Path("public", name)] == before[Path("public", name)]
        for name in ("once.ics", "once/events.json")
    )
    assert ("Easter Sunday", "2034-04-09") in sequences(Path("public/western.ics"))
    assert "once.ics" in Path("public/index.html").read_text("utf-8")
    assert "once.ics: no events are left" in run("build --today 2029-01-01 --dry-run").out


def test_a_feed_without_events_and_without_an_old_file_is_not_offered(run):
    feast_file(recital="2027-06-12")
    write("feeds.toml", 'pages = true\n[feeds.once]\ncalendars = "my.toml"')
    assert run("build --today 2029-01-01").status == 0
    assert [path.name for path in Path("public").iterdir()] == ["index.html"]
    assert "once" not in Path("public/index.html").read_text("utf-8")


def test_every_commented_line_of_the_starter_works(run):
    run("init")
    texts = {path: path.read_text("utf-8") for path in Path().glob("*.toml")}
    commented = re.compile(r"(?m)^# (?=[\w.-]+ = )")
    assert sum(len(commented.findall(text)) for text in texts.values()) >= 6
    for path, text in texts.items():
        for match in commented.finditer(text):
            write(path, text[: match.start()] + text[match.end() :])
            assert run("build") == (0, "", ""), text[match.end() :].splitlines()[0]
        write(path, commented.sub("", text))
    assert run("build") == (0, "", "")


@pytest.mark.parametrize("ending", ["", "/", "/index.html", "/Index.htm", "/index.html/"])
def test_base_url_means_the_folder(run, ending):
    write("feeds.toml", f'base_url = "https://example.org/calendar{ending}"\n[feeds.parish]')
    assert run("build").status == 0
    assert '"webcal://example.org/calendar/parish.ics"' in Path("public/index.html").read_text("utf-8")


@pytest.mark.parametrize("path", [r"site\feeds", r"C:\temp\new", r"web\budget", r"my\r"])
@pytest.mark.parametrize("key", ["output", "templates", "defaults.calendars"])
def test_a_path_that_toml_has_mangled_is_refused(run, key, path):
    write("feeds.toml", f'{key} = "{path}"\n[feeds.parish]')
    run("build").refused(key, "backslash", "single quotes")
    assert [each.name for each in Path().iterdir()] == ["feeds.toml"]


def test_withdrawn_events_that_stay_in_the_old_feed_are_counted(run):
    service = 'services.a = { name = "Mass", on = "sunday, thursday", during = "1-31 July 2027" }\n'
    write("my.toml", service)
    write("feeds.toml", 'pages = true\n[feeds.a]\ncalendars = "my.toml"')
    run("build --today 2027-06-01")
    write("my.toml", f'{service}[[changes]]\non = "July"\nomit = true')
    assert "a.ics: 9 of its old events are still to come" in run("build --today 2027-06-15").err
    assert "still to come" not in run("build --today 2027-07-30").err
    write("my.toml", f'{service}[[changes]]\non = "July"\ncancel = true')
    assert run("build --today 2027-06-15") == (0, "", "")
    assert Path("public/a.ics").read_text("utf-8").count("STATUS:CANCELLED") == 9
    assert Path("public/a/events.json").read_text("utf-8").count('"cancelled": true') == 9


@pytest.mark.parametrize(
    ("default", "own", "years"),
    [
        ("back = 2", "years = 2030", {2030}),
        ("ahead = 2", "years = 2030", {2030}),
        ("years = 2030", "back = 0\nahead = 1", {2027, 2028}),
    ],
)
def test_a_feeds_own_years_or_window_replace_the_default(run, default, own, years):
    write("feeds.toml", f"[defaults]\n{default}\n[feeds.a]\n{own}")
    assert run("build --today 2027-01-01") == (0, "", "")
    assert {int(day[:4]) for _, day in sequences(Path("public/a.ics"))} == years
