"""Rules: what they are, how they are written, and how they repeat.

`expressions` holds a rule as a tree, and `grammar` reads its text. `days` reads the words for days, and
`short_ranges` the likes of `August 1-31`, and `name_lists` the likes of `Mon-Fri`. `names` finds the feast
that a rule means. `repeats` and `numbering` serve a series.
"""
