"""What the report says of an edit."""

import re
import tracemalloc
from pathlib import Path
from random import Random

import pytest

from random_files import TODAY
from support import BENEFICE, CHANGE, FUNERAL, ONE_FEED, said, sequences, snapshot, write

ICS = "ics -c my.toml -o my.ics"
THREE_FEEDS = """[defaults]
calendars = "my.toml"
[feeds.parish]
[feeds.st-marys]
skip = "john"
[feeds.st-johns]
skip = "mary, wed"
"""
FEAST = '[feasts.a]\nname = "Fair"\n{}\n'.format
SERIES = (
    '[feasts.c]\nname = "Course {{n}}"\ndate = 2027-03-03\nuntil = 2027-03-24\nrepeat = "weekly"\n{}'.format
)
CAIRO = 'cairo = {{ name = "Link", on = "2027-07-02", time = "{}", timezone = "Africa/Cairo" }}'.format
WITHOUT_A_BASE = 'timezone = "Europe/London"\n'


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        (
            "",
            FUNERAL("29th December"),
            "added | Funeral, 11:00 am | "
            "every year: 7 days (one each year), 29 Dec 2025 to the end of the feed",
        ),
        ("", FUNERAL("5 January 2026"), "added | Funeral, 11:00 am | past: Mon 5 Jan 2026"),
        ("", FUNERAL("2026-12-21"), "added | Funeral, 11:00 am | once: Mon 21 Dec 2026"),
        (FUNERAL("2026-12-29"), "", "dropped | Funeral, 11:00 am | Tue 29 Dec 2026"),
        (
            FUNERAL("2026-12-29"),
            FUNERAL("2026-12-22"),
            "changed | Funeral, 11:00 am: moved, now Tue 22 Dec 2026 (was Tue 29 Dec 2026) | "
            "once: Tue 22 Dec 2026",
        ),
        (
            FUNERAL("2026-12-29"),
            FUNERAL("2026-12-29").replace("feasts.a", "feasts.b"),
            "changed | Funeral, 11:00 am: the id is new, so apps replace these events | Tue 29 Dec 2026",
        ),
        (
            FUNERAL("1 May"),
            FUNERAL("1 May") + "except.2028.cancel = true",
            "changed | Funeral, 11:00 am: now cancelled | once: Mon 1 May 2028",
        ),
        (
            FUNERAL("1 May") + "except.2028.omit = true",
            FUNERAL("1 May"),
            "added | Funeral, 11:00 am | Mon 1 May 2028",
        ),
        (
            FUNERAL("1 May"),
            FUNERAL("1 May") + "last_year = 2029",
            "dropped | Funeral, 11:00 am | from Wed 1 May 2030 on: Wed 1 May 2030, Thu 1 May 2031",
        ),
        (
            FEAST("date = 2027-07-01\nuntil = 2027-07-03"),
            FEAST("date = 2027-07-02\nuntil = 2027-07-09"),
            "changed | Fair: moved, now Fri 2 Jul 2027 to Fri 9 Jul 2027 "
            "(was Thu 1 Jul 2027 to Sat 3 Jul 2027) | once: Fri 2 Jul 2027 to Fri 9 Jul 2027",
        ),
        (
            FEAST('date = 2027-03-05\nuntil = 2027-03-07\ntime = "18:00-14:00"'),
            FEAST('date = 2027-03-05\nuntil = 2027-03-08\ntime = "18:00-11:00"'),
            "changed | Fair: now ends on Mon 8 Mar 2027 (was Sun 7 Mar 2027); "
            "now 6:00 pm-11:00 am (was 6:00 pm-2:00 pm) | once: Fri 5 Mar 2027 to Mon 8 Mar 2027",
        ),
        (
            "",
            CHANGE("from 2027-09-01", 'time = "10am"'),
            "changed | Mass, St Mary's: now 10:00 am (was 9:30 am) | "
            "every year from Sun 5 Sep 2027 on: 17 Sundays, 5 Sep 2027 to the end of the feed, by line 8",
        ),
        (
            "",
            CHANGE("9 August to 22 August", "omit = true"),
            "dropped | Mass, 9:30 am, St Mary's | every year: Sun 15 Aug 2027, Sun 22 Aug 2027, by line 8",
        ),
        (
            "",
            CHANGE("9-22 August 2027", "omit = true"),
            "dropped | Mass, 9:30 am, St Mary's | once: Sun 15 Aug 2027, Sun 22 Aug 2027, by line 8",
        ),
        (
            CHANGE("August", "omit = true"),
            CHANGE("July and August", "omit = true"),
            "dropped | Mass, 9:30 am, St Mary's | "
            "4 Sundays, 4 Jul 2027 to 25 Jul 2027, by line 8 (every year)",
        ),
        (
            "",
            CHANGE(
                "2027-08-01", 'location = "Hall\\nHigh Street"\ndescription = "Hats"\nurl = "https://a.test/"'
            ),
            "changed | Mass, 9:30 am: "
            """place now "Hall, High Street" (was "St Mary's"); description now "Hats" (was none); """
            'link now "https://a.test/" (was none) | once: Sun 1 Aug 2027, by line 8',
        ),
        ("", SERIES(""), "added | Course 1 and others | once: 4 Wednesdays, 3 Mar 2027 to 24 Mar 2027"),
        (
            CAIRO("10:00"),
            CAIRO("11:00"),
            "changed | Link: now 11:00 am Africa/Cairo (was 10:00 am Africa/Cairo) | once: Fri 2 Jul 2027",
        ),
        # The clocks change in that night, so the feed has this event in UTC.
        (
            "",
            FEAST('date = 2027-10-31\ntime = "00:30-03:00"'),
            "added | Fair, 12:30 am-3:00 am | once: Sun 31 Oct 2027",
        ),
    ],
)
def test_one_difference_is_one_line(after_edit, old, new, line):
    assert after_edit(BENEFICE + old, BENEFICE + new) == ["In my", line]


@pytest.mark.parametrize(
    ("old", "new", "when"),
    [
        (
            "",
            CHANGE("2027-12-20 to 2029-01-05", "omit = true"),
            "once, until Sun 31 Dec 2028: 6 Sundays, 26 Dec 2027 to the end of the feed, by line 8",
        ),
        (
            "",
            CHANGE("2028-01-20 to 2028-03-01", "omit = true"),
            "once, until Sun 27 Feb 2028: Sun 23 Jan 2028, Sun 30 Jan 2028, by line 8",
        ),
        (
            "",
            CHANGE("2027-12-20 to 2028-02-05", "omit = true"),
            "once: 6 Sundays, 26 Dec 2027 to 30 Jan 2028, by line 8",
        ),
        ("", CHANGE("August", "omit = true"), "every year: 5 Sundays, 1 Aug 2027 to 29 Aug 2027, by line 8"),
        (
            'v = { name = "V", on = "saturday", time = "5pm" }',
            'v = { name = "V", on = "saturday", time = "6pm" }',
            "every year: 61 Saturdays, 5 Dec 2026 to the end of the feed",
        ),
        ('v = { name = "V", on = "saturday" }', "", "61 Saturdays, 5 Dec 2026 to the end of the feed"),
        (FUNERAL("1 May") + "last_year = 2029", "", "4 days (one each year), 1 May 2026 to 1 May 2029"),
    ],
)
def test_the_end_of_a_feed_never_looks_like_the_end_of_an_entry(run, report, old, new, when):
    write("feeds.toml", ONE_FEED)
    write("my.toml", BENEFICE + old)
    run("build --today 2027-01-10")
    write("my.toml", BENEFICE + new)
    [_, line] = said(report("2027-01-10"))
    assert line.rpartition(" | ")[2] == when


def test_lines_follow_entries_and_not_titles(after_edit):
    names = ["Ash Wednesday", "Good Friday", "Year 5 Mass", "Year 6 Mass", "Year 6 Mass"]
    added = "".join(
        f'[feasts.f{n}]\nname = "{name}"\ndate = 2027-05-04\ntime = "19:00"\n' for n, name in enumerate(names)
    )
    assert after_edit(BENEFICE, BENEFICE + added, THREE_FEEDS) == [
        "In all 3 feeds",
        *(f"added | {name}, 7:00 pm | once: Tue 4 May 2027" for name in names),
    ]


def test_each_line_stands_once_below_the_feeds_that_have_it(after_edit):
    closure = '[[changes]]\non = "2027-05-16"\nomit = true\n'
    assert after_edit(BENEFICE, BENEFICE + closure + FUNERAL("2027-01-05"), THREE_FEEDS) == [
        "In all 3 feeds",
        "added | Funeral, 11:00 am | once: Tue 5 Jan 2027",
        "In parish and st-marys",
        "dropped | Mass: Pentecost, 9:30 am, St Mary's | once: Sun 16 May 2027, by line 8",
        "In parish and st-johns",
        "dropped | Mass, 11:00 am, St John's | once: Sun 16 May 2027, by line 8",
    ]


def test_a_service_that_visits_another_church_is_told_in_both_feeds(after_edit):
    feeds = """defaults.calendars = "my.toml"\nfeeds.marys.at = "St Mary's"\nfeeds.johns.at = "St John's"\n"""
    assert after_edit(BENEFICE, BENEFICE + CHANGE("2027-08-01", 'location = "St John\'s"'), feeds) == [
        "In marys",
        """changed | Mass, 9:30 am: place now "St John's" (was "St Mary's") | """
        "once: Sun 1 Aug 2027, by line 8",
        "In johns",
        "added | Mass, 9:30 am, St John's | once: Sun 1 Aug 2027, by line 8",
    ]


@pytest.mark.parametrize(
    ("old", "new"), [("Europe/London", "America/New_York"), ("Africa/Cairo", "Europe/London")]
)
def test_a_new_time_zone_names_both(after_edit, old, new):
    text = 'timezone = "{}"\n{}'.format
    assert after_edit(text(old, FUNERAL("2027-07-05")), text(new, FUNERAL("2027-07-05")))[1:] == [
        f"changed | Funeral: now 11:00 {new} (was 11:00 {old}) | once: Mon 5 Jul 2027"
    ]


@pytest.mark.parametrize("old_feed_names_its_days", [True, False])
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (FUNERAL("2027-06-12"), FUNERAL("2028-06-10"), "moved, now Sat 10 Jun 2028 (was Sat 12 Jun 2027)"),
        (FUNERAL("1 May") + "last_year = 2027", FUNERAL("1 May"), "added | Funeral, 11:00 | 4 days (one"),
    ],
)
def test_an_edit_beyond_the_old_events_is_no_roll(run, report, old, new, words, old_feed_names_its_days):
    write("feeds.toml", ONE_FEED)
    write("my.toml", WITHOUT_A_BASE + old)
    run(f"build --today {TODAY}")
    if not old_feed_names_its_days:
        forget_its_days()
    write("my.toml", WITHOUT_A_BASE + new)
    [_, line] = said(report(on_terminal=False))
    assert words in line


def forget_its_days():
    write("public/my.ics", re.sub(rb"X-EASTERCAL-DAYS.*\n", b"", Path("public/my.ics").read_bytes()))


ADVENT = 'advent = { name = "Carols", on = "thursday", during = "2028-01-01 to 2028-01-31", time = "6pm" }\n'


@pytest.mark.parametrize("today", ["2027-01-01", "2027-06-15", "2029-03-01"])
def test_the_feed_of_an_earlier_release_rolls_in_silence(run, report, today):
    write("feeds.toml", ONE_FEED)
    write("my.toml", BENEFICE + ADVENT + FUNERAL("1 May"))
    run(f"build --today {TODAY}")
    forget_its_days()
    assert report(today, on_terminal=False) == ""


def test_an_edit_is_told_apart_from_what_rolled(after_edit):
    text = BENEFICE + ADVENT
    assert after_edit(text, text + FUNERAL("2027-01-05"), today="2027-01-01") == [
        "In my",
        "added | Funeral, 11:00 am | once: Tue 5 Jan 2027",
        "rolled | the events at both ends, as the feed's days moved on | 53 in, and 49 out",
    ]


@pytest.mark.parametrize("base", [BENEFICE, WITHOUT_A_BASE + "[services]\n"])
def test_36_monthly_builds_without_an_edit_print_nothing(report, base):
    write("feeds.toml", f'{ONE_FEED}[feeds.short]\ncalendars = ["my.toml", "orthodox"]\nback = 0\nahead = 0')
    night = 'night = { name = "N", on = "last day of the month", time = "24:00" }\n'
    span = '[feasts.crib]\nname = "Crib"\ndate = "24 December"\nuntil = "6 January"\n'
    write("my.toml", base + ADVENT + night + span + FUNERAL("2033-05-01"))
    assert "(new)" in report(on_terminal=False)
    for month in range(36):
        assert report(f"{2027 + month // 12}-{month % 12 + 1:02}-01", on_terminal=False) == ""
    assert ("Funeral", "2033-05-01 11:00:00+01:00") in sequences(Path("public/my.ics"))


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ('name = "Ours"', 'changed | the feed itself: name now "Ours" (was "my")'),
        ('remind = "1h"', "entries: reminders now 1h before (was none) | "),
        (
            "ahead = 6",
            "it now holds the feasts of 2025-2032, and the services from 1 Nov 2026 to 31 Dec 2027 (was",
        ),
    ],
)
def test_an_edit_of_a_feeds_own_keys_is_one_line(run, report, key, words):
    write("my.toml", BENEFICE)
    write("feeds.toml", ONE_FEED)
    run(f"build --today {TODAY}")
    write("feeds.toml", ONE_FEED + key)
    [_, line] = said(report(on_terminal=False))
    assert words in line


def test_a_change_is_named_with_its_file_where_there_are_several(run, report):
    write("feeds.toml", ONE_FEED)
    write("my.toml", 'extends = "shared/diocese.toml"\nservices.a = { name = "A", on = "sunday" }')
    write("shared/diocese.toml", "")
    run(f"build --today {TODAY}")
    write("shared/diocese.toml", '\n[[changes]]\non = "2027-05-16"\nomit = true')
    assert said(report())[1] == "dropped | A | once: Sun 16 May 2027, by shared/diocese.toml line 2"


def test_off_a_terminal_the_notes_are_those_of_the_edited_feeds(run, report):
    write("feeds.toml", f'{ONE_FEED}[feeds.other]\ncalendars = "other.toml"')
    write("other.toml", WITHOUT_A_BASE + FEAST('date = "1 May"\ntime = "3:15"'))
    write("my.toml", BENEFICE)
    run(f"build --today {TODAY}")
    write("my.toml", BENEFICE + FUNERAL("2027-01-05").replace("11am", "2:15"))
    before = snapshot()
    told = report(on_terminal=False, more="--dry-run")
    assert snapshot() == before
    assert told.replace("would be ", "") == report(on_terminal=False)
    [note] = re.findall("note: (.*)", told)
    assert note.startswith("my.toml: line 8: Funeral (feasts.a): `2:15` is taken for the morning")
    assert report(on_terminal=False) == "" and report().count("note: ") == 2


def test_only_after_200_lines_is_the_rest_counted(run, screen, report):
    write("feeds.toml", ONE_FEED)
    write("my.toml", BENEFICE)
    run(f"build --today {TODAY}")
    write(
        "my.toml",
        BENEFICE + "".join(f'[feasts.f{n}]\nname = "F{n}"\ndate = 2027-05-04\n' for n in range(230)),
    )
    rows = screen("build --dry-run")
    assert sum(row.startswith("  added") for row in rows) == 200
    assert "and 30 more lines; with --report, a build tells all of its edit" in rows
    assert report(on_terminal=False).count("  added") == 230


def test_ics_tells_the_same_on_a_terminal(screen):
    write("my.toml", BENEFICE)
    assert screen(ICS)[1:] == ["To read what your file does, run: eastercal calendars my.toml"]
    write("my.toml", BENEFICE + FUNERAL("2026-12-29"))
    assert said("\n".join(screen(ICS)[1:])) == ["added | Funeral, 11:00 am | once: Tue 29 Dec 2026"]


def test_memory_follows_the_edit_and_not_the_feed(run, screen):
    def extra_bytes(years):
        peaks = []
        for command in run, screen:
            write("my.toml", 'extends = "western"')
            run(f"ics {years} -c my.toml -o a.ics")
            write("my.toml", 'extends = "western"\nfeasts.ascension.except.2027.cancel = true')
            tracemalloc.start()
            command(f"ics {years} -c my.toml -o a.ics")
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        return peaks[1] - peaks[0]

    extra_bytes("2020-2030")  # This imports the code.
    assert extra_bytes("2000-2400") < 300_000


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda feed: feed.replace(b":20270103T09", b":2027XX03T09"), "its old dates are damaged"),
        (lambda feed: feed.replace(b"London:20270103", b"Nowhere:20270103"), "(was 9:30 am Europe/Nowhere)"),
        (lambda feed: feed.replace(b"DAYS:20250101", b"DAYS:20259901"), "No event differs"),
        (lambda feed: feed.replace(b"\r\n", b"\n"), "No event differs"),
        (lambda feed: feed.replace(b"TRANSP:", b"X-OTHER:\xff\r\nTRANSP:", 1), "issued again"),
        (
            lambda feed: feed.replace(b"UID:", b"UID:x", 1).replace(b"DTSTART;V", b"X;V", 1),
            "with damaged dates",
        ),
        (lambda feed: feed[:-3000], "added"),
        (lambda feed: feed[:30], "added"),
    ],
)
def test_a_damaged_old_feed_is_told_as_it_is_and_written_as_without_a_report(run, report, damage, words):
    write("feeds.toml", ONE_FEED)
    write("my.toml", BENEFICE)
    run(f"build --today {TODAY}")
    damaged = damage(Path("public/my.ics").read_bytes())
    write("public/my.ics", damaged)
    run(f"build --today {TODAY}")
    without_a_report = Path("public/my.ics").read_bytes()
    write("public/my.ics", damaged)
    assert words in report()
    assert Path("public/my.ics").read_bytes() == without_a_report


@pytest.mark.parametrize("seed", range(12))
def test_no_damage_to_an_old_feed_stops_the_report_or_steers_a_terminal(run, report, seed):
    random = Random(seed)
    write("feeds.toml", f'{ONE_FEED}only = "services, a, christmas"\nremind = "1h"')
    write("my.toml", BENEFICE + CAIRO("10:00") + "\n" + FUNERAL("1 May"))
    run(f"build --today {TODAY}")
    feed = bytearray(Path("public/my.ics").read_bytes())
    for _ in range(300):
        start = random.randrange(80, random.choice([400, len(feed), len(feed)]))
        junk = random.choice(
            [b"", b"0", b"9", b"0001", b"9999", b"Z", b"T", b"\x1b[2J", b"\xff", b"\r\n", b":"]
        )
        feed[start : start + random.choice([len(junk), 30])] = junk
    write("public/my.ics", bytes(feed))
    told = report("2027-02-01")
    assert "  changed  " in told and "\x1b" not in told
    assert "No event differs" in report("2027-02-01")


@pytest.mark.parametrize("today", ["1583-01-01", "9999-12-31"])
def test_the_first_and_the_last_day_there_is(run, report, today):
    write("feeds.toml", ONE_FEED)
    for time in "23:00", "23:30":
        write("my.toml", f'{BENEFICE}late = {{ name = "A", on = "daily", time = "{time}" }}')
        told = report(today)
    assert "A: now 11:30 pm (was 11:00 pm)" in told


def test_no_change_is_blamed_for_a_service_that_a_feed_now_skips(run, report):
    write("my.toml", BENEFICE + CHANGE("August", "omit = true") + CHANGE("2027-08-08", "omit = false"))
    write("feeds.toml", ONE_FEED)
    run(f"build --today {TODAY}")
    write("feeds.toml", f'{ONE_FEED}skip = "mary"')
    assert said(report())[1:] == [
        "dropped | Mass, 9:30 am, St Mary's | 57 Sundays, 1 Nov 2026 to the end of the feed"
    ]


def test_days_that_move_back_are_no_roll(run, report):
    write("feeds.toml", ONE_FEED)
    write("my.toml", BENEFICE)
    run(f"build --today {TODAY}")
    [_, line] = said(report("2026-11-21", on_terminal=False))
    assert line.startswith(
        "changed | the feed itself: it now holds the feasts of 2025-2031, and the services"
    )


def test_a_line_claims_no_end_for_what_is_only_rarer_than_the_search(run, report):
    """Easter is on 25 April in 2038, and then not before 2190."""
    write("feeds.toml", ONE_FEED)
    write("my.toml", BENEFICE)
    run("build --today 2038-01-01")
    write("my.toml", BENEFICE + 'rare = { name = "Rare", on = "easter", during = "25 April" }')
    assert said(report("2038-01-01"))[1:] == ["added | Rare | Sun 25 Apr 2038"]


def test_no_line_is_too_long_for_a_mail(run):
    keys = [f"parish-of-saint-{number}" for number in range(60)]
    feeds = "".join(f'{key} = {{ calendars = "my.toml" }}\n' for key in keys)
    write("feeds.toml", f'[defaults]\nyears = "2027"\n[feeds]\nother = {{}}\n{feeds}')
    write("my.toml", FEAST("date = 2027-05-01"))
    run("build")
    texts = "".join(f'{key} = "{"𝔸" * 100}"\n' for key in ("name", "location", "description"))
    write("my.toml", f"[feasts.a]\ndate = 2027-05-01\n{texts}")
    edited = run("build --report").out
    write("my.toml", "broken")
    for text in edited, run("build --keep-going").err:
        assert max(map(len, text.encode().splitlines())) <= 998
        assert re.findall(r"parish-of-saint-\d+", text) == keys


def test_a_new_time_and_a_new_zone_can_have_the_same_words(after_edit):
    """On the night when London's clocks change, one of these events also gets another end."""
    text = 'timezone = "{}"\nservices.a = {{ name = "A", on = "saturday", time = "24:00" }}'.format
    assert "changed | A" in after_edit(text("Africa/Cairo"), text("Europe/London"))[1]
