"""A list of days in one line."""

from datetime import date

import pytest
from dateutil.rrule import DAILY, FR, MO, SU, TH, TU, WE, WEEKLY, YEARLY, rrule

from eastercal.readback.days import DayTally

START = date(2027, 1, 1)


@pytest.mark.parametrize(
    ("days", "words"),
    [
        ([START], "2027-01-01 Fri"),
        ([START] * 3, "3 events on 2027-01-01 Fri"),
        (rrule(WEEKLY, START, count=3), "2027-01-01 Fri, 2027-01-08 Fri, 2027-01-15 Fri"),
        (rrule(WEEKLY, START, count=46, byweekday=SU), "46 Sundays, 2027-01-03 to 2027-11-14"),
        (rrule(WEEKLY, START, count=4, byweekday=(WE, FR)), "4 days (Wed, Fri), 2027-01-01 to 2027-01-13"),
        (
            rrule(WEEKLY, START, count=6, byweekday=(MO, TU, WE, TH, FR)),
            "6 days (Mon-Fri), 2027-01-01 to 2027-01-08",
        ),
        (rrule(WEEKLY, START, count=5, byweekday=(MO, WE, FR, SU)), "5 days, 2027-01-01 to 2027-01-08"),
        (rrule(DAILY, START, count=1000), "1,000 days, 2027-01-01 to 2029-09-26"),
        (rrule(YEARLY, START, count=7), "7 days, in each year from 2027-01-01 to 2033-01-01"),
        ([START, START, date(2027, 1, 3)], "3 events, 2027-01-01 to 2027-01-03"),
    ],
)
def test_days_in_words(days, words):
    assert DayTally(date(day.year, day.month, day.day) for day in days).in_words() == words
