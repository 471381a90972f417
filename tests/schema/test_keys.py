"""The advice on a key that stands in the wrong place. Each test follows it."""

import re

import pytest

from support import write

TOP = 'timezone = "UTC"\n'
ENDINGS = {
    "feast": '[feasts.fair]\nname = "Fair"\ndate = "1 May"\n',
    "service": '[services.mass]\nname = "Mass"\non = "sunday"\n',
    "change": '[services.mass]\nname = "Mass"\non = "sunday"\n[[changes]]\non = "easter"\nomit = true\n',
    "feasts": '[feasts]\nfair = { name = "Fair", date = "1 May" }\n',
    "services": '[services]\nmass = { name = "Mass", on = "sunday" }\n',
}


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize(
    ("top", "line"), [("", 'extends = "roman"'), ('extends = "roman"', 'with = ["festivals"]')]
)
def test_a_key_of_the_file_at_its_end(run, ending, top, line):
    write("my.toml", f"{top}\n{ENDINGS[ending]}{line}")
    run("list -c my.toml").refused("move it above the first heading")
    write("my.toml", f"{top}\n{line}\n{ENDINGS[ending]}")
    assert "Pentecost" in run("list 2027 -c my.toml").out


FEED = '[feeds.parish]\ncalendars = "my.toml"\n'
PLACES = {
    "top of my.toml": ("{}\n" + ENDINGS["service"], FEED),
    "service": (ENDINGS["service"] + "{}", FEED),
    "top of feeds.toml": (ENDINGS["service"], "{}\n" + FEED),
    "feed": (ENDINGS["service"], FEED + "{}"),
}


@pytest.mark.parametrize(
    ("line", "wrong", "words", "right"),
    [
        ("months = 3", "service", "feeds.toml, so move it there, above the first", "top of feeds.toml"),
        ('base_url = "https://a.test/"', "top of my.toml", "feeds.toml, so move it", "top of feeds.toml"),
        ('remind = "1d"', "service", "feeds.toml, so move it there, below the heading", "feed"),
        ('color = "red"', "top of my.toml", "below the heading of your feed", "feed"),
        ("pages = true", "feed", "above the first heading", "top of feeds.toml"),
        ('language = "en"', "top of feeds.toml", "below that feed's heading", "feed"),
        ('language = "en"', "service", "above the first heading", "top of my.toml"),
        ("clock = 12", "feed", "the file that `calendars` names", "top of my.toml"),
        ('extends = "roman"', "feed", "the file that `calendars` names", "top of my.toml"),
        ('timezone = "UTC"', "top of feeds.toml", "the file that `calendars` names", "top of my.toml"),
        ('location = "Hall"', "top of my.toml", "below the heading of that one", "service"),
    ],
)
def test_a_key_in_another_place_or_file(run, line, wrong, words, right):
    def build_with_it_in(place):
        for name, text in zip(("my.toml", "feeds.toml"), PLACES[place], strict=True):
            write(name, text.format(line))
        return run("build")

    build_with_it_in(wrong).refused(words)
    assert build_with_it_in(right) == (0, "", "")


@pytest.mark.parametrize("heading", ["[services]", "[[services]]", "[[services.mass]]"])
def test_a_heading_without_an_id_or_with_double_brackets(run, days, heading):
    keys = 'name = "Mass"\non = "2027-03-07"'
    write("my.toml", f"{heading}\n{keys}")
    [better] = re.findall(r"\[services\.[\w-]+]", run("list -c my.toml").err)
    write("my.toml", f"{better}\n{keys}")
    assert days("2027 -c my.toml") == ["2027-03-07"]


def exceptions_in(message):
    return re.findall(r'except\.[\w.]+ = (?:true|"[^"]*")', message)


def listed(run, feast_id):
    rows = run(f"list 2026-2028 -c my.toml --only {feast_id} --format csv --all-fields").rows
    return [" ".join(filter(None, (row["start"], row["start_time"], row["name"]))) for row in rows]


@pytest.mark.parametrize(
    "form",
    [
        '[feasts.a]\nname = "A"\ndate = 2026-12-29\n%s',
        'feasts.a = { name = "A", date = "29 December 2026", %s }',
    ],
)
@pytest.mark.parametrize("key", ["cancel", "cancelled", "canceled"])
def test_cancel_on_a_feast(run, form, key):
    write("my.toml", form % f"{key} = true")
    [line] = exceptions_in(run("list -c my.toml").err)
    write("my.toml", form % line)
    assert listed(run, "a") == ["2026-12-29 Cancelled: A"]


def test_a_change_that_names_ones_own_feast(run):
    feast = '[feasts.passion]\nname = "Passion"\ndate = "easter - 2"\ntime = "3pm"\n'
    change = '[[changes]]\nservices = "passion"\non = "2028-04-14"\ntime = "2pm"\nname = "Sung Passion"'
    write("my.toml", TOP + feast + change)
    message = run("list -c my.toml").err
    assert "below the heading [feasts.passion]" in message
    write("my.toml", TOP + feast + "\n".join(exceptions_in(message)))
    assert listed(run, "passion")[1:] == ["2027-03-26 15:00 Passion", "2028-04-14 14:00 Sung Passion"]


def test_a_change_that_names_an_inherited_feast(run):
    write("my.toml", 'extends = "western"\n[[changes]]\nservices = "pentecost"\non = 2027-05-16\nomit = true')
    message = run("list -c my.toml").err
    [heading], [line] = re.findall(r"new heading (\[.*])", message), exceptions_in(message)
    write("my.toml", f'extends = "western"\n{heading}\n{line}')
    assert listed(run, "pentecost") == ["2026-05-24 Pentecost", "2028-06-04 Pentecost"]


def test_an_option_is_added_to_those_that_are_on(run, days):
    service = 'services.a = { name = "A", on = ["stephen", "holy-monday"] }'
    write("my.toml", f'extends = "roman"\nwith = "whole-year"\n{service}')
    [line] = re.findall(r"with = \[.*?]", run("list -c my.toml").err)
    write("my.toml", f'extends = "roman"\n{line}\n{service}')
    assert days("2028 -c my.toml --only a") == ["2028-04-10", "2028-12-26"]


@pytest.mark.parametrize("ending", ["service", "change"])
def test_cancelled_is_told_the_key(run, ending):
    write("my.toml", f"{ENDINGS[ending]}cancelled = true")
    run("list -c my.toml").refused("`cancel`")


@pytest.mark.parametrize(
    "change",
    [
        'services = "mass"\non = "2027-08-01"\nomit = true',
        'on = "2027-08-01"\nservices = ["mass"]\ntime = "9am"',
        'on = "2027-08-01"\ncancel = true',
    ],
)
@pytest.mark.parametrize(
    "above",
    [
        "",
        '[feasts.fair]\nname = "Fair"\ndate = "1 May"\ntime = "2pm"',
        '[feasts]\nfair = { name = "Fair", date = "1 May" }',
        '[days]\nholidays = "August"',
        '[options.more]\nname = "More"',
        '[services.vigil]\nname = "Vigil"\non = "saturday"',
    ],
)
def test_a_change_without_its_heading_is_told_so(run, above, change):
    write("base.toml", 'timezone = "UTC"\nservices.mass = { name = "Mass", on = "sunday", time = "10am" }')
    write("my.toml", f'extends = "base.toml"\n{above}\n{change}')
    run("list -c my.toml").refused("the heading [[changes]] is missing")
    write("my.toml", f'extends = "base.toml"\n{above}\n[[changes]]\n{change}')
    assert run("list -c my.toml").status == 0
