"""Finding time zones that are valid, but whose times are an hour wrong for half of the year."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from eastercal.clock.zones import offset_at
from eastercal.errors import quote
from eastercal.feastfiles.merged import MergedFiles

_HOURS = (
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
    "thirteen", "fourteen",
)  # fmt: skip
_CITY_MEANT = {
    "EST": "America/New_York",
    "MST": "America/Denver",
    **dict.fromkeys(("GMT", "GMT0", "GMT+0", "GMT-0", "Greenwich", "Etc/GMT"), "Europe/London"),
}


def zones_without_summer_time(files: MergedFiles) -> Iterator[str]:
    file = files.last_file_with("timezone")
    zones = [(file.where("timezone"), file.table.timezone)] if file else []
    zones += [(merged.where_is("timezone"), merged.table.timezone) for merged in files.tables_of_user()]
    zones += [(merged.where_is("timezone"), merged.table.timezone) for merged in files.services.values()]
    for where, zone in zones:
        if zone in _CITY_MEANT or zone.startswith("Etc/GMT"):
            example = f", like {quote(_CITY_MEANT[zone])}" if zone in _CITY_MEANT else ""
            yield (
                f"{where}: {quote(zone)} is {_distance_from_utc(zone)} all year, and never has summer time; "
                f"name your city's zone{example}"
            )


def _distance_from_utc(zone: str) -> str:
    """The sign in a name like `Etc/GMT-3` is the opposite of the usual one."""
    hours = offset_at(datetime(2000, 1, 1, tzinfo=UTC), zone) // timedelta(hours=1)
    if not hours:
        return "the same as UTC"
    way = "ahead of" if hours > 0 else "behind"
    return f"{_HOURS[abs(hours) - 1]} {'hour' if abs(hours) == 1 else 'hours'} {way} UTC (UTC{hours:+})"
