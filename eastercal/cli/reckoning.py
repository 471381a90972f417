"""The commands `easter`, `explain` and `stats`."""

import shutil
import sys
from collections.abc import Sequence
from datetime import date
from typing import Annotated, Literal, cast

import typer

from eastercal.cli import options
from eastercal.cli.options import Format
from eastercal.cli.output import print_object, print_rows, print_table, print_wrapped, show_distance
from eastercal.cli.terminal import summarize, warn
from eastercal.computus.algorithms import ALGORITHMS, CHURCH_YEARS, Church, doubts, easter_dates
from eastercal.computus.days import spring_date
from eastercal.computus.explain import explain as explain_year
from eastercal.computus.stats import CYCLE, EASTER_DAYS, STATS_YEARS, frequencies, recurrence
from eastercal.errors import InputError, quote, within
from eastercal.export.rows import Row
from eastercal.values.text import fold
from eastercal.values.years import parse_years, show_years, this_year_and_next

ChurchOption = Annotated[
    Church,
    typer.Option(
        help="Whose Easter to show. `orthodox` gives Pascha as an ordinary date, "
        "and `julian` gives the same day in the Julian calendar."
    ),
]


def easter(
    years: Annotated[
        str | None,
        typer.Argument(
            metavar="YEARS",
            help="A year such as 2027, or years such as 2026-2035.",
            show_default="this year",
        ),
    ] = None,
    church: ChurchOption = "western",
    algorithm: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            autocompletion=lambda: list(ALGORITHMS),
            help=f"The formula to use: {', '.join(ALGORITHMS)}.",
        ),
    ] = "gauss",
    form: options.OutputFormat = "table",
    today: options.Today = None,
) -> None:
    """Print the date of Easter.

    Example: eastercal easter 2026-2035 --church orthodox
    """
    day = options.now(today).date_in("")
    span = options.years_or_this(years, day, CHURCH_YEARS[church])
    dates = easter_dates(span, church, algorithm)
    print_rows(("year", "date"), [(day.year, day.isoformat()) for day in dates], form)
    warn(doubts(dates, span, church, algorithm))
    if years is None:
        _tell_next_easter(day, "western" if church == "western" else "orthodox")


def _tell_next_easter(today: date, church: Church) -> None:
    """Programs rely on getting this year's Easter, so only a person is told of the next one."""
    this, *coming = cast(list[date], easter_dates(this_year_and_next(today), church))
    if this < today and coming:
        summarize(f"That is past. The next is on {coming[0]}, {show_distance(coming[0], today)}.")


def explain(
    year: Annotated[str, typer.Argument(metavar="YEAR", help="One year, such as 1954.")],
    church: ChurchOption = "western",
    form: Annotated[
        Literal["table", "json"],
        typer.Option("--format", help="Print text for people, or JSON for programs."),
    ] = "table",
) -> None:
    """Show how one year's Easter is reckoned, step by step.

    Example: eastercal explain 1954
    """
    span = parse_years(year, CHURCH_YEARS[church])
    if len(span) > 1:
        raise InputError(f"{quote(year)} is a range; name one year, like `{span[0]}`")
    steps = explain_year(span[0], church)
    if form == "json":
        print_object({"year": span[0], "church": church} | {step.key: step.value for step in steps})
        return
    print_wrapped(
        f"{church.title()} Easter {span[0]}. Easter is the Sunday after the first full moon of spring, "
        "and that moon is taken from tables, not from the sky. "
        "In the sums, div divides and drops the remainder, and mod gives that remainder."
    )
    for step in steps:
        print(f"\n{step.label}: {step.shown}")
        print_wrapped(step.meaning, indent="    ")
        for text in step.sums:
            print(f"      {text}")


def stats(
    years: Annotated[
        str | None,
        typer.Argument(
            metavar="YEARS",
            help="The years to count, such as 1900-2099.",
            show_default="the whole cycle of 5,700,000 years",
        ),
    ] = None,
    on: Annotated[
        str | None, typer.Option(metavar="MM-DD", help="Show when Easter falls on this date, such as 03-22.")
    ] = None,
    form: options.OutputFormat = "table",
    today: options.Today = None,
) -> None:
    """Show how often Western Easter falls on each date.

    Example: eastercal stats --on 03-22
    """
    span, now = CYCLE if years is None else parse_years(years, STATS_YEARS), options.now(today)
    day = None if on is None else _day_of_march(on)
    columns, counts = ("date", "occurrences", "mean_interval"), frequencies(span)
    rows: dict[int, Row] = {
        day: ("{:02}-{:02}".format(*spring_date(day)), count, round(len(span) / count, 1) if count else None)
        for day, count in counts.items()
    }
    if day is not None:
        _print_recurrence(dict(zip(columns, rows[day], strict=True)), day, span, now.date_in(""), form)
    elif form == "table" and sys.stdout.isatty():
        _print_chart(columns, list(rows.values()), list(counts.values()))
        print(f"\nWestern Easter in {_period(span)}.")
    else:
        print_rows(columns, rows.values(), form)


def _period(span: range) -> str:
    return f"the whole cycle of {len(CYCLE):,} years" if span == CYCLE else show_years(span)


def _day_of_march(text: str) -> int:
    from eastercal.rules.days import find_day_of_year  # Only `--on` needs the rules.

    with within("--on"):
        found = find_day_of_year(fold(text))
        if not found or found.calendar != "civil":
            raise InputError(f"{quote(text)} is not a day; write one like `03-22`")
        if (day := 31 * (found.month - 3) + found.day) not in EASTER_DAYS:
            raise InputError(f"Easter never falls on {quote(text)}; choose from 03-22 to 04-25")
    return day


def _print_chart(columns: Sequence[str], rows: list[Row], counts: list[int]) -> None:
    room = max(shutil.get_terminal_size().columns - len("  ".join(columns)) - 4, 10)
    eighths = [round(8 * room * count / max(counts)) for count in counts]
    bars = ["█" * (length // 8) + " ▏▎▍▌▋▊▉"[length % 8] for length in eighths]
    print_table([*columns, ""], [[*row, bar] for row, bar in zip(rows, bars, strict=True)])


def _print_recurrence(
    facts: dict[str, str | float | None], day: int, span: range, today: date, form: Format
) -> None:
    found = recurrence(day, span, today)
    facts |= {"last": found.last, "next": found.next}
    if form == "json":
        print_object(facts | {"gaps": [{"years": gap, "times": times} for gap, times in found.gaps.items()]})
    elif form == "csv":  # one row for each gap
        gaps: list[Row] = [*found.gaps.items()] or [(None, None)]
        print_rows([*facts, "gap", "times"], [[*facts.values(), *gap] for gap in gaps], form)
    else:
        print_table(list(facts), [list(facts.values())])
        print(f"\nYears between one and the next, in {_period(span)}:")
        print_table(("gap", "times"), found.gaps.items())
