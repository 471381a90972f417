"""The notes that look at the result. Each mistake gets one, and the file that was meant gets none."""

from datetime import date

import pytest

from support import BENEFICE, write


def service(keys, service_id="a"):
    return f'[services.{service_id}]\nname = "A"\n{keys}\n'


def change(keys):
    return f"[[changes]]\n{keys}\n"


CLOSURE = 'on = "2027-05-10 to 2027-06-20"\nomit = true'
WINTER = change('services = "mary"\non = "November to February"\ntime = "10:30am"')
NEW_TIME = change('services = "mary"\non = "from 2027-09-01"\ntime = "9am"')
VIGILS = service('on = "saturday"\ntime = "5:30pm"', "vigil") + service(
    'on = ["eve of 15 August", "eve of 1 November"]\ntime = "5:30pm"', "eve"
)
HARVEST = '[feasts.harvest]\nname = "Harvest"\ndate = "first sunday of October"\ntime = "3pm"\n'
FAMILY = service('on = "first sunday of the month"\ntime = "3pm"', "family")
FUNERAL = '[feasts.f]\nname = "Funeral"\ndate = 2027-01-06\ntime = "{}"\nlocation = "St Mary\'s"\n'.format
NIGHT = service('on = "tuesday"\ntime = "22:00-02:00"\nlocation = "St Mary\'s"')
TERM = '[days]\nterm = ["2026-01-11 to 2026-03-15", "2026-09-06 to 2026-12-13"]\n'

MISTAKES = [
    # It does nothing, in any year.
    (
        service('on = "weekdays"\nnot_on = "1 week after Easter"'),
        "line 11: A (services.a.not_on): `1 week after Easter` leaves nothing out in any year; "
        "it next falls on Sun 4 Apr 2027",
        ("1 week after Easter", "Easter Week"),
    ),
    (
        service('on = "wednesday"\nnot_on = ["August", "Easter"]'),
        "`Easter` leaves nothing out",
        ('"Easter"', '"Holy Week"'),
    ),
    (service('on = "sunday"\nnot_on = "2027-05-03"'), "on Mon 3 May 2027", ("05-03", "05-02")),
    (
        change('on = "August"\nnot_on = "Easter"\nomit = true'),
        "line 8: not_on: `Easter` leaves nothing",
        ("Easter", "1 August"),
    ),
    (
        change(f'location = "St Mary\'s"\n{CLOSURE}'),
        "the change omits mary, john, wed; take `location` out; "
        'for only the services in that place, write at = "St Mary\'s"',
        ('location = "St Mary\'s"\non', 'at = "St Mary\'s"\non'),
    ),
    (
        change(f'time = "11am"\n{CLOSURE}'),
        'write services = ["john"]',
        ('time = "11am"\non', 'services = "john"\non'),
    ),
    (
        change(f'name = "Early"\n{CLOSURE}'),
        "name their ids in `services`",
        ('name = "Early"', 'services = "mary"'),
    ),
    (
        WINTER + NEW_TIME,
        "line 8: it does nothing after Sun 28 Feb 2027, because the change on line 12 overrides it",
        (WINTER + NEW_TIME, NEW_TIME + WINTER),
    ),
    (
        WINTER + NEW_TIME,
        'add during = "until 2027-02-28"',
        ('"10:30am"', '"10:30am"\nduring = "until 2027-02-28"'),
    ),
    (
        change('services = "john"\non = "August"\ntime = "11am"'),
        "already so",
        ('August"\ntime = "11am"', 'August"\ntime = "9am"'),
    ),
    (
        change(CLOSURE) + change('on = "2027-05-16"\ncancel = true'),
        "line 11: it does nothing in any year, because the change on line 8 omits its services",
        ("2027-05-16", "2027-05-09"),
    ),
    (
        service('on = "sunday"') + '[days]\nnot_on = "August"',
        "days.not_on: it does nothing, because no service or change uses this name; if it is a key",
        ("[days]\n", ""),
    ),
    # A part of the year is one day.
    *(
        (
            service(f'on = "daily"\nduring = "{day}"'),
            f"`{day}` gives only single days",
            (day, f"{day} to 30 June"),
        )
        for day in ("Pentecost", "Ostern", "easter - 63", "9 days before Pentecost")
    ),
    (
        service('on = "sunday"\nduring = ["Advent", "Christmas"]'),
        "write `Christmas season`",
        ('"Christmas"', '"Christmas season"'),
    ),
    (
        service('on = "thursday"\nduring = ["2027-01-07", "2027-03-25"]'),
        "the next on Thu 7 Jan 2027; write a part of the year with `to`",
        ('07", "2027', "07 to 2027"),
    ),
    (
        change('on = "sunday"\nduring = "Pentecost"\nname = "Sung Mass"'),
        "line 8: during: `Pentecost` gives only single days",
        ('on = "sunday"\nduring = "Pentecost"', 'during = "sunday"\non = "Pentecost"'),
    ),
    # Two things are at one time and place.
    (
        VIGILS,
        "`eve` and `vigil` are both at 5:30 pm in one place, first on Sat 14 Aug 2027",
        ('November"]', 'November"]\nnot_on = "saturday"'),
    ),
    (
        FAMILY + HARVEST,
        "line 12: Harvest (feasts.harvest): `harvest` and `family` are both at 3:00 pm in one place, "
        "first on Sun 3 Oct 2027",
        ('month"', 'month"\nnot_on = "harvest"'),
    ),
    (FAMILY + HARVEST, "give each its `location`", ('October"', 'October"\nlocation = "Barn"')),
    (
        FAMILY + HARVEST.replace("first sunday of October", "2045-10-01"),
        "first on Sun 1 Oct 2045",
        ("10-01", "10-08"),
    ),
    (
        FUNERAL("9:30-11am"),
        "Funeral (feasts.f): `f` at 9:30 am-11:00 am and `wed` at 10:00 am overlap in one place, "
        "first on Wed 6 Jan 2027",
        ("[feasts.f]", change('services = "wed"\non = "f"\nomit = true') + "[feasts.f]"),
    ),
    (FUNERAL("9:30-11am"), "overlap", ("9:30-11am", "9-10am")),
    (NIGHT + FUNERAL("1am"), "`f` at 1:00 am and `a` at 10:00 pm-2:00 am overlap", ("1am", "2am")),
    # It has run out.
    (
        TERM + service('on = "sunday"\nduring = "term"'),
        "(services.a): it has run out, because its last date was Sun 13 Dec 2026",
        ('13"]', '13", "2027-01-10 to 2027-03-14"]'),
    ),
    (service('on = ["2026-10-04", "2026-11-01"]'), "add drop = true", ('01"]', '01"]\ndrop = true')),
]


@pytest.mark.parametrize(("text", "words", "mended"), MISTAKES)
def test_a_mistake_gets_one_note_and_what_was_meant_gets_none(notes, text, words, mended):
    write("my.toml", BENEFICE + text)
    [note] = notes()
    assert note.startswith("my.toml: ") and words in note
    write("my.toml", BENEFICE + text.replace(*mended))
    assert notes() == []


@pytest.mark.parametrize(
    "text",
    [
        service('on = "monday"\nnot_on = "29 February"'),  # the next is in 2044
        service('on = "sunday"\nnot_on = "2026-12-19 to 2026-12-23"'),
        service('on = "sunday"\nnot_on = "2026-06-01"'),
        service('on = "friday"\nduring = "Ash Wednesday to Palm Sunday"\nnot_on = "Holy Week"'),
        change('services = "wed"\non = "25 December"\nomit = true'),
        change(f'description = "For the roof"\n{CLOSURE}'),
        change(CLOSURE) + change('on = "2027-05-16"\nservices = "john"\nomit = false'),
        NEW_TIME + NEW_TIME.replace("2027", "2028").replace("9am", "8am"),
        WINTER + change('services = "mary"\non = "from 2027-09-01"\nomit = true'),
        change('services = "wed"\non = "from 2027-09-01"\nomit = true')
        + change('on = "August"\nomit = true'),
        service('on = "sunday"\nduring = ["Eastertide", "Trinity Sunday"]'),
        '[days]\nholy = ["6 January", "Ascension", "1 November"]\n'
        + service('on = "weekdays"\nduring = "holy"'),
        service('on = "13th of the month"\nduring = "friday"'),
        service('on = "first sunday of the month"\ntime = "11am"\nlocation = "St John\'s"', "anointing"),
        service('on = "sunday"\ntime = "11am"\nlocation = "The hall"'),
        FUNERAL("10am") + change('services = "wed"\non = "f"\ncancel = true'),
        FUNERAL("10:15am"),  # The Mass has no written end.
        service('on = "wednesday"\ntime = "9:30-11am"\nlocation = "St Mary\'s"'),
        FAMILY + HARVEST.replace("3pm", "4pm").replace("first sunday of October", "2027-10-03"),
        FAMILY + HARVEST + "except.2027.cancel = true\nlast_year = 2027",
        service('on = "sunday"\nduring = "until 2026-06-30"'),
        service('on = "sunday"') + change('services = "a"\non = "from 2026-07-01"\nomit = true'),
        service('on = "2026-06-30"'),
    ],
)
def test_a_right_file_gets_no_note(notes, text):
    write("my.toml", BENEFICE + text)
    assert notes() == []


def test_a_file_that_is_extended_may_keep_names_and_changes_for_others(notes):
    write("diocese.toml", f'extends = "roman"\n{TERM}{change(CLOSURE)}')
    write("my.toml", 'extends = "diocese.toml"\n' + service('on = "sunday"\nduring = "July to April"'))
    assert notes("list 2027 -c diocese.toml") == notes() == []


@pytest.mark.parametrize(
    ("options", "rings"),
    [
        ("--remind 30m", ["23:30"]),
        ("--remind 1d,6h,20h", ["00:00", "04:00"]),
        ("--remind 09:00", []),
        ("--remind 30m --only services", []),
    ],
)
def test_a_reminder_that_rings_at_night(notes, options, rings):
    write("my.toml", BENEFICE)
    found = notes(f"ics -c my.toml -o a.ics {options}")
    assert [note.partition("rings at ")[2][:5] for note in found] == rings


def test_the_reminders_of_a_site(notes):
    write("feeds.toml", '[feeds.a]\nremind = "30m"')
    [note] = notes("build")
    assert note.startswith("feeds.toml: line 1: feeds.a: remind: ") and "23:30" in note


def test_a_note_names_the_file_of_an_inherited_change(notes):
    write("diocese.toml", "\n" + change(CLOSURE))
    own = service('on = "sunday"') + change('on = "2027-05-16"\ncancel = true')
    write("my.toml", f'extends = "diocese.toml"\n{own}')
    [note] = notes()
    assert note.startswith("my.toml: the change on line 5: ")
    assert "because the change on line 2 of diocese.toml omits" in note


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('[feasts.a-b]\nname = "Tea: [x]"\ndate = "1 May"\ntime = "2:15"', 4),
        ('[Feasts]\n# {\n"A-B" = { name = "Tea: [x]", date = "1 May", time = "2:15" }', 6),
        ('\nfeasts.a-b.name = "Tea: [x]"\nfeasts.a-b.date = "1 May"\nfeasts.a-b.time = "2:15"', 5),
        ('feasts = {\n  a-b = { name = "Tea: [x]", date = "1 May", time = "2:15" },\n}', 5),
    ],
)
def test_a_note_names_its_line_and_its_title_however_the_table_is_written(notes, text, line):
    write("my.toml", f'description = """One [\ntwo"""\ntimezone = "UTC"\n{text}')
    [note] = notes()
    assert note.startswith(f"my.toml: line {line}: Tea: [x] (feasts.a-b): `2:15`")


def test_a_diary_that_nobody_tidies_gets_no_note_in_ten_years(screen):
    """Each year's doubtful time is noted while its event is to come, and never again."""
    text = BENEFICE + service('on = "2027-08-02 to 2027-08-06"\ntime = "10am"', "club")
    write("feeds.toml", '[feeds.a]\ncalendars = "my.toml"')
    for year in range(2027, 2037):
        wednesday = next(day for day in (date(year, 6, n) for n in range(1, 8)) if day.weekday() == 2)
        text += f'[feasts.funeral-{year}]\nname = "Funeral"\ndate = {year}-02-10\ntime = "11.30"\n'
        text += f'[feasts.wedding-{year}]\nname = "Wedding"\ndate = {year}-07-01\ntime = "2-3pm"\n'
        write("my.toml", text := text + change(f"on = {wednesday}\ncancel = true"))
        [note] = (row for row in screen("build", f"{year}-01-01") if row.startswith("note: "))
        assert f"funeral-{year}" in note
    assert not any(row.startswith(("note: ", "warning: ")) for row in screen("build", "2037-01-01"))
