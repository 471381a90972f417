"""The advice on a feast's rules. Where it proposes a line, the test writes that line."""

import re

import pytest

from support import feast_file, write

TOP = 'extends = "western"\ntimezone = "UTC"'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("25 Decmber", "did you mean `december`"),
        ("pentecots + 1", "did you mean `pentecost`"),
        ("advent - 1", "did you mean `advent-1`"),
        ("sunday after (easter + 3", "bracket"),
        ("first sunday of Octobr", "did you mean `october`"),
        ("sunday after 3.4.", "`sunday after 3 April` or `sunday after 4 March`"),
        ("sunday after 6 January 2027", "write the day itself, with its year"),
        ("Tuesday 29 December", "add its year"),
        ("Tuesdays after easter", "`during`"),
        ("every friday", "`repeat`"),
        ("", "a rule looks like"),
        ("first week of August", "names no weekday, as `first monday of May` does; other days of a month"),
        ("Fourth of July", "in figures"),
        ("concert after easter", "`concert` is not a weekday; this form needs"),
        ("dimanche after nowhere", "written in English"),
    ],
)
def test_mistakes(run, text, message):
    feast_file(top=TOP, day=text)
    run("list -c my.toml").refused("feasts.day.date", message)


def lines_in(message):
    advice = message.partition("; ")[2]
    return "\n".join(re.findall(r"""[\w.]+ = (?:"[^"]*"|\[[^]]*]|\w+)""", advice))


def test_a_series_without_an_end_becomes_a_service_on_its_own_weekday(run, days):
    feast_file(top=TOP, choir='1 January\nrepeat = "Thursday"')
    message = run("list -c my.toml").err.partition("if it has no end")[2]
    write("my.toml", f'{TOP}\n[services.choir]\nname = "Choir"\n{lines_in(message)}')
    assert days("2027-01 -c my.toml --only choir") == [f"2027-01-{day:02}" for day in (7, 14, 21, 28)]


def test_dates_that_run_backwards_get_no_guess(run):
    feast_file(trip="2027-12-24\nuntil = 2027-01-02")
    for command in "list -c my.toml", "list --from 2027-12-24 --to 2027-01-02":
        run(command).refused("2027-01-02", "before", "check both dates and their years")


def test_a_range_in_a_move(run, days):
    feast_file(day='25 December\nmoves = [{ on = "24-26 December", to = "1 December" }]')
    feast_file(day=f'25 December\nmoves = [{{ {lines_in(run("list -c my.toml").err)}, to = "1 December" }}]')
    assert days("2027 -c my.toml") == ["2027-12-01"]


def test_a_move_for_one_year_becomes_an_exception(run, days):
    feast_file(day='22 May\nmoves = [{ on = "22 May 2028", omit = true }]')
    feast_file(day=f"22 May\n{lines_in(run('list -c my.toml').err)}")
    assert days("2027-2029 -c my.toml") == ["2027-05-22", "2029-05-22"]


@pytest.mark.parametrize("weekday", ["Monday", "Montag"])
def test_a_weekday_alone_as_an_end(run, days, weekday):
    feast_file(day=f'easter - 2\nuntil = "{weekday}"')
    feast_file(day=f'easter - 2\nuntil = "{run("list -c my.toml").err.split("`")[-2]}"')
    assert days("2027 -c my.toml") == ["2027-03-26/2027-03-29"]


@pytest.mark.parametrize(
    ("repeat", "days_of_may"),
    [
        ("monthly", [2]),
        ("weekly on Monday", [3, 10, 17, 24, 31]),
        ("2nd and last friday of the month", [14, 28]),
    ],
)
def test_a_repeat_without_a_date_is_given_a_line_that_works(run, days, repeat, days_of_may):
    write("my.toml", f'[feasts.a]\nname = "A"\nrepeat = "{repeat}"')
    line = re.findall('on = ".*?"', run("list -c my.toml").err)[-1]
    write("my.toml", f'[services.a]\nname = "A"\n{line}')
    assert days("2027-05 -c my.toml") == [f"2027-05-{day:02}" for day in days_of_may]


@pytest.mark.parametrize("key", ["feasts.a.date", "services.a.on"])
@pytest.mark.parametrize(
    ("base", "name", "meant"),
    [
        ("orthodox", "Bright Tuesday", ["2027-05-04"]),  # Pascha is on 2 May.
        ("orthodox-new", "Bright Saturday", ["2027-05-08"]),
        ("orthodox", "Great Friday", ["2027-04-30"]),
        ("orthodox", "Great Monday", ["2027-04-26"]),
        ("coptic", "Great and Holy Wednesday", ["2027-04-28"]),
        ("roman-us", "Easter Tuesday", ["2027-03-30"]),  # Easter is on 28 March.
        ("western", "Holy Tuesday", ["2027-03-23"]),
        ("anglican", "Easter Saturday", ["2027-03-27", "2027-04-03"]),
    ],
)
def test_a_named_weekday_near_easter_is_given_its_rule(run, days, key, base, name, meant):
    text = f'extends = "{base}"\n{key.rpartition(".")[0]}.name = "A"\n{key} = "{{}}"'.format
    write("my.toml", text(name))
    found = []
    for rule in re.findall("write `(.*?)` in its place", run("list -c my.toml").err):
        write("my.toml", text(rule))
        found += days("2027 -c my.toml --only a")
    assert found == meant


def test_a_list_of_dates_is_sent_to_a_service(run, days):
    write("my.toml", '[feasts.a]\nname = "A"\ndate = ["2027-01-05", "2027-02-05"]')
    run("list -c my.toml").refused("feasts.a.date", "[services]", "the list in `on`")
    write("my.toml", '[services.a]\nname = "A"\non = ["2027-01-05", "2027-02-05"]')
    assert days("2027 -c my.toml") == ["2027-01-05", "2027-02-05"]
