"""`calendars FILE` says what each entry does. What it states is held to what `list` gives."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

from random_files import TODAY
from support import BENEFICE, EXAMPLES, has_plain_changes, stated_days, usable_random_files, write

LAST_OF_TWELVE_MONTHS = "2027-12-20"
LISTED = "2022-2046"


def entries(run, *selection):
    """For each heading, the words on each entry by its label. A line on some of its events is left out."""
    result = run(f"calendars --today {TODAY}", *(selection or ["my.toml"]))
    sections = re.findall(r"(?m)^(Services|Changes|Feasts|Named days)\n((?:  .*\n)+)", result.out)
    return {
        heading: dict(re.findall(r"(?m)^  (\S+(?: line)?(?: \d+)?)  +(.*)", lines))
        for heading, lines in sections
    }


def listed(run, selection):
    result = run(f"list {LISTED} --format json --today {TODAY}", *selection)
    return json.loads(result.out) if result.status == 0 else []


def check_statement(words, days):
    """`days` are those of the events that the words are about, in order."""
    how, _, which = re.split("  +", words)[-1].partition(": ")
    coming = [day for day in days if day >= TODAY]
    if how == "never":
        assert not days
        return
    count, first, last = stated_days(which)
    if how == "past":
        assert not coming and last == days[-1]
        assert which.startswith("last") or (count, first) == (len(days), days[0])
        return
    if first > "2044":
        assert not coming or first == coming[0]
        return
    end = LAST_OF_TWELVE_MONTHS if coming[0] <= LAST_OF_TWELVE_MONTHS else last
    shown = coming if how == "once" else [day for day in coming if day <= end]
    assert (count, first, last) == (len(shown), shown[0], shown[-1])
    if until := re.search(r"until (\S+)", how):
        assert until[1] == days[-1]
    elif how.startswith("every year") and "fits" not in how:
        assert {str(year) for year in range(2036, 2046)} <= {day[:4] for day in days}


@pytest.mark.parametrize("seed", range(40))
def test_each_service_and_feast_is_told_as_list_gives_it(run, seed):
    files = usable_random_files(run, seed, lambda files: "[services.a]" in files.texts["my.toml"])
    told = entries(run, *files.selection[1:])
    own_ids = [
        label.removesuffix("-N") for heading in ("Services", "Feasts") for label in told.get(heading, ())
    ]
    events = listed(run, [*files.selection, f"--only={','.join(own_ids)}"])
    assert "a" in told["Services"]
    for label, words in (told.get("Services", {}) | told.get("Feasts", {})).items():
        own = [event for event in events if re.fullmatch(label.replace("-N", r"-\d+"), event["id"])]
        if span := re.search(r"(\S+) \w{3} to (\S+) \w{3}$", words):
            assert span.groups() in [(event["start"], event["end"]) for event in own]
        elif "dropped" not in words:
            check_statement(words, [event["start"] for event in own])


@pytest.mark.parametrize("seed", range(100, 130))
def test_the_last_change_is_told_as_the_difference_that_it_makes(run, seed):
    """No later change can take anything from the last one, so it does just what the file lacks without it."""
    files = usable_random_files(
        run, seed, lambda files: has_plain_changes(files) and "[options." not in files.texts["my.toml"]
    )
    selection = [*files.selection, "--only=services"]
    before_last = files.texts["my.toml"].rpartition("[[changes]]")[0]
    line = before_last.count("\n") + 1
    words = entries(run, *files.selection[1:])["Changes"][f"line {line}"]
    with_it = {(event["id"], event["start"]): event for event in listed(run, selection)}
    write("my.toml", before_last)
    without_it = {(event["id"], event["start"]): event for event in listed(run, selection)}
    touched = [key for key in with_it | without_it if with_it.get(key) != without_it.get(key)]
    if words.startswith("touches no service"):
        assert not touched
    else:
        check_statement(words, sorted(day for _, day in touched))
        coming = {key for key, day in touched if day >= TODAY} or {key for key, _ in touched}
        assert coming <= set(re.findall(r"\b[a-d]\b", words)) <= {key for key, _ in touched}


@pytest.mark.parametrize(
    ("more", "label", "words"),
    [
        (
            '[[changes]]\nlocation = "St Mary\'s"\non = "2027-05-10 to 2027-06-20"\nomit = true',
            "line 8",
            "omits mary, john, wed  once: 18 services, 2027-05-12 to 2027-06-20",
        ),
        (
            '[[changes]]\nservices = "mary"\non = "from September"\ntime = "10am"',
            "line 8",
            "sets 10:00 am for mary  every year: 4 Sundays, 2027-09-05 to 2027-09-26",
        ),
        (
            '[[changes]]\nservices = "mary"\non = "from 2027-09-01"\ntime = "10am"',
            "line 8",
            "sets 10:00 am for mary  every year from 2027-09-05 on: 16 Sundays, 2027-09-05 to 2027-12-19",
        ),
        ("[[changes]]\non = 2026-12-30\ncancel = true", "line 8", "cancels wed  once: 2026-12-30 Wed"),
        (
            '[[changes]]\nservices = "john"\non = "from 2200-01-01"\nomit = true',
            "john",
            "every year until 2199-12-29: 52 Sundays, 2026-12-27 to 2027-12-19",
        ),
        (
            '[feasts.a]\nname = "A"\ndate = "29th December"\ntime = "11am"',
            "a",
            "A, 11:00 am  every year: next 2026-12-29 Tue",
        ),
        ('[feasts.a]\nname = "A"\ndate = "29 December 2026"', "a", "A  once: 2026-12-29 Tue"),
        ('[feasts.a]\nname = "A"\ndate = "5 January 2026"', "a", "A  past: 2026-01-05 Mon"),
        (
            '[feasts.a]\nname = "A"\ndate = "fifth sunday of February"',
            "a",
            "A  some years: next 2032-02-29 Sun",
        ),
        (
            '[feasts.a]\nname = "A"\ndate = "20 December"\nuntil = "2 January"',
            "a",
            "next 2026-12-20 Sun to 2027-01-02 Sat",
        ),
        (
            '[feasts.a]\nname = "A"\ndate = "24 December"\ntime = "24:00"',
            "a",
            "midnight (as the day begins)  every year: next 2026-12-25 Fri",
        ),
        ('[days]\nterm = "2026-09-06 to 2026-12-13"', "term", "past: 99 days, 2026-09-06 to 2026-12-13"),
    ],
)
def test_what_is_said(run, more, label, words):
    write("my.toml", BENEFICE + more)
    [said] = (section[label] for section in entries(run).values() if label in section)
    assert said.endswith(words)


def test_a_service_is_told_in_each_form_that_the_changes_give_it(screen):
    write("my.toml", BENEFICE + '[[changes]]\nservices = "mary"\non = "August"\ntime = "10am"')
    shown = "\n".join(line.strip() for line in screen("calendars my.toml"))
    assert "- 9:30 am: 47 Sundays, 2026-12-27 to 2027-12-19\n- 10:00 am: 5 Sundays, 2027-08-01 to" in shown


def test_an_inherited_change_is_told_with_its_file(run):
    write("diocese.toml", 'timezone = "UTC"\n[[changes]]\non = "easter"\nomit = true')
    write("my.toml", 'extends = "diocese.toml"\nservices.a = { name = "A", on = "sunday" }')
    assert entries(run)["Changes"] == {"diocese.toml line 2": "omits a  every year: next 2027-03-28 Sun"}


@pytest.mark.parametrize(
    "path", sorted(set(EXAMPLES.glob("*.toml")) - {EXAMPLES / "feeds.toml"}), ids=lambda path: path.name
)
def test_each_entry_of_an_example_fits_80_columns(screen, examples, path):
    shown = screen(f"calendars {path.name}")
    assert max(map(len, shown[2:])) <= 80
    changes = Path(path.name).read_text("utf-8").count("[[changes]]")
    assert Counter(line.split()[0] for line in shown if line)["line"] == changes


@pytest.mark.parametrize("today", ["1583-01-01", "9999-12-31"])
def test_the_first_and_the_last_day_there_is(screen, today):
    write("my.toml", BENEFICE + '[feasts.a]\nname = "A"\ndate = "31 December"\ntime = "23:00"')
    assert f"{today[:4]}-12-31" in "".join(screen("calendars my.toml", today))


def test_a_huge_file_is_still_checked(run):
    services = "".join(f's{number} = {{ name = "A", on = "daily" }}\n' for number in range(1_000))
    write("my.toml", f"[services]\n{services}")
    result = run("calendars my.toml")
    assert result.status == 0 and "too large to say what each entry does" in result.out
