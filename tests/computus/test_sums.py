"""Each sum that `explain` prints is worked out here, as a student would."""

import re
from datetime import date, timedelta

import pytest
from dateutil.easter import EASTER_JULIAN, EASTER_WESTERN, easter

from eastercal.computus.explain import explain


def work_out(sums, known):
    """Every side of a sum must be equal, and may use only the names that are known. Its own name is added."""
    for text in sums:
        name, *sides = text.split(" = ")
        as_python = (side.replace("div", "//").replace("mod", "%").replace("×", "*") for side in sides)
        [known[name]] = {eval(side, {}, known) for side in as_python}
    return known


@pytest.mark.parametrize(
    ("church", "method", "years"),
    [("western", EASTER_WESTERN, range(1583, 10_000)), ("julian", EASTER_JULIAN, range(326, 326 + 532))],
)
def test_each_sum_is_true_and_leads_to_its_step(church, method, years):
    """The Julian dates repeat after 532 years."""
    for year in years:
        known, steps = {"year": year}, explain(year, church)
        for step in steps:
            work_out(step.sums, known)
            if step.key in ("paschal_new_moon", "paschal_full_moon", "easter"):
                day, month = step.shown.split()
                assert step.sums[-1].startswith(f"day of {month} = ") and known[f"day of {month}"] == int(day)
        values = {step.key: step.value for step in steps}
        assert values["easter"] == f"{easter(year, method)}"
        assert date(year, 3, 22) + timedelta(known["d"] + known["e"]) == easter(year, method)
        assert values["dominical_letter"][-1] == "ABCDEFG"[known["letter"]]
        assert (values["golden_number"], values["sun_equation"]) == (known["golden number"], known["N"])
        assert (values["moon_equation"], values["epact"].rstrip("′")) == (
            known["M"] or 30,
            str(known["epact"]),
        )
        assert values.get("calendar_gap") == known.get("gap")


def test_1954_has_the_published_numbers(run):
    results = re.findall(r"(?m)^ +([a-eMN]) = .* (\d+)$", run("explain 1954").out)
    assert ", ".join(map(" = ".join, results)) == "a = 16, N = 5, M = 24, d = 28, d = 27, b = 2, c = 1, e = 0"
    assert "day of March = 22 + d + e = 22 + 27 + 0 = 49\n" in run("explain 1954").out


@pytest.mark.parametrize(("year", "gap"), [(1583, 10), (2015, 13), (2100, 14), (9999, 73)])
def test_pascha_has_the_julian_sums_and_the_gap(run, year, gap):
    julian, orthodox = (
        re.findall(r"(?m)^ +(.* = .*)", run(f"explain {year} --church {church}").out)
        for church in ("julian", "orthodox")
    )
    assert julian == orthodox and work_out(orthodox, {"year": year})["gap"] == gap
