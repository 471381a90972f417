"""What to tell someone whose words cannot be read. Nothing here decides what any words mean.

`respelling` has the few other ways to write days whose meaning is sure. It gets help from
`dates` and `languages`. `rules` words the advice for a feast's keys, and `days` for a service's. `common`
holds what those two share. `toml` explains a file that is not valid TOML.
"""
