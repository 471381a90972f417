"""A feed says for which days it was written."""

import re
from pathlib import Path

import vobject

from support import BENEFICE, sequences, snapshot, write

ICS = "ics -c my.toml -o my.ics --today"


def days_line():
    return vobject.readOne(Path("my.ics").read_text("utf-8")).x_eastercal_days.value


def test_the_days_of_feasts_and_of_services(run):
    write("my.toml", BENEFICE)
    run(f"{ICS} 2026-12-21")
    assert days_line() == "20250101/20311231 20261101/20271231 Europe/London"


def test_no_feed_is_written_only_to_gain_the_line(run):
    write("my.toml", BENEFICE)
    run(f"{ICS} 2026-12-21")
    write("my.ics", re.sub(rb"X-EASTERCAL-DAYS.*\n", b"", Path("my.ics").read_bytes()))
    before = snapshot()
    assert run(f"{ICS} 2026-12-22").status == 0 and snapshot() == before
    run(f"{ICS} 2027-01-01")
    assert days_line().startswith("20260101/") and set(sequences(Path("my.ics")).values()) == {0}


def test_the_line_stays_true_when_new_days_bring_no_event(run):
    """Otherwise a wedding that is later added to those days would pass for one that has only rolled in."""
    write("my.toml", 'feasts.a = { name = "A", date = 2027-06-12 }')
    run(f"{ICS} 2026-12-21")
    run(f"{ICS} 2027-01-01")
    assert days_line() == "20260101/20321231 20260101/20321231"
