"""`calendars FILE` says what each entry does. What it states is held to what `list` gives."""

import re
from collections import Counter
from datetime import date
from pathlib import Path

import pytest

from random_files import TODAY, RandomFiles
from support import (
    BENEFICE,
    EXAMPLES,
    has_plain_changes,
    lister,
    named_dates,
    stated_days,
    usable_random_files,
    write,
)

LAST_OF_TWELVE_MONTHS = "2027-12-20"
LISTED = range(2015, 2075)
LATE_YEARS = range(2035, LISTED[-1])
"""No random file names any of these years, so an entry that has a day in them goes on for ever."""


def entries(run, *selection):
    """For each heading, the words on each entry by its label. A line on some of its events is left out."""
    result = run(f"calendars --today {TODAY}", *(selection or ["my.toml"]))
    sections = re.findall(r"(?m)^(Services|Changes|Feasts|Named days)\n((?:  .*\n)+)", result.out)
    return {
        heading: dict(re.findall(r"(?m)^  (\S+(?: line)?(?: \d+)?)  +(.*)", lines))
        for heading, lines in sections
    }


def listed(files, only):
    return lister("my.toml", files.options, only)(LISTED)


def check_statement(words, events):
    """`events` are the first and the last day of each of the entry's events. The result is the word."""
    how, _, which = re.split("  +", words)[-1].partition(": ")
    which, _, doubt = which.partition("; no later day up to ")
    events = sorted(events)
    days, coming = [first for first, _ in events], [first for first, last in events if last >= TODAY]
    word = re.sub(r" \w{3} \d+ \w{3} \d{4}| from \d+ to \d+", "", how)
    if word in ("never", "no day"):
        assert not (days if word == "never" else coming)
        return word

    count, first, last = stated_days(which)
    if re.search(r"\d{4} to [A-Z]", which):  # one event of several days
        assert (first, last) in events
        count, last = 1, first
    if word == "past":
        assert not coming and last == days[-1]
        assert which.startswith("last") or (count, first) == (len(days), days[0])
    elif coming:
        end = LAST_OF_TWELVE_MONTHS if coming[0] <= LAST_OF_TWELVE_MONTHS and count > 1 else last
        shown = coming if word.startswith("once") else [day for day in coming if day <= end]
        assert (count, first, last) == (len(shown), shown[0], shown[-1])
    else:
        assert first >= str(LISTED.stop) and word in ("some years", "every year that it fits")
    check_word(word, named_dates(how), events, coming)
    assert not doubt or int(doubt) > 2120
    return word


def check_word(word, dates, events, coming):
    """Each word of the table in checking.md."""
    years = {int(first[:4]) for first, _ in events}
    late = years.intersection(LATE_YEARS)
    if word in ("past", "once") or "until" in word:
        assert not late
    if word == "once":
        assert (date.fromisoformat(events[-1][0]) - date.fromisoformat(events[0][0])).days < 730
        assert len(years) == len({first[:4] for first, _ in events if first >= "2025"})
        assert len(years) == 1 or len({first[5:] for first, _ in events}) > 1
    if "until" in word:
        assert dates == [events[-1][1]]
    if word == "every year until":
        assert years >= set(range(int(coming[0][:4]), max(years)))
    if word in ("every year", "every year from on"):
        assert late == set(LATE_YEARS)
    if word == "every year from on":
        assert dates == [events[0][0]] == coming[:1]
    if word in ("most years", "some years", "every year that it fits"):
        assert late != set(LATE_YEARS)
        assert word != "most years" or len(late) > 0.4 * len(LATE_YEARS)
        assert word != "some years" or len(late) < 0.6 * len(LATE_YEARS)


def ends_of(event):
    return str(event.start), str(event.end if event.is_span else event.start)


def check_services_and_feasts(run, files):
    told = entries(run, *files.selection[1:])
    told = {
        label: words for heading in ("Services", "Feasts") for label, words in told.get(heading, {}).items()
    }
    events = listed(files, [label.removesuffix("-N") for label in told])
    return {
        check_statement(
            words, [ends_of(e) for e in events if re.fullmatch(label.replace("-N", r"-\d+"), e.id)]
        )
        for label, words in told.items()
        if "dropped" not in words
    }


@pytest.mark.parametrize("seed", range(40))
def test_each_service_and_feast_is_told_as_list_gives_it(run, seed):
    files = usable_random_files(run, seed, lambda files: "[services.a]" in files.texts["my.toml"])
    assert check_services_and_feasts(run, files)


COURSE = 'feasts.a = {{ name = "A", repeat = "weekly", {} }}'.format
FEAST = 'feasts.a = {{ name = "A", {} }}'.format
SERVICE = 'services.a = {{ name = "A", {} }}'.format


@pytest.mark.parametrize(
    ("table", "word"),
    [
        (COURSE("date = 2026-10-06, until = 2027-03-23"), "once"),
        (COURSE('date = "6 October", until = "23 March", first_year = 2026, last_year = 2026'), "once"),
        (COURSE('date = "6 October", until = "23 March", last_year = 2026'), "once more, until"),
        (COURSE('date = "6 October", until = "23 March", last_year = 2029'), "every year until"),
        (FEAST("date = 2026-12-29, except.2026.date = 2027-01-05"), "once"),
        (FEAST('date = 2026-12-31, time = "24:00"'), "once"),
        (FEAST("date = 2026-12-21"), "once"),
        (FEAST("date = 2026-12-20"), "past"),
        (FEAST("date = 2026-12-18, until = 2026-12-21"), "once"),
        (FEAST('date = "1 May", first_year = 2029'), "every year from on"),
        (FEAST('date = "1 May"'), "every year"),
        (FEAST('date = "1 May", moves = [{ on = "sunday", omit = true }]'), "most years"),
        (FEAST('date = "easter", moves = [{ on = "25 April", omit = true }]'), "most years"),  # in 2038
        (FEAST('date = "29 February"'), "some years"),
        (FEAST('date = "29 February", first_year = 2029, last_year = 2031'), "never"),
        (SERVICE('on = ["2026-12-25", "2027-12-25", "2028-12-25"]'), "every year until"),
        (SERVICE('on = ["2026-12-25", "2027-12-25"]'), "every year until"),
        (SERVICE('on = ["2026-12-25", "2029-12-25"]'), "until"),
        (SERVICE('on = "sunday", during = "2026-09-06 to 2027-07-18"'), "once"),
        (SERVICE('on = "sunday", not_on = "from 2027-06-01"'), "until"),
        (SERVICE('on = "easter", during = "22 March"'), "no day"),  # next in 2285
    ],
)
def test_each_word_is_held_to_a_listing(run, table, word):
    write("my.toml", f'timezone = "UTC"\n{table}')
    assert check_services_and_feasts(run, RandomFiles({}, [])) == {word}


def test_it_says_how_far_it_has_looked(run):
    """Easter is on 23 March in 2008 and 2160, and on 25 April in 2038 and 2190."""
    rare = SERVICE('on = "easter", during = "23 March"')
    write("my.toml", rare)
    assert entries(run)["Services"]["a"].endswith("no day from 2025 to 2126")
    write("my.toml", rare.replace("23 March", "25 April") + '\nfeasts.b = { name = "B", date = 2040-05-01 }')
    assert entries(run)["Services"]["a"].endswith("25 Apr 2038; no later day up to 2140")


def test_an_exception_of_a_series_shows_its_name_and_its_place(run):
    keys = 'date = 2027-03-03, until = 2027-03-24, location = "Hall {n}"'
    write("my.toml", COURSE(f'{keys}, except.2027-03-10 = {{ name = "Film", location = "Crypt" }}'))
    assert re.search("- Film, Crypt +Wed 10 Mar 2027", run(f"calendars my.toml --today {TODAY}").out)


@pytest.mark.parametrize("seed", range(100, 130))
def test_the_last_change_is_told_as_the_difference_that_it_makes(run, seed):
    """No later change can take anything from the last one, so it does just what the file lacks without it."""
    files = usable_random_files(
        run, seed, lambda files: has_plain_changes(files) and "[options." not in files.texts["my.toml"]
    )
    before_last = files.texts["my.toml"].rpartition("[[changes]]")[0]
    line = before_last.count("\n") + 1
    words = entries(run, *files.selection[1:])["Changes"][f"line {line}"]
    with_it = {(event.id, str(event.start)): event.public() for event in listed(files, ["services"])}
    write("my.toml", before_last)
    without_it = {(event.id, str(event.start)): event.public() for event in listed(files, ["services"])}
    touched = [key for key in with_it | without_it if with_it.get(key) != without_it.get(key)]
    if words.startswith("touches no service"):
        assert not touched
    else:
        check_statement(words, [(day, day) for _, day in touched])
        coming = {key for key, day in touched if day >= TODAY} or {key for key, _ in touched}
        assert coming <= set(re.findall(r"\b[a-d]\b", words)) <= {key for key, _ in touched}


@pytest.mark.parametrize(
    ("more", "label", "words"),
    [
        (
            '[[changes]]\nlocation = "St Mary\'s"\non = "2027-05-10 to 2027-06-20"\nomit = true',
            "line 8",
            "omits mary, john, wed  once: 18 services, 12 May 2027 to 20 Jun 2027",
        ),
        (
            '[[changes]]\nservices = "mary"\non = "from September"\ntime = "10am"',
            "line 8",
            "sets 10:00 am for mary  every year: 4 Sundays, 5 Sep 2027 to 26 Sep 2027",
        ),
        (
            '[[changes]]\nservices = "mary"\non = "from 2027-09-01"\ntime = "10am"',
            "line 8",
            "sets 10:00 am for mary  every year from Sun 5 Sep 2027 on: "
            "16 Sundays, 5 Sep 2027 to 19 Dec 2027",
        ),
        (
            'a = { name = "A", on = "daily" }\nb = { name = "B", on = "daily" }\n'
            '[[changes]]\non = "2026-12-31 to 2027-01-01"\nomit = true',
            "line 10",
            "omits a, b  once: 4 services, 31 Dec 2026 to 1 Jan 2027",
        ),
        ("[[changes]]\non = 2026-12-30\ncancel = true", "line 8", "cancels wed  once: Wed 30 Dec 2026"),
        (
            '[[changes]]\nservices = "john"\non = "from 2200-01-01"\nomit = true',
            "john",
            "every year until Sun 29 Dec 2199: 52 Sundays, 27 Dec 2026 to 19 Dec 2027",
        ),
        (
            '[feasts.a]\nname = "A"\ndate = "29th December"\ntime = "11am"',
            "a",
            "A, 11:00 am  every year: next Tue 29 Dec 2026",
        ),
        ('[feasts.a]\nname = "A"\ndate = "29 December 2026"', "a", "A  once: Tue 29 Dec 2026"),
        ('[feasts.a]\nname = "A"\ndate = "5 January 2026"', "a", "A  past: Mon 5 Jan 2026"),
        (
            '[feasts.a]\nname = "A"\ndate = "fifth sunday of February"',
            "a",
            "A  some years: next Sun 29 Feb 2032",
        ),
        (
            '[feasts.a]\nname = "A"\ndate = "20 December"\nuntil = "2 January"',
            "a",
            "next Sun 20 Dec 2026 to Sat 2 Jan 2027",
        ),
        (
            '[feasts.a]\nname = "A"\ndate = "24 December"\ntime = "24:00"',
            "a",
            "midnight (as the day begins)  every year: next Fri 25 Dec 2026",
        ),
        ('[days]\nterm = "2026-09-06 to 2026-12-13"', "term", "past: 99 days, 6 Sep 2026 to 13 Dec 2026"),
    ],
)
def test_what_is_said(run, more, label, words):
    write("my.toml", BENEFICE + more)
    [said] = (section[label] for section in entries(run).values() if label in section)
    assert said.endswith(words)


def test_a_service_is_told_in_each_form_that_the_changes_give_it(screen):
    write("my.toml", BENEFICE + '[[changes]]\nservices = "mary"\non = "August"\ntime = "10am"')
    shown = "\n".join(line.strip() for line in screen("calendars my.toml"))
    assert "- 9:30 am: 47 Sundays, 27 Dec 2026 to 19 Dec 2027\n- 10:00 am: 5 Sundays, 1 Aug 2027 to" in shown


def test_an_inherited_change_is_told_with_its_file(run):
    write("diocese.toml", 'timezone = "UTC"\n[[changes]]\non = "easter"\nomit = true')
    write("my.toml", 'extends = "diocese.toml"\nservices.a = { name = "A", on = "sunday" }')
    assert entries(run)["Changes"] == {"diocese.toml line 2": "omits a  every year: next Sun 28 Mar 2027"}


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
    assert f"31 Dec {today[:4]}" in "".join(screen("calendars my.toml", today))


def test_a_huge_file_is_still_checked(run):
    services = "".join(f's{number} = {{ name = "A", on = "daily" }}\n' for number in range(1_000))
    write("my.toml", f"[services]\n{services}")
    result = run("calendars my.toml")
    assert result.status == 0 and "too large to say what each entry does" in result.out
