"""The tables of a feast file, and their keys."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from eastercal.errors import InputError
from eastercal.schema import values
from eastercal.schema.table import OneOrMore, PathText, Strings, Table, as_typed, empty_list
from eastercal.values.text import fold


class ConditionTable(Table):
    """Some days of the year: the days on which a move applies, or the days that a rank holds."""

    on: values.RuleTexts = Field(default_factory=empty_list)
    between: values.RuleTexts = Field(default_factory=empty_list)

    @model_validator(mode="after")
    def _two_ends(self) -> Self:
        if len(self.between) not in (0, 2):
            raise InputError('`between` takes two rules, like ["easter - 7", "easter + 7"]')
        return self


class MoveTable(ConditionTable):
    to: values.RuleText = ""
    omit: bool = False
    gives_way_to: values.Word = ""
    """For shipped files: these days have a feast of this rank, even where the calendar does not show it."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.on) == bool(self.between):
            raise InputError("a move needs either `on` or `between`")
        if [bool(self.to), self.omit, bool(self.gives_way_to)].count(True) != 1:
            raise InputError("a move needs either `to` or `omit = true`")
        return self


class RankTable(ConditionTable):
    gives_way: Literal["never", "lapse", "transfer"] = "never"
    free: bool = False


class EventTable(Table):
    """What an event says, and its time of day."""

    name: values.Name = Field(default_factory=dict)
    description: values.Description = Field(default_factory=dict)
    time: values.TimeOfDay = None
    location: values.Location = Field(default_factory=dict)
    joint: bool | None = None
    """A joint event is in the feed of every place. `false` says that an event is meant not to be."""
    url: values.Url = ""

    def texts(self) -> list[str]:
        """The name, the description and the location, in all their languages."""
        return [*self.name.values(), *self.description.values(), *self.location.values()]


class ChangedEventTable(EventTable):
    """The keys that change some events, and leave the others as they are."""

    omit: bool = False
    cancel: bool = False

    @model_validator(mode="after")
    def _omit_or_cancel(self) -> Self:
        if self.omit and self.cancel:
            raise InputError("`omit` leaves the event out, and `cancel` keeps it; choose one")
        return self


class ExceptionTable(ChangedEventTable):
    date: values.RuleText = ""
    until: values.RuleText = ""


class FeastTable(EventTable):
    """Every key is optional here, because a table may change just one key of an inherited feast."""

    place = "feast"

    date: values.FeastDate = ""
    until: values.RuleText = ""
    first_year: values.Year | None = None
    last_year: values.Year | None = None
    moves: list[MoveTable] = Field(default_factory=empty_list)
    drop: bool = False
    timezone: values.Zone = ""
    repeat: str = ""
    numbers: values.Numbers = Field(default_factory=empty_list)
    count_back: bool = False
    gap: values.RuleTexts = Field(default_factory=empty_list)
    exceptions: Annotated[dict[str, ExceptionTable], values.KeysAreYearsOrDays] = Field(
        default_factory=dict, alias="except"
    )
    rank: values.Word = ""
    color: values.Color = ""
    also_called: Strings = Field(default_factory=empty_list)
    same_as: str = ""
    yields_to_users: bool = False
    """For a shipped table that is newer than users' files. A user's own feast or service takes its id."""

    @property
    def is_whole(self) -> bool:
        """Whether the table is enough for a feast of its own, and not only for a change to one."""
        return bool(self.date and (self.name or self.drop))


class DaysTable(Table):
    """The days of a service or of a change."""

    on: values.RuleTexts = Field(default_factory=empty_list)
    during: values.RuleTexts = Field(default_factory=empty_list)
    not_on: values.RuleTexts = Field(default_factory=empty_list)


class ServiceTable(EventTable, DaysTable):
    """Every key is optional here, because a table may change just one key of an inherited service."""

    place = "service"

    timezone: values.Zone = ""
    drop: bool = False


class ChangeTable(ChangedEventTable, DaysTable):
    place = "change"

    services: values.Ids = Field(default_factory=empty_list)
    """Without any, the change applies to all services."""
    at: values.PlaceNames = Field(default_factory=empty_list)
    """Without any, the change applies in all places."""

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.model_fields_set <= {"services", "at", *DaysTable.model_fields}:
            on_at = (
                "; `at` only chooses the services, and `location` gives them a new place" if self.at else ""
            )
            raise InputError(
                f'it changes nothing; add a key like omit = true, cancel = true or time = "9am"{on_at}'
            )
        return self


class SectionTable(Table):
    """The keys that can stand both at the top of a file and in one of its options."""

    name: values.Name = Field(default_factory=dict)
    description: values.Description = Field(default_factory=dict)
    lectionary: str = ""
    feasts: Annotated[dict[str, FeastTable], values.tables_by_id("feasts")] = Field(default_factory=dict)
    days: Annotated[dict[str, values.RuleTexts], values.KeysAreNamesOfDays] = Field(default_factory=dict)
    services: Annotated[dict[str, ServiceTable], values.tables_by_id("services")] = Field(
        default_factory=dict
    )
    changes: Annotated[list[ChangeTable], OneOrMore] = Field(default_factory=empty_list)


class OptionTable(SectionTable):
    place = "option"

    yields_to_users: bool = False
    """For a shipped option that is newer than users' files. Their own ids and options come before it."""
    reserves_days: bool = False
    """A transfer never lands on the day of one of the option's feasts, even while the option is off."""


class FileTable(SectionTable):
    """A whole feast file."""

    place = "feast file"

    id: str = ""
    label: values.Name = Field(default_factory=dict)
    also_called: Strings = Field(default_factory=empty_list)
    extends: PathText = ""
    turns_on: Strings = Field(default_factory=empty_list, alias="with")
    easter: Annotated[values.Reckoning, BeforeValidator(lambda value: fold(as_typed(value)))] | None = None
    timezone: values.Zone = ""
    language: values.LanguageTag = ""
    clock: values.Clock | None = None
    julian_as_civil: bool = False
    ranks: Annotated[dict[str, RankTable], values.tables_by_id("ranks")] = Field(default_factory=dict)
    precedence: Strings = Field(default_factory=empty_list)
    """The ids of the feasts that give a day its name before other shipped feasts do, the highest first."""
    ranks_wait: bool = False
    options: Annotated[dict[str, OptionTable], values.tables_by_id("options")] = Field(default_factory=dict)
