"""The Roman year, held to romcal: the Sundays' numbers, colours and lectionary years, and the saints."""

import re
from datetime import date, timedelta
from functools import cache

import pytest
from dateutil.easter import easter
from romcal import Romcal, get_bundled_calendar_definitions, get_bundled_resources

from eastercal import Selection, list_events
from support import NATIONS


def romcal_years(calendar, **settings):
    """A function that gives romcal's days of a year. The other languages would take long to load."""
    english = [resource for resource in get_bundled_resources() if resource.locale == "en"]
    definitions = get_bundled_calendar_definitions()
    judge = Romcal(calendar=calendar, calendar_definitions=definitions, resources=english, **settings)
    return cache(judge.liturgical_calendar)


@pytest.mark.parametrize(
    ("ours", "theirs", "on_sunday"), [("roman", "general_roman", False), ("roman-us", "united_states", True)]
)
def test_sundays(ours, theirs, on_sunday):
    moved = dict.fromkeys(
        ("epiphany_on_sunday", "ascension_on_sunday", "corpus_christi_on_sunday"), on_sunday
    )
    days_of, numbered = romcal_years(theirs, **moved), 0
    for year in range(2025, 2031):
        days, in_advent = days_of(year), False
        for event in list_events(year, Selection(calendars=[ours], options=["whole-year"])):
            # This romcal keeps the Sunday on 9 November 2025, which a feast of the Lord replaces.
            if event.start.weekday() == 6 and event.id != "lateran":
                in_advent = in_advent or event.id == "advent-1"
                day = days[str(event.start)][0]
                name = day.id.replace("sunday_of_the_word_of_god", "ordinary_time_3_sunday")
                number = re.fullmatch(r"ordinary_time_(\d+)_sunday", name)
                assert event.id == f"ordinary-{number[1]}" if number else "ordinary" not in event.id, event
                assert event.color.replace("violet", "purple") in [color.key.value for color in day.colors], (
                    event
                )
                # It also keeps one letter through Advent, which the next year's tells.
                dated = days_of(year + 1)[f"{year + 1}-02-01"][0] if in_advent else day
                assert event.description.endswith(f"Year {dated.sunday_cycle.value[-1].upper()}."), event
                numbered += bool(number)
    assert numbered > 150


COUNTRIES = {
    "roman": "general_roman",
    "roman-us": "united_states",
    **{name: name.removeprefix("roman-") for name in NATIONS if name != "roman-us"},
}
DAYS_OF_THE_LORD = re.compile(
    "baptism|holy_family|presentation|transfiguration|holy_cross|lateran|high_priest|mother_of_the_church"
)


def sunday_settings(calendar):
    """romcal leaves these three choices to its caller."""
    days = {event.id: event.start for event in list_events(2027, Selection(calendars=[calendar]))}
    return {
        f"{feast.replace('-', '_')}_on_sunday": days[feast].weekday() == 6
        for feast in ("epiphany", "ascension", "corpus-christi")
    }


def why_romcal_differs(calendar, day, ours):
    """Why only one side has a saint's feast on this day, or None. `ours` is our id, if we have one."""
    if day.month == 12 and day.day in (26, 27, 28, 29) and ours:
        return "romcal shows the octave of Christmas in place of its saints"
    if ours == "andrew" and day >= date(day.year, 12, 24) - timedelta(
        21 + (date(day.year, 12, 24).weekday() + 1) % 7
    ):
        return "romcal loses Andrew once Advent has begun"
    if ours == "catherine-of-siena" and day == easter(day.year) + timedelta(8):
        return "romcal lets a transferred solemnity take a feast's day, against the Universal Norms, 60"
    if ours == "guadalupe":
        return "romcal ranks Guadalupe as a feast of the Americas, but gives it no date"
    if calendar == "roman-germany" and (day.month, day.day) in ((2, 24), (5, 14)):
        return "the German regional calendar keeps Matthias in February"
    if ours in ("boniface", "walsingham"):
        return "Fulda's Direktorium and the Diocese of Westminster have feasts, and romcal has memorials"
    if calendar == "roman-australia" and (day.month, day.day) in ((4, 25), (4, 26)):
        return "Brisbane's Ordo has Mark on the day after Anzac Day"
    if calendar == "roman-wales" and (day.month, day.day) in ((11, 6), (11, 8)):
        return "the Ordo of the Liturgy Office has All Saints of Wales on 8 November"
    return None


@pytest.mark.parametrize("calendar", COUNTRIES)
def test_the_saints_feasts(calendar):
    days_of = romcal_years(COUNTRIES[calendar], **sunday_settings(calendar))
    agreed, unexplained = 0, []
    for year in range(2025, 2031):
        usual, events = (
            list(list_events(year, Selection(calendars=[calendar], options=options)))
            for options in (["whole-year"], ["whole-year", "festivals"])
        )
        usual_ids = {event.id for event in usual}
        ours = {event.start: event.id for event in events if event.id not in usual_ids}
        theirs = {
            date.fromisoformat(day)
            for day, (first, *_) in days_of(year).items()
            if first.rank.value.lower() == "feast" and not DAYS_OF_THE_LORD.search(first.id)
        }
        agreed += len(theirs & ours.keys())
        unexplained += [
            (day, ours.get(day))
            for day in theirs ^ ours.keys()
            if not why_romcal_differs(calendar, day, ours.get(day))
        ]
    assert not sorted(unexplained) and agreed > 75
