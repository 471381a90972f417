"""What to tell someone whose key is spelt rightly, but stands in the wrong place or in the wrong file."""

from collections.abc import Mapping

from eastercal.advice.dates import year_in
from eastercal.advice.toml import NO_HEADING_OF_A_CHANGE
from eastercal.errors import quote, suggest
from eastercal.schema.feast_file import ChangeTable, FeastTable, FileTable, ServiceTable
from eastercal.schema.site_config import ConfigFile, FeedTable
from eastercal.schema.table import Place, Table, as_typed, holds_a_change, keys_of
from eastercal.values.text import fold

KEYS = {
    kind.place: keys_of(kind)
    for kind in (FileTable, FeastTable, ServiceTable, ChangeTable, ConfigFile, FeedTable)
}

_ABOVE_HEADINGS = "move it above the first heading"
_KEYS_FOR_DAYS = ("date", "day", "days", "from", "until", "repeat", "between")


def explain_key(key: str, table: Mapping[str, object], kind: type[Table]) -> str:
    """The message for a key that its table does not have."""
    place = kind.place
    if place == "feast file" and "feeds" in table:
        return (
            "this is a site's config, not a feast file; give it to `eastercal build`, "
            "or name one of the calendars that it lists"
        )
    in_config = place in ("feeds.toml", "feed")
    if place in ("feast file", "option", "feast", "service") and holds_a_change(table, place):
        return f"unknown key {quote(key)}; {NO_HEADING_OF_A_CHANGE}"
    advice = _in_config(key, place) if in_config else _in_feast_file(key, table, place)
    meant = {"cancelled": "cancel", "canceled": "cancel", "omitted": "omit"}.get(key)
    if meant and place in ("feast", "service"):
        advice = f"the key is `{meant}`, but it cannot stand here; {_of_another_kind(meant, table, place)}"
    return f"unknown key {quote(key)}; {advice or suggest(key, keys_of(kind))}"


def explain_value_without_id(typed_key: str, table: Mapping[str, object], group: str) -> str:
    """The message for `key = value` directly below a heading such as [services], where ids belong."""
    key, value, in_config = fold(typed_key), table[typed_key], group == "feeds"
    own_keys = KEYS["feed"] if in_config else {*KEYS["feast"], *KEYS["service"]}
    if not in_config and holds_a_change(table):
        return f"{quote(key)} stands below [{group}]; {NO_HEADING_OF_A_CHANGE}"
    if key in own_keys:
        return f"{quote(key)} stands where an id belongs; give its heading an id, as in [{group}.my-id]"
    if key in KEYS["feeds.toml" if in_config else "feast file"]:
        return f"{quote(key)} stands below [{group}]; {_ABOVE_HEADINGS}"
    if isinstance(value, list):
        return f"{quote(key)} must be one table; write its heading with single brackets, as [{group}.{key}]"
    return f"{quote(key)}: expected a table, not {quote(as_typed(value))}"


def _in_config(key: str, place: Place) -> str:
    if key in KEYS["feeds.toml"]:
        return _ABOVE_HEADINGS
    if key in KEYS["feed"]:
        return "it belongs to a feed, so move it below that feed's heading"
    if key in KEYS["feast file"]:
        return "it belongs to a feast file, so move it to the file that `calendars` names, above its headings"
    return ""


def _in_feast_file(key: str, table: Mapping[str, object], place: Place) -> str:
    if place == "other":
        return ""
    if advice := _of_another_kind(key, table, place):
        return advice
    if key in KEYS["feast file"]:
        return _ABOVE_HEADINGS
    if key in KEYS["feeds.toml"]:
        return "it belongs to feeds.toml, so move it there, above the first heading"
    if key in KEYS["feed"] and (key not in KEYS["feast"] or place == "feast file"):
        return "it belongs to feeds.toml, so move it there, below the heading of your feed"
    if place in ("feast file", "option") and key in {*KEYS["feast"], *KEYS["service"], *KEYS["change"]}:
        return "it belongs to a service, a feast or a change, so move it below the heading of that one"
    return ""


def _of_another_kind(key: str, table: Mapping[str, object], place: Place) -> str:
    """Feasts, services and changes have different keys for the same wish."""
    if place in ("feast", "service") and key == "at":
        return f"it chooses services in a change; the place of a {place} is its `location`"
    if place == "feast" and key in ("on", "during", "not_on"):
        return "it belongs to a service, so move this table to [services]; a feast's day is its `date`"
    if place == "feast" and key in ("cancel", "omit"):
        year = year_in(table.get("date"))
        return f"for {year} only, write except.{year}.{key} = true in its place; for all years, use `drop`"
    if place == "feast" and key == "days":
        return "a feast's first day is its `date`, and its last day is its `until`"
    if place not in ("service", "change"):
        return ""
    if key in _KEYS_FOR_DAYS:
        return 'its days go in `on`, `during` and `not_on`, like on = "sunday" or on = "1 July to 31 August"'
    if key in ("cancel", "omit"):
        return f"add the heading [[changes]], and below it {key} = true, with `services` and the days in `on`"
    if key in ("except", "moves") or (key == "services" and place == "service"):
        return "to change some days of a service, add the heading [[changes]], and say in `on` which days"
    if key == "drop":
        return "to leave the services out on these days, write omit = true in its place"
    if key in KEYS["feast"] and key not in KEYS["feast file"]:
        return "only a feast has it, so remove it"
    return ""
