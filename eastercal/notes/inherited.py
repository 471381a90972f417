"""Telling a user what a table does to an inherited feast or option of the same name."""

from collections.abc import Iterator

from eastercal.errors import quote
from eastercal.feastfiles.describe import describe_move
from eastercal.feastfiles.merged import MergedFeast, MergedFiles
from eastercal.feastfiles.yielding import yielding_options
from eastercal.notes.note import Note
from eastercal.schema.feast_file import FeastTable
from eastercal.values.text import ENGLISH


def replaces_an_inherited_feast(merged: MergedFeast) -> Iterator[str]:
    """A table with a name and a date looks like a new feast, whose id happens to be taken."""
    (base_section, base), (own_section, own) = merged.origins[0], merged.origins[-1]
    looks_new = own.name and own.given().get("date") and "drop" not in own.model_fields_set
    if base_section.file is own_section.file or own_section.file.shipped or not looks_new:
        return
    replaced = sorted(map(_key_of, own.model_fields_set & base.model_fields_set))
    kept = (
        merged.table.model_fields_set - own.model_fields_set - {"also_called", "same_as", "yields_to_users"}
    )
    inherited = [_describe(merged.table, field) for field in sorted(kept) if getattr(merged.table, field)]
    name = ENGLISH.pick(base.name) if base.name else merged.id
    clauses = [
        f"it changes {quote(name)} of {base_section.file.path.stem}",
        "for an event of your own on that day, choose another id",
    ]
    if replaced:
        clauses.append(f"it replaces {', '.join(replaced)}")
    if inherited:
        clauses.append(f"it inherits {', '.join(inherited)}")
    if merged.table.rank and own.time:
        clauses.append("so it gives way whenever the church's feast does")
    clauses.append("if it is meant, add drop = false")
    yield "; ".join(clauses)


def _key_of(field: str) -> str:
    return FeastTable.model_fields[field].alias or field


def _describe(table: FeastTable, field: str) -> str:
    if field == "moves":
        return f"moves ({'; '.join(map(describe_move, table.moves))})"
    if field == "drop":
        return "drop = true, so it makes no events"
    value = getattr(table, field)
    return f"{field} ({value})" if isinstance(value, str | int) else _key_of(field)


def options_named_like_shipped_ones(files: MergedFiles) -> Iterator[Note]:
    shipped = {section.option: section.file for section in files.options() if section.file.shipped}
    for section in files.options():
        if not section.file.shipped and section.option in shipped:
            effect = "only yours" if section.option in yielding_options(files.files) else "both"
            yield Note(
                section.where(),
                f"{shipped[section.option].path.stem} "
                "has an option of this name too, "
                f"and `--with {section.option}` turns on {effect}; if that is a slip, choose another name",
            )
