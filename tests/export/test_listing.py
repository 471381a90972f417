"""`list -o` and `next`. The workbook is read back with openpyxl."""

import json
from datetime import date, time
from pathlib import Path

import openpyxl
import pytest
from dateutil.easter import easter

from support import EXAMPLES, feast_file, snapshot, write

PARISH = f"2027 -c {EXAMPLES / 'holy-week.toml'} -c roman -l de"


def rows(path="a.xlsx"):
    header, *cells = openpyxl.load_workbook(path).active.iter_rows()
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in cells]


def test_the_workbook_has_every_field_with_real_dates(run):
    assert run(f"list {PARISH} -o a.xlsx") == (0, "", "")
    expected = json.loads(run(f"list {PARISH} --format json").out)
    for row, event in zip(rows(), expected, strict=True):
        assert row.pop("year").value == 2027 and list(row) == list(event)
        for key in "start", "end":
            assert row.pop(key).value.date() == date.fromisoformat(event[key])
        for key in "start_time", "end_time":
            assert row.pop(key).value == (event[key] and time.fromisoformat(event[key]))
        assert {key: cell.value for key, cell in row.items()} == {
            key: None if event[key] == "" else event[key] for key in row
        }


@pytest.mark.parametrize(
    "text", ["=1+1", "{=SUM(A1)}", "@x", "007", "<r><t>x</t></r>", "https://example.org", "ß😀&"]
)
def test_text_in_a_workbook_stays_text(run, text):
    write("my.toml", f'[feasts.day]\nname = "{text}"\ndate = "easter"')
    run("list 2027 -c my.toml -o a.xlsx")
    [row] = rows()
    assert (row["name"].value, row["name"].data_type, row["name"].hyperlink) == (text, "s", None)


def test_what_a_workbook_cannot_hold(run):
    run("list 1899-1900 --only easter-sunday -o a.xlsx")
    assert [str(row["start"].value) for row in rows()] == ["1899-04-02", "1900-04-15 00:00:00"]
    feast_file(day=f'easter\ndescription = "{"x" * 40_000}"')
    run("list 2027 -c my.toml -o b.xlsx").refused("32,767")
    run("list 1583-9999 -c roman -o b.xlsx").refused("too much work")
    assert not Path("b.xlsx").exists()


def test_csv_and_json_files_are_what_is_printed(run):
    for form, mark in ("csv", "\ufeff"), ("json", ""):  # the mark tells a spreadsheet that it is UTF-8
        run(f"list {PARISH} -o a.{form.upper()}")
        assert (
            Path(f"a.{form.upper()}").read_bytes().decode()
            == mark + run(f"list {PARISH} --format {form}").out
        )


def test_the_printable_years(run):
    run("list 2027-2028 -c roman-germany -l de -o a.html")
    page = Path("a.html").read_text("utf-8")
    assert page.count("<article>") == page.count("<h2>März</h2>") == page.count(">Fronleichnam<") == 2


@pytest.mark.parametrize("name", ["a.xlsx", "a.html", "a.csv", "a.json"])
def test_ours_is_kept_up_and_someone_elses_is_refused(run, name):
    run(f"list 2026 -o {name}")
    before = snapshot()
    assert run(f"list 2026 -o {name}") == (0, "", "") and snapshot() == before
    assert run(f"list 2027 -o {name}") == (0, "", "") and snapshot() != before
    write(name, "my notes")
    run(f"list 2027 -o {name}").refused(name, "--force")
    assert run(f"list 2027 -o {name} --force").status == 0


def test_a_workbook_that_someone_has_saved_is_theirs(run):
    run("list 2026 -o a.xlsx")
    openpyxl.load_workbook("a.xlsx").save("a.xlsx")
    run("list 2027 -o a.xlsx").refused("--force")


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("-o a.pdf", "print the .html"),
        ("-o a.ics", "eastercal ics"),
        ("-o a.csv --format json", "--format"),
        ("-o no/a.csv", "no folder"),
    ],
)
def test_a_wrong_output(run, more, words):
    run(f"list {more}").refused(words)
    assert not snapshot()


def test_next_says_how_long_it_is(run):
    assert run("next -n 1 --only easter-sunday --today 2026-12-20").out.splitlines() == [
        "when        start           calendar  id             name",
        "in 98 days  2027-03-28 Sun  western   easter-sunday  Easter Sunday",
    ]
    feast_file(gone="9 May", span='1 May\nuntil = "10 May"', now="10 May", soon="11 May")
    shown = run("next -n 3 -c my.toml --today 2027-05-10").out.splitlines()[1:]
    assert [row.split("  ")[0] for row in shown] == ["under way", "today", "tomorrow"]


def test_next_goes_on_through_the_years_and_gives_each_event_once(run):
    feast_file(tide='25 December\nuntil = "easter"')
    found = run("next -n 40 -c my.toml --today 2027-01-01 --format csv").rows
    assert [row["end"] for row in found] == [str(easter(year)) for year in range(2027, 2067)]
    assert run("next --today 2027-01-01 -n 17 --format json").out == run("list 2027 --format json").out


def test_next_finds_a_far_event_and_says_when_there_is_none(run):
    feast_file(rare='easter\nuntil = "22 March"')
    assert run("next -n 1 -c my.toml --today 2027-01-01 --format csv").rows[0]["start"] == "2285-03-22"
    assert len(run("next -n 99 --today 9999-11-01 --format csv").rows) == 4
    run("next -c folk --only great-prayer-day --today 2027-01-01").refused("no events from 2027-01-01")


def test_a_table_shows_what_its_events_have(run):
    table = run(f"list {PARISH} --only vigil,easter-mass,annunciation").out.splitlines()
    assert [row[:51].rstrip() for row in table] == [
        "start           end             time         color",
        "2027-03-27 Sat  2027-03-28 Sun  22:00-02:00",
        "2027-03-28 Sun                  10:00-11:30",
        "2027-04-05 Mon                               white",
    ]
    assert table[1].endswith("St Mary's, High Street")


ST_ANNES = f"-c {EXAMPLES / 'catholic-parish.toml'}"


@pytest.mark.parametrize(
    ("days", "first", "last"),
    [
        ("2027-03", "2027-03-01", "2027-03-31"),
        ("2028-2", "2028-02-01", "2028-02-29"),
        ("--from 2027-03-21 --to 2027-03-28", "2027-03-21", "2027-03-28"),
        ("--from '30 December 2027' --to 2028-01-02", "2027-12-30", "2028-01-02"),
        ("--from 2027-12-01", "2027-12-01", "2027-12-31"),
        ("--to 2027-06-03 --today 2027-06-01", "2027-06-01", "2027-06-03"),
    ],
)
def test_a_month_or_any_days_in_every_format(run, days, first, last):
    events = json.loads(run(f"list {days} {ST_ANNES} --format json").out)
    whole_years = json.loads(run(f"list 2027-2028 {ST_ANNES} --format json").out)
    assert events == [event for event in whole_years if first <= event["start"] <= last]
    assert (events[0]["start"], events[-1]["start"]) == (first, last)
    assert len(run(f"list {days} {ST_ANNES}").out.splitlines()) == len(events) + 1
    assert run(f"list {days} {ST_ANNES} -o a.xlsx") == run(f"list {days} {ST_ANNES} -o a.html") == (0, "", "")
    assert [row["service"].value for row in rows()] == [event["service"] for event in events]
    assert Path("a.html").read_text("utf-8").count('class="what"') == len(events)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("list 2027 --from 2027-03-01", ["keep one"]),
        ("list --from 2027-03-09 --to 2027-03-01", ["before they start", "check both dates"]),
        ("list --to 2027-03-01 --today 2027-04-01", ["add `--from`"]),
        ("list --from 03/04/2027", ["--from", "`3 April 2027` or `4 March 2027`"]),
        ("list 1500-03", ["out of range"]),
        ("list 2027-03-28", ["--from 2027-03-28 --to 2027-03-28"]),
        ("list 2027-07", ["no events in 2027-07-01 to 2027-07-31"]),
        ("list --all-fields", ["--format csv"]),
        ("ics 2027-03", ["a month, which only `list` takes"]),
    ],
)
def test_days_that_cannot_be_listed(run, line, words):
    run(line).refused(*words)


def test_csv_with_all_fields_has_what_json_has(run):
    line = f"list 2027-03 {ST_ANNES}"
    expected = json.loads(run(f"{line} --format json").out)
    spelt = {None: "", True: "true", False: "false"}
    assert run(f"{line} --format csv --all-fields").rows == [
        {key: spelt.get(value, value) for key, value in event.items()} for event in expected
    ]
    assert run(f"{line} -o a.csv --all-fields") == run(f"{line} -o a.csv") == (0, "", "")
    assert Path("a.csv").read_text("utf-8-sig").startswith("start,end,calendar,id,name\n")


def test_the_years_page_leaves_services_out_unless_there_is_nothing_else(run):
    run(f"list 2027 {ST_ANNES} -o year.html")
    run(f"list 2027 {ST_ANNES} --only services -o services.html")
    assert [
        Path(name).read_text("utf-8").count("Confessions<") for name in ("year.html", "services.html")
    ] == [0, 50]  # Of 52 Saturdays, one is Holy Saturday and one is Christmas Day.


def test_a_table_shows_only_the_start_where_only_a_start_was_given(run):
    write("my.toml", 'timezone = "UTC"\nservices.late = { name = "Compline", on = "sunday", time = "23:30" }')
    line = "next -n 1 -c my.toml --today 2027-01-01"
    assert run(line).out.splitlines()[1].split()[3:6] == ["2027-01-03", "Sun", "23:30"]
    assert json.loads(run(f"{line} --format json").out)[0]["end_time"] == "00:30"


def test_georgian_months_have_no_capital_letter(run):
    feast_file(day="1 January")
    run("list 2027 -c my.toml -l ka -o a.html")
    assert "<h2>იანვარი</h2>" in Path("a.html").read_text("utf-8")
