"""The fields in which an event can differ from its old self."""

from enum import Enum, auto


class Sharing(Enum):
    """Which of the events that differ in a field can share one line."""

    ONE_ENTRY = auto()
    """Those of one entry, whatever their values. Days and texts differ from event to event."""
    ONE_VALUE = auto()
    """Those of one entry that have the same values."""
    ALL_ENTRIES = auto()
    """Those of all entries, because a feed's option or a calendar's id changes them all at once."""


class Field(Enum):
    """A field that names a property of the feed is a text. It is read and compared without further code."""

    DATE = "date", "date", Sharing.ONE_ENTRY
    END = "until", "end", Sharing.ONE_ENTRY
    TIME = "time", "time", Sharing.ONE_VALUE
    ZONE = "timezone", "time zone", Sharing.ONE_VALUE
    TITLE = "name", "title", Sharing.ONE_ENTRY, "SUMMARY"
    PLACE = "location", "place", Sharing.ONE_ENTRY, "LOCATION"
    DESCRIPTION = "description", "description", Sharing.ONE_ENTRY, "DESCRIPTION"
    LINK = "url", "link", Sharing.ONE_VALUE, "URL"
    COLOR = "color", "colour", Sharing.ALL_ENTRIES, "COLOR"
    CANCELLED = "cancel", "cancelled", Sharing.ONE_VALUE
    REMINDERS = "remind", "reminders", Sharing.ALL_ENTRIES
    ID = "id", "id", Sharing.ALL_ENTRIES
    DAMAGED = "", "damaged dates", Sharing.ONE_ENTRY
    UNSEEN = "", "a difference that people do not see", Sharing.ALL_ENTRIES

    def __init__(self, key: str, words: str, sharing: Sharing, in_feed: str = "") -> None:
        self.key = key
        """The key that sets the field in a user's file, if it has one."""
        self.words = words
        self.sharing = sharing
        self.in_feed = in_feed


TEXT_FIELDS = [field for field in Field if field.in_feed]
