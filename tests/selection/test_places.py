"""`at` in a feed, on the command line and in the library."""

import re
import tomllib
from datetime import UTC, datetime
from pathlib import Path

import pytest

from eastercal import Selection, list_events, write_feed
from random_files import PLACES, TODAY
from support import BENEFICE, said, snapshot, usable_random_files, write

FUNERAL = '[feasts.funeral]\nname = "Funeral"\ndate = 2027-01-05\ntime = "2pm"\nlocation = "{}"\n'.format
SITE = """[defaults]
calendars = "my.toml"
[feeds.st-marys]
at = "St Mary's"
[feeds.st-johns]
at = ["St John's"]
"""


def ids(run, more):
    rows = run(f"list --from 2027-01-03 --to 2027-01-06 -c my.toml --format csv {more}").rows
    return [row["id"] for row in rows]


def test_a_selection_has_the_events_at_its_places_and_those_without_one(run):
    write("my.toml", BENEFICE + FUNERAL("St. John’s, Hill Road"))
    assert ids(run, "--at 'St Johns'") == ["john", "funeral", "epiphany"]
    assert ids(run, "--at 'St Johns' --skip funeral") == ["john", "epiphany"]
    assert ids(run, "--at 'St Johns' --at 'st marys' --only services") == ["mary", "john", "wed"]
    assert ids(run, "--at 'St Johns, Hill Road'") == ["funeral", "epiphany"]
    assert "wed" in run("next -n 1 -c my.toml --at 'St Marys' --only services --today 2027-01-04").out
    listed = list_events(2027, Selection(calendars=["my.toml"], at="St John's", only="services"))
    assert {event.id for event in listed} == {"john"}


@pytest.mark.parametrize(
    "more",
    [
        '[[changes]]\nservices = "wed"\non = 2027-01-06\nlocation = "St John\'s"',
        '[feasts.a]\nname = "A"\ndate = "6 January"\nlocation = "St Mary\'s"\n'
        'except.2027.location = "St John\'s"',
        '[feasts]\na = { name = "A", date = "6 January", until = "a + 7", repeat = "weekly", '
        'location = "St Mary\'s" }\n'
        'a-1 = { location = "St John\'s", first_year = 2027, last_year = 2027 }',
    ],
)
def test_an_event_that_is_moved_for_a_day_is_in_both_feeds(more):
    write("my.toml", BENEFICE + more)

    def visitors(place):
        found = list_events(range(2027, 2029), Selection(calendars=["my.toml"], at=[place], skip=["john"]))
        return [str(event.start) for event in found if event.location == "St John's"]

    assert visitors("St Mary's") == visitors("St John's") == ["2027-01-06"]


def test_an_unknown_place_gets_a_warning_and_stops_nothing(run):
    write("my.toml", BENEFICE + FUNERAL("The crematorium"))
    write("feeds.toml", SITE + '[feeds.crematorium]\nat = "The crematorium"\nyears = 2027')
    assert run(f"build --today {TODAY}") == (0, "", "")
    write("my.toml", BENEFICE.replace('extends = "anglican"', ""))
    result = run(f"build --today {TODAY}")
    assert result.status == 0
    assert (
        "no service or feast is at `The crematorium`; the places are `St Mary's`, `St John's`" in result.err
    )
    run("list -c my.toml --at ''").refused("at: it is empty")


def test_a_coming_event_in_no_feed_gets_a_note(notes):
    write("feeds.toml", SITE)
    write("my.toml", BENEFICE + FUNERAL("St Jonh's"))
    [note] = notes("build")
    assert note.startswith("my.toml: line 8: Funeral (feasts.funeral): on Tue 5 Jan 2027, it is in no feed")
    assert "`St Jonh's`" in note
    for mended in FUNERAL("St John's"), FUNERAL("St Jonh's").replace("2027-01-05", "2026-12-20"):
        write("my.toml", BENEFICE + mended)
        assert notes("build") == []


@pytest.mark.parametrize("place", ["St Jonh's", "St John's Church", "The cathedral"])
def test_a_feed_of_all_does_not_turn_that_note_off(notes, place):
    write("feeds.toml", f"{SITE}[feeds.benefice]")
    write("my.toml", BENEFICE + FUNERAL(place))
    [note] = notes("build")
    assert (
        f"no church's feed, because it is at `{place}`, and the feeds are for `St Mary's`, `St John's`"
        in note
    )
    for line, feeds in zip(re.findall(r"add (joint = \w+)", note), (3, 1), strict=True):
        write("my.toml", BENEFICE + FUNERAL(place) + line)
        assert notes("build") == []
        assert sum(b"Funeral" in path.read_bytes() for path in Path("public").glob("*.ics")) == feeds


def test_a_church_needs_no_feed_of_its_own_beside_a_feed_of_all(notes):
    write("feeds.toml", SITE.replace("""at = ["St John's"]""", ""))
    moved = '[[changes]]\nservices = "john"\non = "August"\nlocation = "The barn"\n'
    write("my.toml", BENEFICE + moved + FUNERAL("St. John’s, Hill Road"))
    assert notes("build") == []
    write("my.toml", BENEFICE + moved + FUNERAL("St Jonh's"))
    assert len(notes("build")) == 1


def test_a_shared_change_for_a_place_that_no_parish_has_gets_a_note(notes):
    for parish in "a", "b":
        service = f'services.a = {{ name = "A", on = "sunday", location = "Church {parish}" }}'
        write(f"{parish}.toml", f'extends = "diocese.toml"\n{service}')
    write("feeds.toml", 'feeds.a.calendars = "a.toml"\nfeeds.b.calendars = "b.toml"')
    write("diocese.toml", '[[changes]]\non = "August"\nat = ["Church A", "Chruch B"]\nomit = true')
    assert notes("build") == [
        "diocese.toml: the change on line 1: at: no service or feast is at `Chruch B`; "
        "the places are `Church a`, `Church b`"
    ]
    write("diocese.toml", '[[changes]]\non = 2026-08-02\nat = "Chruch B"\nomit = true')
    assert notes("build") == []


def written_locations(texts):
    """For each id, the first part of the location in the last table that gives one."""
    usual = {}
    for name in sorted(texts.keys() - {"feeds.toml"}):
        file = tomllib.loads(texts[name])
        for key, table in (file.get("services", {}) | file.get("feasts", {})).items():
            usual[key] = table.get("location", usual.get(key, "")).partition(",")[0]
    return usual


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(25))
def test_every_event_is_in_the_feed_of_its_place_with_the_uid_that_it_has_without_at(run, seed):
    def is_usable(files):
        text = files.texts["my.toml"]
        return "\nat = " in text and "[options." not in text and "St John's" in text and "extends" in text

    files = usable_random_files(run, seed, is_usable)
    usual = written_locations(files.texts)
    changes = [change for text in files.texts.values() for change in tomllib.loads(text).get("changes", [])]
    visited = {change.get("location", "").partition(",")[0] for change in changes}

    has_joint = "joint = true" in "".join(files.texts.values())

    def feed_at(*places):
        selection = Selection(calendars=["my.toml"], options=files.options, at=places)
        write_feed(path := f"{len(places) and places[0]}.ics", 2027, selection, now=datetime.now(UTC))
        text = Path(path).read_text("utf-8")
        return dict(re.findall(r"(?s)UID:(\S+)(.*?)END:VEVENT", text)), list(list_events(2027, selection))

    everywhere, events = feed_at()
    for place in *PLACES, "The hall":
        there, _ = feed_at(place)
        assert there.items() <= everywhere.items()
        for uid, event in zip(everywhere, events, strict=True):
            own = (event.location or "").partition(",")[0]
            if {own, usual.get(re.sub(r"-\d+$", "", event.id), "")} & {place, ""}:
                assert uid in there, event
            elif (not event.service or visited.isdisjoint({place})) and not has_joint:
                assert uid not in there, event


def test_an_event_is_not_in_no_feed_because_its_feed_is_shorter_or_held_back(run, notes):
    write("my.toml", BENEFICE + FUNERAL("St John's").replace("2027-01-05", '"5 January"'))
    write("feeds.toml", f"{SITE}ahead = 1")
    assert notes("build") == []
    write("feeds.toml", f'{SITE}color = "purpel"')
    told = run(f"build -o new --report --keep-going --today {TODAY}").out
    assert "(new)" in told and "note: " not in told


JOINT = 'both = { name = "Joint", on = "2027-01-31", time = "10am", location = "St John\'s"%s }\n'


@pytest.mark.parametrize(
    ("before", "after", "line"),
    [
        (JOINT % "", JOINT % ", joint = true", "Joint, 10:00 am, St John's, joint | once: Sun 31 Jan 2027"),
        (
            "",
            '[[changes]]\nat = "St John\'s"\non = 2027-01-31\njoint = true',
            "Mass, 11:00 am, St John's, joint | once: Sun 31 Jan 2027, by line 8",
        ),
        (
            FUNERAL("St John's").replace("2027-01-05", '"5 January"'),
            FUNERAL("St John's").replace("2027-01-05", '"5 January"') + "except.2028.joint = true",
            "Funeral, 2:00 pm, St John's, joint | once: Wed 5 Jan 2028",
        ),
    ],
)
def test_a_joint_event_comes_to_the_other_feeds_and_leaves_its_own_untouched(run, before, after, line):
    write("feeds.toml", f"{SITE}[feeds.all]")
    write("my.toml", BENEFICE + before)
    run(f"build --today {TODAY}")
    old = snapshot("public")
    write("my.toml", BENEFICE + after)
    assert said(run(f"build --report --today {TODAY}").out) == ["In st-marys", f"added | {line}"]
    assert all(
        snapshot("public")[path] == old[path] for path in map(Path, ("public/all.ics", "public/st-johns.ics"))
    )


def test_the_read_back_says_what_is_joint(run):
    write(
        "my.toml",
        BENEFICE + JOINT % ", joint = true" + '[[changes]]\nservices = "wed"\non = "Lent"\njoint = true',
    )
    told = run(f"calendars my.toml --today {TODAY}").out
    assert "Joint, 10:00 am, St John's, joint" in told and "makes a joint service of wed" in told
    assert re.search("- joint +7 Wednesdays, 10 Feb 2027 to 24 Mar 2027", told)
