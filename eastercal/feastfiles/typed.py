"""A rule beside the words from which it was read. Some slips show only in the words."""

from typing import NamedTuple

from eastercal.disk.where import Where
from eastercal.rules.expressions import Rule


class TypedRule(NamedTuple):
    where: Where
    key: str
    """The key of a feast that holds the rule. Among days it is `days`, or `range` for an end of a range."""
    words: str
    rule: Rule
