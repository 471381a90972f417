"""The warnings: what a user's calendar may say, but is almost surely wrong. Cron mails them too.

`warnings` gathers them from `exceptions`, `services`, `places`, `inherited`, `dashes` and `zones`.
"""
