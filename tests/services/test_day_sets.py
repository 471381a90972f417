"""The days of services, held to dateutil's rrule and Easter."""

import random
from datetime import date, datetime, timedelta
from itertools import product

import pytest
from dateutil import rrule
from dateutil.easter import easter
from dateutil.rrule import DAILY, FR, MO, MONTHLY, SA, SU, TH, TU, WE, WEEKLY

from eastercal import InputError, Selection, list_events
from support import write

FIRST, LAST = datetime(2019, 1, 1), datetime(2036, 12, 31)  # noqa: DTZ001 (rrule takes no dates)


def by_rrule(frequency, dtstart=FIRST, **options):
    return {moment.date() for moment in rrule.rrule(frequency, dtstart=dtstart, until=LAST, **options)}


def around_easter(first, last):
    return {easter(year) + timedelta(days) for year in range(2019, 2037) for days in range(first, last + 1)}


def between(first, last):
    return {day for day in by_rrule(DAILY) if first <= str(day) <= last}


DAYS = {
    "sunday": by_rrule(WEEKLY, byweekday=SU),
    "Sundays": by_rrule(WEEKLY, byweekday=SU),
    "every Tuesday and Thursday": by_rrule(WEEKLY, byweekday=[TU, TH]),
    "tue, thu": by_rrule(WEEKLY, byweekday=[TU, TH]),
    "Monday to Friday": by_rrule(WEEKLY, byweekday=[MO, TU, WE, TH, FR]),
    "Mon–Fri": by_rrule(WEEKLY, byweekday=[MO, TU, WE, TH, FR]),
    "weekdays": by_rrule(WEEKLY, byweekday=[MO, TU, WE, TH, FR]),
    "Fri-Mon, Wed": by_rrule(WEEKLY, byweekday=[FR, SA, SU, MO, WE]),
    "daily": by_rrule(DAILY),
    "first friday of the month": by_rrule(MONTHLY, byweekday=FR(1)),
    "2nd and last sunday of the month": by_rrule(MONTHLY, byweekday=[SU(2), SU(-1)]),
    "fifth sunday of each month": by_rrule(MONTHLY, byweekday=SU(5)),
    "13th of the month": by_rrule(MONTHLY, bymonthday=13),
    "1st and 31st of the month": by_rrule(MONTHLY, bymonthday=[1, 31]),
    "last day of the month": by_rrule(MONTHLY, bymonthday=-1),
    "every 2 weeks from 2027-01-07": by_rrule(WEEKLY, FIRST.replace(2027, 1, 7), interval=2),
    "every 10 days from 3 May 2020": by_rrule(DAILY, FIRST.replace(2020, 5, 3), interval=10),
    "1st sunday of month": by_rrule(MONTHLY, byweekday=SU(1)),
    "every other Tuesday from 2027-01-05": by_rrule(WEEKLY, FIRST.replace(2027, 1, 5), interval=2),
    "Ash Wednesday": around_easter(-46, -46),
    "easter + 39": around_easter(39, 39),
    "Holy Thursday to Holy Saturday": around_easter(-3, -1),
    "easter - 46 to easter - 7": around_easter(-46, -7),
    "(eve of Palm Sunday) to easter": around_easter(-8, 0),
    "eve of (Palm Sunday to easter)": around_easter(-8, -1),
    "1 July to 31 August": by_rrule(DAILY, bymonth=[7, 8]),
    "from 1 November until end of February": by_rrule(DAILY, bymonth=[11, 12, 1, 2]),
    "1 July - 31 August": by_rrule(DAILY, bymonth=[7, 8]),
    "August 1-31": by_rrule(DAILY, bymonth=8),
    "Dec 24–26": by_rrule(DAILY, bymonth=12, bymonthday=[24, 25, 26]),
    "1-31 August": by_rrule(DAILY, bymonth=8),
    "12-24 - 12-26": by_rrule(DAILY, bymonth=12, bymonthday=[24, 25, 26]),
    "August 9 to 15, 2027": between("2027-08-09", "2027-08-15"),
    "25 December - 7": by_rrule(DAILY, bymonth=12, bymonthday=18),
    "easter-2": around_easter(-2, -2),
    "1 November to 29 February": by_rrule(DAILY, bymonth=[11, 12, 1, 2]),
    "1 March to 29 February": by_rrule(DAILY),
    "29 February to 31 March": by_rrule(DAILY, bymonth=3) | by_rrule(DAILY, bymonth=2, bymonthday=29),
    "August": by_rrule(DAILY, bymonth=8),
    "July and August": by_rrule(DAILY, bymonth=[7, 8]),
    "June to August": by_rrule(DAILY, bymonth=[6, 7, 8]),
    "Sep-Jun": by_rrule(DAILY, bymonth=[9, 10, 11, 12, 1, 2, 3, 4, 5, 6]),
    "lent": around_easter(-46, -1),
    "day after lent": around_easter(-45, 0),
    "course": {day for day in around_easter(-39, -11) if day.weekday() == 2},
    "eve of course": {day for day in around_easter(-40, -12) if day.weekday() == 1},
    "course-2": around_easter(-32, -32),
    "eve of sunday": by_rrule(WEEKLY, byweekday=SA),
    "eve of 1st of the month": by_rrule(MONTHLY, bymonthday=-1),
    "2027-12-31": {date(2027, 12, 31)},
    "day after 2027-12-31": {date(2028, 1, 1)},
    "2026-12-09 to 2028-02-15": between("2026-12-09", "2028-02-15"),
    "from 2027-09-01": between("2027-09-01", "9"),
    "until 1 September 2027": between("0", "2027-09-01"),
    "August 2027": between("2027-08-01", "2027-08-31"),
    "from Feb. 2028": between("2028-02-01", "9"),
    "July and August 2027": between("2027-07-01", "2027-08-31"),
    "May, October 2027": between("2027-05-01", "2027-05-31") | between("2027-10-01", "2027-10-31"),
    "November to February 2028": between("2027-11-01", "2028-02-29"),
    "September 2026 - June 2028": between("2026-09-01", "2028-06-30"),
    "10 May to 20 June 2027": between("2027-05-10", "2027-06-20"),
    "May 10 to June 20, 2027": between("2027-05-10", "2027-06-20"),
    "from Monday 10th May until Sunday 20th June 2027": between("2027-05-10", "2027-06-20"),
    "20 December to 6 January 2028": between("2027-12-20", "2028-01-06"),
    "December 24, 2027 - January 2": between("2027-12-24", "2028-01-02"),
    "eve of (10 May to 20 June 2027)": between("2027-05-09", "2027-06-19"),
    "11 and 25 July 2027": {date(2027, 7, 11), date(2027, 7, 25)},
    "July 11, 25 and August 28, 2027": {date(2027, 7, 11), date(2027, 7, 25), date(2027, 8, 28)},
    "11 July, 25 and 28 August 2027": {date(2027, 7, 11), date(2027, 8, 25), date(2027, 8, 28)},
    "25 December 2027 and 1 January 2028": {date(2027, 12, 25), date(2028, 1, 1)},
    "thursday after first sunday of the month": by_rrule(MONTHLY, byweekday=TH, bymonthday=range(5, 12)),
    "the Sunday after 1st Sunday of the month": by_rrule(MONTHLY, byweekday=SU(2)),
    "saturday before 1st of the month": by_rrule(MONTHLY, byweekday=SA(-1)),
    "eve of sunday before last sunday of the month": by_rrule(
        MONTHLY, byweekday=SA, bymonthday=range(-15, -8)
    ),
    "sunday after 1 May": by_rrule(MONTHLY, bymonth=5, byweekday=SU, bymonthday=range(2, 9)),
}
FEASTS = """extends = "western"
feasts.sure = { name = "Sure", date = "1 May" }
feasts.lent = { date = "easter - 46", until = "easter - 1", drop = true }
feasts.course = { name = "Course", date = "easter - 39", until = "easter - 7", repeat = "weekly" }
"""


def service_days(years, more="", **keys):
    table = "".join(f"{key} = {values}\n" for key, values in keys.items())
    path = write("my.toml", f'{FEASTS}[services.mass]\nname = "Mass"\n{table}{more}')
    events = list_events(years, Selection(calendars=[path], only="sure,services"))
    return [event.start for event in events if event.service]


@pytest.mark.parametrize("text", DAYS)
def test_each_way_to_write_days(text):
    assert service_days(range(2025, 2031), on=[text]) == sorted(
        day for day in DAYS[text] if 2025 <= day.year <= 2030
    )


@pytest.mark.filterwarnings("ignore:my.toml")
@pytest.mark.parametrize("seed", range(60))
def test_random_combinations_with_a_closure(seed):
    chance = random.Random(seed)
    keys = {
        key: chance.sample(list(DAYS), chance.randint(key == "on", 3)) for key in ("on", "during", "not_on")
    }
    on, during, not_on = (set().union(*(DAYS[text] for text in texts)) for texts in keys.values())
    closed, reopened = chance.sample(list(DAYS), 2)
    changes = f'[[changes]]\non = "{closed}"\nomit = true\n[[changes]]\non = "{reopened}"\nomit = false\n'
    expected = (on & during if keys["during"] else on) - not_on - (DAYS[closed] - DAYS[reopened])
    first = chance.randrange(2020, 2030)
    years = range(first, chance.randrange(first + 1, 2036))
    assert service_days(years, changes, **keys) == sorted(day for day in expected if day.year in years)


def test_a_fortnight_never_starts_again_in_centuries():
    found = service_days(range(2027, 2400), on=["every 2 weeks from 2027-01-07"])
    assert found == [date(2027, 1, 7) + timedelta(14 * count) for count in range(len(found))]
    assert found[-1] > date(2399, 12, 17)


@pytest.mark.parametrize("year", [1583, 9999])
def test_the_first_and_the_last_year(run, year):
    write(
        "my.toml",
        'extends = "roman-us"\ntimezone = "UTC"\n'
        'services.a = { name = "{next_day}", on = "eve of daily", time = "23:00" }',
    )
    assert len(run(f"list {year} -c my.toml --only a --format csv").rows) == 365
    assert run(f"ics -c my.toml --today {year}-12-31 -o a.ics").status == 0


def test_a_lapsed_feast_does_not_count_and_a_transferred_one_does_on_its_new_day(days):
    service = 'services.a = { name = "Mass", on = ["ordinary-20", "annunciation", "shrove-tuesday"] }'
    write("my.toml", f'extends = "roman-us"\n{service}')
    assert days("2027 -c my.toml --only a") == ["2027-02-09", "2027-04-05"]  # 15 August is the Assumption.


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("1 January to Nativity", 1, 7),
        ("1 January to julian 25 December", 1, 7),
        ("Nativity to 10 January", 7, 10),
        ("5 January to Theophany", 5, 19),
    ],
)
def test_a_range_of_days_ends_within_a_year(days, text, first, last):
    write("my.toml", f'extends = "orthodox"\nservices.a = {{ name = "A", on = "{text}" }}')
    assert days("2027 -c my.toml --only a") == [f"2027-01-{day:02}" for day in range(first, last + 1)]


def test_a_feast_comes_before_the_month_of_its_name(days):
    write("my.toml", 'feasts.may = { name = "A", date = "2 June" }\nservices.a = { name = "A", on = "May" }')
    assert days("2027 -c my.toml --only a") == ["2027-06-02"]


def spellings_of_a_range(first, last):
    """The ways to write the days from one date to another, each with whether it names the years."""
    for day, joint in product(["%d %B", "%b %d", "%m-%d"], [" to ", " - ", "–", " through "]):
        yield f"{first:{day}}{joint}{last:{day}}", False
    for day, joint in product(["%F", "%A %d %B %Y", "%b %d, %Y"], [" to ", " - ", "–", " until "]):
        yield f"from {first:{day}}{joint}{last:{day}}", True
    for joint in ["-", " – ", " to "] if (first.month, True) == (last.month, first.day < last.day) else []:
        yield f"{first:%B} {first.day}{joint}{last.day}", False
        yield f"{first.day}{joint}{last.day} {first:%b}", False
        yield f"{first:%b} {first.day}{joint}{last.day}, {first.year}", True


@pytest.mark.parametrize("seed", range(40))
def test_a_range_however_it_is_spelled_equals_its_days_counted_one_by_one(seed):
    chance = random.Random(seed)
    first = date(2028, 1, 1) + timedelta(chance.choice([59, 59 - seed, chance.randrange(366)]))
    length = chance.choice([seed, chance.randrange(12), chance.randrange(364)])
    counted = [first + timedelta(days) for days in range(length + 1)]
    in_any_year = {f"{day:%m-%d}" for day in counted}
    if counted[-1] > date(2029, 2, 28):
        in_any_year.add("02-29")
    yearly = sorted(day for day in between("2027", "2030") if f"{day:%m-%d}" in in_any_year)
    spellings = dict(spellings_of_a_range(first, counted[-1]))
    tables = (f'services.s{n} = {{ name = "{text}", on = "{text}" }}' for n, text in enumerate(spellings))
    events = list(list_events(range(2027, 2030), Selection(calendars=[write("my.toml", "\n".join(tables))])))
    for text, has_years in spellings.items():
        found = [each.start for each in events if each.name == text]
        assert found == (counted if has_years else yearly), text


@pytest.mark.parametrize("first", range(12))
def test_a_range_of_months_equals_its_days_counted_one_by_one(first):
    months = [(first + step) % 12 + 1 for step in range(random.Random(first).randint(2, 12))]
    text = f"{date(2027, months[0], 1):%B} to {date(2027, months[-1], 1):%b}"
    expected = sorted(day for day in between("2027", "2029") if day.month in months)
    assert service_days(range(2027, 2029), on=[text]) == expected


@pytest.mark.parametrize(("day", "on"), [("1 January", "eve of patron"), ("31 December", "patron + 1")])
def test_a_day_counts_from_a_feast_that_is_just_outside_the_listed_year(days, day, on):
    patron = f'feasts.patron = {{ name = "Patron", date = "{day}" }}'
    write("my.toml", f'{patron}\nservices.vigil = {{ name = "Vigil", on = "{on}" }}')
    expected = "2027-12-31" if day == "1 January" else "2027-01-01"
    assert days("2027 -c my.toml --only vigil") == [expected]


def test_a_weekday_before_each_of_some_named_days():
    """In 2027, 25 December is itself a Saturday. So is 1 January 2028."""
    names = '[days]\nholy-days = ["1 January", "Ascension", "25 December", "26 December"]'
    found = service_days(range(2027, 2028), names, on=["saturday before holy-days"])
    assert list(map(str, found)) == ["2027-05-01", "2027-12-18", "2027-12-25"]


@pytest.mark.parametrize("seed", range(20))
def test_a_range_with_one_year_is_the_range_with_both(seed):
    chance = random.Random(seed)
    first = date(2026, 1, 1) + timedelta(chance.randrange(1_000))
    last = first + timedelta(chance.randrange(365))
    start, end = (chance.choice(["%d %B", "%b %d", "%A %d %b", "%a, %B %d"]) for _ in range(2))
    for text in f"{first:{start}} to {last:{end} %Y}", f"{first:{start} %Y} - {last:{end}}":
        assert service_days(range(2025, 2031), on=[text]) == sorted(between(str(first), str(last))), text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("December and January 2028", "its months or years are in doubt"),
        ("30 and 2 July 2027", "its months or years are in doubt"),
        ("28 to 3 July 2027", "ends before it starts"),
        ("June 2028 to May 2027", "ends before it starts"),
        ("29 February to 5 March 2029", "is no day"),
        ("11 and 31 June 2027", "is no day"),
        ("Monday 20 December to 6 January 2027", "is a Sunday, not a Monday"),
        ("20 December 9999 to 6 January", "no year 10000"),
        ("10 to August 2027", "cannot be read as it is"),
        ("July and 25 August 2027", "`july and 25 august 2027`"),
        ("Easter to 20 June 2027", "has a year at only one end"),
        ("eve of 10 May to 20 June 2027", "put the range in brackets"),
        ("sunday after August", "could be one sunday or several"),
        ("sunday before summer", "it names a set of days"),
        ("sunday after 2027-09-01", "could be one sunday or several"),
        ("thursday after 10 May to 20 June 2027", "could be one thursday or several"),
        ("sunday after easter + 3", "needs brackets"),
    ],
)
def test_days_that_are_in_doubt_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        service_days(range(2027, 2028), '[days]\nsummer = "1 July to 31 August"', on=[text])


@pytest.mark.parametrize(
    "more", ['[days]\naugust-2027 = "1 May"', '[feasts.x]\nname = "August 2027"\ndate = "1 May"']
)
def test_a_users_own_name_comes_before_the_newer_forms(more):
    assert service_days(range(2027, 2028), more, on=["August 2027"]) == [date(2027, 5, 1)]
