"""Plain values, as people type them.

`text`, `languages`, `colors`, `addresses` and `years` each read one kind. `ranges` is arithmetic on ranges.
`phrases` reads what eastercal itself says.
`places` says when a location is at a place.
"""
