"""Checking a user's calendar for things that are allowed, but probably not meant.

`warnings` gathers what is almost surely wrong, from `exceptions`, `services`, `inherited`, `dashes` and
`zones`. `slips` gathers what is only doubtful, from `feast_slips`, `service_slips`, `time_slips` and
`rule_slips`. `next_days` serves `eastercal calendars NAME`.
"""
