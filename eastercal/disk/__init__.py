"""Reading TOML files, and replacing files safely.

`tomlfile` reads a file, and `lines` finds the lines of its keys. `where` is a place in such a file.
`files` replaces files whole, and `locks` makes runs take turns.
"""
