import json
import os
import pty
import subprocess
import sys
from contextlib import suppress
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import pytest

from eastercal.disk.locks import locked
from support import EASTERCAL, named_dates, snapshot, spawn, write

COMMANDS = ["ics", "list", "next", "easter", "explain", "stats", "calendars", "init", "build", "serve"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("1582", ["1582", "1583-9999"]),
        ("2026-10000", ["10000", "1583-9999"]),
        ("2035-2026", ["backwards", "2026-2035"]),
        ("next", ["`next`", "2026-2035"]),
        ("2027 --back 2", ["back", "years"]),
        ("--ahead -1", ["ahead", "-1"]),
        ("--ahead many", ["--ahead"]),
        ("--today 2031-02-30", ["--today", "2031-02-30"]),
        ("-c ortodox", ["did you mean `orthodox`"]),
        ("-c gone.toml", ["gone.toml", "no such file"]),
        ("-c ./", ["folder"]),
        ("--only acension", ["did you mean `ascension`"]),
        ("--skip zzz", ["`zzz`", "eastercal calendars"]),
        ("--only ''", ["`only` is empty"]),
        ("--only ascension --skip ascension", ["no events"]),
        ("--with ascension-sunday", ["no options"]),
        ("-c roman --with ascension", ["did you mean `ascension-sunday`"]),
        ("-l german", ["language code", "`de`"]),
        ("-l Français", ["language code", "`fr`"]),
        ("-c catholic", ["did you mean `roman`"]),
        ("--only eastre", ["did you mean `easter-sunday`"]),
        ("-c orthodox --only eastre", ["did you mean `pascha`"]),
        ("--remind 1h30", ["remind", "09:00"]),
        ("--remind 25:00", ["remind", "24:00"]),
        ("-l xx", ["unknown language", "de"]),
        ("--color purpel", ["did you mean `purple`"]),
        ("--color '#ffff'", ["CSS color name", "#663399"]),
        ("--refresh 0d", ["refresh"]),
        ("--remind soon", ["remind", "1d"]),
        ("--remind 999999999w", ["remind", "366"]),
        ("--url example.org/a.ics", ["url", "https://"]),
        ("--url 'https://[bad'", ["url", "https://"]),
        ("--colour red", ["--colour", "--color"]),
        ("-o missing/a.ics", ["no folder", "missing"]),
        ("-o .", ["folder"]),
        ("-o new/", ["folder"]),
    ],
)
def test_bad_input_leaves_the_old_feed_whole(run, arguments, words):
    run("ics 2027 -o a.ics")
    before = snapshot()
    run(f"ics -o a.ics {arguments}").refused(*words)
    assert snapshot() == before


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("easter 325 --church julian", ["326-9999"]),
        ("easter 1582 --church orthodox", ["1583-9999"]),
        ("easter 1899 --algorithm carter", ["carter", "1900-2099"]),
        ("easter 2000-2100 --algorithm carter", ["carter", "1900-2099"]),
        ("easter 2027 --algorithm carter --church orthodox", ["Western"]),
        ("easter --algorithm gaus", ["did you mean `gauss`"]),
        ("easter --church roman", ["--church", "western"]),
        ("explain 2026-2027", ["one year"]),
        ("stats --on 04-26", ["never", "04-25"]),
        ("stats --on soon", ["03-22"]),
        ("stats 1500-2000", ["1583"]),
        ("calendars romen", ["did you mean `roman`"]),
    ],
)
def test_bad_input_to_other_commands(run, line, words):
    run(line).refused(*words)


def test_the_three_formats_agree(run):
    line = "list 2027 -c orthodox --only pascha,great-lent --format"
    expected = [
        {
            "start": "2027-03-15",
            "end": "2027-04-23",
            "calendar": "orthodox",
            "id": "great-lent",
            "name": "Great Lent",
        },
        {
            "start": "2027-05-02",
            "end": "2027-05-02",
            "calendar": "orthodox",
            "id": "pascha",
            "name": "Pascha",
        },
    ]
    assert run(f"{line} csv").rows == expected
    assert [dict(list(event.items())[:5]) for event in json.loads(run(f"{line} json").out)] == expected
    assert [row.split() for row in run(f"{line} table").out.splitlines()[1:]] == [
        ["2027-03-15", "Mon", "2027-04-23", "Fri", "orthodox", "great-lent", "Great", "Lent"],
        ["2027-05-02", "Sun", "orthodox", "pascha", "Pascha"],
    ]


def test_years_left_out_mean_this_year(run):
    assert json.loads(run("easter --today 2031-01-01 --format json").out) == [
        {"year": 2031, "date": "2031-04-13"}
    ]
    assert run("list").out == run(f"list {datetime.now(UTC).year}").out


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "\\t=1"])
def test_csv_holds_no_formulas(run, name):
    write("my.toml", f'id = "{name}"\n[feasts.day]\nname = "{name}"\ndate = "easter"')
    [row] = run("list -c my.toml --format csv").rows
    assert row["name"] == row["calendar"] == "'" + name.removeprefix("\\t")


def on_terminal(*arguments):
    ours, theirs = pty.openpty()
    shown = b""
    with subprocess.Popen([EASTERCAL, *arguments], stdout=theirs, stderr=theirs):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                shown += chunk
    os.close(ours)
    return shown.decode()


def test_a_terminal_gets_text_as_text():
    write(
        "my.toml",
        'name = "\\u001b[2J"\n[feasts.day]\nname = "[red]a[/red] :smile:\\u001b[31m"\ndate = "easter"',
    )
    for arguments in (
        ["list", "-c", "my.toml"],
        ["calendars", "my.toml"],
        ["list", "-c", "[red]a[/red]\x1b[1m"],
    ):
        shown = on_terminal(*arguments)
        assert "[red]a[/red]" in shown and "\x1b" not in shown


def test_a_summary_goes_to_a_terminal_and_not_to_cron():
    assert on_terminal("ics", "2027", "-o", "a.ics") == "a.ics: 17 events, 2027 (new)\r\n"
    assert "17 added, 0 changed, 17 dropped" in on_terminal("ics", "2028", "-o", "a.ics")
    done = spawn("ics", "2029", "-o", "a.ics")
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")


def test_a_long_run_shows_progress_on_a_terminal(run, monkeypatch):
    monkeypatch.setattr("eastercal.cli.terminal.QUIET_SECONDS", 0)
    assert run("ics 2000-2150 -o a.ics").err == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "\rWorking:  50%\rWorking: 100%" in run("ics 2000-2150 -o a.ics").err


def test_stats_are_a_chart_on_a_terminal(run):
    bars = {line.split()[0]: line.count("█") for line in on_terminal("stats").splitlines()[1:-2]}
    assert len(bars) == 35 and max(bars, key=bars.get) == "04-19" and min(bars, key=bars.get) == "03-22"
    assert "█" not in run("stats").out
    assert "5,700,000 years" in on_terminal("stats") and "in 1900-2099." in on_terminal("stats", "1900-2099")


@pytest.mark.parametrize("output", ["", "-o a.ics"])
def test_a_large_feed_gets_a_warning_each_time(run, output):
    for _ in range(2):
        result = run(f"ics 2000-2300 {output}")
        assert result.status == 0 and "Google Calendar" in result.err and result.err.count("\n") == 1


def test_calendars(run):
    assert "orthodox-new" in run("calendars").out
    shown = run("calendars roman").out
    assert "25 March; between easter - 7 and easter + 7: easter + 8; on Sunday: monday after" in shown
    assert "ascension-sunday" in shown and "de en es" in shown


@pytest.mark.parametrize("command", COMMANDS)
def test_each_help_has_an_example(run, command):
    assert f"Example: eastercal {command}" in run(f"{command} --help").out


def test_version_and_running_as_a_module():
    shown = subprocess.check_output([sys.executable, "-m", "eastercal", "--version"], text=True)
    assert shown == f"eastercal {version('eastercal')}\n"


def test_shell_completion():
    asked = {"_EASTERCAL_COMPLETE": "complete_bash", "COMP_WORDS": "eastercal ics -c ort", "COMP_CWORD": "3"}
    assert spawn(env=os.environ | asked).stdout.split() == [b"orthodox", b"orthodox-new"]


@pytest.mark.parametrize("name", ["year.csv", "year.PDF"])
def test_a_feed_under_another_formats_name_gets_a_warning(run, name):
    result = run(f"ics 2027 -o {name}")
    assert result.status == 0 and result.err.startswith(f"warning: {name} is a calendar feed")
    assert Path(name).read_bytes().decode() == run("ics 2027").out


@pytest.mark.parametrize(
    ("typed", "spelt"),
    [
        ("gemeinde-weißensee.de", "xn--gemeinde-weiensee-hob.de"),
        ("Faß.de:8080", "xn--fa-hia.de:8080"),  # this and the next are examples in Unicode's UTS 46
        ("βόλος.com", "xn--nxasmm1c.com"),
        ("my_host.bücher.example", "my_host.xn--bcher-kva.example"),
        ("[::1]:8000", "[::1]:8000"),
    ],
)
def test_an_address_keeps_its_domain(run, typed, spelt):
    assert f"SOURCE;VALUE=URI:https://{spelt}/a\r\n" in run("ics 2027 --url", f"https://{typed}/a").out
    write("feeds.toml", f'base_url = "https://{typed}/"\n[feeds.a]')
    run("build")
    assert f'href="webcal://{spelt}/a.ics"' in Path("public/index.html").read_text("utf-8")


@pytest.mark.parametrize("zone", ["AAA-14", "BBB+12"])
def test_today_is_in_utc_on_any_machine(zone):
    """At every hour, one of these zones has another date than UTC."""
    write(
        "my.toml", '[feasts.day]\nname = "Day"\ndate = "1 January"\nuntil = "31 December"\nrepeat = "daily"'
    )
    before = datetime.now(UTC).date()
    shown = spawn("calendars", "my.toml", env=os.environ | {"TZ": zone}).stdout.decode()
    assert named_dates(shown)[0] in (str(before), str(datetime.now(UTC).date()))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2027", "eastercal list 2027"),
        ("roman-us", "eastercal list -c roman-us"),
        ("ics 2026 2030 -o a.ics", "eastercal ics 2026-2030 -o a.ics"),
        ("list 2026 to 2030", "eastercal list 2026-2030"),
        ("easter --orthodox", "eastercal easter --church orthodox"),
        ("easter 2027 -c orthodox", "eastercal easter 2027 --church orthodox"),
        ("list 2027 roman --whole-year", "eastercal list 2027 -c roman --with whole-year"),
    ],
)
def test_a_near_miss_shows_the_command_that_works(run, typed, meant):
    run(typed).refused(f"(try: {meant})")
    assert run(meant.removeprefix("eastercal")).status == 0


def test_a_short_last_year_and_the_word_help(run):
    run("ics 2026-30").refused("`2026-2030`")
    run("ics 2095-05").refused("`2095-2105`")
    assert (run("help"), run("help ics")) == (run("--help"), run("ics --help"))
    assert all(command in run("help").out for command in COMMANDS)


def test_a_person_is_told_of_the_next_easter_once_this_years_is_past(run):
    assert "2027-03-28, in 98 days" in on_terminal("easter", "--today", "2026-12-20")
    assert "next" not in on_terminal("easter", "--today", "2026-04-05")
    assert run("easter --today 2026-12-20") == run("easter 2026")


@pytest.mark.parametrize("command", [["ics", "-o", "public/a.ics"], ["build"]])
def test_a_run_outlives_its_terminal(command):
    """The run waits for a lock until its terminal is closed. No SIGHUP comes: it is another's terminal."""
    write("public/.keep", "")
    write("feeds.toml", "[feeds.a]")
    ours, theirs = pty.openpty()
    with locked([Path("public/a.ics")], lambda folder: None):
        process = subprocess.Popen([EASTERCAL, *command], stdout=theirs, stderr=theirs)
        assert b"Waiting" in os.read(ours, 1_000)
        os.close(ours)
        os.close(theirs)
    assert process.wait(60) == 0
    assert Path("public/a.ics").read_bytes().endswith(b"END:VCALENDAR\r\n")
