"""The keys that users' files may have.

`feast_file` holds those of a feast file, and `values` checks what is written behind them. `site_config` holds
those of feeds.toml. Both build on `table`. `reading` checks a file against them, and `keys` explains a key
that stands in the wrong place.
"""
