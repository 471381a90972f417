"""Reading feast files. Rules stay text here, and no date is worked out.

`reader` finds a file and the files that it extends. `describe` puts a table into words. `differences`
compares two versions of a file.

`inheritance` takes the files' `sections` in order, and lays their `tables` over each other. `merged` holds
the result. `yielding` says where a shipped table gives way to a user's. `service_tables` and `named_days`
merge the services and the tables `[days]`. `julian` applies `julian_as_civil`. `hints` tells what the files
know of words that name no feast. `typed` keeps a rule with its words and its place, for the checks.
"""
