"""What parish notices write never gives other days in silence.

Each row of notices.txt is typed into a file. It must give what was meant, or be answered with a message. If
that message offers spellings, the test writes them, and one must give what was meant without another word.
"""

import json
import re
import sys
from datetime import date, timedelta
from functools import cache
from pathlib import Path

import pytest
from dateutil.easter import easter

from support import write

YEARS = range(2026, 2029)
DAYS = [date(2025, 12, 1) + timedelta(count) for count in range(1200)]
WEEKDAYS = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"]


def read_rows():
    key = base = ""
    for line in (Path(__file__).parent / "notices.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            key, base = line.strip("[]").split()
        elif line and not line.startswith("#"):
            typed, meant, *mark = line.split(" | ")
            yield pytest.param(key, base, typed, meant, bool(mark), id=f"{key} {base} {typed}")


@cache
def place_in_year(end, year):
    return f"{easter(year) + timedelta(int(end[1:] or 0)):%m-%d}" if end.startswith("E") else end


def is_among(day, term):
    """Whether a day is one of those that a term of the table means."""
    if match := re.fullmatch(r"(.+)>(-?\d)", term):
        return is_among(day - timedelta(int(match[2])), match[1])
    if match := re.fullmatch(r"(-?\d)([A-Z]{2})", term):
        count, step = abs(int(match[1])), timedelta(7 if int(match[1]) > 0 else -7)
        is_nth = (day - (count - 1) * step).month == day.month != (day - count * step).month
        return is_nth and WEEKDAYS[day.weekday()] == match[2]
    if term[:2] in WEEKDAYS:
        return WEEKDAYS[day.weekday()] in term
    if term.endswith(("st", "th")):
        return day.day == int(term[:-2])
    if match := re.fullmatch(r"(.+)/(\d+)", term):
        distance = (day - date.fromisoformat(match[1])).days
        return distance >= 0 and distance % int(match[2]) == 0
    first, last = term.split("..") if ".." in term else (term, term)
    if re.search(r"\d{4}", term):
        return first <= str(day) <= (last or "9")
    first, last, place = place_in_year(first, day.year), place_in_year(last, day.year), f"{day:%m-%d}"
    return first <= place <= last if first <= last else place >= first or place <= last


@cache
def days_of_term(term):
    return {day for day in DAYS if day.year in YEARS and is_among(day, term)}


def days_meant(text):
    days, words = set(), ["+", *text.split()]
    for sign, term in zip(words[::2], words[1::2], strict=True):
        named = days_of_term(term)
        days = {"+": days | named, "&": days & named, "!": days - named}[sign]
    return days


def found_in(events, key):
    if key == "time":
        start, end = events[0]["start_time"], events[0]["end_time"]
        start = "24:00" if events[0]["start"].endswith("-25") else start
        return {start, f"{start}-{end}"}
    spans = [(date.fromisoformat(each["start"]), date.fromisoformat(each["end"])) for each in events]
    days = (first + timedelta(count) for first, last in spans for count in range((last - first).days + 1))
    return {day for day in days if day.year in YEARS}


def offers_in(message, key, typed):
    """Each way to follow a message, as the lines to write."""
    advice = re.split("; (?:if it is meant|for that one day)", message.partition("; ")[2])[0]
    if "like" in advice:  # These are only examples of a form.
        return []
    if lines := re.findall(r'\w+ = (?:"[^"]*"|\[[^]]*]|\d+)', advice):
        return ["\n".join(lines)]
    if listed := re.search(r"in a list: (\[.*])", advice):
        return [f"{key} = {listed[1]}"]
    if part := re.search("write `(.*)` for `(.*)`", advice):
        return [f'{key} = "{typed.replace(part[2], part[1])}"']
    spellings = re.findall("(?:write|or) `(.*?)`", advice) if "write `" in advice else []
    return [f'{key} = "{spelling}"' for spelling in spellings]


@pytest.mark.parametrize(("key", "base", "typed", "meant", "has_no_spelling"), list(read_rows()))
def test_a_notice_is_read_or_answered(run, monkeypatch, key, base, typed, meant, has_no_spelling):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    heading = {"on": "[services.a]", "date": "[feasts.a]", "time": '[feasts.a]\ndate = "24 December"'}[key]

    def attempt(lines):
        """Whether these lines give what was meant, and any message."""
        write("my.toml", f'extends = "{base}"\ntimezone = "UTC"\n{heading}\nname = "A"\n{lines}')
        result = run("list 2026-2028 -c my.toml --only a --format json --today 2026-12-21")
        message = "".join(re.findall("(?:error|warning|note): (.*)", result.err))
        if result.status:
            return False, message
        found = found_in(json.loads(result.out), key)
        return (meant in found if key == "time" else found == days_meant(meant)), message

    is_right, message = attempt(f'{key} = "{typed}"')
    assert is_right or message, "it gave other days in silence"
    offers = offers_in(message, key, typed)
    assert has_no_spelling == bool(message and not offers), message
    if offers:
        assert (True, "") in map(attempt, offers), message
