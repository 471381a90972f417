"""Every calendar, option and id of each release is still accepted.

Each line of `released/ids-*.txt` has a calendar, or a calendar and `+option`. The ids that are new in that
release follow. They were listed by that release's own code.
"""

from collections import defaultdict
from pathlib import Path

import pytest

from eastercal import Selection
from eastercal.selection.selection import load_selection
from support import ROOT, feast_file, load, new_loader, read_feed, write


def released_ids():
    ids = defaultdict(lambda: defaultdict(list))
    for path in sorted((ROOT / "tests" / "released").glob("ids-*.txt")):
        for name, *new_ids in map(str.split, path.read_text().splitlines()):
            calendar, _, option = name.partition("+")
            ids[calendar][option] += new_ids
    return ids


RELEASED = released_ids()


@pytest.mark.parametrize("calendar", RELEASED)
def test_only_skip_and_rules_accept_every_released_id(calendar):
    loader = new_loader()
    for option, of_option in RELEASED[calendar].items():
        options, ids = [option] if option else [], of_option or RELEASED[calendar][""]
        selection = Selection(calendars=[calendar], options=options, only=ids, skip=ids)
        assert load_selection(selection, loader).is_empty
        if of_option:
            rules = {f"own-{feast_id}-x": f"{feast_id} + 1" for feast_id in of_option}
            feast_file(top=f'extends = "{calendar}"\nwith = {options}', **rules)
            assert load("my.toml").feasts.keys() >= rules.keys()


def test_all_calendars_are_listed():
    assert len(RELEASED) == 28


def test_a_feast_that_a_correction_took_can_be_skipped_in_silence(run):
    result = run("list 2027 -c roman-australia --skip eternal-high-priest")
    assert result == run("list 2027 -c roman-australia")
    assert (result.status, result.err) == (0, "")


def test_asking_for_a_dropped_feast_gives_a_warning(run):
    result = run("list 2027 -c roman-australia --only eternal-high-priest,christmas --format csv")
    assert [row["id"] for row in result.rows] == ["christmas"]
    assert "`eternal-high-priest` makes no events, because roman-australia drops it" in result.err


def test_a_feed_of_only_a_dropped_feast_does_not_stop_the_build(run):
    feed = '[feeds.priest]\ncalendars = "roman-australia"\nonly = "eternal-high-priest"'
    write("feeds.toml", f'output = "out"\n[feeds.all]\n{feed}')
    result = run("build")
    assert result.status == 0
    assert "roman-australia drops it" in result.err
    assert read_feed(Path("out/all.ics"))


@pytest.mark.parametrize(
    ("lines", "option"),
    [
        ("", "--with eternal-high-priest"),
        ('with = "eternal-high-priest"', ""),
        ("feasts.eternal-high-priest.drop = false", ""),
        ('feasts.eternal-high-priest = { name = "High Priest", date = "easter + 53" }', ""),
    ],
)
def test_australia_can_have_the_high_priest_again(run, lines, option):
    write("my.toml", f'extends = "roman-australia"\n{lines}')
    result = run(f"list 2027 -c my.toml {option} --only eternal-high-priest --format csv")
    assert ([row["start"] for row in result.rows], result.err) == (["2027-05-20"], "")
