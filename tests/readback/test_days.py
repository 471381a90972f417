"""A list of days in one line."""

from datetime import date

import pytest
from dateutil.rrule import DAILY, FR, MO, SU, TH, TU, WE, WEEKLY, YEARLY, rrule

from eastercal.readback.days import in_words

START = date(2027, 1, 1)


@pytest.mark.parametrize(
    ("days", "words"),
    [
        ([START], "Fri 1 Jan 2027"),
        ([START] * 3, "3 events on Fri 1 Jan 2027"),
        (rrule(WEEKLY, START, count=3), "Fri 1 Jan 2027, Fri 8 Jan 2027, Fri 15 Jan 2027"),
        (rrule(WEEKLY, START, count=46, byweekday=SU), "46 Sundays, 3 Jan 2027 to 14 Nov 2027"),
        (rrule(WEEKLY, START, count=4, byweekday=(WE, FR)), "4 days (Wed, Fri), 1 Jan 2027 to 13 Jan 2027"),
        (
            rrule(WEEKLY, START, count=6, byweekday=(MO, TU, WE, TH, FR)),
            "6 days (Mon-Fri), 1 Jan 2027 to 8 Jan 2027",
        ),
        (rrule(WEEKLY, START, count=5, byweekday=(MO, WE, FR, SU)), "5 days, 1 Jan 2027 to 8 Jan 2027"),
        (rrule(DAILY, START, count=1000), "1,000 days, 1 Jan 2027 to 26 Sep 2029"),
        (rrule(YEARLY, START, count=7), "7 days (one each year), 1 Jan 2027 to 1 Jan 2033"),
        ([date(2026, 12, 31)] * 2 + [START] * 2, "4 events, 31 Dec 2026 to 1 Jan 2027"),
        ([START, START, date(2027, 1, 3)], "3 events, 1 Jan 2027 to 3 Jan 2027"),
    ],
)
def test_days_in_words(days, words):
    assert in_words([day.toordinal() for day in days]) == words
