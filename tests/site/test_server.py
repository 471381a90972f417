import errno
import re
import shutil
import signal
import socket
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urljoin

import pytest

from eastercal.cli.site_report import TellingBuilder
from eastercal.clock.now import Now
from eastercal.site.rebuilder import Rebuilder
from http_checks import check_feed_is_served, check_pages_are_served, fetch
from support import (
    EASTERCAL,
    feast_file,
    put_on_terminal,
    running,
    sequences,
    serving,
    snapshot,
    wait_for,
    write,
)


def test_it_serves_the_built_site_and_nothing_else(run):
    write("feeds.toml", 'output = "."\n[feeds.retired]')
    run("build")
    write("feeds.toml", 'output = "."\n[feeds."grüße"]\nlanguage = "de"')
    write("private.ics", "someone's diary")
    with serving() as address:
        check_feed_is_served(f"{address}gr%C3%BC%C3%9Fe.ics", Path("grüße.ics"))
        assert fetch(address).body == fetch(f"{address}index.html").body == Path("index.html").read_bytes()
        assert fetch(f"{address}retired.ics").status == 200
        for path in "feeds.toml", "private.ics", "../feeds.toml", "%2e%2e%2ffeeds.toml", "%00":
            assert fetch(address + path).status == 404
        assert fetch(address, "POST").status == 405


def test_it_follows_edits_and_outlasts_a_bad_one():
    feast_file(fair="1 June")
    write("feeds.toml", '[feeds.a]\ncalendars = "my.toml"\nyears = 2027')
    with serving() as address:
        good = fetch(f"{address}a.ics")
        feast_file(fair="1 Juno")
        wait_for(lambda: "feasts.fair.date" in Path("serve.log").read_text())
        assert fetch(f"{address}a.ics").body == good.body
        feast_file(fair="2 June")
        wait_for(lambda: fetch(f"{address}a.ics", If_None_Match=good.headers["ETag"]).status == 200)
        assert sequences(fetch(f"{address}a.ics").body.decode()) == {("fair", "2027-06-02"): 1}
        write("feeds.toml", "[feeds.b]")
        wait_for(lambda: fetch(f"{address}b.ics").status == 200)


def test_it_rebuilds_when_the_day_changes():
    write("feeds.toml", '[feeds.a]\nonly = "easter-sunday"\nback = 0\nahead = 0')
    now = datetime(2026, 12, 31, 23, 59, tzinfo=UTC)
    rebuilder = Rebuilder(Path("feeds.toml"), lambda: Now(now), print)
    first = rebuilder.build
    rebuilder.refresh()
    assert rebuilder.build is first
    now += timedelta(minutes=1)
    rebuilder.refresh()
    assert sequences(Path("public/a.ics")) == {("Easter Sunday", "2027-03-28"): 0}


def test_a_failed_rebuild_is_told_once_and_tried_again():
    write("feeds.toml", "[feeds.a]")
    now, told = datetime(2027, 1, 1, tzinfo=UTC), []
    rebuilder = Rebuilder(Path("feeds.toml"), lambda: Now(now), told.append)
    obstacle = write("public/b.ics", "someone's own")
    write("feeds.toml", "[feeds.a]\n[feeds.b]")
    before = snapshot()
    for _ in range(3):
        now += timedelta(minutes=1)
        rebuilder.refresh()
    assert len(told) == 1 and snapshot() == before
    obstacle.unlink()
    now += timedelta(minutes=1)
    rebuilder.refresh()
    assert "b.ics" in rebuilder.build.published
    mended = rebuilder.build
    now += timedelta(minutes=5)
    rebuilder.refresh()
    assert rebuilder.build is mended, "a failure that is over causes no more rebuilds"


def test_a_port_in_use_is_a_failure_of_the_machine(run):
    write("feeds.toml", "[feeds.a]")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve --port", taken.getsockname()[1])
    assert result.status == 1 and "in use" in result.err and result.err.count("\n") == 1


def test_without_the_extra_it_says_how_to_install_it():
    script = (
        "import sys; sys.modules['uvicorn'] = None; from eastercal.cli import main; sys.exit(main(['serve']))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 2 and "pip install" in done.stderr and "[serve]" in done.stderr


def test_a_bad_host_writes_nothing(run):
    write("feeds.toml", "[feeds.a]")
    run("serve --host a..b").refused("a..b")
    assert not Path("public").exists()


def test_an_answer_of_not_modified_varies_as_a_whole_one_does():
    write("feeds.toml", "[feeds.a]")
    with serving() as address:
        whole, held = fetch(f"{address}a.ics"), fetch(f"{address}a.ics", If_None_Match="*")
        both = {"If_None_Match": '"other"', "If_Modified_Since": whole.headers["Last-Modified"]}
        assert fetch(f"{address}a.ics", **both).status == 200
    assert held.status == 304 and held.headers["Vary"] == "Accept-Encoding"
    assert held.headers["ETag"] == whole.headers["ETag"]


def test_connections_do_not_wait_to_send(run, monkeypatch):
    delays = []

    def accept_one(server, listeners):
        with socket.create_connection(listeners[0].getsockname()), listeners[0].accept()[0] as connection:
            delays.append(not connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY))

    write("feeds.toml", "[feeds.a]")
    monkeypatch.setattr("uvicorn.Server.run", accept_one)
    assert run("serve --port 0").status == 0 and delays == [False]


def rebuilder_of(config, tell=print):
    write("feeds.toml", config)
    return Rebuilder(Path("feeds.toml"), lambda: Now(datetime(2027, 1, 1, tzinfo=UTC)), tell)


def test_it_goes_on_when_nobody_can_be_told():
    def closed_terminal(message):
        raise OSError(errno.EIO, "Input/output error")

    feast_file(fair="1 June")
    rebuilder = rebuilder_of('[feeds.aux]\ncalendars = "my.toml"\nyears = 2027', closed_terminal)
    for rule in "1 Juno", "12 June":
        feast_file(fair=rule)
        rebuilder.refresh()
    assert sequences(Path("public/aux.ics")) == {("fair", "2027-06-12"): 1}


@pytest.mark.parametrize("config", ["[feeds.a]", "[feeds.a] mistake"])
def test_a_deleted_file_comes_back_even_while_the_config_is_broken(config):
    rebuilder = rebuilder_of("[feeds.a]")
    before = {path: path.read_bytes() for path in Path("public").iterdir()}
    write("feeds.toml", config)
    rebuilder.refresh()
    shutil.rmtree("public")
    rebuilder.refresh()
    assert {path: path.read_bytes() for path in Path("public").iterdir()} == before


def test_it_follows_a_template():
    write("mine/style.css", "body { color: red }")
    rebuilder = rebuilder_of('templates = "mine"\n[feeds.a]')
    write("mine/style.css", "body { color: tomato }")
    rebuilder.refresh()
    assert "tomato" in Path("public/index.html").read_text("utf-8")


def test_it_stops_although_a_client_has_stopped_reading():
    write("feeds.toml", '[feeds.a]\nyears = "2000-5000"')
    with running([EASTERCAL, "serve", "--port", "0"], stderr=subprocess.PIPE, text=True) as server:
        port = next(match[1] for text in server.stderr if (match := re.search(r":(\d+)/ ", text)))
        with socket.create_connection(("127.0.0.1", int(port))) as client:
            client.sendall(b"GET /a.ics HTTP/1.1\r\nHost: a\r\n\r\n" * 3)
            assert client.recv(12) == b"HTTP/1.1 200"
            server.terminate()
            assert server.wait(30) in (0, -signal.SIGTERM)


def test_it_serves_the_pages_and_last_years_too(run):
    write("feeds.toml", "pages = true\nmonths = 2\n[feeds.a]")
    run("build --today 2020-01-01")
    with serving() as address:
        check_pages_are_served(f"{address}a/", Path("public/a"))
        write("public/a/1999.html", "someone's own")
        assert [fetch(f"{address}a/{name}").status for name in ("2020.html", "1999.html")] == [200, 404]


def test_a_feeds_folder_leads_to_its_place_on_the_subscribe_page():
    write("feeds.toml", '[feeds."grüße"]')
    with serving() as address:
        for asked in f"{address}gr%C3%BC%C3%9Fe/", f"{address}gr%C3%BC%C3%9Fe":
            answer = fetch(asked)
            assert answer.status == 302
            assert urljoin(asked, answer.headers["Location"]) == f"{address}#gr%C3%BC%C3%9Fe"
        assert fetch(f"{address}other/").status == 404


def test_it_goes_on_serving_a_feed_whose_events_have_passed(run):
    feast_file(recital="2020-06-12")
    write("feeds.toml", '[feeds.once]\ncalendars = "my.toml"\n[feeds.a]')
    run("build --today 2020-01-01")
    with serving() as address:
        assert fetch(f"{address}once.ics").body == Path("public/once.ics").read_bytes()


def test_on_a_terminal_it_tells_each_edit_and_its_new_notes(capsys, monkeypatch):
    put_on_terminal(monkeypatch)
    now = datetime(2027, 1, 1, tzinfo=UTC)
    doubtful = {"top": 'timezone = "UTC"', "tea": '2027-06-01\ntime = "3:15"'}

    def told():
        rebuilder.refresh()
        return capsys.readouterr().err

    feast_file(**doubtful)
    write("feeds.toml", '[feeds.a]\ncalendars = "my.toml"')
    rebuilder = Rebuilder(Path("feeds.toml"), lambda: Now(now), print, TellingBuilder())
    assert "`3:15` is taken for the morning" in told()
    feast_file(funeral='2027-02-01\ntime = "2:15"', **doubtful)
    after_the_edit = told()
    assert "added    funeral, 02:15  once: Mon 1 Feb 2027" in after_the_edit
    assert "`2:15`" in after_the_edit and "`3:15`" not in after_the_edit
    now += timedelta(days=1)
    assert told() == ""
    feast_file(funeral='2027-02-01\ntime = "2:15"', wedding="2040-01-01", **doubtful)
    assert "No event differs" in told()
