"""Reading TOML files, and replacing files safely.

`tomlfile` reads a file into checked tables, and `lines` finds their lines. `files` replaces files whole, and
`locks` makes runs take turns.
"""
