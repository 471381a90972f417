"""A broken file is replaced by its last good copy. The result is held to a site without that fault."""

import errno
import re
import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest

from diocese import BUILD, COPY, DIOCESE, SITE, parish, published, sequences_of_masses
from eastercal.clock.now import Now
from eastercal.errors import InputError
from eastercal.site.build import build_site
from eastercal.site.loading import load_site
from eastercal.site.rebuilder import Rebuilder
from support import snapshot, write

pytestmark = pytest.mark.usefixtures("diocese")

ANNE = Path("anne/parish.toml")
CANCELLED = "[[changes]]\non = {}\ncancel = true\n".format
LATER = BUILD.replace("2027-01-01", "2027-03-05")
NOW = Now(datetime(2027, 1, 1, tzinfo=UTC))


@pytest.fixture
def expected(run):
    """What a plain build would publish from the files as they are now. The site itself is not touched."""

    def expected():
        shutil.copytree("public", "twin")
        assert run(f"{LATER.replace('--keep-going', '')} -o twin") == (0, "", "")
        return published("twin")

    return expected


def make_unreadable(path, monkeypatch):
    """The tests may run as root, who can read every file."""
    real_open = Path.open

    def refusing_open(self, *arguments, **options):
        if self.resolve() == path.resolve():
            raise PermissionError(errno.EACCES, "Permission denied", str(self))
        return real_open(self, *arguments, **options)

    monkeypatch.setattr(Path, "open", refusing_open)


DAMAGES = {
    "a missing quote": lambda path, _: write(path, path.read_text() + '\nfeasts.a.name = "A'),
    "an unknown day": lambda path, _: write(path, path.read_text() + CANCELLED('"sundy"')),
    "an unknown base": lambda path, _: write(path, re.sub('extends = "', r"\g<0>x", path.read_text())),
    "missing": lambda path, _: path.unlink(),
    "empty": lambda path, _: write(path, ""),
    "a folder": lambda path, _: (path.unlink(), path.mkdir()),
    "unreadable": make_unreadable,
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_parish_rolls_on_and_gets_the_closure_of_the_diocese(run, expected, monkeypatch, damage):
    parish("bede", more=CANCELLED("2027-03-14"))
    write("diocese.toml", DIOCESE + CANCELLED("2027-04-04"))
    right = expected()
    DAMAGES[damage](ANNE, monkeypatch)
    for _ in range(2):
        run(LATER).refused(
            "(anne/parish.toml is not used; its last good copy, from 1 January 2027, is used in: anne, both)"
        )
        assert published() == right
    assert right[Path("both.ics")].count(b"STATUS:CANCELLED") == 3


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_parish_can_cancel_while_the_diocese_is_broken(run, expected, monkeypatch, damage):
    parish("bede", more=CANCELLED("2027-03-14"))
    right = expected()
    DAMAGES[damage](Path("diocese.toml"), monkeypatch)
    result = run(LATER)
    assert result.status == 2 and "diocese.toml is not used" in result.err
    assert "parish.toml is not used" not in result.err and published() == right


def test_an_unreadable_file_gives_the_same_exit_code_without_a_copy(run, monkeypatch):
    COPY.unlink()
    make_unreadable(ANNE, monkeypatch)
    run(BUILD).refused("anne/parish.toml: Permission denied (held back: anne, both)")


def test_a_whole_missing_folder(run, expected):
    right = expected()
    shutil.rmtree("anne")
    assert run(LATER).status == 2 and published() == right


def test_each_of_two_broken_files_is_told(run, expected):
    right = expected()
    parish("anne", "teatime")
    parish("bede", "dawn")
    status, _, told = run(LATER)
    assert status == 2 and published() == right
    assert re.findall(r"`(\w+)` is not a time.* used in: (.*)\)", told) == [
        ("teatime", "anne, both"),
        ("dawn", "bede, both"),
    ]


def test_files_that_are_wrong_together_all_go_back_for_that_calendar_alone(run):
    write("diocese.toml", DIOCESE + 'days.summer = "August"')
    parish("anne", more=CANCELLED('"summer"'))
    assert run(BUILD).status == 0
    before = Path("public/anne.ics").read_bytes()
    write("diocese.toml", DIOCESE + CANCELLED("2027-04-04"))
    parish("anne", "11am", more=CANCELLED('"summer"'))
    for _ in range(2):
        run(BUILD).refused("anne/parish.toml is not used", "diocese.toml is not used")
        assert Path("public/anne.ics").read_bytes() == before
        assert Path("public/bede.ics").read_bytes().count(b"STATUS:CANCELLED") == 1
        assert Path("public/both.ics").read_bytes().count(b"STATUS:CANCELLED") == 5 + 1


def test_a_feed_that_has_lost_the_id_that_it_names_goes_on(run):
    write("feeds.toml", f'{SITE}[feeds.masses]\ncalendars = "anne/parish.toml"\nonly = "mass"')
    assert run(BUILD).status == 0
    write(ANNE, ANNE.read_text().replace("services.mass", "services.sunday"))
    run(LATER).refused("unknown feast `mass`", "is used in: masses)")
    assert b"20280305T" in Path("public/masses.ics").read_bytes()


@pytest.mark.parametrize("copy", ["missing", "older", "cut off", "one letter", "newer format"])
def test_a_copy_never_undoes_a_published_edit(run, copy):
    older = COPY.read_bytes()
    parish("anne", "11am")
    run(BUILD)
    content = COPY.read_bytes()
    COPY.unlink()
    others = {"older": older, "cut off": content[:-20], "one letter": content.replace(b"11am", b"11pm")}
    if copy != "missing":
        write(COPY, others.get(copy, content.replace(b"format 1", b"format 2")))
    parish("anne", "teatime")
    before = [Path(f"public/{key}.ics").read_bytes() for key in ("anne", "both")]
    for _ in range(2):
        run(LATER).refused("(held back: anne, both)")
        assert [Path(f"public/{key}.ics").read_bytes() for key in ("anne", "both")] == before


def test_a_build_that_waited_for_the_lock_does_not_undo_the_other(run):
    parish("anne", "teatime")
    waiting = load_site(Path("feeds.toml"), NOW, keep_going=True)
    assert run(BUILD).status == 2 and not build_site(waiting, NOW.instant).warnings
    parish("anne", "11am")
    assert run(BUILD).status == 0
    with pytest.raises(InputError, match="another build has just replaced it"):
        build_site(waiting, NOW.instant)
    assert sequences_of_masses("anne") == {2}


def test_a_new_parish_without_a_copy_is_blamed_for_what_it_holds_back(run):
    write("feeds.toml", SITE.replace('"bede/parish.toml"]', '"bede/parish.toml", "cuthbert.toml"]'))
    write("cuthbert.toml", "oops")
    parish("anne", "teatime")
    first, second = run(BUILD).err.splitlines()
    assert first.endswith("is used in: anne)") and "`oops`" in second and second.endswith("(held back: both)")


def test_a_plain_build_and_a_dry_run_write_nothing(run):
    parish("anne", "teatime")
    parish("bede", "11am")
    before = snapshot()
    run("build --today 2027-01-01").refused("teatime")
    assert "public/both.ics: 163 events, 2027 (0 added, 61 changed" in run(f"{BUILD} --dry-run").out
    assert snapshot() == before


def test_serve_goes_on_restores_and_sees_the_mended_file():
    told = []
    rebuilder = Rebuilder(Path("feeds.toml"), lambda: NOW, told.append)
    before = published()
    parish("anne", "teatime")
    rebuilder.refresh()
    Path("public/anne/embed.html").unlink()
    rebuilder.refresh()
    assert published() == before and len(told) == 1 and "is used in: anne, both" in told[0]
    write("diocese.toml", DIOCESE + CANCELLED("2027-04-04"))
    rebuilder.refresh()
    assert b"STATUS:CANCELLED" in Path("public/anne.ics").read_bytes()
    parish("anne", "11am")
    rebuilder.refresh()
    assert sequences_of_masses("anne") == {2} and len(told) == 1
