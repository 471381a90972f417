"""Working out on which days feasts fall.

`model` holds a feast with its rules. `one_feast` finds the days of one feast, and `ranks` settles two feasts
that meet. `plan` runs both for many feasts. `bounds` proves how early and how late a feast can fall. `sample`
runs `one_feast` over made-up years, to answer questions that hold for all years. `horizons` says in which
years to look for something that may be rare.
"""
