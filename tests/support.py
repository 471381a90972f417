"""What several test files share."""

import csv
import io
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

import pytest
import vobject
from dateutil import parser

from eastercal import Selection, list_events
from eastercal.clock.now import Now
from eastercal.clock.periods import days_of_years
from eastercal.events.schedule import Schedule
from eastercal.selection.loader import CalendarLoader
from eastercal.selection.selection import load_selection
from random_files import random_files

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
BIN = Path(sys.executable).parent
EASTERCAL = str(BIN / "eastercal")
ALL_YEARS = range(1583, 10_000)
COURSE = 'easter - 39\nuntil = "easter - 7"\nrepeat = "weekly"\n'
BENEFICE = """extends = "anglican"
timezone = "Europe/London"
clock = 12
[services]
mary = { name = "Mass: {day}", on = "sunday", time = "9:30am", location = "St Mary's" }
john = { name = "Mass", on = "sunday", time = "11am", location = "St John's" }
wed = { name = "Mass", on = "wednesday", time = "10am", location = "St Mary's" }
"""
ONE_FEED = '[feeds.my]\ncalendars = "my.toml"\n'
FUNERAL = '[feasts.a]\nname = "Funeral"\ntime = "11am"\ndate = "{}"\n'.format
CHANGE = '[[changes]]\nservices = "mary"\non = "{}"\n{}\n'.format
NATIONS = [
    "roman-us", "roman-england", "roman-australia", "roman-brazil", "roman-canada", "roman-france",
    "roman-germany", "roman-ireland", "roman-italy", "roman-mexico", "roman-poland", "roman-spain",
    "roman-wales",
]  # fmt: skip


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        assert self.status == 0, self.err
        return list(csv.DictReader(io.StringIO(self.out)))

    def refused(self, *words):
        """Bad input: exit 2, no data, and one line that holds these words."""
        assert (self.status, self.out[:200], self.err.count("\n")) == (2, "", 1), self.err
        for word in words:
            assert word in self.err


def write(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def feast_file(name="my.toml", top="", **feasts):
    """A file of feasts, each given as its rule, and after a line break any further keys."""
    tables = []
    for key, text in feasts.items():
        rule, _, more = text.partition("\n")
        tables.append(f'[feasts.{key}]\nname = "{key}"\ndate = "{rule}"\n{more}\n')
    return write(name, f"{top}\n{''.join(tables)}")


def events(years, path="my.toml", **selection):
    return list(list_events(years, Selection(calendars=[path], **selection)))


def sundays(first, last):
    days = (first + timedelta(days) for days in range((last - first).days + 1))
    return [str(day) for day in days if day.weekday() == 6]


def new_loader():
    return CalendarLoader(Now.given(date(2027, 1, 1)))


def load(name, options=()):
    return new_loader().load(name, options).calendar


def lister(name, options=(), only=()):
    """A function that lists a calendar's events in a range of years. The calendar is loaded only once."""
    selection = load_selection(Selection(calendars=[name], options=options, only=only), new_loader())
    return lambda years: list(Schedule(selection, days_of_years(years)))


def read_feed(source):
    """A feed's events by UID, as vobject reads them."""
    text = source if isinstance(source, str) else Path(source).read_bytes().decode()
    events = vobject.readOne(text).vevent_list
    by_uid = {event.uid.value: event for event in events}
    assert len(by_uid) == len(events), "two events share a UID"
    return by_uid


def sequences(source):
    return {
        (e.summary.value, str(e.dtstart.value)): int(e.sequence.value) for e in read_feed(source).values()
    }


def snapshot(folder="."):
    """Enough of each file to tell whether it was touched."""
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path: (path.read_bytes(), path.stat().st_ino, path.stat().st_mtime_ns) for path in files}


def spawn(*arguments, **options):
    return subprocess.run([EASTERCAL, *arguments], capture_output=True, timeout=120, **options)


def need(program):
    found = shutil.which(program) or shutil.which(program, path="/usr/sbin")
    return found or pytest.skip(f"{program} is not installed, so its tests were skipped")


def wait_for(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return result


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def serving(*arguments):
    """`eastercal serve` on a free loopback port. Gives its address; its messages go to serve.log."""
    log = Path("serve.log")
    with log.open("w") as file, running([EASTERCAL, "serve", "--port", "0", *arguments], stderr=file):
        yield wait_for(lambda: re.search(r"http://127\.0\.0\.1:\d+/", log.read_text()))[0]


def named_dates(words):
    """Each date like `Sat 13 Feb 2027` in some words, as `2027-02-13`. Its weekday must be right."""
    days = []
    for weekday, text in re.findall(r"(?:([A-Z][a-z]{2}) )?(\d+ [A-Z][a-z]{2} \d{4})", words):
        day = parser.parse(text).date()
        assert weekday in ("", f"{day:%a}"), words
        days.append(str(day))
    return days


def stated_days(words):
    """The count, the first day and the last day that some words state."""
    days = named_dates(words)
    count = re.search(r"([\d,]+) (?:\w*days|events|services)", words)
    return int(count[1].replace(",", "")) if count else len(days), days[0], days[-1]


def said(text):
    """The rows of a report, with a bar between their columns. The totals and the notes are left out."""
    rows = (row for row in text.splitlines() if not row.startswith(("public: ", "note: ")))
    return [re.sub("  +", " | ", row.strip()) for row in rows]


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def blocks_of(text):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```", text)


def save(block):
    if heading := re.match(r"# (more of )?(\S+\.toml)\n", block):
        is_added, name = heading.groups()
        write(name, Path(name).read_text("utf-8") + block if is_added else block)


def put_on_terminal(patch):
    """Let both streams pass for a terminal of 80 columns, which shows no progress."""
    patch.setattr(sys.stdout, "isatty", lambda: True)
    patch.setattr(sys.stderr, "isatty", lambda: True)
    patch.setattr("eastercal.cli.terminal.QUIET_SECONDS", 3_600)
    patch.setenv("COLUMNS", "80")


def usable_random_files(run, seed, is_usable=lambda files: True):
    """Write the first random files from this seed on that have events and are usable."""
    for attempt in range(100):
        files = random_files(1_000 * seed + attempt)
        if is_usable(files):
            for name, text in files.texts.items():
                write(name, text)
            if run("list 2027-2028", *files.selection).status == 0:
                return files
    pytest.fail("the generator made no usable file")


def has_plain_changes(files):
    """At 24:00, a change of time also moves the event to another date, which `list` shows as two events."""
    return "[[changes]]" in files.texts["my.toml"] and "24:00" not in "".join(files.texts.values())
