"""Random edits to random sites. The report is held to a plain comparison of the old feeds with the new."""

import re
import shutil
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path
from random import Random
from typing import NamedTuple
from zoneinfo import ZoneInfo

import pytest

from random_files import TODAY, random_edit, random_files
from support import stated_days, write

FEEDS = ["", 'only = "services"', 'remind = "2h"\nahead = 1', 'language = "de"\ncolors = true']
WORDS_OF_FIELDS = {
    "day": "moved, now",
    "times": r"(?:: |; )now (?:\d|all day|ends on)|moved, now",
    "SUMMARY": "title now|cancelled|colour now",
    "LOCATION": "place now",
    "DESCRIPTION": "description now|link now",
    "URL": "link now",
    "COLOR": "colour now",
    "STATUS": "cancelled",
    "TRIGGER": "reminders now|cancelled",
}


class Told(NamedTuple):
    verb: str
    what: str
    count: int
    first: str
    last: str


def events_in(path, zone):
    """Each event's fields, by its UID."""
    events = {}
    for block in re.split("BEGIN:VEVENT", path.read_text("utf-8").replace("\n ", ""))[1:]:
        fields = dict(
            reversed(re.findall(r"(?m)^([A-Z]+)(?:;.*?)?:(.*)", block.replace("DISPLAY\nDESC", "")))
        )
        start = datetime.fromisoformat(fields["DTSTART"])
        fields["day"] = str((start.astimezone(ZoneInfo(zone)) if start.tzinfo == UTC else start).date())
        fields["times"] = re.findall("DT(?:START|END).*", block)
        events[fields["UID"]] = {key: fields.get(key) for key in WORDS_OF_FIELDS}
    return events


def lines_by_feed(text, keys):
    told, feeds = {key: [] for key in keys}, []
    for row in text.splitlines():
        if not row.startswith(" "):
            is_for_all = re.match(r"In (all \d|both) feeds", row)
            feeds = keys if is_for_all else re.findall(r"feed-\d", row) if row.startswith("In ") else []
        elif feeds and "the feed itself" not in row:
            verb, what, when = re.split("  +", row.strip())
            days = re.sub(r", by .*|; the first.*|(?<=\d{4}) to [A-Z].*", "", when.rpartition(": ")[2])
            days = days.replace("the end of the feed", "31 Dec 9999")
            for key in feeds:
                told[key].append(Told(verb, what, *stated_days(days)))
    return told


def check_feed(old, new, lines):
    """The lines have as many events as differ, and each of those has a line that fits it."""
    added, dropped = new.keys() - old.keys(), old.keys() - new.keys()
    changed = {uid for uid in old.keys() & new.keys() if old[uid] != new[uid]}
    counts = Counter()
    for line in lines:
        counts[line.verb] += line.count
    # A new id, or a one-off in another year, is an added event and a dropped one in the same line.
    paired = counts["changed"] - len(changed)
    assert paired >= 0 and (counts["added"] + paired, counts["dropped"] + paired) == (
        len(added),
        len(dropped),
    )
    pairing = [line for line in lines if re.search("the id is new|moved, now", line.what)]
    assert paired <= sum(line.count for line in pairing)

    def fitting(event, candidates):
        return [line for line in candidates if line.first <= event["day"] <= line.last]

    for uid in added:
        assert fitting(new[uid], [line for line in lines if line.verb == "added"] + pairing)
    for uid in dropped:
        assert pairing or fitting(old[uid], [line for line in lines if line.verb == "dropped"])
    for uid in changed:
        patterns = [words for key, words in WORDS_OF_FIELDS.items() if old[uid][key] != new[uid][key]]
        candidates = fitting(new[uid], [line for line in lines if line.verb == "changed"])
        assert any(all(re.search(words, line.what) for words in patterns) for line in candidates), patterns
    days = {new[uid]["day"] for uid in added | changed} | {old[uid]["day"] for uid in dropped}
    assert all({line.first, line.last} - {"9999-12-31"} <= days for line in lines)
    return len(added | changed | dropped)


def built_site(run, random):
    """The texts of the first random files that can be built, and the keys of their feeds."""
    while True:
        files = random_files(random.randrange(10**9))
        keys = [f"feed-{n}" for n in range(random.randint(1, len(FEEDS)))]
        tables = "".join(
            f"[feeds.{key}]\n{more}\n"
            for key, more in zip(keys, random.sample(FEEDS, len(keys)), strict=True)
        )
        write("feeds.toml", f'[defaults]\ncalendars = "my.toml"\nwith = {files.options}\nahead = 3\n{tables}')
        texts = {name: text for name, text in files.texts.items() if name != "feeds.toml"}
        shutil.rmtree("public", ignore_errors=True)
        for name, text in texts.items():
            write(name, text)
        if run(f"build --today {TODAY}").status == 0 and len(list(Path("public").glob("*.ics"))) == len(keys):
            return texts, keys


def feeds_now(texts, keys):
    zone = re.search('timezone = "(.*)"', "".join(texts.values()))
    return {key: events_in(Path(f"public/{key}.ics"), zone[1] if zone else "UTC") for key in keys}


@pytest.mark.parametrize("seed", range(40))
def test_each_event_that_differs_is_in_one_line_with_its_fields(run, seed):
    """Edits follow each other until three have made a difference."""
    random = Random(seed)
    texts, keys = built_site(run, random)
    edits_with_a_difference = 0
    for _ in range(100):
        old, name = feeds_now(texts, keys), random.choice(list(texts))
        write(name, edited := random_edit(texts[name], random))
        result = run(f"build --report --today {TODAY}")
        if result.status:
            write(name, texts[name])
            continue
        texts[name] = edited
        new, lines = feeds_now(texts, keys), lines_by_feed(result.out, keys)
        count = sum(check_feed(old[key], new[key], lines[key]) for key in keys)
        assert count or not result.out or "the feed itself" in result.out or "Edited in" in result.out
        edits_with_a_difference += bool(count)
        if edits_with_a_difference == 3:
            return
    pytest.fail("too few edits made a difference")
