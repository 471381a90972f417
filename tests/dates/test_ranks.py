"""Where two ranked feasts meet."""

import pytest

from support import events, feast_file, write


def test_a_patron_gives_way_without_the_whole_year_too(days):
    feast_file(
        top='extends = "roman"', patron='26 March\nrank = "solemnity"', mark='25 April\nrank = "solemnity"'
    )
    assert days("2027 -c my.toml --only annunciation,patron,mark") == [
        "2027-04-05",
        "2027-04-06",
        "2027-04-26",
    ]


def test_a_dropped_feast_frees_its_sunday_and_an_exception_holds_its_day(days):
    top = 'extends = "roman-us"\nfeasts.assumption.drop = true'
    feast_file(top=top, patron='26 March\nrank = "solemnity"\nexcept.2027.date = "11 April"')
    assert days("2027 -c my.toml --only ordinary-20,patron") == ["2027-04-11", "2027-08-15"]


def test_ranks_change_nothing_in_a_file_that_gives_none(days):
    write(
        "my.toml", 'extends = "roman"\nfeasts.assumption.date = "easter"\nfeasts.presentation.date = "easter"'
    )
    assert days("2027 -c my.toml --only assumption,presentation") == ["2027-03-28"] * 2


@pytest.mark.parametrize(("in_file", "chosen"), [(["festivals"], []), ([], ["festivals"])])
@pytest.mark.parametrize(
    ("base", "day"),
    [("roman-england", "09-24"), ("roman-germany", "06-05"), ("roman-australia", "04-26")],
)
def test_a_feast_that_a_release_added_gives_way_to_a_users_of_its_rank(base, day, in_file, chosen):
    top = f'extends = "{base}"\nwith = {in_file}\nservices.mass = {{ name = "Mass: {{day}}", on = "ours" }}'
    feast_file(top=top, ours=f'{day}\nrank = "feast"')
    names = [event.name for event in events(2027, options=chosen) if str(event.start) == f"2027-{day}"]
    assert names == ["ours", "Mass: ours"]


def test_an_older_shipped_feast_keeps_its_day():
    feast_file(top='extends = "roman-england"\nwith = "festivals"', ours='9 October\nrank = "feast"')
    with pytest.warns(UserWarning, match="`ours` never occurs"):
        found = [event.id for event in events(2027) if str(event.start) == "2027-10-09"]
    assert found == ["john-henry-newman"]
