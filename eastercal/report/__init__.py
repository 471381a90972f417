"""Telling a person what an edit did, in the words of the read-back. A plain run by cron does not import it.

`edits` leads the way for each feed. `stored` reads the `fields` of the old events and the new, and
`differences` finds the entry behind each. `field_words` says what differs, and `causes` why and how far that
reaches. `lines` joins the events that belong together. `entries` tells the edited entries that no
line has told.
`surveys` lets them all share the dated calendars.
"""
