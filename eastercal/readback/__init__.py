"""Telling a person what a file does. It is worked out from the days and the events, and not from words.

A plain run by cron does not import this package, and so pays nothing for it.

`days` and `captions` put days and events into words. `survey` dates a calendar in all the years in which it
can differ. From that, `entries` tells what each entry does, and `recurrence` whether it comes back.
`edited` tells the same of an entry that was edited. `next_days` dates the list of a shipped calendar.
"""
