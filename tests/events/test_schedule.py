"""Whatever a file's rules, the window decides only which events are shown."""

import random

import pytest

from eastercal.events.event import last_day
from support import feast_file, lister, write

DAYS = ["easter", "1 January", "29 February", "15 July", "31 December", "julian 25 December"]


def random_calendar(pick, year):
    def rule(ids):
        anchor = pick(DAYS + ids * 3)
        offset = pick([1, 7, 100, 183, 366])
        simple = [anchor, f"{anchor} + {offset}", f"{anchor} - {offset}", f"9th sunday before {anchor}"]
        return pick(
            [*simple * 2, f"later of {anchor} and {pick(DAYS)}", f"end of {pick(list(feasts))} + {offset}"]
        )

    feasts = {"sure": "1 June"}  # so that no year is empty
    for name in "abcdefgh":
        earlier = list(feasts)
        own = [*earlier, name]
        when = pick(
            ['on = ["sat", "sun"]', f'on = "{rule(earlier)}"', f'between = ["{rule(own)}", "{rule(own)}"]']
        )
        move = f"moves = [{{ {when}, {pick(['omit = true', f'to = {rule(own)!r}'])} }}]"
        until = f'until = "{rule(own)}"'
        keys = [
            pick(["", "", until, f'{until}\nrepeat = "every 3 weeks"']),
            pick(["", move]),
            pick(["", "", f'except.{year + pick([-2, -1, 0])}.date = "{rule(own)}"']),
            pick(["", "", 'time = "24:00"', 'time = "22:00-24:00"']),
            pick(["", 'rank = "solemnity"', 'rank = "feast"']),
        ]
        feasts[name] = "\n".join([rule(earlier), *keys])
    top = f'extends = "roman"\ntimezone = "Europe/Athens"\neaster = "{pick(["western", "orthodox"])}"'
    return feast_file(top=top, **feasts)


@pytest.mark.parametrize("seed", range(40))
def test_a_year_alone_holds_what_it_holds_in_a_wide_range(seed):
    pick = random.Random(seed).choice
    year = pick([1583, 2027, 2100, 7000, 9999])
    events_in = lister(random_calendar(pick, year))
    wide = events_in(range(max(year - 20, 1583), min(year + 20, 10_000)))
    assert len({(event.id, event.year) for event in wide}) == len(wide)
    assert wide and all(event.start <= event.end for event in wide)
    alone = events_in(range(year, year + 1))
    assert alone == [event for event in wide if event.start.year <= year <= last_day(event).year]


MASS = 'name = "Mass", time = "10am"'


@pytest.mark.parametrize(
    ("north", "south", "count"),
    [
        ('services.a = {{ {}, on = "easter" }}', 'services.a = {{ {}, on = "easter" }}', 1),
        ('services.a = {{ {}, on = "easter" }}', 'services.b = {{ {}, on = "easter" }}', 2),
        (
            'services.a = {{ {}, on = "easter" }}',
            'services.a = {{ {}, on = "easter", description = "X" }}',
            2,
        ),
        ('services.a = {{ {}, on = "easter" }}', 'services.a = {{ {}, on = "easter", url = "http://a" }}', 2),
        ('services.a = {{ {}, on = "easter" }}', 'feasts.a = {{ {}, date = "easter" }}', 2),
        ('feasts.a = {{ {}, date = "easter" }}', 'feasts.b = {{ {}, date = "easter" }}', 1),
        (
            'feasts.a = {{ {}, date = "easter" }}',
            'feasts.a = {{ {}, date = "easter", description = "X" }}',
            2,
        ),
    ],
)
def test_two_churches_in_one_feed_each_keep_their_mass(days, north, south, count):
    for name, table in ("north", north), ("south", south):
        write(f"{name}.toml", f'timezone = "UTC"\n{table.format(MASS)}')
    assert days("2027 -c north.toml -c south.toml") == ["2027-03-28"] * count
