"""Random edits, while files are broken and mended, and the copy is deleted or replaced by an older one.

The edited entries come from the standard library's reading of the files. The right events come from a plain
build of the last good texts, in another folder.
"""

import re
import shutil
import tomllib
import uuid
from collections import Counter
from datetime import date, timedelta
from pathlib import Path
from random import Random

import pytest

from diocese import COPY
from random_files import TODAY, random_edit, random_files
from support import write

CONFIG = """[defaults]
calendars = "my.toml"
ahead = 1
[feeds.all]
[feeds.marys]
at = "St Mary's"
"""
NAMESPACE = uuid.UUID("6f1b0c52-8a7e-4d39-b5c4-9e2d7a3f8c10")


def entries_of(text):
    """Each entry's content, by its label. A change's label has its line."""
    text = re.sub(r'(?m)^on = (".*")$', r"on = [\1]", text)  # The brackets of one item are no edit.
    top, entries = tomllib.loads(text), {}
    for option, section in [("", top), *top.get("options", {}).items()]:
        suffix = option and f" of the option {option}"
        for group in "services", "feasts", "days":
            entries |= {key + suffix: value for key, value in section.get(group, {}).items()}
        heading = f"[[options.{option}.changes]]" if option else "[[changes]]"
        lines = [number for number, line in enumerate(text.split("\n"), 1) if line == heading]
        for number, change in zip(lines, section.get("changes", []), strict=True):
            entries[f"line {number}{suffix}"] = change
    return entries


def edited_labels(old_text, new_text):
    """The labels of the entries that may be named, and of those that must be."""
    old, new = entries_of(old_text), entries_of(new_text)
    ids = {key for key in old | new if not key.startswith("line ") and old.get(key) != new.get(key)}
    was, now = (
        {key: repr(sorted(value.items())) for key, value in each.items() if key.startswith("line ")}
        for each in (old, new)
    )
    gone, come = Counter(was.values()) - Counter(now.values()), Counter(now.values()) - Counter(was.values())
    deleted = {f"the old {key}" for key, value in was.items() if value in gone}
    added = {key for key, value in now.items() if value in come}
    # A change that was altered is named by its new line alone. Of two equal changes, either may be named.
    sure = {key for key in added if now[key] not in was.values()}
    if not added:
        sure = {key for key in deleted if was[key.removeprefix("the old ")] not in now.values()}
    return ids | deleted | added, ids | sure


def named_in(mail, name):
    section = re.search(rf"(?m)^Edited in {name}\n((?:  .*\n)+)", mail)
    label = r"(?:(?:the old )?line \d+|[\w-]+)(?: of the option [\w-]+)?"
    return re.findall(rf"(?m)^  (?:added|changed|moved|deleted) +({label})", section[1] if section else "")


def events_in(folder):
    """The text of each event without its stamp and its sequence, by its feed and its UID."""
    return {
        (path.name, re.search("UID:(.*)", event)[1]): re.sub(
            "(DTSTAMP|SEQUENCE):.*|END:VCALENDAR\n", "", event
        )
        for path in Path(folder).glob("*.ics")
        for event in path.read_text("utf-8").split("BEGIN:VEVENT")[1:]
    }


def uids_of(entry_id):
    days = [date(2026, 10, 1) + timedelta(count) for count in range(900)]
    names = [f"{entry_id}/{day}" for day in days]
    for event_id in entry_id, *(f"{entry_id}-{number}" for number in range(1, 54)):
        names += [f"{event_id}/{year}" for year in range(2024, 2030)]
    return {str(uuid.uuid5(NAMESPACE, f"my/{name}")) for name in names}


class Story:
    def __init__(self, run, random):
        self.run, self.random, self.today = run, random, date.fromisoformat(TODAY)
        self.good = {}
        while "diocese.toml" not in self.good or not self.can_be_built(self.good):
            self.good = random_files(random.randrange(10**9)).texts | {"feeds.toml": CONFIG}
        for name, text in self.good.items():
            write(name, text)
        assert run(f"build --today {TODAY}").status == 0
        self.broken, self.told, self.copies = "", dict(self.good), []

    def can_be_built(self, texts):
        shutil.rmtree("twin", ignore_errors=True)
        for name, text in texts.items():
            write(f"twin/{name}", text)
        return (
            self.run(f"build twin --today {self.today}").status == 0
            and len(list(Path("twin/public").glob("*.ics"))) == 2
        )

    def edit(self):
        """An edit of the broken file mends it."""
        name = self.random.choice(["my.toml", "diocese.toml"])
        text = random_edit(self.good[name], self.random)
        if self.can_be_built(self.good | {name: text}):
            self.good[name] = text
            write(name, text)
            self.broken = "" if self.broken == name else self.broken

    def break_a_file(self):
        self.broken = self.broken or self.random.choice(["my.toml", "diocese.toml"])
        fault = self.random.choice(['x = "', '[[changes]]\non = "sundy"\nomit = true', None])
        write(self.broken, f"{random_edit(self.good[self.broken], self.random)}\n{fault}")
        if not fault:
            Path(self.broken).unlink()

    def wait_a_month(self):
        self.today += timedelta(31)

    def delete_the_copy(self):
        COPY.unlink()
        self.told = {}

    def bring_back_an_older_copy(self):
        """It is outdated unless the feeds are still those that it was made for."""
        content, told, feeds = self.random.choice(self.copies)
        write(COPY, content)
        self.told = dict(told) if feeds == self.feeds() else {}
        if self.broken in self.told:  # Its later edits had reached no feed, and are in no file now.
            self.good[self.broken] = self.told[self.broken]

    def feeds(self):
        return {path: path.read_bytes() for path in Path("public").glob("*.ics")}

    def build_and_check(self):
        before, old_events = self.feeds(), events_in("public")
        command = f"build --report --keep-going --today {self.today}"
        status, mail, faults = self.run(command)
        assert status == (2 if self.broken else 0) and self.run(command).out == ""
        if held := re.search("held back: (.*)\\)", faults):
            assert not self.told.get(self.broken), "a copy that fits must stand in"
            paths = [Path(f"public/{key}.ics") for key in held[1].split(", ")]
            assert all(before[path] == path.read_bytes() for path in paths) and "Edited in" not in mail
            self.told = {}
            return
        events = events_in("public")
        if self.broken and self.can_be_built(self.good):
            assert events == events_in("twin/public")
        differing = {key[1] for key in events | old_events if events.get(key) != old_events.get(key)}
        for name in "my.toml", "diocese.toml":
            may, must = edited_labels(self.told.get(name, self.good[name]), self.good[name])
            named = named_in(mail, name)
            assert len(set(named)) == len(named) and set(named) <= may
            for label in must - set(named):
                first_words = label.partition(" of the option")[0]
                if label.startswith("line "):
                    assert re.search(rf"by .*{name} {first_words}\b", mail), label
                else:
                    assert uids_of(first_words) & differing and mail.startswith("In "), label
        if self.told == self.good:
            assert mail == "", "nothing was edited"
        self.told = dict(self.good)


@pytest.mark.parametrize("seed", range(12))
def test_each_edit_is_in_one_mail_and_a_broken_file_changes_nothing(run, seed):
    story = Story(run, Random(seed))
    others = [story.wait_a_month, story.delete_the_copy, story.bring_back_an_older_copy]
    for _ in range(16):
        story.copies.append((COPY.read_bytes(), dict(story.told), story.feeds()))
        story.random.choice([story.edit, story.edit, story.edit, story.break_a_file])()
        story.random.choice([*others, *[lambda: None] * 5])()
        story.build_and_check()
