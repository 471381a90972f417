"""One year's reckoning, step by step, for someone who has never heard of an epact."""

from typing import NamedTuple

from eastercal.computus import gauss
from eastercal.computus.algorithms import CHURCH_YEARS, Church, spring_day
from eastercal.computus.days import SUNDAY, WEEKDAYS, civil_day, julian_day, show_day, weekday_of
from eastercal.computus.sums import sums_of
from eastercal.values.years import check_years


class Step(NamedTuple):
    key: str
    label: str
    value: int | str | None
    """For programs: dates are ISO."""
    shown: str
    meaning: str
    sums: list[str]


def dominical_letter(year: int, *, julian: bool) -> str:
    """Letter the days A to G from 1 January. The leap day takes no letter, so 1 March is always D."""
    number = julian_day if julian else civil_day
    january = "ABCDEFG"[(SUNDAY - weekday_of(number(year, 1, 1))) % 7]
    march = "DEFGABC"[(SUNDAY - weekday_of(number(year, 3, 1))) % 7]
    return january if january == march else january + march


def explain(year: int, church: Church) -> list[Step]:
    check_years(range(year, year + 1), CHURCH_YEARS[church])
    julian = church != "western"
    sun = gauss.JULIAN_SUN if julian else gauss.sun_equation(year // 100)
    moon = gauss.JULIAN_MOON if julian else gauss.moon_equation(year // 100)
    golden = gauss.golden_number(year)
    days = gauss.days_to_full_moon(year, moon)
    exception = gauss.is_exception(year, days)
    age = (53 - days) % 30
    epact = f"{age}′" if age == 25 and golden > 11 else str(age)
    full_moon = 21 + days - exception
    weekday = WEEKDAYS[weekday_of((julian_day if julian else civil_day)(year, 3, full_moon))]
    sums = sums_of(year, julian=julian)

    def fact(key: str, label: str, value: int | str | None, meaning: str) -> Step:
        return Step(key, label, value, "none" if value is None else str(value), meaning, sums.get(key, []))

    def day(key: str, label: str, day_of_march: int, meaning: str) -> Step:
        when = spring_day(year, day_of_march, church)
        shown = show_day(when)
        if church == "orthodox":
            shown += f" ({show_day(spring_day(year, day_of_march, 'julian'))} Julian)"
        in_april = [f"day of April = {day_of_march} - 31 = {day_of_march - 31}"] if day_of_march > 31 else []
        return Step(key, label, when.isoformat(), shown, meaning, sums[key] + in_april)

    steps = [
        fact(
            "golden_number",
            "Golden number",
            golden,
            "The moon's phases come back to the same dates every 19 years. "
            "This is the year's place in that cycle.",
        ),
        fact(
            "sun_equation",
            "Equation of the Sun",
            sun,
            "Keeps the weekdays in step. It never changes in the Julian calendar, which drops no leap days."
            if julian
            else "Keeps the weekdays in step. It changes whenever a century year drops its leap day.",
        ),
        fact(
            "moon_equation",
            "Equation of the Moon",
            moon,
            "Sets where the cycle's full moons lie. The Julian tables never correct it, "
            "so their moon now runs some days behind the one in the sky."
            if julian
            else "Sets where the cycle's full moons lie. It allows for the dropped leap days, "
            "and for the 19-year cycle being out by a day in about 310 years. An M of 0 is called 30.",
        ),
        fact(
            "epact",
            "Epact",
            epact,
            "How many days old the tables' moon is when the year begins. "
            "It follows from the golden number and the equation of the Moon, and dates every new moon. "
            "Gauss's d counts the days from 21 March to the full moon."
            + (" The prime marks a 25 with a golden number above 11." if epact.endswith("′") else ""),
        ),
        fact("exception", "Exception", f"epact {epact}" if exception else None, _exception(days, exception)),
        day(
            "paschal_new_moon",
            "Paschal new moon",
            full_moon - 13,
            "The first day of Easter's lunar month: the tables' first new moon from 8 March on.",
        ),
        day(
            "paschal_full_moon",
            "Paschal full moon",
            full_moon,
            "The fourteenth day of that month, and so the first full moon on or after 21 March, "
            f"the church's equinox. This year it is a {weekday}.",
        ),
        fact(
            "dominical_letter",
            "Dominical letter",
            dominical_letter(year, julian=julian),
            "Letter the days A to G from 1 January, over and over: the Sundays have this letter. "
            "A leap year has a second one, from March. "
            "The sum gives the letter from March on: 0 is A, and 6 is G.",
        ),
        day(
            "easter",
            "Easter",
            gauss.day_of_easter(year, sun, moon),
            "The Sunday after the full moon. A full moon on a Sunday means the next one. "
            "Gauss's e counts the days between the two.",
        ),
    ]
    if julian:
        gap = julian_day(year, 3, 21) - civil_day(year, 3, 21)
        meaning = "All of this is reckoned in the Julian calendar. Add this many days for the Gregorian date."
        steps.insert(0, fact("calendar_gap", "Calendar gap", gap, meaning))
    return steps


def _exception(days: int, applies: bool) -> str:
    if not applies:
        return "With epact 24 or 25′ the full moon is moved a day earlier. This year has neither."
    if days == 29:
        return "The full moon would be on 19 April, past the ancient limit, so it is moved to the 18th."
    return (
        "The full moon would be on 18 April, which another year of this cycle already has, "
        "so it is moved to the 17th."
    )
