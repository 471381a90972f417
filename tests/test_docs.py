"""The docs' examples run, and their links lead somewhere.

A `toml` block that opens with `# NAME.toml` is saved under that name. One that opens with
`# more of NAME.toml` is added to that file. Each `console` block is replayed, on 21 December 2026.
"""

import doctest
import re
from datetime import UTC, datetime
from pathlib import Path

import pytest

from eastercal.feastfiles.reader import shipped_names
from support import ROOT, blocks_of, feast_file, put_on_terminal, save, text_of, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SHOWN_ON_A_TERMINAL = ("guide.md", "checking.md")


@pytest.fixture(autouse=True)
def on_the_day_of_the_examples(monkeypatch):
    monkeypatch.setattr(
        "eastercal.cli.options.current_instant", lambda: datetime(2026, 12, 21, 12, tzinfo=UTC)
    )


@pytest.fixture
def replay(run, monkeypatch):
    def replay(page):
        with monkeypatch.context() as patch:
            if page.name in SHOWN_ON_A_TERMINAL:
                put_on_terminal(patch)
            replay_blocks(run, page.read_text("utf-8"))

    return replay


def replay_blocks(run, text):
    for kind, block in blocks_of(text):
        if kind == "toml":
            save(block)
        elif kind == "console":
            for example in block.split("$ eastercal ")[1:]:
                line, _, shown = example.partition("\n")
                result = run(line)
                assert result.out + result.err == shown


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```console" in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_commands_print_what_is_shown(replay, page):
    replay(page)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```toml" in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_the_files_give_no_note(notes, page):
    for kind, block in blocks_of(page.read_text("utf-8")):
        if kind == "toml":
            save(block)
    names = {path.name for path in Path().glob("*.toml")} - {"typo.toml"}
    assert names
    for name in names:
        found = notes(
            f"build --dry-run {name}" if name.endswith("feeds.toml") else f"list 2026-2028 -c {name}"
        )
        assert [note for note in found if "example.org is only" not in note] == []


def test_the_guide_ends_with_a_feed_and_sheets_to_print(replay):
    replay(ROOT / "docs" / "guide.md")
    page = Path("public/index.html").read_text("utf-8")
    assert "webcal://example.org/calendar/parish.ics" in page
    sheets = re.findall(r'href="(parish/[0-9]{4}-[0-9]{2}\.html)"', page)
    assert len(sheets) == 3
    for sheet in sheets:
        text = Path("public", sheet).read_text("utf-8")
        assert "Lady Chapel" in text and "data:image/svg+xml" in text


def test_the_answers_that_write_files(run, replay):
    replay(ROOT / "docs" / "how-do-i.md")
    assert re.search(r"6:00\spm", Path("march.html").read_text("utf-8")) and Path("2027.xlsx").exists()
    assert run("build").status == 0
    assert "SUMMARY:Msza wieczorna" in Path("public/parafia.ics").read_text("utf-8")
    march, holy_week = (Path(name).read_text("utf-8") for name in ("march.html", "holy-week.html"))
    assert "Lent course" in march and "Easter Vigil" in march
    assert "Lent course" not in holy_week and "Easter Vigil" in holy_week


def test_the_guides_file_takes_each_answer(run, notes):
    guides_file = next(
        block for _, block in blocks_of(text_of("guide.md")) if block.startswith("# parish.toml")
    )
    blocks = [block for _, block in blocks_of(text_of("how-do-i.md"))]
    answers = [block for block in blocks if block.startswith("# more of parish.toml")]
    assert guides_file in blocks and len(answers) > 10
    for answer in answers:
        write("parish.toml", guides_file + answer)
        assert run("list 2027 -c parish.toml").err == "" and notes("list 2027 -c parish.toml") == []


def test_the_table_of_rules(days):
    rows = re.findall(r"(?m)^\|[^|]*\| `([^`]+)` \| (\d{4}-\d\d-\d\d) \|$", text_of("feast-files.md"))
    assert len(rows) >= 12
    for rule, expected in rows:
        feast_file(top='extends = "western"', day=f"{rule}\nfirst_year = 2027")
        assert days("2027-2028 -c my.toml --only day")[0] == expected, rule


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_lines_of_python(page):
    result = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_every_calendar_is_described():
    described, compared = text_of("calendars.md").split("## What the dates were compared with")
    for name in shipped_names():
        assert f"| `{name}` |" in described and f"`{name}`" in compared


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)$", re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8")))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
