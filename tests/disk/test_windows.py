"""What Windows does differently, with stand-ins for its behaviour."""

import errno
import io
import os
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from support import feast_file, write


@pytest.fixture
def on_windows(run, monkeypatch):
    """The commands run once first, because some libraries look at the platform when they are imported."""
    write("first/feeds.toml", "pages = true\n[feeds.a]")
    assert run("build first/feeds.toml").status == run("list -o first/a.csv").status == 0
    monkeypatch.setattr(sys, "platform", "win32")


def refuse(number):
    def fail(*arguments, **keywords):
        raise OSError(number, os.strerror(number), "a.csv" if number == errno.EACCES else None)

    return fail


def check_leftovers_are_cleared(run):
    write("feeds.toml", "pages = true\n[feeds.a]")
    for folder in "public", "public/a":
        young, old = (
            write(f"{folder}/.eastercal-1.tmp", "a sibling's"),
            write(f"{folder}/.eastercal-2.tmp", ""),
        )
        os.utime(old, (old.stat().st_mtime - 90,) * 2)
        assert run("build") == (0, "", "")
        assert young.exists() and not old.exists()


def test_what_a_killed_run_left_is_cleared(run, on_windows):
    check_leftovers_are_cleared(run)


def test_it_is_cleared_on_a_mount_without_locks_too(run, monkeypatch):
    monkeypatch.setattr("fcntl.flock", refuse(errno.ENOLCK))
    check_leftovers_are_cleared(run)


def test_a_feed_whose_name_loses_its_capital_is_renamed(run, monkeypatch):
    write("feeds.toml", "pages = true\n[feeds.Parish]")
    run("build")
    for name in "stat", "lstat", "replace", "scandir", "open":
        monkeypatch.setattr(os, name, blind_to_capitals(getattr(os, name)))
    monkeypatch.setattr(Path, "open", blind_to_capitals(Path.open))
    write("feeds.toml", "pages = true\n[feeds.parish]")
    result = run("build")
    assert result.status == 0 and "Parish.ics is now called parish.ics" in result.err
    assert {path.name for path in Path("public").iterdir()} == {"index.html", "parish", "parish.ics"}
    assert run("build") == (0, "", "")


def blind_to_capitals(function):
    def as_stored(value):
        for name in os.listdir("public") if isinstance(value, str | Path) else ():  # noqa: PTH208
            value = type(value)(re.sub(rf"public/{name}(?=/|$)", f"public/{name}", str(value), flags=re.I))
        return value

    return lambda *arguments, **keywords: function(*map(as_stored, arguments), **keywords)


def test_a_file_that_excel_holds_open_is_explained(run, on_windows, monkeypatch):
    monkeypatch.setattr(Path, "replace", refuse(errno.EACCES))
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    result = run("list -o a.csv")
    assert result.status == 1 and "a.csv" in result.err and "Excel has the file open" in result.err


def test_a_reserved_port_is_not_blamed_on_excel(run, monkeypatch):
    def bind(listener, address):
        raise PermissionError(errno.EACCES, "Forbidden")

    write("feeds.toml", "[feeds.a]")
    monkeypatch.setattr("socket.socket.bind", bind)
    monkeypatch.setattr("eastercal.cli.program.sys", SimpleNamespace(**vars(sys) | {"platform": "win32"}))
    result = run("serve --port 8123")
    assert result.status == 1 and "8123" in result.err and "Excel" not in result.err


class OnlyInTheCloud(io.BytesIO):
    """Such a file can be opened, but not read."""

    read = refuse(errno.EINVAL)


@pytest.mark.parametrize("name", ["feeds.toml", "my.toml", "a.ics", "index.html"])
def test_a_file_that_cannot_be_read_is_named(run, on_windows, monkeypatch, name):
    feast_file(fair="1 May")
    write("feeds.toml", '[feeds.a]\ncalendars = "my.toml"')
    run("build")
    real_open = Path.open
    monkeypatch.setattr(
        Path,
        "open",
        lambda path, *more, **keys: OnlyInTheCloud() if path.name == name else real_open(path, *more, **keys),
    )
    result = run("build")
    assert result.status == 1 and f"{name}: Invalid argument" in result.err


def test_a_closed_pipe_is_quiet(run, on_windows, monkeypatch):
    monkeypatch.setattr("eastercal.cli.listing.print_table", refuse(errno.EINVAL))
    assert run("list") == (1, "", "")


@pytest.mark.parametrize("command", ["ics", "list"])
def test_a_name_that_ends_in_a_backslash_is_a_folder(run, on_windows, command):
    run(f"{command} -o", "a.csv\\" if command == "list" else "folder\\").refused("is a folder")


def test_a_tilde_is_the_home_folder(run, monkeypatch):
    monkeypatch.setenv("HOME", str(feast_file("home/my.toml", fair="1 May").parent.absolute()))
    commands = ["init ~/cal", "build ~/cal/feeds.toml -o ~/site", "ics -o ~/a.ics", "list -o ~/a.csv"]
    assert [run(command).status for command in commands] == [0, 0, 0, 0]
    assert {path.name for path in Path("home").iterdir()} == {"my.toml", "cal", "site", "a.ics", "a.csv"}
    assert not Path("~").exists()


@pytest.mark.parametrize("command", ["list -o a.csv", "list -o a.json", "list -o a.html", "build"])
def test_our_files_stay_ours_with_windows_line_ends(run, command):
    write("feeds.toml", "pages = true\nmonths = 1\n[feeds.a]")
    run(command)
    written = {
        path: path.read_bytes()
        for path in Path().rglob("*.*")
        if path.suffix not in (".ics", ".toml", ".copy")
    }
    for path, content in written.items():
        path.write_bytes(content.replace(b"\n", b"\r\n"))
    assert run(command) == (0, "", "")
    assert written and written == {path: path.read_bytes() for path in written}
