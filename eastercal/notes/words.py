"""The note on a language in which the pages have no words."""

from eastercal.disk.where import Where
from eastercal.errors import quote
from eastercal.events.words import has_words
from eastercal.notes.note import Note
from eastercal.values.text import Language


def notes_on_words(language: Language, where: Where | None = None) -> list[Note]:
    if has_words(language):
        return []
    return [
        Note(
            where,
            f"the pages have no words of their own in {quote(language.tag)}, "
            "so words like Subscribe are in English; to change them, use your own templates",
        )
    ]
