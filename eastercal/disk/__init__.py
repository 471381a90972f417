"""Reading TOML files, and replacing files safely.

`tomlfile` reads a file, and `lines` finds the lines of its tables. `files` replaces files whole, and
`locks` makes runs take turns.
"""
