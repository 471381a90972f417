"""Putting a calendar's feasts in an order in which each comes after the feasts that it counts from."""

from collections.abc import Mapping
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import Literal, NamedTuple

from eastercal.calendars.series import span_of
from eastercal.dates.model import Feast
from eastercal.disk.where import Where
from eastercal.errors import InputError
from eastercal.feastfiles.merged import MergedFiles
from eastercal.rules.expressions import Period, ids_counted_from
from eastercal.rules.numbering import split_occurrence_id


class ParsedFeasts(NamedTuple):
    """A calendar's rules, as they were read. Each dictionary is by the id of a feast or series."""

    feasts: dict[str, Feast]
    gaps: dict[str, Period]
    occurrence_changes: dict[str, dict[str, Feast]]
    where: dict[str, Where]
    """The file and the key that a message names for each feast, series and changed occurrence."""


class Step(NamedTuple):
    """A single feast is one step. A series takes three: its span, its occurrences, and its own id."""

    id: str
    part: Literal["feast", "span", "occurrences", "series"]


def references_of_steps(parsed: ParsedFeasts) -> dict[Step, list[str]]:
    """For each step, the ids that its rules count from."""
    references = {}
    for feast in parsed.feasts.values():
        if feast.repeat:
            changes = parsed.occurrence_changes[feast.id].values()
            gap = parsed.gaps.get(feast.id, ())
            references[Step(feast.id, "span")] = _ids_in(span_of(feast))
            references[Step(feast.id, "occurrences")] = _ids_in(feast, *changes) + ids_counted_from(gap)
            references[Step(feast.id, "series")] = []
        else:
            references[Step(feast.id, "feast")] = _ids_in(feast)
    return references


def in_order(references: Mapping[Step, list[str]], files: MergedFiles) -> list[Step]:
    def step_that_dates(feast_id: str) -> Step:
        for step in Step(feast_id, "feast"), Step(feast_id, "series"):
            if step in references:
                return step
        return Step(split_occurrence_id(feast_id).series, "occurrences")

    needs = {step: list(map(step_that_dates, ids)) for step, ids in references.items()}
    for step in needs:
        if step.part == "occurrences":
            needs[step].append(Step(step.id, "span"))
        elif step.part == "series":
            needs[step].append(Step(step.id, "occurrences"))
    # Where occurrences count from their own series, its id cannot wait for them, and means the planned days.
    for step in _steps_in_loops(needs):
        if step.part == "series":
            needs[step] = [Step(step.id, "span")]
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise _loop_error(error.args[1][::-1], files) from None


def _steps_in_loops(needs: Mapping[Step, list[Step]]) -> set[Step]:
    """The steps that both wait for a loop and are waited for by one."""
    waiting = _steps_that_wait_for_ever(needs)
    needed_by: dict[Step, list[Step]] = {step: [] for step in waiting}
    for step in waiting:
        for other in waiting.intersection(needs[step]):
            needed_by[other].append(step)
    return _steps_that_wait_for_ever(needed_by)


def _steps_that_wait_for_ever(needs: Mapping[Step, list[Step]]) -> set[Step]:
    sorter, waiting = TopologicalSorter(needs), set(needs)
    with suppress(CycleError):  # The sorter still hands out every step that no loop holds back.
        sorter.prepare()
    while ready := sorter.get_ready():
        sorter.done(*ready)
        waiting.difference_update(ready)
    return waiting


def _ids_in(*feasts: Feast) -> list[str]:
    return ids_counted_from(rule for feast in feasts for rule in (*feast.rules(), *feast.exception_rules()))


def _loop_error(loop: list[Step], files: MergedFiles) -> InputError:
    """The table that was applied last is blamed, because the files before it had no loop."""
    turns = {id(section): turn for turn, section in enumerate(files.sections)}
    tables = [files.feasts[step.id] for step in loop]
    last = max(tables, key=lambda table: turns[id(table.origins[-1].section)])
    names = [f"{step.id}-N" if step.part == "occurrences" else step.id for step in loop]
    path = " -> ".join(names if len(names) <= 8 else [*names[:4], "...", *names[-2:]])
    return InputError(f"{last.where}: a loop of references, {path}; count one of them from `easter` or a day")
