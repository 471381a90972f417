"""`build --keep-going` where no copy can stand in for a broken file, and the same in `serve`."""

import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from diocese import BUILD, COPY, DIOCESE, SITE, killed_at, parish, sequences_of_masses
from eastercal.clock.now import Now
from eastercal.errors import InputError
from eastercal.site.rebuilder import Rebuilder
from support import put_on_terminal, snapshot, write


@pytest.fixture(autouse=True)
def without_a_copy(diocese):
    COPY.unlink()
    COPY.mkdir()


def files_of(*keys):
    return {
        path: state
        for path, state in snapshot("public").items()
        if path.parts[1].removesuffix(".ics") in keys
    }


def card(key):
    return re.search(f'(?s)<section id="{key}".*?</section>', Path("public/index.html").read_text("utf-8"))[0]


def test_a_typo_holds_back_its_parish_and_the_feed_of_all_until_it_is_mended(run):
    before, old_card = files_of("anne", "both"), card("anne")
    parish("anne", "11 o'clok")
    parish("bede", "11am")
    result = run(BUILD)
    result.refused("anne/parish.toml: services.mass.time", "(held back: anne, both)")
    assert files_of("anne", "both") == before and sequences_of_masses("bede") == {2}

    assert 'class="coming"' in old_card and 'class="coming"' not in card("anne")
    assert re.findall('href="(.*?)"', card("anne")) == re.findall('href="(.*?)"', old_card)
    assert (
        'lang="de"' in card("anne") and "St anne &lt;&amp;&gt;" in card("anne") and "#008080" in card("anne")
    )
    assert re.findall('<section id="(.*?)"', Path("public/index.html").read_text("utf-8")) == [
        "anne",
        "bede",
        "both",
        "easter",
    ]

    parish("anne", "11am")
    assert run(BUILD) == (0, "", "")
    assert sequences_of_masses("anne") == sequences_of_masses("both") == {2} and 'class="coming"' in card(
        "anne"
    )


@pytest.mark.parametrize(
    "fault", ["oops", 'colour = "red"', '[[changes]]\non = "Sundy"\nomit = true', 'with = "festivls"', None]
)
def test_a_fault_in_a_shared_file_is_told_once(run, fault):
    before = files_of("anne", "bede", "both")
    write("diocese.toml", DIOCESE + (fault or ""))
    if fault is None:
        Path("diocese.toml").unlink()
    write("feeds.toml", SITE + 'name = "Pascha"')
    run(BUILD).refused("diocese.toml", "(held back: anne, bede, both)")
    assert files_of("anne", "bede", "both") == before and "Pascha" in card("easter")


@pytest.mark.parametrize(
    "key", ['color = "purpel"', 'ahead = "far"', 'calender = "roman"', 'only = "nobody"']
)
def test_a_wrong_option_holds_back_only_its_feed(run, key):
    before = files_of("easter")
    write("feeds.toml", f"{SITE}{key}\n[feeds.new]\n{key}\n[feeds.right]")
    result = run(BUILD)
    assert result.status == 2 and sorted(
        re.findall("easter|new", " ".join(re.findall("held back: .*", result.err)))
    ) == ["easter", "new"]
    assert files_of("easter") == before and "webcal://a.test/easter.ics" in card("easter")
    assert not files_of("new") and 'id="new"' not in Path("public/index.html").read_text("utf-8")
    assert files_of("right")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{SITE}oops", "line 15"),
        (f"pagse = true\n{SITE}", "`pagse`"),
        (SITE.replace("back = 0", "bakc = 0"), "`bakc`"),
        (f'{SITE}[feeds."../up"]', "plain file name"),
        (f'{SITE}[feeds.huge]\ncalendars = "daily.toml"\nyears = "1583-9999"', "too much work"),
    ],
)
def test_some_faults_still_stop_everything(run, text, words):
    write("daily.toml", 'services.a = { name = "A", on = "daily" }')
    parish("bede", "11am")
    write("feeds.toml", text)
    before = snapshot("public")
    run(BUILD).refused(words)
    assert snapshot("public") == before


def test_without_the_flag_a_build_is_all_or_nothing(run):
    parish("anne", "11 o'clok")
    parish("bede", "11am")
    before = snapshot("public")
    run("build --today 2027-01-01").refused("anne/parish.toml")
    assert "public/anne.ics: held back" in run(f"{BUILD} --dry-run").out
    assert snapshot("public") == before


def test_the_report_tells_the_edits_that_went_out(run):
    parish("anne", "11 o'clok")
    parish("bede", "11am")
    result = run(f"{BUILD} --report")
    assert result.status == 2 and result.out.startswith(
        "In bede\n  changed  Mass, St bede: now 11:00 (was 10:00)"
    )
    assert "2 feeds held back" in result.out and "held back: anne, both" in result.err


def test_the_report_says_nothing_of_a_held_feeds_events(run, monkeypatch):
    parish("anne", "11 o'clok")
    put_on_terminal(monkeypatch)
    told = run(f"{BUILD} --report").out
    assert told.startswith(
        "No event differs in the feeds that could be built.\nbede holds the feasts of 2027"
    )


@pytest.mark.parametrize("renames", [0, 1, 3])
def test_a_kill_in_the_middle_loses_nothing(run, renames):
    held = files_of("anne", "both")
    parish("anne", "11 o'clok")
    parish("bede", "11am")
    assert killed_at(renames + 1, BUILD)  # The first one is that of the copy.
    assert files_of("anne", "both") == held and "webcal://a.test/anne.ics" in card("anne")
    assert sequences_of_masses("bede") == {2 if renames else 1}
    parish("anne")
    assert run(BUILD) == (0, "", "")
    assert (sequences_of_masses("anne"), sequences_of_masses("bede")) == ({1}, {2})
    assert not list(Path("public").rglob("*.tmp"))


def test_serve_keeps_going_and_tells_each_fault_once():
    now, told = datetime(2027, 1, 1, tzinfo=UTC), []
    rebuilder = Rebuilder(Path("feeds.toml"), lambda: Now(now), told.append)
    parish("anne", "11 o'clok")
    for time, count in ("11am", 2), ("12:30pm", 3):
        parish("bede", time)
        now += timedelta(days=1)
        rebuilder.refresh()
        assert sequences_of_masses("bede") == {count}
    assert len(told) == 1 and told[0].endswith("(held back: anne, both)")
    assert {"anne.ics", "anne/embed.html", "both/2027-02.html"} <= rebuilder.build.published.keys()
    parish("anne", "8am")
    rebuilder.refresh()
    assert sequences_of_masses("anne") == {2}


def test_serve_starts_with_a_fault_only_in_a_feed_that_is_already_there():
    def start():
        return Rebuilder(Path("feeds.toml"), lambda: Now(datetime(2027, 1, 1, tzinfo=UTC)), print)

    parish("anne", "11 o'clok")
    assert "anne.ics" in start().build.published
    Path("public/anne.ics").unlink()
    with pytest.raises(InputError, match="is not a time"):
        start()


def test_a_held_feed_keeps_its_language_with_any_template(run):
    write("own/index.html", "{% for feed in feeds %}{{ feed.key }}: {{ feed.words.subscribe }}; {% endfor %}")
    write("feeds.toml", f'templates = "own"\n{SITE}')
    assert run(BUILD).status == 0
    write("feeds.toml", 'templates = "own"\n' + SITE.replace("teal", "taal"))
    for _ in range(2):
        run(BUILD).refused("(held back: anne)")
        page = Path("public/index.html").read_text("utf-8")
        assert "anne: Abonnieren;" in page and "easter: Subscribe;" in page
