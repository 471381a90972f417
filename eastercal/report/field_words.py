"""Each thing in which an event differs from its old self, in words, with its old value."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from eastercal.clock.times import Times
from eastercal.readback.captions import Wording, shortened
from eastercal.readback.days import named_day, named_span
from eastercal.report.fields import TEXT_FIELDS, Field
from eastercal.report.stored import StoredEvent
from eastercal.values.text import line

_LETTERS_BEFORE_A_DIFFERENCE = 20


def differing_fields(old: StoredEvent, new: StoredEvent, wording: Wording) -> dict[Field, str]:
    fields = dict([*_in_days_and_times(old, new, wording), *_in_texts(old, new)])
    unseen = f"issued again, for {Field.UNSEEN.words}, such as new rules of a time zone"
    return fields or {Field.UNSEEN: unseen}


def times_of(event: StoredEvent, wording: Wording, *, with_end: bool = False, with_zone: bool = False) -> str:
    if not event.times:
        return ""
    times = event.times if with_end or event.shows_end else Times(event.times.start)
    return (wording._replace(timezone="") if with_zone else wording).times(times, event.timezone)


def now_and_before(name: str, old: str, new: str) -> str:
    """Long texts are shown from shortly before the place where they begin to differ."""
    old, new = line(old), line(new)
    if shortened(old) != old or shortened(new) != new:
        alike = next((place for place, (a, b) in enumerate(zip_longest(old, new)) if a != b), 0)
        start = max(0, alike - _LETTERS_BEFORE_A_DIFFERENCE)
        old, new = (shortened(f"...{text[start:]}" if start else text) for text in (old, new))
    before, now = (f'"{text}"' if text else "none" for text in (old, new))
    return f"{name} now {now} (was {before})"


def _in_days_and_times(old: StoredEvent, new: StoredEvent, wording: Wording) -> Iterator[tuple[Field, str]]:
    if not old.first_day:
        yield Field.DAMAGED, "its old dates are damaged, and cannot be read"
        return
    if old.first_day != new.first_day:
        yield Field.DATE, f"moved, now {named_span(*new.ends)} (was {named_span(*old.ends)})"
    elif old.ends != new.ends:
        yield Field.END, f"now ends on {named_day(new.last_day)} (was {named_day(old.last_day)})"
    has_another_zone = bool(old.times and new.times) and old.timezone != new.timezone
    if old.times != new.times or has_another_zone:
        with_end = old.shows_end or new.shows_end
        before, now = (
            times_of(event, wording, with_end=with_end, with_zone=has_another_zone) or "all day"
            for event in (old, new)
        )
        yield Field.TIME if old.times != new.times else Field.ZONE, f"now {now} (was {before})"


def _in_texts(old_event: StoredEvent, new_event: StoredEvent) -> Iterator[tuple[Field, str]]:
    old, new = old_event.text, new_event.text
    for field in TEXT_FIELDS:
        if old.values[field] != new.values[field]:
            yield field, now_and_before(field.words, old.values[field], new.values[field])
    if old.cancelled != new.cancelled:
        yield Field.CANCELLED, "now cancelled" if new.cancelled else "no longer cancelled"
    elif old.reminders != new.reminders:  # A cancelled event has none, which goes without saying.
        before, now = (", ".join(map(_reminder, each.reminders)) or "none" for each in (old, new))
        yield Field.REMINDERS, f"{Field.REMINDERS.words} now {now} (was {before})"


def _reminder(trigger: str) -> str:
    """`-PT1H30M` is `1h30m before`."""
    length = re.sub("[^0-9wdhm]", "", trigger.lower())
    if not re.search("[1-9]", length):
        return "at the start"
    return f"{length} {'before' if trigger.startswith('-') else 'after the start'}"
