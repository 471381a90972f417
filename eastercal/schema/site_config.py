"""The keys of feeds.toml."""

import re
from datetime import date, time
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from eastercal.errors import InputError, quote
from eastercal.schema.table import (
    OneOrMore,
    PathText,
    Strings,
    Table,
    WholeNumber,
    check_holds_tables,
    normal_keys,
)
from eastercal.values.addresses import parse_url
from eastercal.values.text import line, marks_as_letters

MAX_FEEDS = 2_000
INDEX = "index.html"
FEED_KEY = re.compile(r"\w[\w.-]{0,59}")


def _base_url(text: str) -> str:
    if "?" in text or "#" in text:
        raise InputError(f"{quote(text)} must be the address of a folder; leave out `?` and `#`")
    if not text.strip():
        return ""
    # People copy the address of the subscribe page from their browser.
    folder = re.sub(r"(?i)(?<!/)/index\.(html?|php)/*$", "", parse_url(text))
    return folder.rstrip("/") + "/"


def _feed_keys(table: object) -> object:
    check_holds_tables(table, "feeds")
    if isinstance(table, dict):
        if len(table) > MAX_FEEDS:
            raise InputError(f"there are {len(table):,}; the limit is {MAX_FEEDS:,}")
        normal_keys(table, str.casefold)  # on many disks, Parish.ics and parish.ics are one file
        for key in table:
            if not FEED_KEY.fullmatch(marks_as_letters(key)) or key.lower().endswith(".ics"):
                raise InputError(
                    f"{quote(key)} is not a plain file name; "
                    "use up to 60 letters, digits and hyphens, without `.ics`"
                )
    return table


Line = Annotated[str, AfterValidator(line)]
Folder = Annotated[PathText, AfterValidator(line)]
Typed = Annotated[
    str, BeforeValidator(lambda value: str(value) if isinstance(value, int | date | time) else value)
]
"""Text that TOML would also read as a number or date when it has no quotes."""


Coming = Annotated[WholeNumber, Field(ge=0, le=1_000)]
Months = Annotated[WholeNumber, Field(ge=0, le=120)]

_NOT_GIVEN: Any = None


class FeedTable(Table):
    """The options of `ics`, with `coming` and `months`. It has no defaults: read it with `settings_of`."""

    place = "feed"

    years: Typed = _NOT_GIVEN
    back: WholeNumber = _NOT_GIVEN
    ahead: WholeNumber = _NOT_GIVEN
    today: Typed = _NOT_GIVEN
    calendars: Annotated[list[PathText], OneOrMore] = _NOT_GIVEN
    options: Strings = Field(default=_NOT_GIVEN, alias="with")
    language: str = _NOT_GIVEN
    only: Strings = _NOT_GIVEN
    skip: Strings = _NOT_GIVEN
    at: Strings = _NOT_GIVEN
    name: str = _NOT_GIVEN
    description: str = _NOT_GIVEN
    color: str = _NOT_GIVEN
    refresh: Typed = _NOT_GIVEN
    url: str = _NOT_GIVEN
    remind: Annotated[list[Typed], OneOrMore] = _NOT_GIVEN
    colors: bool = _NOT_GIVEN
    force: bool = _NOT_GIVEN
    coming: Coming = _NOT_GIVEN
    months: Months = _NOT_GIVEN


class ConfigFile(Table):
    place = "feeds.toml"

    title: Line = "Calendars"
    base_url: Annotated[str, AfterValidator(_base_url)] = ""
    output: Folder = "public"
    templates: Folder = ""
    pages: bool = False
    coming: Coming = 6
    months: Months = 0
    defaults: FeedTable = Field(default_factory=FeedTable)
    feeds: Annotated[dict[str, FeedTable], BeforeValidator(_feed_keys)] = Field(default_factory=dict)

    def settings_of(self, key: str) -> dict[str, Any]:
        """A feed's keys over the defaults. Its own years or window replace either default."""
        inherited, own = self.defaults.given(), self.feeds[key].given()
        if "years" in own:
            inherited.pop("back", None)
            inherited.pop("ahead", None)
        if "back" in own or "ahead" in own:
            inherited.pop("years", None)
        return inherited | own
