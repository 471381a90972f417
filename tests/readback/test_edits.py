"""On a terminal, `build` and `ics -o` say what an edit did."""

import json
import re
import tracemalloc
from pathlib import Path

import pytest

from random_files import TODAY
from support import BENEFICE, has_plain_changes, stated_days, usable_random_files, write

ALWAYS = """[services.always]
name = "Always"
on = "2028-02-02"
[[changes]]
services = "always"
on = "2028-02-02"
omit = false
"""
"""A feed cannot be empty, so this service is held whatever the changes before it say."""
ICS = "ics -c my.toml -o my.ics"


def said(lines):
    """What is said below the first line, with each difference on one line."""
    text = re.sub(r"\n {9,}", "  ", "\n".join(line for line in lines[1:] if line.startswith(" ")))
    return [re.sub("  +", " | ", line.strip()) for line in text.splitlines()]


@pytest.fixture
def after_edit(run, screen):
    def after_edit(old, new, command=ICS, today=TODAY):
        write("feeds.toml", '[feeds.my]\ncalendars = "my.toml"')
        write("my.toml", old)
        assert run(f"{command} --today {TODAY}").status == 0
        write("my.toml", new)
        lines = screen(command, today)
        assert max(len(line) for line in lines if not line.startswith(("note:", "warning:"))) <= 80
        return said([line for line in lines if not line.startswith(("note:", "warning:"))])

    return after_edit


@pytest.mark.parametrize("command", [ICS, "build"])
def test_a_change_that_closes_three_services(after_edit, command):
    closure = '[[changes]]\nlocation = "St Mary\'s"\non = "2027-05-10 to 2027-06-20"\nomit = true'
    assert after_edit(BENEFICE, BENEFICE + closure, command) == [
        "dropped | Mass, 10:00 am, St Mary's | 6 Wednesdays, 2027-05-12 to 2027-06-16",
        "dropped | Mass, 9:30 am, St Mary's | 6 Sundays, 2027-05-16 to 2027-06-20",
        "dropped | Mass, 11:00 am, St John's | 6 Sundays, 2027-05-16 to 2027-06-20",
    ]


FUNERAL = '[feasts.a]\nname = "Funeral"\ntime = "11am"\ndate = "{}"\n'.format
CHANGE = '[[changes]]\nservices = "mary"\non = "{}"\n{}\n'.format


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        (
            "",
            FUNERAL("29th December"),
            "added | Funeral, 11:00 am | 7 days, in each year from 2025-12-29 to 2031-12-29",
        ),
        ("", FUNERAL("5 January 2026"), "added | Funeral, 11:00 am | past: 2026-01-05 Mon"),
        (FUNERAL("2026-12-29"), "", "dropped | Funeral, 11:00 am | 2026-12-29 Tue"),
        (
            FUNERAL("2026-12-29"),
            FUNERAL("2026-12-22"),
            "changed | Funeral, 11:00 am: moved, from 2026-12-29 Tue | 2026-12-22 Tue",
        ),
        (
            "",
            CHANGE("from September", 'time = "10am"'),
            "changed | Mass, St Mary's: now 10:00 am (was 9:30 am) | 4 Sundays, 2027-09-05 to 2027-09-26",
        ),
        (
            "",
            CHANGE("2027-02-14 to 2027-03-14", "cancel = true"),
            "changed | Mass, 9:30 am, St Mary's: cancelled | 5 Sundays, 2027-02-14 to 2027-03-14",
        ),
        (
            "",
            CHANGE("2027-02-14 to 2027-03-14", 'name = "Matins ({day})"'),
            'changed | Mass, 9:30 am, St Mary\'s: now called "Matins" | 5 Sundays, 2027-02-14 to 2027-03-14',
        ),
        (
            "",
            CHANGE("2027-08-01", 'location = "Hall\\nHigh Street"'),
            "changed | Mass, 9:30 am: now at Hall, High Street (was at St Mary's) | 2027-08-01 Sun",
        ),
        (
            "",
            CHANGE("2027-08-01", 'description = "Bring a hat"'),
            "changed | Mass, 9:30 am, St Mary's: a change of description | 2027-08-01 Sun",
        ),
        (
            "",
            '[feasts.c]\nname = "Course {n}"\ndate = 2027-03-03\nuntil = 2027-03-24\nrepeat = "weekly"',
            "added | Course N | 4 Wednesdays, 2027-03-03 to 2027-03-24",
        ),
        # The clocks change in that night, so the feed has this event in UTC.
        (
            "",
            '[feasts.v]\nname = "Vigil"\ndate = 2027-10-31\ntime = "00:30-03:00"',
            "added | Vigil, 12:30 am-3:00 am | 2027-10-31 Sun",
        ),
    ],
)
def test_one_difference_is_one_line(after_edit, old, new, line):
    assert after_edit(BENEFICE + old, BENEFICE + new) == [line]


def test_a_service_that_is_gone_from_the_file_is_one_line_whatever_its_titles(after_edit):
    without_mary = re.sub("mary = .*", "", BENEFICE)
    assert after_edit(BENEFICE, without_mary) == [
        "dropped | Mass, 9:30 am, St Mary's | 61 Sundays, 2026-11-01 to 2027-12-26"
    ]


@pytest.mark.parametrize("today", ["2027-01-01", "2027-06-15", "2029-03-01"])
def test_what_only_rolled_is_one_line(after_edit, today):
    text = BENEFICE + FUNERAL("1 May") + CHANGE("from 2028-01-01", 'time = "8am"')
    [line] = after_edit(text, text, today=today)
    assert line.startswith("rolled | ")


def test_an_edit_is_told_apart_from_what_rolled(after_edit):
    summer = 'summer = { name = "Songs", on = "sunday", during = "2028-04-01 to 2028-04-30", time = "6pm" }\n'
    assert after_edit(BENEFICE + FUNERAL("1 May"), BENEFICE + summer, today="2027-06-15")[:-1] == [
        "added | Songs, 6:00 pm | 5 Sundays, 2028-04-02 to 2028-04-30",
        "dropped | Funeral, 11:00 am | 6 days, in each year from 2026-05-01 to 2031-05-01",
    ]


def test_a_new_term_is_no_roll(after_edit):
    term = (
        'timezone = "UTC"\nservices.a = {{ name = "A", on = "sunday", during = "2027-01-01 to {}" }}'.format
    )
    assert after_edit(term("2027-03-14"), term("2027-04-30")) == [
        "added | A | 6 Sundays, 2027-03-21 to 2027-04-25"
    ]


def test_a_first_build_points_to_the_check_and_an_unchanged_one_says_no_more(screen):
    write("my.toml", BENEFICE)
    assert screen(ICS)[1:] == ["To read what your file does, run: eastercal calendars my.toml"]
    [unchanged] = screen(ICS)
    assert unchanged.endswith("(unchanged)")
    assert said(screen(f"{ICS} --name Ours")) == [
        "changed | the feed's own name or settings, or the order of its events"
    ]
    [line] = said(screen(f"{ICS} --name Ours --remind 09:00"))
    assert "and others: a change of reminders" in line


def test_a_dry_run_says_the_same_on_a_terminal_and_writes_nothing(after_edit, run):
    write("feeds.toml", '[feeds.my]\ncalendars = "my.toml"')
    write("my.toml", BENEFICE)
    run(f"build --today {TODAY}")
    before = Path("public/my.ics").read_bytes()
    [line] = after_edit(BENEFICE, BENEFICE + FUNERAL("2026-12-29"), "build --dry-run")
    assert line == "added | Funeral, 11:00 am | 2026-12-29 Tue"
    assert "  add    2026-12-29 Funeral" in run(f"build --dry-run --today {TODAY}").out
    assert Path("public/my.ics").read_bytes() == before


def test_200_feeds_fit_a_screen_and_the_edited_one_comes_first(run, screen):
    feeds = "".join(f'[feeds.f{number}]\nonly = "pentecost"\n' for number in range(199))
    write("feeds.toml", f'{feeds}[feeds.my]\ncalendars = "my.toml"')
    write("my.toml", BENEFICE)
    run(f"build --today {TODAY}")
    write("my.toml", BENEFICE + FUNERAL("2027-01-05"))
    lines = screen("build", "2027-01-01")
    shown = sum(line.startswith("public/") for line in lines)
    assert len(lines) <= 24 and lines[0].startswith("public/my.ics") and "Funeral" in lines[1]
    assert f"and {200 - shown} more feeds" in lines


def test_many_years_fit_a_screen_and_say_how_much_is_left_out(run, screen):
    run("ics 2000-2299 -o a.ics")
    lines = [line for line in screen("ics 2000-2299 -l de -o a.ics") if not line.startswith("warning")]
    *differences, left_out = said(lines)
    counts = [stated_days(line.rpartition("|")[2])[0] for line in differences]
    assert len(lines) <= 24 and f"and {17 * 300 - sum(counts):,} more events" in left_out


def test_telling_takes_no_more_memory_for_more_years(run, screen):
    def extra_bytes(years):
        peaks = []
        for command in run, screen:
            run(f"ics {years} --only ascension,pentecost -o a.ics")
            tracemalloc.start()
            command(f"ics {years} --only ascension,pentecost --remind 6h -o a.ics")
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        return peaks[1] - peaks[0]

    extra_bytes("2000-2010")  # This imports the code.
    assert extra_bytes("2000-2900") < 100_000


def test_a_damaged_old_feed_is_told_as_far_as_it_can_be_read(run, screen):
    write("my.toml", BENEFICE)
    run(f"{ICS} --today {TODAY}")
    feed = Path("my.ics").read_bytes()
    write("my.ics", feed.replace(b":20270103T", b":2027XX03T").replace(b":20270110T", b":20279910T")[:-3000])
    assert any("more events" in line for line in screen(ICS))
    assert Path("my.ics").read_bytes().count(b"BEGIN:VEVENT") == feed.count(b"BEGIN:VEVENT")


@pytest.mark.parametrize("seed", range(200, 230))
def test_each_line_is_held_to_what_list_gives(run, screen, seed):
    """The edit takes the file's changes away, or else puts them in."""
    files = usable_random_files(run, seed, has_plain_changes)
    text = files.texts["my.toml"]
    versions = [text + ALWAYS, re.sub(r"\[\[changes]]\n(?:\w.*\n)*", "", text) + ALWAYS]
    selection = " ".join([*files.selection, "--only services"])
    command = f"ics 2027-2028 {selection} -o my.ics"
    events = []
    for text in versions if seed % 2 else reversed(versions):
        write("my.toml", text)
        result = run(f"list 2027-2028 {selection} --format json")
        events.append({(event["id"], event["start"]): event for event in json.loads(result.out)})
        lines = said([line for line in screen(command) if not line.startswith(("note:", "warning:"))])
    old, new = events
    lines = [line for line in lines if "own name or settings" not in line]  # such as its time zones
    differing = {
        "added": new.keys() - old.keys(),
        "changed": {key for key in old.keys() & new.keys() if old[key] != new[key]},
        "dropped": old.keys() - new.keys(),
    }
    for verb, keys in differing.items():
        stated = [stated_days(line.rpartition("|")[2]) for line in lines if line.startswith(verb)]
        days = sorted(day for _, day in keys)
        assert all({first, last} <= set(days) for _, first, last in stated)
        if stated and not any("more event" in line or "rolled" in line for line in lines):
            counts, firsts, lasts = zip(*stated, strict=True)
            assert (sum(counts), min(firsts), max(lasts)) == (len(days), days[0], days[-1])
    assert bool(lines) == any(differing.values())
