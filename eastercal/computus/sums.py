"""Gauss's algorithm as sums that can be checked by hand. Each has its letters, and then a year's numbers."""

import re

from eastercal.computus import gauss
from eastercal.computus.days import civil_day, julian_day


def sums_of(year: int, *, julian: bool) -> dict[str, list[str]]:
    """The sums of each step of `explain`, by the step's key. The results come from `gauss`."""
    numbers = {"year": year}

    def worked_out(name: str, formula: str, result: int) -> str:
        in_numbers = re.sub(r"\w+", lambda word: str(numbers.get(word[0], word[0])), formula)
        numbers[name] = result
        return f"{name} = {formula} = {in_numbers} = {result}"

    century = year // 100
    of_century = [worked_out("k", "year div 100", century), worked_out("q", "k div 4", century // 4)]
    sums = {}
    if julian:
        gap = julian_day(year, 3, 21) - civil_day(year, 3, 21)
        sums["calendar_gap"] = [*of_century, worked_out("gap", "k - q - 2", gap)]
        numbers |= {"N": gauss.JULIAN_SUN, "M": gauss.JULIAN_MOON}
        sums["sun_equation"] = [f"N = {gauss.JULIAN_SUN}"]
        sums["moon_equation"] = [f"M = {gauss.JULIAN_MOON}"]
    else:
        sums["sun_equation"] = [
            *of_century,
            worked_out("N", "(4 + k - q) mod 7", gauss.sun_equation(century)),
        ]
        sums["moon_equation"] = [
            worked_out("p", "(13 + 8 × k) div 25", (13 + 8 * century) // 25),
            worked_out("M", "(15 + k - q - p) mod 30", gauss.moon_equation(century) % 30),
        ]
    sums["golden_number"] = [
        worked_out("a", "year mod 19", year % 19),
        worked_out("golden number", "a + 1", gauss.golden_number(year)),
    ]
    days = gauss.days_to_full_moon(year, numbers["M"])
    sums["epact"] = [
        worked_out("d", "(19 × a + M) mod 30", days),
        worked_out("epact", "(53 - d) mod 30", (53 - days) % 30),
    ]
    if gauss.is_exception(year, days):
        days -= 1
        sums["exception"] = [worked_out("d", "d - 1", days)]
    sums["paschal_new_moon"] = [worked_out("day of March", "8 + d", 8 + days)]
    sums["paschal_full_moon"] = [worked_out("day of March", "21 + d", 21 + days)]
    easter = gauss.day_of_easter(year, numbers["N"], numbers["M"])
    sums["dominical_letter"] = [
        worked_out("b", "year mod 4", year % 4),
        worked_out("c", "year mod 7", year % 7),
        worked_out("letter", "(2 × b + 4 × c + N + 3) mod 7", (easter + 2) % 7),  # 5 March has the letter A.
    ]
    sums["easter"] = [
        worked_out("e", "(2 × b + 4 × c + 6 × d + N) mod 7", easter - 22 - days),
        worked_out("day of March", "22 + d + e", easter),
    ]
    return sums
