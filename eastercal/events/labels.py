"""Telling apart feasts with the same name, in a selection that mixes calendars.

A label is a calendar's short name, which stands in brackets after a title: "Pentecost (Orthodox)".
Feasts are known here by their index in the selection.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from eastercal.dates.one_feast import FeastDates
from eastercal.events.texts import english_name
from eastercal.rules.numbering import Numbering, with_numbers
from eastercal.selection.filters import CalendarFeast
from eastercal.values.text import ENGLISH, Language, Translations


class Labels(NamedTuple):
    always: dict[int, Translations]
    """Namesakes with different rules are labelled in every year, so their titles do not change with time."""
    twins: list[list[int]]
    """Groups of namesakes with the same rule. They are labelled only in years when their dates differ."""


class _Namesakes(NamedTuple):
    indexes: list[int]
    by_id: bool
    """They share an id, and may have different names."""


def find_labels(feasts: Sequence[CalendarFeast], language: Language) -> Labels:
    labels = Labels(always={}, twins=[])
    if _calendar_count(feasts) < 2:
        return labels
    for namesakes in _find_namesakes(feasts, language):
        same_rule = _grouped(namesakes.indexes, lambda index: _fingerprint(feasts[index]))
        calendar_count = _calendar_count(feasts[index] for index in namesakes.indexes)
        for group in same_rule:
            if any(_calendar_count(feasts[index] for index in each) < calendar_count for each in same_rule):
                labels.always.update(_label_of_first(group, feasts))
            same_name = _grouped(group, lambda index: english_name(feasts[index].feast.table))
            for twins in same_name if namesakes.by_id else [group]:
                if _calendar_count(feasts[index] for index in twins) > 1:
                    labels.twins.append(twins)
    for twins in labels.twins:
        # If one twin has a label because of a third feast, all need it, or they would not be shown as one.
        if 0 < len(labels.always.keys() & twins) < len(twins):
            labels.always.update(_label_of_first(twins, feasts))
    return labels


def labels_of_parted_twins(
    twins: list[int], feasts: Sequence[CalendarFeast], dates: Sequence[FeastDates]
) -> dict[tuple[int, int], Translations]:
    """The labels, by index and own year, for the years in which these twins fall on different days."""
    first = dates[twins[0]]
    if all((dates[index].start, dates[index].end) == (first.start, first.end) for index in twins):
        return {}
    labels: dict[tuple[int, int], Translations] = {}
    for year in {year for index in twins for year in dates[index].start}:
        days = {
            index: (dates[index].start[year], dates[index].end[year])
            for index in twins
            if year in dates[index].start
        }
        groups = _grouped(days, days.__getitem__)
        for group in groups if len(groups) > 1 else ():
            labels |= {(index, year): label for index, label in _label_of_first(group, feasts).items()}
    return labels


def _find_namesakes(feasts: Sequence[CalendarFeast], language: Language) -> list[_Namesakes]:
    """Groups by the name that is shown come first. So a group by id or by `same_as` decides the label."""
    by_shown_name: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    by_common_name: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for index, (_, feast) in enumerate(feasts):
        shown = language.pick(feast.table.name)
        common = english_name(feast.table) if shown == ENGLISH.pick(feast.table.name) else shown
        if feast.series:
            shown, common = (
                with_numbers(name, language, Numbering(feast.number, 0)) for name in (shown, common)
            )
        by_shown_name["name", shown.casefold()].append(index)
        by_common_name["id", feast.id].append(index)
        by_common_name["name", common.casefold()].append(index)
    groups = [*by_shown_name.items(), *by_common_name.items()]
    return [_Namesakes(indexes, by_id=kind == "id") for (kind, _), indexes in groups if len(indexes) > 1]


def _grouped(indexes: Iterable[int], key: Callable[[int], Hashable]) -> list[list[int]]:
    groups = defaultdict(list)
    for index in indexes:
        groups[key(index)].append(index)
    return list(groups.values())


def _fingerprint(chosen: CalendarFeast) -> int:
    return chosen.calendar.rule_fingerprints[chosen.feast.id]


def _calendar_count(feasts: Iterable[CalendarFeast]) -> int:
    return len({calendar for calendar, _ in feasts})


def _label_of_first(group: list[int], feasts: Sequence[CalendarFeast]) -> dict[int, Translations]:
    """A group is shown as one event, which belongs to the calendar that was named first."""
    return dict.fromkeys(group, feasts[group[0]].calendar.label)
