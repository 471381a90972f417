"""A parish's ordinary week: services that go on for ever, and the changes to them.

Services are a layer on top of the dated feasts, and the feasts know nothing of them. `day_sets` holds the
kinds of day on which a service can be. `day_grammar` reads one value, with `weekday_grammar` and
`date_grammar`. `day_values` adds the advice and the names of `[days]`, whose `meanings` can clash. `parsing`
makes the `model` from the tables. `timetable` lists a service's days, and `day_names` puts the church's day
into its texts.
"""
