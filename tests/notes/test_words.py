"""The notes on a terminal. Each test also writes the spelling that a note offers."""

import os
import re

import pytest

from support import EXAMPLES, write

TOP = 'extends = "roman"\ntimezone = "Europe/London"\n'
SUNDAY = (
    'services.early = { name = "Early", on = "sunday", time = "8am" }\n'
    'services.late = { name = "Late", on = "sunday", time = "11am" }\n'
)


def evensong(time, more=""):
    write(
        "my.toml", f'{TOP}{more}\nservices.a = {{ name = "Evensong", on = "24 December", time = "{time}" }}'
    )


def times_of(run):
    [row] = run("list 2027 -c my.toml --only a --format csv --all-fields").rows
    return f"{row['start'][-2:]} {row['start_time']}-{row['end_time']}"


@pytest.mark.parametrize(
    ("typed", "likely", "taken"),
    [
        ("6:30", "24 18:30-19:30", "24 06:30-07:30"),
        ("1.15", "24 13:15-14:15", "24 01:15-02:15"),
        ("7:00-8:30", "24 19:00-20:30", "24 07:00-08:30"),
        ("12am", "25 00:00-01:00 or 24 12:00-13:00", "24 00:00-01:00"),
        ("12-1:30am", "25 00:00-01:30 or 24 12:00-13:30", "24 00:00-01:30"),
        ("11:30-1:00", "24 11:30-13:00", "24 11:30-01:00"),
        ("10-12am", "24 10:00-12:00", "24 22:00-00:00"),
        ("10am-12am", "24 10:00-12:00", "24 10:00-00:00"),
    ],
)
def test_a_doubtful_time_is_offered_both_meanings(run, notes, typed, likely, taken):
    evensong(typed)
    [note] = notes()
    assert re.match(r"my.toml: line \d: \w+ \(services.a\): ", note) and times_of(run) == taken
    for spelling, meant in zip(
        re.findall("write `(.*?)`", note), (*likely.split(" or "), taken), strict=True
    ):
        evensong(spelling)
        assert (times_of(run), notes()) == (meant, [])


@pytest.mark.parametrize(
    "typed",
    ["06:30", "6:30am", "6.30 Uhr", "6h30", "8:30", "6:30-8pm", "12pm", "00:00", "9am-10pm", "10pm-12am"],
)
def test_a_clear_time_gets_no_note(notes, typed):
    evensong(typed)
    assert notes() == []


@pytest.mark.parametrize(
    ("other", "count"), [("18:00", 0), ("10 Uhr", 0), ("24:00", 1), ("10:15", 1), ("5pm", 1)]
)
def test_a_file_on_the_24_hour_clock_means_the_morning(notes, other, count):
    evensong("6:30", f'feasts.b = {{ name = "B", date = "easter", time = "{other}" }}')
    assert len(notes()) == count


@pytest.mark.parametrize(("typed", "evening"), [("11.30", "24 23:30-00:30"), ("8.00", "24 20:00-21:00")])
@pytest.mark.parametrize("top", ["clock = 12", 'feasts.b = { name = "B", date = "easter", time = "5pm" }'])
def test_a_file_with_twelve_hours_must_say_which_half_of_the_day(run, notes, top, typed, evening):
    evensong(typed, top)
    [note] = notes()
    evensong(re.search("write `(.*?)`", note)[1], top)
    assert (times_of(run), notes()) == (evening, [])
    evensong(typed, f'{top}\nfeasts.c = {{ name = "C", date = "easter", time = "18:00" }}')
    assert notes() == []


@pytest.mark.parametrize(
    ("text", "words", "meant"),
    [
        ('feasts.a = { name = "Mass: {day}", date = "easter" }', "only in a service", (": {day}", "")),
        (
            SUNDAY + '[[changes]]\non = "10 January to 17 January"\ncancel = true',
            "every year; for only the next time, write `2027-01-10 to 2027-01-17`",
            ("cancel", 'during = "from 2027-01-01"\ncancel'),
        ),
        (
            SUNDAY + '[[changes]]\non = "August"\ncancel = true',
            "`2027-08-01 to 2027-08-31`",
            ("cancel", "omit"),
        ),
        (
            SUNDAY + '[[changes]]\non = "from 2031-09-01"\ntime = "9am"',
            "`late` and `early` are both at 09:00 in one place, first on Sun 7 Sep 2031",
            ("[[changes]]", '[[changes]]\nservices = "early"'),
        ),
        (
            'services.a = { name = "A", on = "sunday", during = ["from 2027-09-01", "until 2028-06-30"] }',
            "means always; write `2027-09-01 to 2028-06-30`",
            ('from 2027-09-01", "until', "2027-09-01 to"),
        ),
        (
            'services.a = { name = "A", on = ["sunday", "from 2027-09-01"] }',
            'during = "from 2027-09-01"',
            (', "from 2027-09-01"]', '], during = "from 2027-09-01"'),
        ),
        (
            'services.a = { name = "A", on = "26 December to 24 December" }',
            "write `24 december to 26 december`",
            ("to 24", "to next year's 24"),
        ),
        ('services.a = { name = "A", on = "easter to 10 April" }', "no days in 2028,", ("10 April", "1 May")),
        (
            'feasts.a = { name = "A", date = "1 January", until = "julian 25 December" }',
            "lasts 373 days, because this year's `julian 25 December` falls in the next civil year",
            ("julian 25 December", "next year's 7 January"),
        ),
        (
            'services.a = { name = "A", on = "daily", not_on = "the week after Christmas" }',
            "is one day, the seventh after it",
            ("the week", "1 week"),
        ),
        (
            'services.a = { name = "A", on = "sunday", not_on = "the first in the month" }',
            "if it is meant, write `1st day of the month`",
            ("the first in", "1st day of"),
        ),
        ('feasts.joseph = { name = "A", date = "1 May" }', "another id", (" }", ", drop = false }")),
        (
            'with = "whole-year"\nfeasts.a = { name = "A", date = "monday after Eastertide" }',
            "write `eastertide-3`",
            ("Eastertide", "eastertide-3"),
        ),
    ],
)
def test_a_slip_gets_one_note_and_the_spelling_that_means_it_gets_none(notes, text, words, meant):
    write("my.toml", TOP + text)
    [note] = notes()
    assert note.startswith("my.toml: ") and words in note
    write("my.toml", TOP + text.replace(*meant))
    assert notes() == []


@pytest.mark.parametrize(
    "change",
    [
        'on = "Good Friday to Easter"\ncancel = true',
        'on = "2027-01-10 to 2027-01-17"\ncancel = true',
        'on = "easter"\ntime = "9am"\n[[changes]]\nservices = "early"\non = "easter"\nomit = true',
    ],
)
def test_a_plain_change_gets_no_note(notes, change):
    write("my.toml", f"{TOP}{SUNDAY}[[changes]]\n{change}")
    assert notes() == []


@pytest.mark.parametrize("line", ["list -c my.toml", "ics -c my.toml -o a.ics", "build", "build --dry-run"])
def test_cron_is_not_told_and_does_not_look(run, notes, monkeypatch, line):
    evensong("6:30")
    write("feeds.toml", '[defaults]\ncalendars = "my.toml"\n[feeds.a]\n[feeds.b]')
    assert len(notes(line)) == 1
    monkeypatch.setattr("eastercal.notes.gather.notes_on_times", pytest.fail)
    result = run(line)
    assert (result.status, result.err) == (0, "")


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ('[feeds.a]\nyears = "2020-2025"', "feeds.a: it holds only 2020-2025"),
        ('base_url = "https://www.example.org/calendar/"\n[feeds.a]\nyears = 2026', "example.org is only"),
    ],
)
def test_the_slips_of_feeds_toml(notes, config, words):
    write("feeds.toml", config)
    [note] = notes("build")
    assert note.startswith("feeds.toml: ") and words in note


@pytest.mark.parametrize("name", ["parish.toml", "feeds.toml"])
def test_a_newer_copy_by_an_editor(run, notes, name):
    run("init")
    copy = write(f"{name}.txt", "")
    os.utime(copy, (0, 0))
    assert notes("build") == []
    os.utime(copy, (2**32, 2**32))
    [note] = notes("build")
    assert f"{name}.txt beside it is newer" in note


def test_the_examples_give_no_note_but_that_on_their_address(notes, examples):
    [note] = notes("build --dry-run")
    assert "example.org" in note
    for path in set(EXAMPLES.glob("*.toml")) - {EXAMPLES / "feeds.toml"}:
        assert notes(f"list 1777-2030 -c {path.name} --skip services") == []


def test_the_check_shows_ones_own_entries_first_and_the_notes_last(run):
    evensong("6:30", 'with = "whole-year"\nfeasts.fair = { name = "Fair", date = "1 May" }')
    shown = run("calendars my.toml").out
    places = [shown.index(text) for text in ("Evensong", "Fair", "It inherits", "Worth a look", "`6:30pm`")]
    assert places == sorted(places) and "Pentecost" not in shown
    inherited = run(re.search("run:\n  eastercal (.*)", shown)[1]).out
    assert "Pentecost" in inherited and "Ordinary Time" in inherited


def test_the_note_on_one_time_for_several_services_names_those_that_are_held(notes):
    omitted = 'services.a = { name = "A", on = "sunday", time = "7am" }\n'
    changes = (
        '[[changes]]\nservices = "a"\non = "easter"\nomit = true\n[[changes]]\non = "easter"\ntime = "9am"'
    )
    write("my.toml", TOP + omitted + SUNDAY + changes)
    [note] = notes()
    assert "early" in note and not re.search('[`"]a[`"]', note)


def test_open_ends_that_leave_a_gap_are_meant(notes):
    write(
        "my.toml",
        'services.a = { name = "A", on = "sunday", during = ["until 2027-06-30", "from 2027-09-01"] }',
    )
    assert notes() == []


@pytest.mark.parametrize("word", ["Trinity", "trinity", "TRINITY"])
@pytest.mark.parametrize(
    "keys",
    [
        'on = "{}"',
        'on = "sunday"\nnot_on = "{}"',
        'on = "sunday"\nduring = "{}"',
        'on = "sunday"\n[[changes]]\non = "{}"\nomit = true',
        'on = "ours"\n[days]\nours = "{}"',
    ],
)
def test_the_id_of_a_shipped_series_keeps_its_meaning_and_gets_a_note(notes, days, word, keys):
    text = f'extends = "anglican"\nwith = "whole-year"\n[services.a]\nname = "A"\n{keys}'
    write("my.toml", text.format(word))
    [note], taken = notes(), days("2027 -c my.toml --only a")
    assert f"`{word}` means only the days of a series, trinity-1 to" in note
    assert ("2027-05-23" in taken) == ("not_on" in keys or "omit" in keys)  # Trinity Sunday
    write("my.toml", text.format(note.split("`")[-2]))
    assert (notes(), days("2027 -c my.toml --only a")) == ([], taken)


def test_the_eves_of_a_shipped_series_get_the_note_too(notes):
    write(
        "my.toml",
        'extends = "anglican"\nwith = "whole-year"\nservices.a = { name = "A", on = "eve of Trinity" }',
    )
    [note] = notes()
    assert "`eve of Trinity` counts from only the days of a series" in note
