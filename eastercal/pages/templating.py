"""Filling the shipped templates, or a user's own."""

import re
import traceback
from pathlib import Path

import jinja2

from eastercal.errors import InputError
from eastercal.pages.items import by_days
from eastercal.pages.layout import column_widths, sheet_layout
from eastercal.pages.shipped import TEMPLATES

_MARK = "<!-- Written by eastercal. The next build replaces this file. -->"


def is_our_page(head: bytes) -> bool:
    return _MARK.encode() in head


def _css_text(text: str) -> str:
    """A user's text for a CSS string. Each sign that could end the string or the styles is escaped."""
    return re.sub(r"[^\w ]", lambda sign: f"\\{ord(sign[0]):06x} ", text)


class Templates:
    def __init__(self, own: Path | None = None) -> None:
        self._own = own
        self._environment = jinja2.Environment(
            loader=jinja2.ChoiceLoader(
                [
                    jinja2.FileSystemLoader([own, TEMPLATES] if own else [TEMPLATES], encoding="utf-8-sig"),
                    jinja2.PrefixLoader({"default": jinja2.FileSystemLoader(TEMPLATES)}),
                ]
            ),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            optimized=False,  # Folding constants takes longer than it saves, even on a large site.
        )
        self._environment.filters["css_text"] = _css_text
        self._environment.globals.update(
            by_days=by_days, column_widths=column_widths, sheet_layout=sheet_layout
        )

    def render(self, name: str, **values: object) -> bytes:
        try:
            html = self._environment.get_template(name).render(values)
        except Exception as error:
            if not self._own:
                raise
            # A user's template can raise anything. Jinja puts its file and line into the traceback.
            frames = [
                frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename[-3:] != ".py"
            ]
            where = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else self._own
            cause = (
                "save it as UTF-8" if isinstance(error, UnicodeError) else f"{type(error).__name__}: {error}"
            )
            raise InputError(f"{where}: a template failed; {cause}") from None
        # The mark is added here, so that a user's template cannot lose it.
        doctype = re.match(r"(?i)\s{0,100}<!doctype[^>]{0,200}>\n?", html)
        cut = doctype.end() if doctype else 0
        return f"{html[:cut]}{_MARK}\n{html[cut:]}".encode()
