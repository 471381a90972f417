"""From feeds.toml to a folder of feeds with their pages, and serving that folder.

`loading` makes a `Site` of feeds.toml, which `model` describes.
With `--keep-going`, `faults` has the feeds that are wrong, and
`held_card` keeps them on the subscribe page.
`documents` lists the site's pages, and `build` writes them with the feeds.
`server` serves the result, which `rebuilder` keeps current.
`starter` writes the files of `init`.
"""
