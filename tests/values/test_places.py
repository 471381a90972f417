"""When a location is at a place."""

import pytest

from eastercal.values.places import places_of, plain_place


@pytest.mark.parametrize(
    ("location", "place", "is_there"),
    [
        ("St. John’s, High Street", "St Johns", True),
        ("ST JOHN'S\nHigh Street", "st.john’s", True),
        ("St John's\nHigh Street", "St John's, High Street", True),
        ("Große Kirche", "GROSSE KIRCHE", True),
        ("聖堂、東京", "聖堂", True),
        ("St John's Hall", "St John's", False),
        ("Saint John's", "St John's", False),
        ("Lady Chapel, St John's", "St John's", False),
        ("St John's", "St John's, High Street", False),
        ("Sainte-Thérèse", "Sainte Therese", False),
    ],
)
def test_only_capitals_apostrophes_full_stops_and_spacing_do_not_matter(location, place, is_there):
    assert (plain_place(place) in places_of({"en": location})) == is_there
