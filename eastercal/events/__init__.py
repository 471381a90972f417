"""From a selection to its dated events. Nothing here knows of iCalendar.

`schedule` yields each `event` in date order, one `batch` of years at a time. `workload` counts them first.
`feast_events` and `service_events` make them, with the wording that `texts`, `labels`, `additions` and
`words` give. `upcoming` finds the next ones, however far away they are.
"""
