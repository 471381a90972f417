"""Whatever a file's rules, the window decides only which events are shown."""

import random

import pytest

from eastercal import Selection, list_events
from support import feast_file

DAYS = ["easter", "1 January", "29 February", "15 July", "31 December", "julian 25 December"]


def random_calendar(pick):
    def rule(ids):
        anchor = pick(DAYS + ids * 3)
        offset = pick([1, 7, 100, 183, 366])
        return pick([anchor, f"{anchor} + {offset}", f"{anchor} - {offset}", f"9th sunday before {anchor}"])

    feasts = {"sure": "1 June"}  # so that no year is empty
    for name in "abcdefgh":
        earlier = list(feasts)
        own = [*earlier, name]
        when = pick(
            ['on = ["sat", "sun"]', f'on = "{rule(earlier)}"', f'between = ["{rule(own)}", "{rule(own)}"]']
        )
        move = f"moves = [{{ {when}, {pick(['omit = true', f'to = {rule(own)!r}'])} }}]"
        feasts[name] = "\n".join([rule(earlier), pick(["", f'until = "{rule(own)}"']), pick(["", move])])
    return feast_file(top=f'easter = "{pick(["western", "orthodox"])}"', **feasts)


@pytest.mark.filterwarnings("ignore:.*never occurs")
@pytest.mark.parametrize("seed", range(60))
def test_a_year_alone_holds_what_it_holds_in_a_wide_range(seed):
    pick = random.Random(seed).choice
    selection, year = Selection(calendars=[random_calendar(pick)]), pick([1583, 2027, 2100, 7000, 9999])
    wide = list(list_events(range(max(year - 20, 1583), min(year + 20, 10_000)), selection))
    assert len({(event.id, event.year) for event in wide}) == len(wide)
    assert all(event.start <= event.end for event in wide)
    alone = list(list_events(year, selection))
    assert alone == [event for event in wide if event.start.year <= year <= event.end.year]
