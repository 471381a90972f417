"""Exceptions that have no effect."""

import pytest

from support import COURSE, feast_file


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("except.2027-03-04.cancel = true", "except.2027-03-04: it matches nothing"),
        ("last_year = 2027\nexcept.2028.omit = true", "except.2028: it matches nothing"),
        ('moves = [{ on = "3 March", omit = true }]\nexcept.2027-03-03.name = "X"', "is left out"),
        ('except.2027-03-03.until = "course - 1"', "ends before it starts"),
        ("except.2027-03-03.date = 2072-03-04", "over a year"),
        ("except.2027.date = 2072-02-10", "except.2027: its `date` is over a year"),
    ],
)
def test_an_exception_that_does_nothing_gets_a_warning(run, keys, words):
    feast_file(course=COURSE + keys)
    result = run("list 2026 -c my.toml")
    assert result.status == 0 and words in result.err and result.err.count("\n") == 1
