"""The surveys of one run. The report and the notes share them, so that a calendar is not dated twice."""

from datetime import date

from eastercal.calendars.calendar import Calendar
from eastercal.readback.survey import Survey

_Key = tuple[Calendar, date, int]


class Surveys:
    """Only the latest survey stays whole. Those that are kept shrink, and the others go."""

    def __init__(self) -> None:
        self._kept: dict[_Key, Survey] = {}
        self._latest: dict[_Key, Survey] = {}

    def of(self, calendar: Calendar, today: date, years_ahead: int, *, keep: bool = False) -> Survey:
        key = calendar, today, years_ahead
        if key not in self._latest:
            for earlier in self._latest.values():
                earlier.shrink()
            self._latest = {key: self._kept.get(key) or Survey(*key)}
        if keep:
            self._kept[key] = self._latest[key]
        return self._latest[key]
