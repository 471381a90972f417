"""The private copy of the last good files. It must never do harm."""

import errno
import os
import shutil
import stat
import subprocess
from itertools import count
from pathlib import Path

import pytest

from diocese import BUILD, COPY, SITE, killed_at, parish, published, sequences_of_masses
from http_checks import fetch
from support import EASTERCAL, need, serving, snapshot, write

pytestmark = pytest.mark.usefixtures("diocese")

REPORT = f"{BUILD} --report"
FAR_OFF = "[[changes]]\non = 2029-05-06\nomit = true # The roof"
TOLD = "omits mass  once: Sun 6 May 2029"


def hidden_files():
    return sorted(path.name for path in Path().glob(".*"))


def goes_on(run, more=""):
    parish("anne", "teatime")
    return "is used in: anne, both)" in run(f"{BUILD} {more}").err


def test_it_is_private_and_written_only_if_it_differs(run):
    parish("anne", more=FAR_OFF)
    before = snapshot()
    assert TOLD in run(f"{REPORT} --dry-run").out and snapshot() == before
    assert TOLD in run(REPORT).out and hidden_files() == [COPY.name]
    assert stat.S_IMODE(COPY.stat().st_mode) == 0o600 and b"The roof" in COPY.read_bytes()
    assert not any(b"The roof" in content for content in published().values())
    before = snapshot()
    assert run(REPORT.replace("01-01", "01-02"))[:2] == (0, "") and snapshot()[COPY] == before[COPY]
    with serving("--today", "2027-01-01") as address:
        assert [fetch(address + way + COPY.name).status for way in ("", "../", "%2e%2e/")] == [404] * 3


@pytest.mark.parametrize("output", [".", "..", "link"])
def test_none_is_kept_inside_the_output_folder(run, notes, output):
    Path("site").mkdir()
    Path("site/link").symlink_to(".")
    write("site/feeds.toml", "[feeds.a]")
    run("build site")
    write("site/feeds.toml", f'output = "{output}"\n[feeds.a]')
    assert run("build site") == (0, "", "") and not list(Path("site").glob(".*"))
    [note] = notes("build site")
    assert "cannot be kept (it would be published" in note


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS, errno.EACCES])
@pytest.mark.parametrize("call", ["open", "fsync"])
def test_a_full_disk_or_a_closed_folder_is_no_error(run, notes, monkeypatch, call, code):
    """The tests may run as root, who can write everywhere. So the calls for the copy are made to fail."""
    real = getattr(os, call)

    def failing(file, *arguments):
        if ".copy" in str(file if call == "open" else Path(f"/proc/self/fd/{file}").readlink()):
            raise OSError(code, os.strerror(code))
        return real(file, *arguments)

    old = COPY.read_bytes()
    parish("anne", more=FAR_OFF)
    with monkeypatch.context() as patch:
        patch.setattr(os, call, failing)
        assert run(REPORT) == run(REPORT) == (0, "", "")
    assert COPY.read_bytes() == old and hidden_files() == [COPY.name]
    assert TOLD in run(REPORT).out

    parish("anne", "11am")
    shutil.copytree("public", "twin")
    run(f"{BUILD} -o twin")
    monkeypatch.setattr(os, call, failing)
    assert run(BUILD) == (0, "", "") and published() == published("twin")
    assert f"cannot be kept ({os.strerror(code)})" in notes("build")[-1]


@pytest.mark.parametrize("make", [Path.mkdir, os.mkfifo, lambda path: path.symlink_to("diocese.toml")])
def test_something_else_in_its_place_is_neither_read_nor_written_to(run, make):
    COPY.unlink()
    make(COPY)
    before = Path("diocese.toml").read_bytes(), published()
    assert run(REPORT) == (0, "", "") and (Path("diocese.toml").read_bytes(), published()) == before


@pytest.mark.parametrize("content", [b"", b"\0" * 100, b"[" * 100_000, b"eastercal's copy, format 2, \n{}"])
def test_a_damaged_or_unknown_copy_is_ignored_and_replaced(run, content):
    before = published()
    write(COPY, content)
    assert run(REPORT) == (0, "", "") and published() == before and goes_on(run)


def test_a_kill_at_each_step_loses_neither_an_edit_nor_the_last_good_files(run):
    write("feeds.toml", SITE.replace("pages = true\n", ""))
    run(BUILD)
    parish("anne", "teatime")
    parish("bede", "11am", more=FAR_OFF)
    start = snapshot()
    for rename in count():
        for path, (content, *_) in start.items():
            write(path, content)
        if not killed_at(rename, REPORT):
            break
        status, mail, fault = run(REPORT)
        assert status == 2 and "is used in: anne, both)" in fault and "omits mass" in mail
        assert "now 11:00" in mail or "mass (time): Mass, 11:00" in mail
        assert sequences_of_masses("both") == {1, 2} and hidden_files() == [COPY.name]
        assert run(REPORT).out == ""
    assert rename == 9  # The copy, two feeds, their four sheets, the subscribe page, and the copy again.


def test_of_several_builds_at_once_one_tells_the_edit():
    parish("anne", "teatime")
    parish("bede", more=FAR_OFF)
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    builds = [subprocess.Popen([EASTERCAL, *REPORT.split()], **options) for _ in range(3)]
    mails, faults = zip(*(each.communicate() for each in builds), strict=True)
    assert sum(TOLD in mail for mail in mails) == 1 and all(
        "is used in: anne, both" in each for each in faults
    )


def test_another_config_and_another_output_have_copies_of_their_own(run):
    write("other.toml", f'output = "other"\n{SITE}')
    ways = ["other.toml", "-o preview", "-o ./public"]
    for way in ways:
        run(f"{BUILD} {way}")
    parish("anne", more=FAR_OFF)
    assert all(TOLD in run(f"{REPORT} {way}").out for way in ways) and len(hidden_files()) == 3
    assert run(REPORT).out == ""


def test_a_moved_folder(run, monkeypatch):
    run(f"{BUILD} -o preview")
    everything = list(Path().iterdir())
    Path("moved").mkdir()
    for path in everything:
        path.rename("moved" / path)
    write("moved/bede/parish.toml", Path("moved/bede/parish.toml").read_text() + FAR_OFF)
    assert TOLD in run(f"{REPORT} moved").out
    monkeypatch.chdir("moved")
    assert goes_on(run) and goes_on(run, "-o preview")


def test_a_fresh_clone_with_other_line_endings(run, monkeypatch):
    need("git")
    write("public/.gitattributes", "*.ics -text")
    script = """git init -q . && git add . && git -c user.name=a -c user.email=a@example.org commit -qm a
        git -c core.autocrlf=true clone -q . clone"""
    subprocess.run(["/bin/sh", "-ec", script], check=True)
    monkeypatch.chdir("clone")
    assert COPY.read_bytes().endswith(b"\r\n") and run(REPORT) == (0, "", "")
    assert stat.S_IMODE(COPY.stat().st_mode) == 0o600 and goes_on(run)
