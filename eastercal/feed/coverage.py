"""The line of a feed's header that says for which days the feed was written.

The next run then knows which events have only come in with new days, and which are the work of an edit.
"""

import re
from datetime import date
from typing import NamedTuple

from eastercal.clock.periods import days_from_to
from eastercal.clock.zones import parse_zone
from eastercal.feed.event_dates import digits_of

PROPERTY = "X-EASTERCAL-DAYS"


class Coverage(NamedTuple):
    days: range
    service_days: range
    timezone: str
    """The zone of the feed's first calendar, if any event has a time. An event in UTC does not name it."""

    def of(self, *, services: bool) -> range:
        return self.service_days if services else self.days

    def __str__(self) -> str:
        ends = ((days[0], days[-1]) for days in (self.days, self.service_days))
        ranges = ("/".join(str(digits_of(date.fromordinal(day))) for day in pair) for pair in ends)
        return " ".join([*ranges, self.timezone]).rstrip()


def parse_coverage(text: str) -> Coverage | None:
    """The answer is None if the value is missing or damaged."""
    match = re.fullmatch(r"([0-9]{8})/([0-9]{8}) ([0-9]{8})/([0-9]{8})(?: (\S+))?", text)
    if not match:
        return None
    try:
        first, last, first_service, last_service = map(date.fromisoformat, match.groups()[:4])
        timezone = parse_zone(match[5]) if match[5] else ""
    except ValueError:
        return None
    coverage = Coverage(days_from_to(first, last), days_from_to(first_service, last_service), timezone)
    return coverage if coverage.days and coverage.service_days else None


def without_coverage(header: bytes) -> bytes:
    """The header as releases up to 1.4 wrote it."""
    return re.sub(rb"(?m)^%s:.*\n(?: .*\n)*" % PROPERTY.encode(), b"", header)
