"""A title that eastercal prints is a name that it reads."""

import pytest

from eastercal import Selection
from eastercal.clock.periods import days_of_years
from eastercal.events.schedule import Schedule
from eastercal.feastfiles.reader import shipped_names
from eastercal.rules.expressions import Reference
from eastercal.rules.grammar import find_rule
from eastercal.rules.names import Names
from eastercal.selection.selection import load_selection
from support import feast_file, load, new_loader

YEARS = [range(2035, 2036), range(2038, 2039)]
"""Easter is very early in the first and very late in the second, so nearly all numbered Sundays occur."""


@pytest.mark.parametrize("name", shipped_names())
def test_every_title_means_its_own_feast_unless_it_reads_as_a_rule(name):
    options = [each for each in load(name).options() if each in ("whole-year", "festivals", "seasons")]
    calendar, loader = load(name, options), new_loader()
    for language in {tag for feast in calendar.shown for tag in feast.table.name}:
        selection = load_selection(Selection(calendars=[name], options=options, language=language), loader)
        events = [event for years in YEARS for event in Schedule(selection, days_of_years(years))]
        for title, feast_id in {(event.name, event.id) for event in events}:
            rule = find_rule(title, calendar.names)
            assert rule == Reference(feast_id) or (rule and reads_as_a_rule(title, calendar)), title


def reads_as_a_rule(title, calendar):
    """Such as `Second Sunday after Pentecost`, whose last words are a feast's id or name."""
    last_words = title.lower().rpartition(" after ")[2].rpartition(" before ")[2]
    return last_words != title.lower() or find_rule(title, Names(()))


@pytest.mark.parametrize(
    ("base", "title", "day"),
    [
        ("sweden", "Tredje söndagen i fastan", "2027-02-28"),
        ("denmark", "Midfaste", "2027-03-07"),
        ("orthodox", "Неделя 2-я по Пятидесятнице", "2027-07-04"),
        ("roman-poland", "IV Niedziela Wielkanocna", "2027-04-18"),
        ("rcl", "Twenty-fourth Sunday after Pentecost (Proper 26)", "2027-10-31"),
        ("anglican", "Sunday next before Lent", "2027-02-07"),
    ],
)
def test_a_title_as_a_date(days, base, title, day):
    option = "" if base in ("sweden", "denmark") else 'with = "whole-year"'
    feast_file(top=f'extends = "{base}"\n{option}', ours=title)
    assert days("2027 -c my.toml --only ours") == [day]
