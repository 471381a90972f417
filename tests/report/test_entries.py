"""An edit is what differs from the copy. The mail names each edited entry once, and no other."""

import subprocess
from pathlib import Path

import pytest

from diocese import COPY
from random_files import TODAY
from support import BENEFICE, CHANGE, EASTERCAL, FUNERAL, ONE_FEED, said, write

HOLDS = "The feed holds the feasts of 2025-2031, and the services from 1 Nov 2026 to 31 Dec 2027."
CLOSURE = CHANGE("2028-03-01 to 2028-03-20", "omit = true")
ITS_DAYS = "once: Sun 5 Mar 2028, Sun 12 Mar 2028, Sun 19 Mar 2028"
FOR_GOOD = CHANGE("from 2026-09-01", 'time = "9am"')
EARLY = CHANGE("2029-05-06", 'time = "8am"')
OPTION = '[options.more.feasts.a]\nname = "Fair"\ndate = "{}"\n'.format


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        (
            "",
            CHANGE("4 January 2026", "cancel = true"),
            ["added | line 8: cancels mary | past: Sun 4 Jan 2026"],
        ),
        ("", CLOSURE, [f"added | line 8: omits mary | {ITS_DAYS}"]),
        (CLOSURE, "", [f"deleted | the old line 8: omits mary | {ITS_DAYS}"]),
        (CLOSURE.replace("-20", "-10"), CLOSURE, [f"changed | line 8 (on): omits mary | {ITS_DAYS}"]),
        (
            EARLY + CLOSURE,
            CLOSURE,
            ["deleted | the old line 8: sets 8:00 am for mary | once: Sun 6 May 2029"],
        ),
        (EARLY + CLOSURE, CLOSURE + EARLY, [f"moved | line 8: omits mary | {ITS_DAYS}"]),
        ("", FUNERAL("2017-01-05"), ["added | a: Funeral, 11:00 am | past: Thu 5 Jan 2017"]),
        (FUNERAL("2040-01-05"), "", ["deleted | a: Funeral, 11:00 am | once: Thu 5 Jan 2040"]),
        (
            FUNERAL("1 May"),
            FUNERAL("1 May") + "except.2040.cancel = true",
            ["changed | a (except): Funeral, 11:00 am | every year: next Sat 1 May 2027, and so on"],
        ),
        ("", '[days]\nfair = "2027-05-01"', ["added | fair | once: Sat 1 May 2027"]),
        (OPTION("1 May"), OPTION("2 May"), ["changed | a of the option more (date)"]),
    ],
)
def test_an_edit_that_changes_no_event_is_mailed_once(after_edit, report, old, new, lines):
    mail = after_edit(BENEFICE + old, BENEFICE + new, on_terminal=False)
    assert mail == ["No event differs.", HOLDS, "Edited in my.toml", *lines]
    assert report(on_terminal=False) == report("2027-04-01", on_terminal=False) == ""


def test_a_key_that_a_change_overrides(after_edit):
    assert after_edit(BENEFICE + FOR_GOOD, BENEFICE.replace("9:30am", "10am") + FOR_GOOD)[3:] == [
        "changed | mary (time): Mass, 9:00 am, St Mary's | "
        "every year: 52 Sundays, 27 Dec 2026 to 19 Dec 2027, and so on",
        "- its `time` is overridden for good | by line 8",
    ]


def test_a_funeral_in_the_file_of_init_and_nothing_else(run, report):
    run("init")
    report()
    write("parish.toml", Path("parish.toml").read_text("utf-8") + FUNERAL("2027-01-05"))
    assert said(report(on_terminal=False)) == [
        "In parish",
        "added | Funeral, 11:00 | once: Tue 5 Jan 2027",
    ]


def test_an_entry_that_a_line_has_told_is_not_told_again(after_edit):
    night = 'night = { name = "Night", on = "2027-05-01", time = "24:00" }\n'
    course = '[feasts.c]\nname = "C"\ndate = 2027-03-03\nuntil = 2027-03-24\nrepeat = "weekly"\n'
    old = BENEFICE + night + course + FUNERAL("2027-01-05") + '[feasts.ascension]\nname = "Up"\n'
    new = BENEFICE.replace("11am", "noon") + CHANGE("2027-08-01", "omit = true")
    assert "Edited in my.toml" not in after_edit(old, new)


def test_a_line_tells_only_its_own_cause(after_edit):
    new = BENEFICE.replace("9:30am", "10am") + FOR_GOOD + CHANGE("2027-08-01", "omit = true")
    assert after_edit(BENEFICE + FOR_GOOD, new)[3].startswith("changed | mary (time)")


def test_a_deleted_change_is_named_beside_the_events_that_come_back(after_edit):
    assert after_edit(BENEFICE + CHANGE("2027-08-15", "omit = true"), BENEFICE)[2:] == [
        "Edited in my.toml",
        "deleted | the old line 8: omits mary | once: Sun 15 Aug 2027",
    ]


def test_comments_spacing_and_the_order_of_keys_are_no_edit(after_edit):
    old = BENEFICE + FUNERAL("2017-01-05") + CLOSURE
    top = "# A comment\n" + BENEFICE.replace(" = ", "=").replace("11am", "11:00")
    change = '[[changes]]\nomit = true\nON = ["2028-03-01 to 2028-03-20"]\nservices = ["mary"] # Repairs\n'
    assert after_edit(old, top + change + FUNERAL("2017-01-05"), on_terminal=False) == []


def test_a_funeral_that_no_feed_has_comes_with_its_note(after_edit, report):
    write("feeds.toml", f"""{ONE_FEED}at = ["St Mary's", "St John's"]""")
    write("my.toml", BENEFICE)
    report()
    write("my.toml", BENEFICE + FUNERAL("2027-01-05") + """location = "St Jonh's" """)
    mail = report(on_terminal=False)
    assert said(mail)[3:] == ["added | a: Funeral, 11:00 am, St Jonh's | once: Tue 5 Jan 2027"]
    assert "note: my.toml: line 8: Funeral (feasts.a): on Tue 5 Jan 2027, it is in no" in mail


def test_a_feed_that_is_taken_out(report):
    write("feeds.toml", "[feeds.kept]\n[feeds.old]")
    report()
    write("feeds.toml", "[feeds.kept]")
    assert said(report(on_terminal=False))[-1] == (
        "public/old.ics is no longer in feeds.toml. It stays for its subscribers, but is not updated."
    )
    assert report(on_terminal=False) == ""


def test_a_window_of_the_same_length_is_an_edit(report):
    write("feeds.toml", "[feeds.a]\nback = 3\nahead = 3")
    report()
    write("feeds.toml", "[feeds.a]\nback = 0\nahead = 6")
    assert "it now holds the events of 2026-2032 (was the events of 2023-2029)" in report(on_terminal=False)
    assert report("2027-01-01", on_terminal=False) == ""


def test_an_entry_of_a_shared_file_is_named_once(report):
    write("diocese.toml", 'timezone = "UTC"')
    for key in "abc":
        service = f'services.mass = {{ name = "Mass", on = "sunday", location = "St {key}" }}'
        write(f"{key}.toml", f'extends = "diocese.toml"\n{service}')
    write("feeds.toml", "".join(f'feeds.{key}.calendars = "{key}.toml"\n' for key in "abc"))
    report()
    write("diocese.toml", 'timezone = "UTC"\n[[changes]]\nat = "St b"\non = 2029-05-06\nomit = true')
    assert said(report(on_terminal=False))[2:] == [
        "Edited in diocese.toml",
        "added | line 2: omits mass (as in b.toml) | once: Sun 6 May 2029",
    ]


def test_the_edits_of_a_broken_file_are_told_once_it_is_mended(run, after_edit, report):
    after_edit(BENEFICE, BENEFICE)
    write("my.toml", BENEFICE + CLOSURE + "oops")
    assert run(f"build --report --keep-going --today {TODAY}")[:2] == (2, "")
    write("my.toml", BENEFICE + CLOSURE)
    assert said(report(on_terminal=False))[3:] == [f"added | line 8: omits mary | {ITS_DAYS}"]


def test_a_report_that_could_not_be_printed_is_made_up_for(after_edit, report):
    after_edit(BENEFICE, BENEFICE)
    write("my.toml", BENEFICE + FUNERAL("2027-01-05"))
    with Path("/dev/full").open("w") as full:
        assert subprocess.run([EASTERCAL, "build", "--report", "--today", TODAY], stdout=full).returncode == 1
    assert b"Funeral" in Path("public/my.ics").read_bytes()
    assert said(report(on_terminal=False))[3:] == ["added | a: Funeral, 11:00 am | once: Tue 5 Jan 2027"]


def test_without_a_copy_no_entry_is_named_on_a_guess(after_edit, report, screen):
    after_edit(BENEFICE, BENEFICE)
    COPY.unlink()
    write("my.toml", BENEFICE + CLOSURE)
    assert said(report()) == ["No event differs.", HOLDS]
    screen("ics -c my.toml -o my.ics")
    assert " ".join(" ".join(screen("ics -c my.toml -o my.ics")[1:]).split()) == f"No event differs. {HOLDS}"
