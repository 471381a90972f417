"""Lists, years and ranges."""

from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from eastercal.values.ranges import covering, overlap
from eastercal.values.text import split_at_commas
from eastercal.values.years import feed_years, parse_years
from support import read_feed, write

RANGES = st.builds(range, st.integers(-9, 9), st.integers(-9, 9))


def test_a_list_is_split_at_its_commas():
    assert split_at_commas(["Easter, pentecost,", " lent "]) == ["easter", "pentecost", "lent"]


def test_years_have_both_their_ends():
    assert list(parse_years("2026 - 2028")) == [2026, 2027, 2028]
    assert feed_years(None, back=None, ahead=None, today=date(2027, 6, 1)) == range(2026, 2033)


@given(RANGES, RANGES)
def test_ranges_agree_with_sets(first, second):
    assert set(overlap(first, second)) == set(first) & set(second)
    both = {*first, *second}
    assert set(covering(first, second)) == set(range(min(both, default=1), max(both, default=0) + 1))


@pytest.mark.parametrize("word", ["കുർബാന", "मिस्सा", "திருப்பலி", "มิสซา"])
def test_a_word_with_vowel_signs_can_be_an_id_a_name_of_days_and_a_feed(run, days, word):
    service = f'name = "A"\non = "{word} {word}"'
    write("my.toml", f"[services.{word}]\n{service}")
    run("list -c my.toml").refused(f'write "{word}"')
    write("my.toml", f'days."{word}-{word}" = "1 May"\n[services."{word}"]\n{service}')
    assert days(f"2027 -c my.toml --only {word}") == ["2027-05-01"]
    write("feeds.toml", f'[feeds."{word}"]\ncalendars = "my.toml"')
    assert run("build") == (0, "", "") and read_feed(Path(f"public/{word}.ics"))
