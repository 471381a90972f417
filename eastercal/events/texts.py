"""What a feast's events say, in the selection's language."""

from bisect import bisect_left
from dataclasses import dataclass

from eastercal.clock.times import Times
from eastercal.dates.model import Feast
from eastercal.dates.one_feast import FeastDates
from eastercal.events.words import cancelled_title
from eastercal.feastfiles.tables import overlay
from eastercal.rules.numbering import Numbering, with_numbers
from eastercal.schema.feast_file import ExceptionTable, FeastTable
from eastercal.selection.filters import CalendarFeast
from eastercal.values.text import ANY_LANGUAGE, ENGLISH, Language, Translations


@dataclass(slots=True)
class EventText:
    """Everything about an event but its days."""

    title: str
    english_title: str
    """Two calendars know that they have the same feast by this title, even without a common language."""
    description: str
    location: str | None
    url: str | None
    times: Times | None
    timezone: str
    cancelled: bool
    joint: bool | None = None
    has_shipped_description: bool = False
    lacks_translation: bool = False
    """Whether the title is in English because the feast has no name in the chosen language."""
    day_name: str = ""
    title_without_day: str = ""
    """For a service: what `{day}` stands for in its title, and the title without it."""
    exception: ExceptionTable | None = None
    """For a feast: the exception that applies to this event."""


def feast_text(
    chosen: CalendarFeast,
    language: Language,
    label: Translations | None = None,
    exception: ExceptionTable | None = None,
    nth_of_year: int = 0,
) -> EventText:
    """`label` names the calendar after the title. `nth_of_year` counts an occurrence among its year's."""
    calendar, feast = chosen
    table = overlay(feast.table, exception)
    cancelled = bool(exception and exception.cancel)

    def numbered(text: str, translations: Translations, language: Language) -> str:
        if not feast.series or "{" not in text:
            return text
        written_in = _language_of(text, translations, language)
        return with_numbers(text, written_in, Numbering(feast.number, nth_of_year))

    def title(name: str, language: Language) -> str:
        name = numbered(name, table.name, language)
        if label:
            name = f"{name} ({language.pick(label)})"
        return cancelled_title(name, language) if cancelled else name

    location = language.pick(table.location) if table.location else ""
    description = language.find(table.description) or ""
    return EventText(
        title=title(language.pick(table.name), language),
        english_title=title(english_name(table), ENGLISH),
        description=numbered(description, table.description, language),
        location=numbered(location, table.location, language) or None,
        url=table.url or None,
        times=table.time,
        timezone=table.timezone or calendar.timezone,
        cancelled=cancelled,
        joint=table.joint,
        has_shipped_description=description in calendar.shipped_descriptions,
        lacks_translation=not language.find(table.name) and "en" in table.name,
        exception=exception,
    )


def dated_feast_text(
    chosen: CalendarFeast, language: Language, dates: FeastDates, year: int, label: Translations | None = None
) -> EventText:
    """The text of a feast in one own year, with that year's exception and count."""
    exception = dates.exceptions[year].table if year in dates.exceptions else None
    earlier = bisect_left(dates.repeats.get(year, ()), dates.usual[year])
    return feast_text(chosen, language, label, exception, nth_of_year=earlier + 1)


def _language_of(text: str, translations: Translations, asked: Language) -> Language:
    """A plain string is numbered in English, and so is a text that stands in for a missing translation."""
    is_translation = text in (translations.get(asked.tag), translations.get(asked.base))
    return asked if is_translation and text != translations.get(ANY_LANGUAGE) else ENGLISH


def english_name(table: FeastTable) -> str:
    return table.same_as or ENGLISH.pick(table.name)


def counts_within_year(feast: Feast) -> bool:
    """Whether an occurrence's text says how many came before it, and so can differ from year to year."""
    return bool(feast.series) and any("{nth_of_year" in text for text in feast.table.texts())
