"""The advice on a file that is not valid TOML. Following it must lose nothing."""

import re

import pytest

from support import write

EARLY = 'name = "Early"\non = "2027-03-07"\n'
LATE = 'name = "Late"\non = "2027-03-14"\n'


def names(run):
    return [row["name"] for row in run("list 2027 -c my.toml --format csv").rows]


def advice_on(run, text):
    write("my.toml", text)
    result = run("list -c my.toml")
    result.refused("my.toml: line")
    assert "keep one" not in result.err
    return result.err.partition("; ")[2]


@pytest.mark.parametrize("table", ["services.sunday", 'services."früh"'])
def test_a_heading_twice_needs_another_id(run, table):
    taken = '[services.sunday-b]\nname = "Other"\non = "2027-03-21"\n'
    [heading] = re.findall(r"\[.*]", advice_on(run, f"[{table}]\n{EARLY}[{table}]\n{LATE}{taken}"))
    write("my.toml", f"[{table}]\n{EARLY}{heading}\n{LATE}{taken}")
    assert names(run) == ["Early", "Late", "Other"]


def test_an_id_twice_in_the_short_form(run):
    line = '{} = {{ name = "{}", on = "2027-03-07" }}\n'.format
    other = advice_on(run, f"[services]\n{line('mass', 'A')}{line('mass', 'B')}").split("`")[1]
    write("my.toml", f"[services]\n{line('mass', 'A')}{line(other, 'B')}")
    assert names(run) == ["A", "B"]


def test_a_second_name_needs_its_heading(run):
    [heading] = re.findall(r"\[.*]", advice_on(run, f"[services.sunday]  # ours\n{EARLY}\n{LATE}"))
    write("my.toml", f"[services.sunday]\n{EARLY}{heading}\n{LATE}")
    assert names(run) == ["Early", "Late"]


def test_feasts_twice_are_joined(run):
    line = '{0} = {{ name = "{0}", date = "easter" }}\n'.format
    assert "move its lines below the first" in advice_on(run, f"[feasts]\n{line('a')}[feasts]\n{line('b')}")
    write("my.toml", f"[feasts]\n{line('a')}{line('b')}")
    assert names(run) == ["a", "b"]


@pytest.mark.parametrize(
    "headings",
    [("[[changes]]", "[changes]"), ("[changes]", "[[changes]]"), ("[changes]",) * 2, ("[[changes]]", "")],
)
def test_each_change_needs_double_brackets(run, headings):
    text = (
        '[services.a]\nname = "A"\non = ["2027-03-07", "2027-03-14"]\n'
        '{}\non = "7 March"\nname = "B"\n{}\non = "14 March"\nname = "C"'
    )
    [heading] = re.findall(r"\[\[.*]", advice_on(run, text.format(*headings)))
    write("my.toml", text.format(heading, heading))
    assert names(run) == ["B", "C"]


def test_a_list_without_its_brackets(run):
    line = advice_on(run, '[services.a]\nname = "A"\non = "2027-03-07", "2027-03-14"').removeprefix("write ")
    write("my.toml", f'[services.a]\nname = "A"\n{line}')
    assert names(run) == ["A", "A"]


@pytest.mark.parametrize("key", ["on", "during", "not_on"])
def test_days_on_two_lines_need_a_list(run, key):
    keys = {"on": '"sunday"', key: f'"July"\n{key} = "August"'}
    lines = "".join(f"{name} = {value}\n" for name, value in keys.items())
    advice = advice_on(run, f'[services.a]\nname = "A"\n{lines}')
    assert advice.startswith(f"for several values, write one list, like {key} = [")
    assert ("heading" in advice) == (key == "on")
