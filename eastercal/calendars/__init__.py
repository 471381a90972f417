"""From feast files to the days of their feasts.

A file's keys (schema) are found (shelf), laid over those that it extends (merge), and parsed (link, series).
What its rules leave open is settled over sample years (sample, survey).
The calendar that results (model) is worked out (dates, ranks, plan), and looked over for slips (audit).
"""
