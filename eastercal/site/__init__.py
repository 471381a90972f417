"""From feeds.toml to a folder of feeds with their pages, and serving that folder.

`loading` makes a `Site` of feeds.toml, which `model` describes. `documents` lists the site's pages, and
`build` writes them with the feeds. With them, `keeper` writes the private `copy` of the files.

With `--keep-going`, `faults` tells what is wrong, and `stand_ins` takes the broken files from the copy.
If that cannot be done, `held_card` keeps the feed on the subscribe page.

`server` serves the result, which `rebuilder` keeps current. `starter` writes the files of `init`.
"""
