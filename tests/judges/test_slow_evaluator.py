"""Random feast files, read by eastercal and by a plain evaluator that was written from the manual."""

import random
from datetime import date, timedelta

import pytest

import slow_evaluator as slow
from support import events, lister, write

YEARS = range(2024, 2032)
DAYS = [
    slow.EASTER,
    *(slow.fixed(*day) for day in [(1, 1), (2, 29), (3, 25), (7, 15), (10, 1), (12, 31)]),
    slow.julian(12, 25),
]


class RandomCalendar:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.calendar = slow.Calendar()
        self.calendar.feasts["sure"] = slow.Feast("sure", slow.fixed(6, 1))
        for feast_id in "abcde":
            self.calendar.feasts[feast_id] = self.feast(feast_id)
        for feast_id in "vwxyz":
            day = self.random.choice(
                [slow.EASTER, slow.plus(slow.EASTER, 1), slow.fixed(3, 28), slow.fixed(4, 1)]
            )
            self.calendar.feasts[feast_id] = slow.Feast(
                feast_id, day, rank=self.random.choice(list(slow.RANKS))
            )

    def rule(self):
        pick = self.random.choice
        other = pick(list(self.calendar.feasts))
        anchor = pick([pick(DAYS), slow.start_of(other), slow.end_of(other)])
        return pick(
            [
                anchor,
                slow.plus(anchor, pick([-200, -40, -1, 1, 49, 183, 366])),
                slow.weekday_after(pick(range(7)), anchor),
                slow.one_of(pick(["later", "earlier"]), anchor, pick(DAYS)),
            ]
        )

    def end_for(self, start):
        ends = (self.rule() for _ in range(20))
        return next(
            (end for end in ends if not self.calendar.is_close_call(start, end)), slow.plus(start, 30)
        )

    def move(self, feast_id):
        pick, own = self.random.choice, slow.own_day(feast_id)
        to = pick([None, slow.plus(own, pick([-30, 1, 300])), slow.weekday_after(0, own)])
        first = self.rule()
        return pick(
            [slow.Move(weekdays=(5, 6), to=to), slow.Move(between=(first, self.end_for(first)), to=to)]
        )

    def feast(self, feast_id):
        pick, chance = self.random.choice, self.random.random
        feast = slow.Feast(feast_id, self.rule())
        if chance() < 0.6:
            feast.until = pick([self.end_for(feast.date), slow.plus(slow.own_day(feast_id), pick([3, 100]))])
            feast.repeat = pick(["", "", *slow.REPEATS])
        if chance() < 0.2:
            feast.last_year = 2026
        feast.moves = [self.move(feast_id) for _ in range(pick([0, 0, 1, 2]))]
        usual_days = (
            self.calendar.planned(feast, 2026) if feast.repeat else [self.calendar.usual(feast, 2026)]
        )
        if any(usual_days) and chance() < 0.4:
            usual = pick([usual_days[0], usual_days[-1]])
            key = usual if feast.repeat else pick([usual, 2026])
            feast.exceptions[key] = pick([None, usual + timedelta(pick([-366, -20, 9, 366]))])
        return feast


@pytest.mark.parametrize("seed", range(100))
def test_a_random_calendar(seed):
    calendar = RandomCalendar(seed).calendar
    events_in = lister(write("my.toml", calendar.toml()))
    for years in YEARS, range(2027, 2028):
        ours = [(event.id, event.year, event.start, event.end) for event in events_in(years)]
        assert sorted(ours) == sorted(calendar.events(years))


CHURCHES = ["St Mary's", "St John's", "The hall"]


def some_of_a_place(chance):
    keys = {"location": chance.choice(CHURCHES), "joint": chance.random() < 0.6}
    return {key: value for key, value in keys.items() if chance.random() < (0.4 if key == "joint" else 0.7)}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(30))
def test_the_feasts_of_each_church(seed):
    chance, calendar = random.Random(seed), RandomCalendar(seed).calendar
    for feast in (calendar.feasts[key] for key in "abcde"):
        feast.place, feast.place_in_2027 = some_of_a_place(chance), some_of_a_place(chance)
    write("my.toml", calendar.toml())
    everywhere = calendar.events(YEARS)
    for church in CHURCHES:
        ours = {(event.id, event.year, event.start, event.end) for event in events(YEARS, at=[church])}
        assert ours == {
            each for each in everywhere if calendar.feasts[each[0].partition("-")[0]].is_at(church, each[1])
        }


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(30))
def test_the_services_of_each_church(seed):
    chance, changes = random.Random(seed), []
    services = {
        key: {"name": key, "on": chance.choice(slow.WEEKDAYS)} | some_of_a_place(chance) for key in "abcd"
    }
    for _ in range(6):
        first = date(2027, 1, 1) + timedelta(chance.randrange(200))
        chooses = chance.choice([{}, {"at": chance.choice(CHURCHES)}, {"services": chance.choice("abcd")}])
        does = some_of_a_place(chance) or {"omit": chance.random() < 0.7}
        changes.append({"on": f"{first} to {first + timedelta(chance.randrange(150))}"} | chooses | does)
    tables = [f"[services.{key}]\n{slow.as_toml(table)}" for key, table in services.items()]
    tables += [f"[[changes]]\n{slow.as_toml(change)}" for change in changes]
    write("my.toml", 'extends = "western"\n' + "".join(tables))
    for church in CHURCHES:
        ours = {
            (event.id, event.start, event.location) for event in events(2027, at=[church]) if event.service
        }
        assert ours == slow.services_at(church, services, changes, 2027)


def test_the_evaluator_itself_gives_the_manuals_example():
    calendar = slow.Calendar()
    calendar.feasts["tide"] = slow.Feast("tide", slow.fixed(12, 25), until=slow.fixed(1, 5))
    assert calendar.events(range(2027, 2028)) == {
        ("tide", 2026, date(2026, 12, 25), date(2027, 1, 5)),
        ("tide", 2027, date(2027, 12, 25), date(2028, 1, 5)),
    }
