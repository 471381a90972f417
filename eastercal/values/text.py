"""Users' text: made safe to write anywhere, and picked by language."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from eastercal.errors import InputError, quote

Translations = Mapping[str, str]
"""One text by language tag."""

ANY_LANGUAGE = "*"
"""The tag of a text that was given as a plain string, and so serves every language."""

_LINE_BREAK = "\r\n|[\r\v\f\x85\u2028\u2029]"
_CONTROL = "[\x00-\x08\x0e-\x1f\x7f-\x9f]"
_SURROGATE = "[\ud800-\udfff]"
_DASHES = "[\u2010-\u2015\u2212]"
_INVISIBLE = "[\u00ad\u200b-\u200f\u2060\ufeff]"


def paragraph(text: str) -> str:
    """Text without control characters, which break parsers and steer terminals. Line breaks stay."""
    if text.isprintable():
        return text.strip()
    if re.search(_SURROGATE, text):  # how Python hands over arguments and file names when there is no locale
        raw = re.sub("[\ud800-\udc7f\udd00-\udfff]", "\ufffd", text).encode("utf-8", "surrogateescape")
        text = raw.decode("utf-8", "replace")
    return re.sub(_CONTROL, "", re.sub(_LINE_BREAK, "\n", text)).replace("\t", " ").strip()


def line(text: str) -> str:
    return paragraph(text).replace("\n", " ")


def address(text: str) -> str:
    """A place, which may take several lines. Empty lines go, and so do the spaces around each line."""
    return "\n".join(filter(None, map(str.strip, paragraph(text).split("\n"))))


def with_commas(lines: str) -> str:
    """An address on one line."""
    return re.sub(",?\n", ", ", lines) if "\n" in lines else lines


def fold(text: str) -> str:
    """The one spelling of a rule, id or keyword, whatever its case, spacing and dashes."""
    text = line(text)
    if not text.isascii():
        text = re.sub(_DASHES, "-", re.sub(_INVISIBLE, "", unicodedata.normalize("NFKC", text)))
    return " ".join(text.lower().split())


def marks_as_letters(text: str) -> str:
    """The text with a plain letter for each mark, so that a pattern for letters finds whole words.

    Scripts such as those of Hindi and Thai write vowels as marks, which `re` does not take for letters.
    """
    if text.isascii():
        return text
    return "".join("a" if unicodedata.category(sign).startswith("M") else sign for sign in text)


def split_at_commas(items: str | Iterable[str]) -> list[str]:
    """The folded parts of a list in which one item may hold several. Empty parts are left out."""
    texts = [items] if isinstance(items, str) else items
    return [folded for text in texts for part in text.split(",") if (folded := fold(part))]


def language_tag(text: str) -> str:
    """`pt-br` for `pt-BR`, `pt_BR` or `pt_BR.UTF-8`."""
    tag = fold(text).replace("_", "-").partition(".")[0]
    if not re.fullmatch(r"[a-z]{2,3}(-[a-z0-9]{2,8}){0,3}", tag):
        raise InputError(f"{quote(text)} is not a language code; write one like `de` or `pt-BR`")
    return tag


class Language(NamedTuple):
    tag: str = "en"

    @property
    def base(self) -> str:
        return self.tag.partition("-")[0]

    def find(self, texts: Translations) -> str | None:
        return texts.get(self.tag) or texts.get(self.base) or texts.get(ANY_LANGUAGE)

    def pick(self, texts: Translations) -> str:
        """The text in this language, or else in English, or else in whatever there is."""
        return self.find(texts) or texts.get("en") or next(iter(texts.values()))


ENGLISH = Language()
