import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eastercal import InputError
from eastercal.clock.times import parse_times


@pytest.mark.parametrize(
    ("meant", "spellings"),
    [
        ("19:30", ["19:30", "7.30pm", "7:30 P.M.", "19h30", "19 h 30", "19.30 Uhr", "19:30:00"]),
        ("19:00", ["7 p.m.", "7PM", "19", "19h", "19 Uhr"]),
        ("07:00", ["7am", "07", "7:00", "7h", "7 Uhr"]),
        ("12:00", ["noon", "12pm", "12 noon"]),
        ("00:15", ["12.15am", "0:15"]),
        ("24:00", ["24:00"]),
        ("10:00-11:30", ["10-11.30am", "10am – 11.30", "from 10:00 to 11:30", "10-11.30 Uhr"]),
        ("11:00-13:00", ["11-1pm", "11am-1", "11-13"]),
        ("10:00-12:00", ["10-noon", "10-12 Uhr", "10h-12h"]),
        ("22:00-01:00", ["22:00-01:00", "10pm-1am", "10-1am"]),
        ("20:00-24:00", ["8pm-midnight", "20:00-24:00"]),
    ],
)
def test_times_as_people_write_them(meant, spellings):
    for text in spellings:
        assert str(parse_times(text)) == meant, text


@given(
    st.lists(st.sampled_from([*"0127:.-h ", "24", "60", "am", "pm", "noon", "midnight", "to"])).map("".join)
)
def test_any_text_gives_a_time_or_a_clear_error(text):
    try:
        times = parse_times(text)
    except InputError as error:
        assert "`" in str(error)
    else:
        assert 0 <= times.start <= 1440 and 0 <= (times.end or 0) <= 1440


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("7", ["07:00", "19:00"]),
        ("7-9", ["07:00-09:00", "19:00-21:00"]),
        ("7-21", ["07:00-21:00", "19:00-21:00"]),
        ("10:30-12", ["10:30-12:00", "22:30-00:00"]),
        ("19:30pm", ["19:30"]),
        ("1830", ["18:30"]),
        ("0930-1100", ["09:30-11:00"]),
        ("630pm", ["18:30"]),
    ],
)
def test_advice_keeps_the_writers_own_time(text, offered):
    with pytest.raises(InputError) as error:
        parse_times(text)
    advice = str(error.value).partition("; write")[2].partition(" for ")[0]
    assert [str(parse_times(spelling)) for spelling in re.findall("`(.*?)`", advice)] == offered


@pytest.mark.parametrize("text", ["12:00 noon", "12.00 noon", "12 midday", "12:00 Midday"])
def test_noon_with_its_figures(text):
    assert str(parse_times(text)) == "12:00"


@pytest.mark.parametrize("text", ["9-15am", "9-15pm", "15am"])
def test_two_clocks_get_no_guess(text):
    with pytest.raises(InputError, match=r"mixes two clocks.*; write one like"):
        parse_times(text)
