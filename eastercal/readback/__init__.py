"""Telling a person what a file does, and what an edit did. It is worked out from the days, not from words.

A plain run by cron does not import this package, and so pays nothing for it.

`days` and `captions` put days and events into words. `survey` dates a calendar in all the years in which it
can differ. From that, `entries` tells what each entry does, and `recurrence` whether it comes back.

`edits` tells how a feed differs from its old file. `stored` reads the events of both, and `differences` finds
the entry behind each. `fields` says what differs, `causes` why and how far that reaches, and `lines` joins
the events that belong together. `outside` finds the entries that change no event.
"""
