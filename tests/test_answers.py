"""The answers of "How do I…?" are right together. In 28 years, each day falls on each weekday."""

from collections import Counter, defaultdict
from datetime import date, timedelta

import holidays
import pytest
from dateutil.easter import easter
from dateutil.rrule import SA, SU, WEEKLY, rrule

from support import EXAMPLES, blocks_of, events, save, text_of

YEARS = range(2027, 2055)


@pytest.fixture(autouse=True)
def files_of_the_page():
    for _, block in blocks_of(text_of("how-do-i.md")):
        save(block)


def timed_events(path):
    by_day = defaultdict(list)
    for event in events(YEARS, path):
        if event.start_time:
            by_day[event.start].append(event)
    return by_day


def each(weekday):
    days = rrule(WEEKLY, date(YEARS[0], 1, 1), byweekday=weekday, until=date(YEARS[-1], 12, 31))
    return [day.date() for day in days]


def test_the_whole_parish_file():
    by_day = timed_events("parish.toml")
    for day, of_day in by_day.items():
        assert max(Counter((event.start_time, event.location) for event in of_day).values()) == 1, day
    for day in each(SA):
        vigils = [event.name for event in by_day[day] if event.id in ("saturday", "holy-day-eve")]
        has_its_own_liturgy = f"{day:%m-%d}" in ("12-24", "12-25") or day == easter(day.year) - timedelta(1)
        assert len(vigils) == (0 if has_its_own_liturgy else 1), day
        assert all("Vigil Mass: " in name for name in vigils), day
    for day in each(SU):
        expected = "09:00" if day.month in (7, 8) else "10:00" if day < date(2027, 9, 1) else "10:30"
        times = [f"{event.start_time:%H:%M}" for event in by_day[day] if event.id == "sunday"]
        assert times == ([] if f"{day:%m-%d}" == "12-25" else [expected]), day
    for year in YEARS:
        assert [event.id for event in by_day[date(year, 12, 25)]] == ["midnight", "christmas-mass"]
        triduum = [event.id for back in (3, 2, 1) for event in by_day[easter(year) - timedelta(back)]]
        assert triduum == ["supper", "passion", "vigil"]


@pytest.mark.parametrize("path", ["us.toml", EXAMPLES / "catholic-parish.toml"], ids=["answer", "example"])
def test_the_holy_days_of_the_united_states(path):
    masses = {
        day: event.start_time.hour
        for day, of_day in timed_events(path).items()
        for event in of_day
        if event.id == "holy-day"
    }
    expected = {}
    for year in YEARS:
        for day in date(year, 1, 1), date(year, 8, 15), date(year, 11, 1):
            expected |= {} if f"{day:%a}" in ("Sat", "Sun", "Mon") else {day: 19}
        day = date(year, 12, 8)
        expected |= {"Sun": {}, "Sat": {day: 9}}.get(f"{day:%a}", {day: 19})
    assert masses == expected


def test_the_civil_holiday_is_the_one_that_is_observed():
    late = {
        day
        for day, of_day in timed_events("us.toml").items()
        for event in of_day
        if (event.id, event.start_time.hour) == ("weekday", 9)
    }
    observed = holidays.US(years=YEARS).get_named("Independence Day", lookup="startswith")
    assert late == {day for day in observed if day.weekday() < 5 and day.month == 7}


def test_the_rota_has_a_eucharist_on_each_sunday_on_which_its_church_is_open():
    by_day = timed_events("benefice.toml")
    counts = {
        day: sum("Eucharist" in e.name or "Communion" in e.name for e in by_day[day]) for day in each(SU)
    }
    without = [str(day) for day, count in counts.items() if count != 1]
    assert without == ["2027-05-16", "2027-06-06", "2027-06-20"]
