"""The old file is the only state: what it makes of SEQUENCE and DTSTAMP."""

import re
import shutil
from datetime import UTC, datetime, timedelta, timezone
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eastercal import Selection, write_feed
from support import ROOT, feast_file, read_feed, sequences, snapshot, write

FEED = Path("a.ics")
RELEASED = ROOT / "tests" / "released"


def stamps():
    return {event.summary.value: event.dtstamp.value for event in read_feed(FEED).values()}


@pytest.fixture
def corrected(run):
    """A feed in which `early` has been corrected once. Gives the command that keeps it."""
    command = "ics 2027-2028 -c my.toml -o a.ics"
    feast_file(early="1 May", late="1 June")
    run(command)
    feast_file(early="2 May", late="1 June")
    run(f"{command} --today 2031-02-03")
    return command


def test_only_the_changed_event_is_stamped_anew(corrected):
    assert (stamps()["early"], stamps()["late"].year) == (datetime(2031, 2, 3, tzinfo=UTC), 2000)


def test_a_stamp_is_in_utc_whatever_the_zone_of_now():
    now = datetime(2031, 2, 3, 1, 30, tzinfo=timezone(timedelta(hours=14)))
    for rule in "1 May", "2 May":
        write_feed(FEED, 2027, Selection(calendars=[feast_file(fair=rule)]), now=now)
    assert stamps() == {"fair": now}


def test_without_the_old_feed_a_correction_still_changes_the_stamp(run):
    """Evolution looks for a different DTSTAMP or SEQUENCE, and at nothing else."""
    seen = []
    for fair in *(f"{day} May" for day in range(1, 29)), '1 May\ndescription = "Bring cake"', "1 May":
        feast_file(fair=fair, other="1 June")
        seen.append([event.dtstamp.value for event in read_feed(run("ics 2027 -c my.toml").out).values()])
    assert len({fair for fair, _ in seen}) == 29 and seen[0] == seen[-1]
    assert len({other for _, other in seen}) == 1


def test_the_first_stamps_of_release_1_0_stay(run):
    run("ics 2026-2035 -o a.ics")
    FEED.write_bytes(re.sub(rb"DTSTAMP:\w+", b"DTSTAMP:20000101T000000Z", FEED.read_bytes()))
    before = snapshot()
    assert run("ics 2026-2035 -o a.ics") == (0, "", "")
    assert snapshot() == before
    run("ics 2027-2036 -o a.ics")
    assert FEED.read_bytes().count(b"DTSTAMP:20000101T000000Z\r\nSEQUENCE:0") == 9 * 17


def test_without_today_the_stamp_is_now(run, corrected):
    before = datetime.now(UTC).replace(microsecond=0)
    feast_file(early="2 May", late="2 June")
    run(corrected)
    assert before <= stamps()["late"] <= datetime.now(UTC)


def test_unchanged_means_untouched(run, corrected):
    before, folder = snapshot(), Path().stat().st_mtime_ns
    assert run(corrected) == (0, "", "")
    assert (snapshot(), Path().stat().st_mtime_ns) == (before, folder)


def test_a_new_name_for_the_feed_corrects_no_event(run, corrected):
    before = sequences(FEED), stamps()
    run(f"{corrected} --name Other")
    assert b"NAME:Other" in FEED.read_bytes()
    assert (sequences(FEED), stamps()) == before


def test_another_language_corrects_the_same_events(run):
    run("ics 2027 -o a.ics")
    uids = read_feed(FEED).keys()
    run("ics 2027 -o a.ics -l pl")
    assert read_feed(FEED).keys() == uids
    assert set(sequences(FEED).values()) == {1}


@pytest.mark.parametrize(
    "mangle",
    [
        lambda feed: feed.replace(b"\r\n", b"\n"),
        lambda feed: b"\xef\xbb\xbf" + feed,
        lambda feed: feed.replace(b"SUMMARY:ea", b"SUMMARY:e\r\n a"),
        lambda feed: feed + b"\xff\x00 rubbish",
        lambda feed: feed.removesuffix(b"END:VCALENDAR\r\n"),
        lambda feed: feed[:-60],
    ],
)
def test_a_mangled_feed_is_mended_and_keeps_its_corrections(run, corrected, mangle):
    whole = FEED.read_bytes()
    FEED.write_bytes(mangle(whole))
    assert run(corrected).status == 0
    assert FEED.read_bytes() == whole


def test_a_garbled_revision_is_replaced_by_a_later_one(run, corrected):
    FEED.write_bytes(FEED.read_bytes().replace(b"DTSTAMP:2031", b"DTSTAMP:\xff"))
    run(corrected)
    assert sequences(FEED)["early", "2027-05-02"] == 2


def test_a_feed_cut_off_anywhere_is_rebuilt():
    def rebuild():
        return write_feed(FEED, 2027, Selection(only=["ascension", "pentecost"]), now=datetime.now(UTC))

    rebuild()
    whole = FEED.read_bytes()
    for length in [*range(80), *range(80, len(whole), 11)]:
        FEED.write_bytes(whole[:length])
        assert rebuild()
        assert FEED.read_bytes() == whole


def test_one_correction_in_a_long_feed(run):
    run("ics 2000-2400 -o a.ics")
    right = FEED.read_bytes()
    FEED.write_bytes(right.replace(b"DTSTART;VALUE=DATE:22850322", b"DTSTART;VALUE=DATE:22850329"))
    run("ics 2001-2401 -o a.ics")
    assert FEED.read_bytes().count(b"SEQUENCE:1\r\n") == 1
    assert b"SEQUENCE:1\r\nDTSTART;VALUE=DATE:22850322" in FEED.read_bytes()


editions = st.tuples(
    st.integers(2026, 2029),
    st.dictionaries(
        st.sampled_from("abcd"), st.sampled_from(["1 January", "easter", "31 December"]), min_size=1
    ),
)


@settings(max_examples=40)
@given(st.lists(editions, min_size=2, max_size=5))
def test_any_history_of_edits(history):
    """A model keeps its own count of each event's changes."""
    FEED.unlink(missing_ok=True)
    model = {}
    for first, rules in history:
        years = range(first, first + 3)
        write_feed(FEED, years, Selection(calendars=[feast_file(**rules)]), now=datetime.now(UTC))
        old, model = model, {}
        for name, rule in rules.items():
            for year in years:
                was, count = old.get((name, year), (rule, 0))
                model[name, year] = rule, count + (was != rule)
        found = {(name, int(day[:4])): count for (name, day), count in sequences(FEED).items()}
        assert found == {key: count for key, (_, count) in model.items()}


def spans_a_change(event):
    start, end = event.dtstart.value, event.dtend.value
    return isinstance(start, datetime) and start.utcoffset() != end.utcoffset()


@pytest.mark.parametrize("release", sorted(RELEASED.glob("[0-9]*")), ids=lambda path: path.name)
def test_what_a_release_stored_opens_whole(run, release):
    """Each folder holds files as a user of that release left them. Never edit one; add another."""
    shutil.copytree(release, ".", dirs_exist_ok=True)
    before = {path: read_feed(path) for path in Path("feeds").glob("*.ics")}
    assert "the feed itself" not in run("build --today 2027-01-01 --dry-run --report").out
    assert before and run("build --today 2027-01-01") == (0, "", "")
    for path, old in before.items():
        new = read_feed(path)
        assert new.keys() >= old.keys()
        for uid, event in old.items():
            assert new[uid].dtstart.value == event.dtstart.value
            # An event is issued again only for a better name, or because the clocks change while it lasts.
            renamed = new[uid].summary.value != event.summary.value
            assert int(new[uid].sequence.value) == int(event.sequence.value) + (
                renamed or spans_a_change(event)
            )


def test_a_move_into_another_year_keeps_the_uid_only_as_an_exception(run):
    def written(days):
        write("my.toml", f'[feasts.funeral]\nname = "Funeral"\n{days}')
        assert run("ics 2026-2027 -c my.toml -o my.ics").status == 0
        [(uid, event)] = read_feed(Path("my.ics")).items()
        return uid, str(event.dtstart.value)

    uid, _ = written('date = "29 December 2026"')
    assert written('date = "29 December 2026"\nexcept.2026.date = "5 January 2027"') == (uid, "2027-01-05")
    assert written('date = "5 January 2027"')[0] != uid


@pytest.mark.parametrize("copy", sorted(RELEASED.glob("*/.eastercal-*")), ids=lambda path: path.parent.name)
def test_the_copy_that_a_release_stored_can_stand_in(run, copy):
    shutil.copytree(copy.parent, ".", dirs_exist_ok=True)
    before = {path: sequences(path) for path in Path("feeds").glob("*.ics")}
    Path("parish.toml").unlink()
    run("build --today 2027-01-01 --keep-going").refused("its last good copy, from 1 January 2027, is used")
    assert before == {path: sequences(path) for path in before}
