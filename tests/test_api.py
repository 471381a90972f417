"""The public names, and the direction in which imports flow."""

import ast
import inspect
import re
import subprocess
import sys
from datetime import UTC, date, datetime
from graphlib import TopologicalSorter

import pytest

import eastercal
from support import ROOT, write

LAYERS = [
    "errors", "limits", "values", "computus", "clock", "rules", "advice", "disk", "schema", "feastfiles",
    "dates", "services", "calendars", "checks", "selection", "events", "feed", "readback", "report", "pages",
    "export", "site", "notes", "arguments", "api", "__init__", "cli", "__main__",
]  # fmt: skip


def loaded_after(code):
    script = f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)"
    return set(
        subprocess.run(
            [sys.executable, "-c", script], capture_output=True, text=True, check=True
        ).stderr.split()
    )


def test_the_library_loads_no_typer():
    assert "typer" not in loaded_after("from eastercal import *; render_feed(2027)")


@pytest.mark.parametrize(
    ("command", "unneeded"), [("ics", set()), ("list", {"icalendar"}), ("stats", {"icalendar"})]
)
def test_a_command_loads_only_what_it_needs(command, unneeded):
    loaded = loaded_after(f"from eastercal.cli import main; assert main([{command!r}]) == 0")
    assert not loaded & {
        "jinja2",
        "babel",
        "segno",
        "starlette",
        "uvicorn",
        "xlsxwriter",
        *unneeded,
    }


@pytest.mark.parametrize("command", [["list"], ["ics", "-o", "a.ics"], ["build"]])
def test_cron_does_not_load_the_read_back_or_the_notes(command):
    write("feeds.toml", "[feeds.a]")
    imported = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "eastercal", *command],
        capture_output=True,
        text=True,
        check=True,
    ).stderr
    assert "eastercal.selection.loader" in imported
    assert not re.search(r"eastercal\.(readback|report|notes)", imported)


def test_imports_flow_one_way():
    for path in (ROOT / "eastercal").rglob("*.py"):
        layer = path.relative_to(ROOT).parts[1].removesuffix(".py")
        source = path.read_text("utf-8")
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("eastercal."):
                assert LAYERS.index(node.module.split(".")[1]) <= LAYERS.index(layer), path
        assert layer == "cli" or not re.search(r"import typer|\.today\(\)|\bprint\(", source), path


def test_the_files_of_the_schema_import_each_other_in_no_circle():
    imports = {}
    for path in (ROOT / "eastercal" / "schema").glob("*.py"):
        names = re.findall(r"from eastercal\.schema(?:\.| import )(\w+)", path.read_text("utf-8"))
        imports[path.stem] = names
    assert next(TopologicalSorter(imports).static_order()) in ("table", "__init__")


def test_each_package_describes_its_files():
    for package in (ROOT / "eastercal").glob("*/__init__.py"):
        described = set(re.findall(r"`(\w+)`", package.read_text("utf-8")))
        assert {path.stem for path in package.parent.glob("[a-z]*.py")} <= described, package


def test_a_julian_date_is_no_civil_date():
    day = eastercal.easter(2015, "julian")
    assert day == eastercal.JulianDate(2015, 3, 30) and not isinstance(day, date)
    assert day.to_gregorian() == date(2015, 4, 12)


def test_the_library_writes_what_the_command_does(run, tmp_path):
    path, now = tmp_path / "a.ics", datetime.now(UTC)
    selection, options = (
        eastercal.Selection(calendars="roman", language="it"),
        eastercal.FeedOptions(color="red"),
    )
    assert eastercal.write_feed(path, range(2026, 2029), selection, options, now=now)
    assert not eastercal.write_feed(path, range(2026, 2029), selection, options, now=now)
    assert path.read_bytes().decode() == run("ics 2026-2028 -c roman -l it --color red").out


@pytest.mark.parametrize(
    "call",
    [
        lambda: eastercal.easter(1582),
        lambda: eastercal.easter(2027, "eastern"),
        lambda: eastercal.list_events(range(2030, 2020)),
        lambda: eastercal.list_events(range(2020, 2030, 2)),
        lambda: eastercal.render_feed(2027, eastercal.Selection(calendars=[])),
        lambda: eastercal.write_feed("a.ics", 2027, now=datetime(2027, 1, 1)),  # noqa: DTZ001
    ],
)
def test_bad_input_raises_at_once(call):
    with pytest.raises(eastercal.InputError):
        call()


def test_the_library_warns():
    with pytest.warns(UserWarning, match="no name in `sv`"):
        eastercal.list_events(2027, eastercal.Selection(language="sv"))


NOW = datetime(2027, 1, 1, tzinfo=UTC)
CALLS = {
    eastercal.easter: {"year": 2027, "church": "western", "algorithm": "gauss"},
    eastercal.list_events: {"years": 2027, "selection": None},
    eastercal.render_feed: {"years": 2027, "selection": None, "options": None},
    eastercal.write_feed: {
        "path": "a.ics", "years": 2027, "selection": None, "options": None, "now": NOW, "force": False,
    },
}  # fmt: skip
WRONG_VALUES = [[2026, 2027], 20.5, b"roman", {1: 2}, NOW.date()]


@pytest.mark.parametrize("value", WRONG_VALUES, ids=repr)
def test_an_argument_of_the_wrong_type_is_named(value):
    for function, arguments in CALLS.items():
        assert arguments.keys() == inspect.signature(function).parameters.keys()
        for name in arguments:
            with pytest.raises(eastercal.InputError, match=f"`{name}` must be"):
                function(**arguments | {name: value})
    for argument, kind in ("selection", eastercal.Selection), ("options", eastercal.FeedOptions):
        for name in inspect.signature(kind).parameters:
            with pytest.raises(eastercal.InputError, match=f"`{name}` must be"):
                eastercal.render_feed(2027, **{argument: kind(**{name: value})})


def test_any_collection_serves_as_a_list():
    selection = eastercal.Selection(calendars=("western",), only=(key for key in ["ascension"]), skip=set())
    assert [event.start for event in eastercal.list_events(2027, selection)] == [date(2027, 5, 6)]
