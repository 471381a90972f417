"""The days on which a series repeats, held to dateutil's rrule."""

from datetime import datetime, time, timedelta

import pytest
from dateutil import rrule
from dateutil.easter import easter
from hypothesis import given
from hypothesis import strategies as st

from support import events, feast_file

REPEATS = {
    "daily": {"freq": rrule.DAILY},
    "Weekly": {"freq": rrule.WEEKLY},
    "every 2 weeks": {"freq": rrule.WEEKLY, "interval": 2},
    "every 10 days": {"freq": rrule.DAILY, "interval": 10},
    "wednesday, friday": {"freq": rrule.WEEKLY, "byweekday": [rrule.WE, rrule.FR]},
    "Sundays and Tuesdays": {"freq": rrule.WEEKLY, "byweekday": [rrule.SU, rrule.TU]},
    "Mon-Fri": {"freq": rrule.WEEKLY, "byweekday": range(5)},
    "Friday to Sunday, tue": {"freq": rrule.WEEKLY, "byweekday": [rrule.FR, rrule.SA, rrule.SU, rrule.TU]},
    "weekends": {"freq": rrule.WEEKLY, "byweekday": [rrule.SA, rrule.SU]},
    "first sunday of the month": {"freq": rrule.MONTHLY, "byweekday": rrule.SU(1)},
    "fifth friday of the month": {"freq": rrule.MONTHLY, "byweekday": rrule.FR(5)},
    "2nd and last monday of each month": {"freq": rrule.MONTHLY, "byweekday": [rrule.MO(2), rrule.MO(-1)]},
}


@pytest.mark.filterwarnings("ignore:.*never occurs")
@given(st.sampled_from(list(REPEATS)), st.integers(1590, 4090), st.integers(-100, 300), st.integers(0, 366))
def test_a_series_is_what_dateutils_rrule_gives(repeat, year, offset, length):
    feast_file(s=f'easter {offset:+}\nuntil = "s + {length}"\nrepeat = "{repeat}"', sure="1 May")
    first = datetime.combine(easter(year) + timedelta(offset), time())
    theirs = rrule.rrule(dtstart=first, until=first + timedelta(length), **REPEATS[repeat])
    ours = [(e.id, e.start) for e in events(range(year - 1, year + 3)) if e.year == year and e.id != "sure"]
    assert ours == [(f"s-{n}", day.date()) for n, day in enumerate(theirs, 1)]
