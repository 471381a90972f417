"""What a rule's words leave open, settled by working it out over fixed sample years.

Does `until` mean this year's day or the next's? Which year's day does a move mean? How far from its own
year can a feast fall? The answers are the same whichever years are asked for, so events never change as a
window rolls.
"""

from functools import cache, partial

from eastercal.calendars.dates import EXCEPTION_DAYS, EXCEPTION_YEARS, moved, repeated
from eastercal.calendars.model import ALWAYS, Feast, Findings, Move, SomeDays, hull, overlap
from eastercal.calendars.schema import Reckoning
from eastercal.computus.days import SUNDAY, civil_day, julian_day, weekday_on_or_after
from eastercal.errors import InputError
from eastercal.rules.expressions import (
    EASTER,
    Days,
    FromFeast,
    Known,
    OtherYear,
    Rule,
    WeekdayOfMonth,
    in_other_year,
)
from eastercal.work import Budget

SAMPLE = range(1952, 1952 + 5 * 28)
"""Five runs of 28 years, after which weekdays and leap days repeat. Each run has Easter on another of the
five Sundays that it can take, so every kind of year is here, which no real 140 years can say."""
MAX_YEARS_AWAY = 100
YEAR = 365.25
DRIFT = 105
"""Real years differ from the sample by less: Julian days drift 60 days by 9999, and the next year's Easter
can be 35 days from this one's."""

_NEW_YEARS = {year: civil_day(year, 1, 1) for year in SAMPLE}


def _sample_easter(easter: Reckoning, year: int) -> int:
    earliest = (civil_day if easter == "western" else julian_day)(year, 3, 22)
    return weekday_on_or_after(SUNDAY, earliest) + 7 * ((year - SAMPLE.start) // 28 % 5)


def _extremes(*samples: Days) -> tuple[int, int]:
    """The earliest and the latest of these days, counted from 1 January."""
    places = [day - _NEW_YEARS[year] for days in samples for year, day in days.items()]
    return (min(places), max(places)) if places else (0, 0)


def _middle(first: Days, last: Days) -> float:
    """Halfway from the earliest of the first to the latest of the last. Leap years hold every day."""
    first, last = ({y: days[y] for y in SAMPLE[::4] if y in days} or days for days in (first, last))
    return (_extremes(first)[0] + _extremes(last)[1]) / 2


class Survey:
    """Takes a calendar's feasts, each after those that it refers to.

    It asks where a feast would fall, so it keeps one in the years in which it is left out.
    """

    def __init__(self, easter: Reckoning, budget: Budget) -> None:
        self.easter, self._budget = easter, budget
        self.findings: dict[str, Findings] = {}
        self.referred_to: set[str] = set()
        """Only these feasts' sample days are kept."""
        self._known = Known(cache(partial(_sample_easter, easter)))
        self._from_easter: set[str] = set()
        self._strays: dict[str, int] = {}
        """How far beyond its sample days a rare move or an exception can take each feast."""

    def settle(self, feast: Feast) -> Feast:
        """The feast with its `until` and its moves aimed at the years that they mean."""
        known, steps = self._known, sum(rule.size() for rule in feast.rules()) + len(feast.moves)
        self._budget.spend(2 * (steps + 1) * len(SAMPLE) + 20 * len(feast.by_year) + 20 * len(feast.by_day))
        usual = known.own = self._days(feast.date)
        if feast.series and not usual:  # an occurrence that only a rare year has is near the end
            usual = known.own = known.ends[feast.series]
        if self._is_from_easter(feast.date):
            self._from_easter.add(feast.id)
        if feast.until or feast.moves:
            middle = _middle(usual, usual)
            feast = feast._replace(
                until=feast.until and self._as_end(feast.date, feast.until),
                moves=tuple(self._aim(move, middle) for move in feast.moves),
            )
        usual_end = self._days(feast.until) if feast.until else usual
        targets = {move.to: _extremes(self._days(move.to)) for move in feast.moves if move.to}
        start = known.own = usual | moved(feast.moves, usual, known) if feast.moves else usual
        end = self._days(feast.until) if feast.until else start
        earliest, latest = self._bounds(feast, {feast.date: _extremes(usual), **targets}, start, end)
        if feast.repeat:
            start, end, known.series[feast.id] = repeated(feast.repeat, start, end)
        if feast.id in self.referred_to or feast.repeat:
            known.starts[feast.id], known.ends[feast.id] = start, end
        pattern = hash((frozenset(usual.values()), frozenset(usual_end.values())))
        self.findings[feast.id] = Findings(
            earliest, latest, self._years(feast), pattern, _needs(feast), steps
        )
        return feast

    def most_occurrences(self, series: Feast) -> int:
        starts, ends = self._known.starts[series.id], self._known.ends[series.id]
        longest = max((ends[year] - start for year, start in starts.items()), default=0)
        days = longest + DRIFT + self._stray(series.date) + self._stray(series.until or series.date)
        if any(change.date or change.until for change in series.by_year.values()):
            days += EXCEPTION_DAYS
        return series.repeat.most_in(days) if series.repeat else 0

    def _days(self, rule: Rule) -> Days:
        return rule.days(SAMPLE, self._known)

    def _is_from_easter(self, rule: Rule) -> bool:
        return all(
            anchor is EASTER or (isinstance(anchor, FromFeast) and anchor.id in self._from_easter)
            for anchor, _ in rule.anchors()
        )

    def _as_end(self, start: Rule, end: Rule) -> Rule:
        """An end that comes before its start in every year means a following year's.

        But two days that count from one anchor, or both from Easter, always mean the same year's.
        """
        anchors = set(end.anchors())
        one_anchor = anchors == set(start.anchors()) and not isinstance(end, WeekdayOfMonth)
        both_from_easter = self._is_from_easter(start) and self._is_from_easter(end)
        if one_anchor or both_from_easter or end.counts_from_own() or isinstance(end, OtherYear):
            return end
        first = self._days(start)
        years = max(0, -((_extremes(self._days(end))[1] - _extremes(first)[0]) // 366))  # at the least
        while self._always_before(in_other_year(end, years), first):
            years += 1
        return in_other_year(end, years)

    def _always_before(self, end: Rule, start: Days) -> bool:
        gaps = [day - start[year] for year, day in self._days(end).items() if year in start]
        return bool(gaps) and max(gaps) < 0

    def _aim(self, move: Move, usual: float) -> Move:
        """A move's rules mean their occurrence nearest to the feast."""

        def nearest(*rules: Rule) -> tuple[Rule, ...]:
            samples = [self._days(rule) for rule in rules]
            years = round((usual - _middle(samples[0], samples[-1])) / YEAR)
            return tuple(rule if rule.counts_from_own() else in_other_year(rule, years) for rule in rules)

        weekdays, on, between = move.when
        if between:
            between = nearest(between[0], self._as_end(*between))
        when = SomeDays(weekdays, tuple(nearest(rule)[0] for rule in on), between)
        return Move(when, move.to and nearest(move.to)[0])

    def _bounds(
        self, feast: Feast, starts: dict[Rule, tuple[int, int]], start: Days, end: Days
    ) -> tuple[int, int]:
        """How early the feast can start and how late it can end, even if no sample year moves it so."""
        own = self._stray(feast.date)
        strays = {rule: max(self._stray(rule), own * rule.counts_from_own()) for rule in starts}
        earliest = min(first - strays[rule] for rule, (first, _) in starts.items())
        latest = max(last + strays[rule] for rule, (_, last) in starts.items())
        if any(feast.exception_rules()):
            earliest, latest = earliest - EXCEPTION_DAYS, latest + 2 * EXCEPTION_DAYS
        if max(-earliest, latest) > MAX_YEARS_AWAY * YEAR:
            raise InputError(f"its references add up to over {MAX_YEARS_AWAY} years, the limit; shorten them")
        first, last = starts[feast.date] if not feast.moves else _extremes(start)
        stray = max(first - earliest, latest - last, self._stray(feast.until or feast.date))
        self._strays[feast.id] = stray
        return earliest, max(latest, _extremes(end)[1] + stray if feast.until else latest)

    def _stray(self, rule: Rule) -> int:
        return max((self._strays[a.id] for a, _ in rule.anchors() if isinstance(a, FromFeast)), default=0)

    def _years(self, feast: Feast) -> range:
        years = range(0)
        for anchor, years_on in feast.date.anchors():
            known = self.findings[anchor.id].years if isinstance(anchor, FromFeast) else ALWAYS
            years = hull(years, range(known.start - years_on, known.stop - years_on))
        return overlap(years, feast.years)


def _needs(feast: Feast) -> frozenset[tuple[str, int]]:
    rules = [(rule, range(1)) for rule in feast.rules()]
    rules += [(rule, EXCEPTION_YEARS) for rule in feast.exception_rules()]
    return frozenset(
        (anchor.id, years_on + more)
        for rule, around in rules
        for anchor, years_on in rule.anchors()
        if isinstance(anchor, FromFeast)
        for more in around
    )
