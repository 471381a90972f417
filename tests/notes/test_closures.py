"""Feasts that stay in a church which a change has emptied."""

import pytest

from support import BENEFICE, events, write

FEASTS = """[feasts]
communion = { name = "Easter Communion", date = "easter", time = "6am", location = "St Mary's" }
wedding = { name = "Wedding", date = 2027-04-03, time = "2pm", location = "St Mary's, High Street" }
fete = { name = "Fete", date = 2027-04-03, location = "St John's" }
off = { name = "Off", date = 2027-03-06, location = "St Mary's", except.2027.cancel = true }
away = { name = "Away", date = "9 March", location = "St Mary's", except.2027.location = "The hall" }
"""
AT = """[[changes]]\nat = "St Mary's"\n"""
REPAIRS = 'on = "1 March to 11 April 2027"\n'


@pytest.mark.parametrize("does", ["omit = true", "cancel = true", 'location = "The hall"'])
def test_the_feasts_that_stay_are_named(notes, does):
    write("my.toml", f"{BENEFICE}{FEASTS}{AT}{REPAIRS}{does}")
    [note] = notes()
    assert note.startswith("my.toml: the change on line 14: ")
    assert "leaves `communion` on Sun 28 Mar 2027, `wedding` on Sat 3 Apr 2027 in that place" in note
    before = events(2027)
    assert [each.location for each in before if each.id == "communion"] == ["St Mary's"]
    write("my.toml", f'{BENEFICE}{FEASTS}{AT}{REPAIRS}{does}\nservices = ["mary", "wed"]')
    assert notes() == [] and events(2027) == before


def test_a_church_that_closes_for_good(notes):
    write("my.toml", f'{BENEFICE}{FEASTS}{AT}on = "from 2027-04-01"\nomit = true')
    [note] = notes()
    assert "`wedding` on Sat 3 Apr 2027, `away` on Thu 9 Mar 2028, `communion` on Sun 16 Apr 2028" in note


@pytest.mark.parametrize(
    "change",
    [
        f'{AT}on = "2027-03-28"\nomit = true',
        f'{AT}on = "Holy Thursday to Easter"\nomit = true',
        f'{AT}on = "easter"\nduring = "from 2027-01-01"\nomit = true',
        f'{AT}on = "1 March to 11 April 2026"\nomit = true',
        f'{AT}{REPAIRS}time = "9am"',
        f'{AT}{REPAIRS}location = "St Mary\'s, Lady Chapel"',
        f'{AT}{REPAIRS}not_on = ["easter", "wedding"]\nomit = true',
        f'{AT}{REPAIRS}omit = true\n{AT}on = "28 March to 3 April 2027"\nomit = false',
        f"[[changes]]\n{REPAIRS}omit = true",
    ],
)
def test_other_changes_get_no_such_note(notes, change):
    write("my.toml", BENEFICE + FEASTS + change)
    assert not [note for note in notes() if "never applies to a feast" in note]
