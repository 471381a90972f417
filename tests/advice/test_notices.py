"""What parish notices write never gives other days in silence, in whichever key it is typed.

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

from eastercal import InputError
from eastercal.notes.gather import notes_on
from support import lister, new_loader, write

YEARS = range(2026, 2029)
DAYS = [date(2025, 12, 1) + timedelta(count) for count in range(1200)]
WEEKDAYS = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"]


def read_rows(*keys):
    key = base = ""
    for line in (Path(__file__).parent / "notices.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            key, base = line.strip("[]").split()
        elif line and not line.startswith("#") and key in keys:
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


def offers_in(message, key):
    """Each way to follow a message, as the lines to write."""
    advice = re.split("; (?:if it is meant|for that one day)", message.partition("; ")[2])[0]
    if "like" in advice:  # These are only examples of a form.
        return []
    if lines := re.findall(r'\w+ = (?:"[^"]*"|\[[^]]*]|\d+)', advice):
        return ["\n".join(lines)]
    spellings = re.findall("(?:write|or) `(.*?)`", advice) if "write `" in advice else []
    return [f'{key} = "{spelling}"' for spelling in spellings]


@pytest.mark.parametrize(
    ("key", "base", "typed", "meant", "has_no_spelling"), list(read_rows("date", "time"))
)
def test_a_notice_in_a_feast(run, monkeypatch, key, base, typed, meant, has_no_spelling):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    heading = {"date": "[feasts.a]", "time": '[feasts.a]\ndate = "24 December"'}[key]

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
    offers = offers_in(message, key)
    assert has_no_spelling == bool(message and not offers), message
    if offers:
        assert (True, "") in map(attempt, offers), message


DAILY = '[services.{0}]\nname = "Usual"\non = "daily"\n'
CHANGE = DAILY + '[[changes]]\nservices = "{0}"\nname = "A"\n'
PLACES = {
    "in-on": ("on", '[services.{0}]\nname = "A"\n'),
    "in-during": ("during", DAILY.replace("Usual", "A")),
    "in-not-on": ("not_on", DAILY.replace("Usual", "A")),
    "change-on": ("on", CHANGE),
    "change-during": ("during", CHANGE + 'on = "daily"\n'),
    "change-not-on": ("not_on", CHANGE + 'on = "daily"\n'),
    "by-name": ("ours", '[services.{0}]\nname = "A"\non = "ours"\n[days]\n'),
}
"""For each id of a service: the key that gets the value, and the lines above that key."""
SECOND_SERVICE = '[services.second]\nname = "Second"\non = "sunday"\n'
NOTES_ON_THE_PLACE = (
    "gives only single days|it has run out|does nothing|leaves nothing out|never occurs|never applies"
)
"""A value can be read rightly, and still make no sense in some key."""


def type_into(places, base, value):
    """The messages on a file that has the value in these places, and whether the file is accepted."""
    tables = "".join(f'{PLACES[place][1].format(place)}{PLACES[place][0]} = "{value}"\n' for place in places)
    write("my.toml", f'extends = "{base}"\n{SECOND_SERVICE}{tables}')
    try:
        calendar, warnings = new_loader().load("my.toml")
    except InputError as error:
        return [str(error)], False
    messages = warnings + [str(note) for note in notes_on([calendar], date(2026, 12, 21))]
    return [text for text in messages if not re.search(NOTES_ON_THE_PLACE, text)], True


def gives(meant):
    """Whether each place of the file has the days that were meant, and the second service is untouched."""
    found = {key: set() for key in (*PLACES, "second")}
    for event in lister("my.toml", only=["services"])(YEARS):
        if event.name != "Usual":
            found[event.id].add(event.start)
    others = days_meant("01-01..12-31") - meant
    expected = {place: others if key == "not_on" else meant for place, (key, _) in PLACES.items()}
    return found == expected | {"second": days_meant("SU")}


@pytest.mark.parametrize(("key", "base", "typed", "meant", "has_no_spelling"), list(read_rows("on", "date")))
def test_a_notice_in_each_key_that_takes_days(key, base, typed, meant, has_no_spelling):
    messages, is_accepted = type_into(PLACES, base, typed)
    if is_accepted and not messages:
        assert gives(days_meant(meant)), "it gave other days in silence"
    elif is_accepted:
        assert len(messages) == len(PLACES), "it is told in only some keys"
    else:
        messages = [type_into([place], base, typed)[0][0] for place in PLACES]
    [offers] = {tuple(offers_in(message, "value")) for message in messages} or [()]
    assert key != "on" or has_no_spelling == bool(messages and not offers), messages
    assert all(offer.startswith("value = ") and "\n" not in offer for offer in offers), (
        "it touches another key"
    )
    spellings = [offer.split('"')[1] for offer in offers]
    is_right = (
        type_into(PLACES, base, each) == ([], True) and gives(days_meant(meant)) for each in spellings
    )
    assert not spellings or any(is_right), messages
