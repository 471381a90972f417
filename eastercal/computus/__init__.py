"""The date of Easter. This is arithmetic only: nothing here knows of files or feasts.

`days` holds the day numbers. `gauss` is the algorithm that feeds use, and `algorithms` has the others.
`explain` and `stats` serve the commands of those names. `sums` has the arithmetic that `explain` shows.
"""
