"""The names of `[days]`."""

import pytest

from eastercal.schema.keys import KEYS
from support import write


def parish(names, keys='on = "feasts-of-ours"', top='extends = "roman-us"'):
    write("my.toml", f'{top}\n[days]\n{names}\n[services.a]\nname = "A"\n{keys}')


HOLY_DAYS = 'holy-days = ["assumption", "all-saints"]\nsummer = "June to August"\n'


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ('on = "holy-days"', ["2027-08-15", "2027-11-01"]),
        ('on = "The Holy Days"', ["2027-08-15", "2027-11-01"]),
        ('on = "eve of holy-days"', ["2027-08-14", "2027-10-31"]),
        ('on = "day after (Holy Days)"', ["2027-08-16", "2027-11-02"]),
        ('on = "holy-days"\nduring = "summer"', ["2027-08-15"]),
        ('on = "holy-days"\nnot_on = "summer"', ["2027-11-01"]),
        ('on = "vigils"', ["2027-08-14", "2027-10-31", "2027-12-31"]),
        ('on = "holy-days"\n[[changes]]\non = "summer"\nomit = true', ["2027-11-01"]),
    ],
)
def test_a_name_works_wherever_days_do(days, keys, expected):
    parish(f'vigils = ["eve of holy-days", "eve of mary-mother-of-god"]\n{HOLY_DAYS}', keys)
    assert days("2027 -c my.toml --only a") == expected


def test_an_extending_file_and_an_option_replace_a_name(run, days):
    parish(HOLY_DAYS, 'on = "holy-days"')
    write(
        "chapel.toml",
        'extends = "my.toml"\ndays."Holy Days" = 2027-05-01\noptions.x.days.holy-days = "2 May"',
    )
    assert days("2027 -c chapel.toml --only a") == ["2027-05-01"]
    assert days("2027 -c chapel.toml --only a --with x") == ["2027-05-02"]
    shown = run("calendars chapel.toml --today 2027-01-01").out
    assert "holy days  once: Sat 1 May 2027" in shown


def test_many_eves_reach_a_feast_beyond_the_years_that_are_listed(days):
    chain = "".join(f'n{n} = "{"eve of " * 20}n{n + 1}"\n' for n in range(10))
    parish(f'{chain}n10 = "mary-mother-of-god"', 'on = "n0"')
    assert days("2027 -c my.toml --only a") == ["2027-06-15"]  # 200 days before 1 January 2028


def chain(length, width=1):
    return "".join(f"n{n} = {[f'n{n + 1}'] * width}\n" for n in range(length)) + f'n{length} = "sunday"'


@pytest.mark.parametrize(
    ("names", "words"),
    [
        ('a = "b"\nb = ["sunday", "eve of a"]', ["days.a: a circle", "a -> b -> a"]),
        ('a = "a"', ["days.a: a circle"]),
        ('a = "b"\nb = "nowhere"', ["days.b: ", "`nowhere`"]),
        (HOLY_DAYS + 'a = "eve of holy-day"', ["days.a: ", "did you mean `holy-days`"]),
        (HOLY_DAYS + 'a = "summer + 1"', ["days.a: ", "no rule or range counts from"]),
        (HOLY_DAYS + 'a = "Fridays in summer"', ["days.a: ", "a name takes days like"]),
        (HOLY_DAYS + '"holy days" = "1 May"', ["same name as `holy-days`"]),
        ("a = []", ["days.a: ", "no days"]),
        ("a = 7", ["days.a", "text in quotes"]),
        ('with = "festivals"', ["above the first heading"]),
        ('a = "Palm Sunday to Ash Wednesday"', ["days.a: ", "ends before it starts"]),
        ('fair = "1 May"', ["days.fair: ", "id of one of your feasts"]),
        *(
            (f'{name} = "1 May"', [f"days.{name}: ", "already means"])
            for name in ("sunday", "august", "weekdays", "easter-2", "1-may")
        ),
        pytest.param(chain(4000), ["days.n16: ", "over 16 names"], id="deep"),
        pytest.param("\n".join(reversed(chain(4000).splitlines())), ["over 16 names"], id="deep, backwards"),
        pytest.param(chain(14, width=50), ["days.n", "over 100,000 values"], id="wide"),
    ],
)
def test_bad_names_are_refused_even_if_nothing_uses_them(run, names, words):
    write("my.toml", f'extends = "roman"\nfeasts.fair = {{ name = "Fair", date = "1 May" }}\n[days]\n{names}')
    run("list -c my.toml").refused("my.toml: days", *words)


def test_a_wide_name_that_many_services_use_is_refused(run):
    services = "".join(f's{n} = {{ name = "A", on = "n0" }}\n' for n in range(1000))
    write("my.toml", f"[days]\n{chain(3, width=30)}\n[services]\n{services}")
    run("list -c my.toml").refused("my.toml: services.s1.on: ", "over 100,000 values")


def test_a_name_makes_no_events_and_no_feast_counts_from_it(run):
    parish(HOLY_DAYS, 'on = "sunday"')
    run("list -c my.toml --only summer").refused("unknown feast")
    parish(HOLY_DAYS, 'on = "sunday"\n[feasts.b]\nname = "B"\ndate = "summer"')
    run("list -c my.toml").refused("feasts.b.date", "names a set of days")


def test_a_new_key_of_the_file_does_not_take_a_name_away(days, monkeypatch):
    monkeypatch.setitem(KEYS, "feast file", {*KEYS["feast file"], "summer"})
    parish(HOLY_DAYS, 'on = "holy-days"\nduring = "summer"')
    assert days("2027 -c my.toml --only a") == ["2027-08-15"]


@pytest.mark.parametrize("options", ["", "--with seasons"])
@pytest.mark.parametrize("word", ["Lent", "Fastenzeit", "Cuaresma"])
def test_each_name_of_a_replaced_season_means_the_users_days(days, options, word):
    parish('lent = "1-14 March"', f'on = "friday"\nduring = "{word}"')
    assert days(f"2027 -c my.toml --only a {options}") == ["2027-03-05", "2027-03-12"]


@pytest.mark.parametrize(
    ("keys", "count"), [('on = "eastertide"', 4), ('on = "daily"\nduring = "eastertide"', 50)]
)
def test_a_season_with_the_id_of_a_series_means_the_series_only_in_on(days, keys, count):
    parish("", keys)
    assert len(days("2027 -c my.toml --only a")) == count


GERMANY, EKD = 'extends = "roman-germany"\nwith = "seasons"', 'extends = "ekd"\nwith = "whole-year"'
LENT = ("2027-02-10", "2027-03-25")  # Ash Wednesday and Holy Thursday


@pytest.mark.parametrize(
    ("top", "names", "word", "ends"),
    [
        (GERMANY, 'lent = "Fastenzeit"', "Lent", LENT),
        (GERMANY, 'lent = "Fastenzeit"', "Cuaresma", LENT),
        ('extends = "roman"', 'lent = "Fastenzeit"', "Lent", LENT),
        (GERMANY, 'lent = "ours"\nours = "Fastenzeit"', "Lent", LENT),
        (GERMANY, 'ours = "Fastenzeit"\nlent = "ours"', "ours", LENT),
        (GERMANY, 'lent = "eve of (Fastenzeit)"', "Fastenzeit", ("2027-02-09", "2027-03-24")),
        (GERMANY, 'lent = "Karwoche"\nholy-week = "Fastenzeit"', "Lent", LENT),
        ('extends = "roman"', 'lent = ["Lent", "1 May"]', "Lent", ("2027-02-10", "2027-05-01")),
        (GERMANY, 'lent = "1-14 March"\nours = "Fastenzeit"', "ours", ("2027-03-01", "2027-03-14")),
        (EKD, 'boxing-day = "Zweiter Weihnachtstag"', "Boxing Day", ("2027-12-26", "2027-12-26")),
        (
            'extends = "ekd"',
            'boxing-day = "Zweiter Weihnachtstag"',
            "Boxing Day",
            ("2027-12-26", "2027-12-26"),
        ),
        (EKD, 'boxing-day = "27 December"', "Zweiter Weihnachtstag", ("2027-12-26", "2027-12-26")),
        (EKD, 'boxing-day = "27 December"', "Boxing Day", ("2027-12-27", "2027-12-27")),
    ],
)
def test_a_file_that_defines_a_shipped_name(days, top, names, word, ends):
    parish(names, f'on = "daily"\nduring = "{word}"', top)
    found = days("2027 -c my.toml --only a")
    assert (found[0], found[-1]) == ends


def test_two_replaced_names_that_mean_each_other_are_still_a_circle(run):
    parish('lent = "advent"\nadvent = "lent"', 'on = "sunday"')
    run("list -c my.toml").refused("a circle of names")
