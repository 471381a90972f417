"""From events to an .ics file: its options, its bytes (render, vevent, timezones, lines), corrections
(scan, revisions), and publishing.
"""
