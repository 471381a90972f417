"""Seeded random feast files, with all that a parish can write. Any part may be missing or empty.

Most of the files are valid. The module imports nothing of eastercal, so any release can be run on its files.
"""

import json
import re
from random import Random
from typing import NamedTuple

TODAY = "2026-12-21"

OPTIONS_OF_BASES = {
    "western": [],
    "roman": ["whole-year", "festivals", "seasons"],
    "roman-us": ["festivals", "ascension-thursday"],
    "roman-england": ["festivals", "seasons"],
    "roman-germany": ["festivals", "seasons"],
    "anglican": ["whole-year", "festivals"],
    "rcl": [],
    "ekd": ["whole-year"],
    "orthodox-new": ["whole-year", "romanian"],
    "": [],
}
RANKS = {"roman": ["solemnity", "feast", "feast", "memorial"], "rcl": ["principal", "feast"]}
DAYS_OF_SHIPPED_FEASTS = [
    "24 September", "5 June", "25 December", "15 August", "1 November", "25 March", "easter + 53",
    "easter - 2", "first sunday of November", "12 December",
]  # fmt: skip
DAYS_OF_NEWER_FEASTS = {"roman-england": "24 September", "roman-germany": "5 June"}
OTHER_DATES = ["1 May", "29 February", "last friday of June", "2026-01-05", "2026-12-29", "2029-06-12"]
WINTER_DATES = ["2026-10-06", "2026-12-31", "6 October"]
WEEKLY = ["sunday", "sunday", "saturday", "wednesday", "Monday to Friday", "tue, thu"]
RARE = ["first sunday of the month", "5th sunday of the month", "13th of the month", "25 December", "easter"]
PARTS_OF_THE_YEAR = ["1 July to 31 August", "easter - 3 to easter - 1", "1 November to 28 February"]
FULL_DATES = [
    "2027-05-10 to 2027-06-20", "2026-12-30", "2026-09-06 to 2026-12-13", "from 2027-09-01",
    "until 2028-06-30", "2031-03-02 to 2031-03-30", "from 2026-01-01", "2028-12-25",
    "2026-12-31 to 2027-01-01",
]  # fmt: skip
NEWER_FORMS = ["August", "Lent", "Advent", "every 2 weeks from 2027-01-07", "Dec 24-26"]
SHIPPED_NAMES = {
    "lent": ["Lent", "Fastenzeit", "Passionszeit", "Great Fast"],
    "advent": ["Advent", "Adventszeit"],
    "holy-week": ["Holy Week", "Karwoche"],
    "eastertide": ["Eastertide", "Osterzeit"],
    "boxing-day": ["Boxing Day", "Zweiter Weihnachtstag"],
}
"""Names that a user can replace, each with the words that stand for it."""
WORDS_OF_ONE_CHURCH = {"Great Fast": ("orthodox-new",)} | dict.fromkeys(
    [
        "Fastenzeit",
        "Passionszeit",
        "Adventszeit",
        "Karwoche",
        "Osterzeit",
        "Boxing Day",
        "Zweiter Weihnachtstag",
    ],
    ("western", "roman", "roman-us", "roman-england", "roman-germany", "ekd"),
)
TIMES = ["8am", "10am", "10am", "18:00", "7-8:30pm", "24:00"]
PLACES = ["St Mary's", "St John's"]
FEAST_IDS = ["fair", "olw", "patron", "walsingham", "boniface", "concert", "boxing-day", "low-sunday"]


class RandomFiles(NamedTuple):
    texts: dict[str, str]
    """The text of each file, by its name. The calendar is `my.toml`."""
    options: list[str]
    """The options for `--with`."""

    @property
    def selection(self):
        return ["-c", "my.toml", *(f"--with={option}" for option in self.options)]


def random_files(seed, *, with_at=True, with_joint=True):
    """Releases before 1.5 can read only the files without `at`, and those before 1.6 none with `joint`."""
    writer = _Writer(Random(seed), with_at, with_joint)
    base = writer.base
    shipped_options = writer.some(OPTIONS_OF_BASES[base], 0.6)
    in_file = writer.some(shipped_options, 0.7)
    top = {"extends": base, "with": in_file} if base else {}
    if writer.chance(0.97):
        top["timezone"] = writer.random.choice(["Europe/London", "America/Chicago"])

    texts = {}
    if writer.chance(0.25):
        texts["diocese.toml"] = _as_lines(top) + writer.section("")
        top = {"extends": "diocese.toml"}
    texts["my.toml"] = _as_lines(top) + writer.section("")
    options = [option for option in shipped_options if option not in in_file]
    if writer.chance(0.3):
        own_option = writer.random.choice(["extra", "whole-year", "festivals"])
        texts["my.toml"] += f"[options.{own_option}]\n" + writer.section(f"options.{own_option}.")
        options += writer.some([own_option], 0.5)
    texts["feeds.toml"] = 'months = 1\n[feeds.my]\ncalendars = "my.toml"\n' + _as_lines({"with": options})
    return RandomFiles(texts, options)


def random_edit(text, random):
    """The text of a feast file after one to three things were done to it. It need not be valid."""
    writer = _Writer(random, with_at=True, with_joint=True)
    values = {
        "time": TIMES,
        "location": PLACES,
        "joint": [True, False],
        "name": ["Matins", "Matins: {day}"],
        "date": OTHER_DATES + WINTER_DATES,
        "on": WEEKLY + RARE + PARTS_OF_THE_YEAR + FULL_DATES,
        "timezone": ["Europe/London", "America/Chicago", "Africa/Cairo"],
    }
    for _ in range(random.randint(1, 3)):
        top, *tables = re.split(r"(?m)^(?=\[)", text)
        index, key = random.randrange(len(tables) or 1), random.choice(list(values))
        kind = random.choice(["value", "value", "value", "key", "add", "add", "remove", "id"])
        if kind == "value" and (found := list(re.finditer(f"(?m)^{key} = .*\n", text))):
            old = random.choice(found)
            text = text[: old.start()] + _as_lines({key: random.choice(values[key])}) + text[old.end() :]
        elif kind == "add" or not tables:
            new_id = f"new-{random.randrange(1_000)}"
            text += random.choice(
                [writer.change_tables(""), writer.table(f"[feasts.{new_id}]", writer.feast(new_id))]
            )
        else:
            tables[index] = {
                "remove": "",
                "id": tables[index].replace("]\n", "-new]\n", 1),
            }.get(kind, tables[index] + random.choice(['description = "Tea"\n', 'url = "https://a.test/"\n']))
            text = top + "".join(tables)
    return text


def _as_lines(table):
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in table.items())


class _Writer:
    """Remembers the ids that it has written, so that later tables can name them."""

    def __init__(self, random, with_at, with_joint):
        self.random = random
        self.with_joint = with_joint
        self.with_at = with_at
        self.base = random.choice(list(OPTIONS_OF_BASES))
        self.has_newer_forms = self.chance(0.5)
        self.feasts, self.services, self.names = [], [], []

    def chance(self, share):
        return self.random.random() < share

    def some(self, items, share):
        return [item for item in items if self.chance(share)]

    def section(self, prefix):
        parts = [self.feast_tables, self.named_days, self.service_tables, self.change_tables]
        return "".join(part(prefix) for part in self.some(parts, 0.8))

    def feast_tables(self, prefix):
        text = f"[{prefix}feasts]\n"
        for feast_id in self.random.sample(FEAST_IDS, self.random.randint(0, 3)):
            text += self.table(f"[{prefix}feasts.{feast_id}]", self.feast(feast_id))
            self.feasts.append(feast_id)
        return text

    def feast(self, feast_id):
        choose = self.random.choice
        keys = {
            "name": f"Our {feast_id}",
            "date": choose(DAYS_OF_SHIPPED_FEASTS + OTHER_DATES + WINTER_DATES),
        }
        ranks = RANKS.get(self.base.partition("-")[0])
        if ranks and self.chance(0.5):
            if self.base in DAYS_OF_NEWER_FEASTS and self.chance(0.5):
                keys["date"] = DAYS_OF_NEWER_FEASTS[self.base]
            return keys | {"rank": choose(ranks), "color": "white"}
        more = [
            {},
            {"time": choose(TIMES)},
            {"time": choose(TIMES), "location": choose(PLACES)},
            {"location": choose(PLACES), "except.2027.location": "The hall"},
            {"until": f"{feast_id} + 3"},
            {"until": f"{feast_id} + 28", "repeat": "weekly", "time": choose(TIMES)},
            {"until": f"{feast_id} + 140", "repeat": "every 4 weeks", "last_year": choose([2026, 2029])},
            {choose(["first_year", "last_year"]): choose([2026, 2029])},
            {choose(["except.2027.cancel", "except.2027.omit"]): True},
        ]
        return keys | choose(more) | self.joint(choose(["joint", "except.2027.joint"]))

    def joint(self, key="joint"):
        return {key: self.chance(0.8)} if self.with_joint and self.chance(0.15) else {}

    def named_days(self, prefix):
        if not self.has_newer_forms:
            return ""
        names = self.some(["term", "holy-days"], 0.5)
        table = {name: self.days(RARE + PARTS_OF_THE_YEAR + FULL_DATES, with_names=False) for name in names}
        self.names += names
        if self.base and self.chance(0.6):
            table |= self.replaced_names()
        return f"[{prefix}days]\n{_as_lines(table)}"

    def replaced_names(self):
        """Shipped names with other days. Many are defined by their own other words, or by each other."""
        names = self.random.sample(list(SHIPPED_NAMES), self.random.randint(1, 3))
        words = [word for name in names for word in SHIPPED_NAMES[name]]
        words = [word for word in words if self.base in WORDS_OF_ONE_CHURCH.get(word, [self.base])]
        values = [*words, *words, *(f"eve of {word}" for word in words), *PARTS_OF_THE_YEAR, *self.names[:1]]
        self.names += words
        return {name: self.random.choices(values, k=self.random.choice([1, 1, 2])) for name in names}

    def service_tables(self, prefix):
        text = f"[{prefix}services]\n"
        for service_id in self.random.sample(["a", "b", "c", "d"], self.random.randint(0, 4)):
            name = self.random.choice(["Mass", "Mass: {day}", "Vigil ({next_day})", f"Service {service_id}"])
            keys = {"name": name, **self.day_keys(WEEKLY + WEEKLY + RARE + self.feasts), **self.details(0.7)}
            keys |= self.joint()
            keys |= {"drop": True} if self.chance(0.05) else {}
            text += self.table(f"[{prefix}services.{service_id}]", keys)
            self.services.append(service_id)
        return text

    def change_tables(self, prefix):
        text = ""
        for _ in range(self.random.randint(0, 4)):
            keys = self.day_keys(RARE + PARTS_OF_THE_YEAR + FULL_DATES)
            if named := self.some(sorted(set(self.services)), 0.3):
                keys["services"] = named
            if self.with_at and self.chance(0.3):
                keys["at"] = self.random.sample([*PLACES, "the hall"], self.random.choice([1, 1, 2]))
            effects = [{"omit": True}] * 3 + [{"cancel": True}, {"omit": False}, {"name": "Sung Mass"}]
            effects += [{"time": self.random.choice(TIMES)}] * 2 + [{"location": "The hall"}]
            effects += [{"location": f"{self.random.choice(PLACES)}, High Street"}]
            keys |= self.random.choice(effects) | self.details(0.08) | self.joint()
            text += self.table(f"[[{prefix}changes]]", keys)
        return text

    def details(self, share):
        keys = {"time": self.random.choice(TIMES), "location": self.random.choice(PLACES)}
        return {key: keys[key] for key in self.some(keys, share)}

    def day_keys(self, usual):
        keys = {"on": self.days(usual)}
        if self.chance(0.2):
            keys["during"] = self.days(PARTS_OF_THE_YEAR + FULL_DATES)
        if self.chance(0.2):
            keys["not_on"] = self.days(RARE + PARTS_OF_THE_YEAR + FULL_DATES)
        return keys

    def days(self, usual, with_names=True):
        newer = (NEWER_FORMS if self.base else []) + (self.names * 3 if with_names else [])
        choices = newer if newer and self.has_newer_forms and self.chance(0.3) else usual
        return self.random.choices(choices, k=self.random.choice([1, 1, 1, 2]))

    def table(self, heading, keys):
        """Now and then, one key is missing or empty."""
        if self.chance(0.04):
            key = self.random.choice(list(keys))
            value = keys.pop(key)
            keys |= {key: type(value)()} if self.chance(0.5) else {}
        return f"{heading}\n{_as_lines(keys)}"
