"""Input that is within every other limit, but dear. Each must finish or be refused within 1 GB and 60 s."""

import random
import resource
import subprocess
import tomllib
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest

from eastercal import InputError, Selection, list_events, render_feed, write_feed
from eastercal.clock.now import Now
from eastercal.disk.tomlfile import _tidy
from eastercal.limits import LIMITS
from eastercal.site.loading import load_site
from support import EASTERCAL, EXAMPLES, feast_file, read_feed, write


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    done = subprocess.run([EASTERCAL, *arguments], preexec_fn=cap, capture_output=True, text=True)
    return done.returncode, done.stderr


def check_too_much_work(*arguments):
    status, message = capped(*arguments)
    assert status == 2 and "too much work" in message and "the limit is" in message
    assert not [*Path().glob("**/*.ics")]


def test_a_long_chain_of_dropped_feasts():
    links = {f"f{n}": f"f{n - 1} + 1\ndrop = {str(n < 4999).lower()}" for n in range(1, 5000)}
    feast_file(f0="easter\ndrop = true", **links)
    check_too_much_work("ics", "1583-9999", "-c", "my.toml", "-o", "a.ics")
    assert capped("ics", "2000-2400", "-c", "my.toml", "-o", "a.ics") == (0, "")
    assert len(read_feed(Path("a.ics"))) in range(400, 403)


def test_many_long_feeds():
    write("feeds.toml", '[defaults]\nyears = "1583-9999"\n' + "".join(f"[feeds.f{n}]\n" for n in range(2000)))
    check_too_much_work("build")


def test_many_moves():
    feast_file(day="easter\nmoves = [" + '{on="mon",to="easter"},' * 43_000 + "]")
    check_too_much_work("ics", "1583-9999", "-c", "my.toml", "-o", "a.ics")


@pytest.mark.parametrize(
    "feast",
    [
        f'easter\ndescription = "{"x" * 900_000}"',
        '1 January\nuntil = "31 December"\nrepeat = "daily"',
        f'1 January\nuntil = "31 December"\nrepeat = "daily"\ndescription = "{{n}}{"x" * 900_000}"',
    ],
    ids=["long text", "series", "both"],
)
def test_text_and_series_count(feast):
    feast_file(day=feast)
    check_too_much_work("ics", "1583-9999", "-c", "my.toml", "-o", "a.ics")


def test_too_many_occurrences(run):
    feast_file(**{f"s{n}": '1 January\nuntil = "31 December"\nrepeat = "daily"' for n in range(60)})
    run("list -c my.toml").refused("20,000")
    far = {"f0": "1 January"} | {f"f{n}": f"f{n - 1} + 366" for n in range(1, 90)}
    feast_file(**far, few='1 January\nuntil = "f89"\nrepeat = "daily"\nnumbers = [1, 2]')
    run("list -c my.toml").refused("feasts.few", "20,000")


def test_a_long_chain_with_thousands_of_exceptions():
    keys = {
        n: "".join(f"except.{1600 + 3 * n + k}.omit = true\n" for k in range(3) if n < 2_700)
        for n in range(3_000)
    }
    feast_file(f0="easter", **{f"f{n}": f"f{n - 1}\n{keys[n]}" for n in range(1, 3_000)})
    status, message = capped("list", "2027", "-c", "my.toml", "--only", "f0")
    assert status == 0 and message == ""


def test_a_daily_series_of_many_years_that_counts_its_days():
    write(
        "my.toml",
        '[feasts.s]\nname = "Day {nth_of_year}"\ndate = 2020-01-01\nuntil = 2035-12-31\nrepeat = "daily"',
    )
    assert capped("ics", "2026-2035", "-c", "my.toml", "-o", "a.ics") == (0, "")
    assert b"SUMMARY:Day 5844th" in Path("a.ics").read_bytes()


def test_many_long_texts_that_differ_each_year():
    series = (
        f'1 January\nuntil = "31 December"\nrepeat = "daily"\ndescription = "{{nth_of_year}}😀{"x" * 2_000}"'
    )
    feast_file(**{f"s{n}": series for n in range(42)})
    check_too_much_work("ics", "2026-2035", "-c", "my.toml", "-o", "a.ics")


def test_the_check_accepts_what_ics_accepts():
    moves = (
        'moves = [{ between = ["easter - 7", "easter"], omit = true }, '
        '{ on = "25 December", to = "26 December" }]'
    )
    series = f'2026-01-04\nuntil = 2032-12-31\nrepeat = "weekly"\n{moves}'
    feast_file(top='extends = "roman"', **{f"s{n}": series for n in range(41)})
    assert capped("calendars", "my.toml", "--today", "2026-12-20") == (0, "")


def test_two_hundred_parishes_with_four_weekly_series_are_within_the_limits():
    weekly = '1 January\nuntil = "31 December"\nrepeat = "sunday"\ntime = "10am"'
    feast_file(top='extends = "roman-us"\ntimezone = "America/Chicago"', **dict.fromkeys("abcd", weekly))
    write("feeds.toml", 'pages = true\n[feeds.a]\ncalendars = "my.toml"')
    [parish] = load_site(Path("feeds.toml"), Now(datetime(2027, 1, 1, tzinfo=UTC))).feeds
    assert all(200 * count <= limit for count, limit in zip(parish.workload, LIMITS, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        '\\"""\n' * 190_000,
        "'''a\n'" * 150_000,
        '"\\' * 490_000,
        "a." * 40_000 + "a = 1",
        f"[{'a.' * 40_000}a]",
    ],
    ids=["strings", "literals", "escapes", "key", "header"],
)
def test_toml_that_is_slow_to_read(text):
    write("my.toml", text)
    status, message = capped("list", "-c", "my.toml")
    assert status == 2 and message.count("\n") == 1


@pytest.mark.parametrize("ours", [False, True])
def test_an_old_file_of_two_gigabytes(ours):
    with Path("a.ics").open("wb") as file:
        file.write(render_feed(2027)[:1000] * ours)
        file.truncate(2 * 10**9)
    assert capped("ics", "2027", "-o", "a.ics") == (0, "")
    assert Path("a.ics").read_bytes() == render_feed(2027)


def test_an_old_feed_with_too_many_events(run, monkeypatch):
    run("ics 2020-2030 -o a.ics")
    monkeypatch.setattr("eastercal.feed.scan.MAX_OLD_EVENTS", 100)
    run("ics 2027 -o a.ics").refused("a.ics", "move it away")


def test_an_event_longer_than_a_read_is_still_known(run):
    feast_file(day=f'easter\ndescription = "{"x" * 700_000}"')
    selection = Selection(calendars=["my.toml"])
    with pytest.warns(UserWarning, match="MB"):
        written = [write_feed("a.ics", range(2026, 2029), selection, now=datetime.now(UTC)) for _ in range(2)]
    assert written == [True, False]


def mutated(data, pick, pieces):
    for _ in range(pick.randint(1, 4)):
        at, length = pick.randrange(len(data) + 1), pick.choice([0, 0, 1, 5, 60])
        start = pick.randrange(len(data) + 1)
        data = data[:at] + pick.choice([*pieces, data[start : start + 80], data[:0]]) + data[at + length :]
    return data


@pytest.mark.filterwarnings("ignore")
def test_fuzzed_feast_files_give_events_or_a_clear_error():
    pick, read = random.Random(1), 0
    samples = [
        (EXAMPLES / f"{name}.toml").read_text("utf-8") for name in ("choir", "holy-week", "university")
    ]
    pieces = [*"\"'\\#.[]{}=()-+\n\u00a0 09", '"""', " and ", "end of ", "9999", "0000", "easter", "true"]
    for _ in range(500):
        path = write("my.toml", mutated(pick.choice(samples), pick, pieces))
        with suppress(InputError):
            read += bool(list(list_events(pick.choice([1583, 2027, 9999]), Selection(calendars=[path]))))
    assert 25 < read < 475


def test_tidying_changes_no_valid_toml():
    pick, valid = random.Random(2), 0
    pieces = ['"', "'", '"""', "'''", "\\", "#", "\n", "\u00a0", "x", "\nb = "]
    for _ in range(30_000):
        text = "a = " + "".join(pick.choices(pieces, k=pick.randint(1, 8)))
        tidy = _tidy(text)
        with suppress(tomllib.TOMLDecodeError):
            expected = tomllib.loads(text)
            valid += 1
            assert tidy == text, expected
    assert valid > 300


def test_a_fuzzed_old_feed_is_always_mended():
    pick, now = random.Random(3), datetime(2031, 1, 1, tzinfo=UTC)
    selection = Selection(only="pentecost,ascension,advent-1")
    whole = render_feed(2027, selection)
    pieces = [
        b"\r\n",
        b"\n ",
        b"\0",
        b"\xff",
        b"\nBEGIN:VEVENT",
        b"\nEND:VEVENT",
        b"SEQUENCE:",
        b"9" * 30,
        b"UID:",
    ]

    def content(feed):
        return {uid: (event.dtstart.value, event.summary.value) for uid, event in read_feed(feed).items()}

    expected = content(whole.decode())
    for _ in range(150):
        path = write("a.ics", mutated(whole, pick, pieces))
        write_feed(path, 2027, selection, now=now, force=True)
        assert content(path) == expected
        assert not write_feed(path, 2027, selection, now=now)


def large_parish(services, changes, more=""):
    weekdays = ("sunday", "monday", "tuesday", "wednesday", "thursday", "saturday")
    tables = [f's{n} = {{ name = "S{n}", on = "{weekdays[n % 6]}", time = "10am" }}' for n in range(services)]
    days = (date(2027, 1, 3) + timedelta(7 * n) for n in range(changes))
    tables += [f"[[changes]]\non = {day}\n{('cancel', 'omit')[day.day % 2]} = true" for day in days]
    write("my.toml", 'timezone = "UTC"\n[services]\n' + "\n".join([*tables, more]))


def test_one_idle_change_among_many_gets_its_warning():
    large_parish(120, 300, '[[changes]]\non = "easter - 2"\nomit = true')
    status, message = capped("list", "2027-03", "-c", "my.toml")
    assert status == 0 and message.count("\n") == 1 and "it never applies" in message


@pytest.mark.parametrize(("services", "more"), [(1_000, []), (3_000, ["--only", "s1"])])
def test_a_thousand_changes_to_thousands_of_services(services, more):
    large_parish(services, 1_000)
    assert capped("list", "2027-03", "-c", "my.toml", *more) == (0, "")


def test_a_check_never_refuses_what_the_job_accepts(run, monkeypatch):
    monkeypatch.setattr("eastercal.limits.LIMITS", LIMITS._replace(dates=2_000))
    large_parish(6, 0, '[[changes]]\non = "easter - 2"\nomit = true')
    result = run("list 2027-03 -c my.toml")
    assert result.status == 0 and "too large to be searched for changes that never apply" in result.err
