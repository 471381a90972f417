"""Turning merged feast files into a `Calendar`, whose dates can then be worked out.

`building` leads the way, and `calendar` holds the result. `naming` collects the names of the feasts.
`parsing` reads each feast's rules, `ranking` reads the ranks, and `series` lists the occurrences of a series.
`linking` takes the feasts in the order that `order` gives. `which_year` settles what their rules leave open.
`size` holds the limits of one calendar. `typed` keeps the words of a user's rules, for the checks.
"""
