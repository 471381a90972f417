"""Telling a person what a file does. It is worked out from the days and the events, and not from words.

Only a run on a terminal and `calendars FILE` import this package, so cron pays nothing for it.

`days` and `captions` put days and events into words. `survey` dates a calendar in all the years in which it
can differ. From that, `entries` tells what each entry does, and `recurrence` whether it comes back.

`edits` tells how a feed differs from its old file. `stored` reads the events of both, `titles` finds those
that belong together, and `window` those that have only rolled in or out.
"""
