"""The subscribe page."""

import io
import re
import traceback
from base64 import b64encode
from datetime import date
from functools import cache, lru_cache
from itertools import islice
from urllib.parse import quote as percent_encode
from urllib.parse import urlencode

import jinja2
import segno
from babel import Locale, UnknownLocaleError
from babel.dates import format_skeleton

from eastercal.errors import InputError
from eastercal.events.words import phrase
from eastercal.site import TEMPLATES
from eastercal.site.config import Site, SiteFeed
from eastercal.text import Language

PAGE = "index.html"
COMING = 6

_MARK = "<!-- Written by eastercal. The next build replaces this file. -->"
_PHRASES = ("subscribe", "address", "download", "coming", "scan", "on_a_phone")


def is_our_page(head: bytes) -> bool:
    return _MARK.encode() in head


def render_page(site: Site, today: date) -> bytes:
    feeds = [_card(feed, site, today) for feed in site.feeds]
    own = [site.templates] if site.templates else []
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(
            [
                jinja2.FileSystemLoader([*own, TEMPLATES], encoding="utf-8-sig"),
                jinja2.PrefixLoader({"default": jinja2.FileSystemLoader(TEMPLATES)}),
            ]
        ),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    try:
        html = environment.get_template(PAGE).render(title=site.title, base_url=site.base_url, feeds=feeds)
    except Exception as error:
        if not site.templates:
            raise
        # A user's template can raise anything. Jinja puts its file and line into the traceback.
        frames = [
            frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename[-3:] != ".py"
        ]
        place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else site.templates
        cause = "save it as UTF-8" if isinstance(error, UnicodeError) else f"{type(error).__name__}: {error}"
        raise InputError(f"{place}: a template failed; {cause}") from None
    # The mark is added here, so that a user's template cannot lose it.
    doctype = re.match(r"(?i)\s{0,100}<!doctype[^>]{0,200}>\n?", html)
    cut = doctype.end() if doctype else 0
    return f"{html[:cut]}{_MARK}\n{html[cut:]}".encode()


def _card(item: SiteFeed, site: Site, today: date) -> dict[str, object]:
    feed, language = item.feed, item.feed.schedule.chosen.language
    card: dict[str, object] = {
        "key": item.key,
        "file": percent_encode(item.file_name),
        "name": feed.name,
        "description": feed.description,
        "color": feed.color and feed.color.given,
        "language": language.tag,
        "words": {key: phrase(key, language) for key in _PHRASES},
        "coming": [
            {"event": event, "start": _show(event.start, language), "end": _show(event.end, language)}
            for event in islice(feed.schedule.from_day(today), COMING)
        ],
        "url": feed.url,
        **dict.fromkeys(("webcal", "google", "outlook", "qr")),
    }
    if feed.url:
        webcal = re.sub("^https?:", "webcal:", feed.url)  # iOS refuses webcals: and imports https: only once
        outlook = urlencode({"url": feed.url, "name": feed.name}, quote_via=percent_encode)
        # No one address subscribes on every phone, so the code leads to the feed's buttons.
        target = f"{site.base_url}#{percent_encode(item.key)}" if site.base_url else webcal
        card |= {
            "webcal": webcal,
            "google": f"https://calendar.google.com/calendar/render?{urlencode({'cid': webcal})}",
            "outlook": f"https://outlook.live.com/calendar/0/addfromweb?{outlook}",
            "qr": _qr_code(target),
        }
    return card


def _qr_code(address: str) -> str:
    try:
        # Any mask makes a valid code; scoring all eight would take most of a large build's time.
        code = segno.make_qr(address, error="m", mask=2)
    except segno.DataOverflowError:
        raise InputError(f"{address[:60]}... is too long for a QR code; use a shorter address") from None
    image = io.BytesIO()
    code.save(image, kind="svg", scale=8, light="#fff", xmldecl=False)
    return f"data:image/svg+xml;base64,{b64encode(image.getvalue()).decode()}"  # quicker than segno's own


@cache
def _locale(language: Language) -> Locale:
    for tag in language.tag, language.base:
        try:
            return Locale.parse("en-001" if tag == "en" else tag, sep="-")  # day first, as in the feeds
        except (UnknownLocaleError, ValueError):
            continue
    return _locale(Language())


@lru_cache(maxsize=1024)
def _show(day: date, language: Language) -> str:
    return format_skeleton("yMMMEd", day, locale=_locale(language))
