"""The `romcal` package working out the United States' calendar: peer_romcal.py FIRST LAST.

It works out every day of the year, and writes no file.
"""

import sys

from romcal import Romcal, get_bundled_calendar_definitions, get_bundled_resources

first, last = map(int, sys.argv[1:])
calendar = Romcal(
    calendar="united_states",
    epiphany_on_sunday=True,
    ascension_on_sunday=True,
    corpus_christi_on_sunday=True,
    calendar_definitions=get_bundled_calendar_definitions(),
    resources=get_bundled_resources(),
)
for year in range(first, last + 1):
    if len(calendar.liturgical_calendar(year)) < 365:
        sys.exit(f"romcal left out days of {year}")
