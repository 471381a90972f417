"""From events to an .ics file.

`render` makes a feed from a schedule and its `options`. icalendar writes its parts in `components`, and
`vevent` and `event_dates` add each event's UID, stamp and dates. `coverage` is the header's line on its
days. `scan` reads the feed that is being replaced, `revisions` compares the two, and `publish` writes
the result.
"""
