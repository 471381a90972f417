"""Notes: what a user's files may say, but probably do not mean. A plain run by cron does not look for them.

A `note` is data until it is printed. Wherever there is a way, it says how to write the thing if it is meant.
That spelling gets no note. `gather` collects the notes on a calendar, and `site` those on a whole site.

`feasts`, `services`, `times`, `rules` and `inherited` look at how something was written. `idle`,
`short_periods`, `closures` and `clashes` look at the result. `reminders` and `words` look at a feed's own
options, and `places` at all the feeds of a site.
"""
