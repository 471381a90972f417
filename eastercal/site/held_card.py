"""A held feed's place on the subscribe page. Its files are wrong, so its old feed says what it is called."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import timedelta
from typing import TypeVar
from urllib.parse import quote as percent_encode

from eastercal.disk.files import is_ours, reading
from eastercal.errors import InputError
from eastercal.feed.options import FeedSettings
from eastercal.feed.scan import blocks_of, properties_of
from eastercal.pages.templating import is_our_page
from eastercal.schema.site_config import INDEX
from eastercal.site.faults import Fault
from eastercal.site.model import Site
from eastercal.values.addresses import parse_url
from eastercal.values.colors import parse_color
from eastercal.values.languages import parse_language
from eastercal.values.text import ENGLISH, Language, line, paragraph

_LANGUAGES = b"<!-- The languages of the feeds: "

T = TypeVar("T")


def old_settings(site: Site, held: Fault) -> FeedSettings:
    with reading(site.path_of(held.key)) as file:
        old = properties_of(next(blocks_of(file)))
    name = line(old.get("NAME", "")) or held.key
    description = paragraph(old.get("DESCRIPTION", ""))
    usual_url = site.base_url and site.base_url + percent_encode(held.file_name)
    return FeedSettings(
        name=name,
        description="" if description == name else description,
        color=_if_readable(parse_color, old.get("X-APPLE-CALENDAR-COLOR", "")),
        refresh=timedelta(),
        url=_if_readable(parse_url, old.get("SOURCE", "")) or usual_url or None,
        reminders=(),
        colors=False,
    )


def list_of_languages(tags: Mapping[str, object]) -> bytes:
    """A feed does not name its language. So the subscribe page ends with each tag that is not English."""
    pairs = " ".join(f"{key}={tag}" for key, tag in sorted(tags.items()) if tag != ENGLISH.tag)
    return b"\n%s%s -->\n" % (_LANGUAGES, pairs.encode()) if pairs else b""


def old_language(site: Site, held: Fault) -> Language:
    tag = held.language
    if not tag and is_ours(site.output / INDEX, is_our_page):
        with reading(site.output / INDEX) as file:
            pairs = file.read().partition(_LANGUAGES)[2].decode("utf-8", "replace").split()
        tag = dict(pair.split("=", 1) for pair in pairs if "=" in pair).get(held.key, "")
    return _if_readable(parse_language, tag) or ENGLISH


def _if_readable(parse: Callable[[str], T], text: str) -> T | None:
    with suppress(InputError):
        return parse(text) if text else None
    return None
