"""Never half a feed, with real processes."""

import errno
import fcntl
import os
import signal
import stat
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from support import EASTERCAL, need, running, sequences, snapshot, spawn, wait_for, write

FEED = Path("a.ics")


def names(folder="."):
    return sorted(path.name for path in Path(folder).iterdir())


def test_killed_in_mid_write(run):
    run("ics 2027 -o a.ics")
    before = FEED.read_bytes()
    with running([EASTERCAL, "ics", "1583-4000", "-o", "a.ics"]) as process:
        wait_for(lambda: any(path.stat().st_size for path in Path().glob(".*.tmp")))
        process.send_signal(signal.SIGKILL)
    assert FEED.read_bytes() == before
    assert len(names()) == 2
    assert run("ics 2027 -o a.ics").status == 0
    assert names() == ["a.ics"]


def test_several_runs_at_once(run):
    """Each run corrects every event, so one that missed another's file would lose a SEQUENCE."""
    run("ics 2000-2040 -o a.ics")
    with ThreadPoolExecutor(6) as pool:
        runs = [pool.submit(spawn, "ics", "2000-2040", "-o", "a.ics", "--remind", f"{n}h") for n in range(6)]
        while not all(one.done() for one in runs):
            seen = FEED.read_bytes()
            assert seen.count(b"END:VEVENT") == 41 * 17 and seen.endswith(b"END:VCALENDAR\r\n")
    assert [(one.result().returncode, one.result().stderr) for one in runs] == [(0, b"")] * 6
    assert set(sequences(FEED).values()) == {6}
    assert names() == ["a.ics"]


def test_a_symlink_and_the_mode_survive(run):
    Path("real").mkdir()
    FEED.symlink_to("real/b.ics")
    run("ics 2026 -o a.ics")
    FEED.chmod(0o640)
    run("ics 2027 -o a.ics")
    assert FEED.is_symlink() and names("real") == ["b.ics"]
    assert stat.S_IMODE(FEED.stat().st_mode) == 0o640
    assert FEED.read_bytes().decode() == run("ics 2027").out


def test_a_new_file_follows_the_umask():
    spawn("ics", "-o", "a.ics", umask=0o022)
    assert stat.S_IMODE(FEED.stat().st_mode) == 0o644


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_the_owner_survives(run):
    run("ics 2026 -o a.ics")
    os.chown(FEED, 1234, 5678)
    run("ics 2027 -o a.ics")
    assert (FEED.stat().st_uid, FEED.stat().st_gid) == (1234, 5678)


def test_a_named_pipe_is_written_to(run):
    os.mkfifo(FEED)
    with running([EASTERCAL, "ics", "2027", "-o", "a.ics"]) as process:
        assert FEED.read_bytes().decode() == run("ics 2027").out
        assert process.wait() == 0
    assert FEED.is_fifo()


def test_dev_stdout_is_written_to_even_when_it_is_a_file(run):
    write("log", "before\n")
    with Path("log").open("a") as log:
        subprocess.run([EASTERCAL, "ics", "2027", "-o", "/dev/stdout"], stdout=log, check=True)
    assert Path("log").read_bytes().decode() == "before\n" + run("ics 2027").out


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
@pytest.mark.parametrize("command", ["ics", "list", "easter", "ics -o /dev/stdout"])
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_disk_behind_standard_output(command, unbuffered):
    with Path("/dev/full").open("w") as full:
        environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
        done = subprocess.run(
            [EASTERCAL, *command.split()], stdout=full, stderr=subprocess.PIPE, env=environment
        )
    assert done.returncode == 1
    assert done.stderr.count(b"\n") == 1 and b"No space left" in done.stderr


@pytest.mark.parametrize("command", ["ics 1583-9999", "list 1583-9999", "easter", "--help"])
def test_a_closed_pipe_is_quiet(command):
    reader, writer = os.pipe()
    os.close(reader)
    environment = os.environ | {"PYTHONUNBUFFERED": ""}
    done = subprocess.run(
        [EASTERCAL, *command.split()], stdout=writer, stderr=subprocess.PIPE, env=environment
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.parametrize(
    "theirs",
    [
        "my notes",
        "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Other//EN\r\nEND:VCALENDAR\r\n",
        pytest.param("\0" * 10_000 + "data", id="zeros first"),
    ],
)
def test_someone_elses_file_needs_force(run, theirs):
    write(FEED, theirs)
    before = snapshot()
    run("ics 2027 -o a.ics").refused("a.ics", "--force")
    assert snapshot() == before
    assert run("ics 2027 -o a.ics --force").status == 0
    assert len(sequences(FEED)) == 17


@pytest.mark.parametrize("blank", ["", "\n", pytest.param("\0" * 10_000, id="zeros")])
def test_an_empty_file_is_rebuilt(run, blank):
    write(FEED, blank)
    assert run("ics 2027 -o a.ics").status == 0
    assert len(sequences(FEED)) == 17


def test_a_file_is_on_the_disk_before_it_takes_the_old_ones_place(run, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda file: synced.append((os.fstat(file).st_size, FEED.exists())))
    run("ics 2027 -o a.ics")
    assert synced == [(FEED.stat().st_size, False)]


def failing(number, times=100, then=None):
    """A stand-in that fails so many times."""
    left = iter(range(times))

    def fail(*arguments):
        if next(left, None) is not None:
            raise OSError(number, os.strerror(number))
        return then(*arguments)

    return fail


@pytest.mark.parametrize("number", [errno.EPERM, errno.ENOTSUP])
def test_a_mount_that_refuses_chmod_still_gets_updates(run, monkeypatch, number):
    run("ics 2026 -o a.ics")
    FEED.chmod(0o600)
    monkeypatch.setattr(Path, "chmod", failing(number))
    assert run("ics 2027 -o a.ics") == (0, "", "")
    assert FEED.read_bytes().decode() == run("ics 2027").out and stat.S_IMODE(FEED.stat().st_mode) == 0o600


def test_a_refused_rename_is_tried_again(run, monkeypatch):
    monkeypatch.setattr(Path, "replace", failing(errno.EACCES, 2, Path.replace))
    assert run("ics 2027 -o a.ics") == (0, "", "")
    assert len(sequences(FEED)) == 17


@pytest.mark.parametrize(("number", "words"), [(errno.EBUSY, "mount its folder"), (errno.EACCES, "denied")])
def test_a_rename_that_cannot_work_names_its_cause(run, monkeypatch, number, words):
    monkeypatch.setattr(Path, "replace", failing(number))
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    result = run("ics 2027 -o a.ics")
    assert result.status == 1 and "a.ics" in result.err and words in result.err and names() == []


def test_no_two_versions_share_a_second(run):
    seconds = []
    for year in range(2026, 2030):
        run(f"ics {year} -o a.ics")
        seconds.append(int(FEED.stat().st_mtime))
    assert seconds == sorted(set(seconds))


def test_a_run_under_flock_on_its_own_folder_works():
    write("feeds.toml", "[feeds.a]")
    young, old = write("public/.eastercal-1.tmp", "a sibling's"), write("public/.eastercal-2.tmp", "")
    os.utime(old, (0, 0))
    done = subprocess.run(
        [need("flock"), "-n", "public", EASTERCAL, "build"], capture_output=True, timeout=40
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert sequences(Path("public/a.ics")) and young.exists() and not old.exists()


@pytest.mark.parametrize("command", ["build -o .", "ics -o a.ics"])
def test_someone_elses_lock_is_waited_for_and_then_named(run, monkeypatch, command):
    write("feeds.toml", "[feeds.a]")
    monkeypatch.setattr("eastercal.disk.locks.PATIENCE", 1)
    monkeypatch.setattr("eastercal.cli.terminal.QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    folder = os.open(".", os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_SH)
        result = run(command)
    finally:
        os.close(folder)
    assert result.status == 1 and names() == ["feeds.toml"]
    assert (
        "Waiting for" in result.err and f"error: {Path.cwd()}: another program has held a lock" in result.err
    )


@pytest.mark.parametrize("name", ["feeds.toml", "parish.toml"])
def test_a_file_that_an_editor_has_renamed_is_named(run, name):
    run("init")
    Path(name).rename(f"{name}.txt")
    result = run("build")
    result.refused(str(Path.cwd()), f"there is {name}.txt; rename that to {name}")
    assert "`eastercal init`" not in result.err
    Path(f"{name}.txt").rename(name)
    assert run("build") == (0, "", "")
