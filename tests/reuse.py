"""Work that thousands of tests would repeat is done once. A test that starts a process shares none of it."""

from functools import cache, partial

import jinja2
import pytest
import typer.main

from eastercal.cli import program
from eastercal.feastfiles import reader
from eastercal.selection import loader


@pytest.fixture(scope="session")
def lasting_patch():
    with pytest.MonkeyPatch.context() as patch:
        yield patch


@pytest.fixture(autouse=True, scope="session")
def shipped_files_are_read_once(lasting_patch):
    read, read_once = reader.read_file, cache(reader.read_file)
    lasting_patch.setattr(
        reader,
        "read_file",
        lambda path, copy: (read_once if path.parent == reader.SHIPPED else read)(path, copy),
    )


@pytest.fixture(autouse=True, scope="session")
def shipped_calendars_are_built_once(lasting_patch):
    """A calendar that holds a test's own file is always built anew."""
    build, built = loader.build_calendar, {}

    def build_once(merged):
        if not merged.own_file.shipped:
            return build(merged)
        sections = tuple((section.file.path, section.option) for section in merged.sections)
        if sections not in built:
            built[sections] = build(merged)
        return built[sections]

    lasting_patch.setattr(loader, "build_calendar", build_once)


@pytest.fixture(autouse=True, scope="session")
def templates_are_compiled_once(lasting_patch, tmp_path_factory):
    """Jinja compiles a template again if its text has changed."""
    compiled = jinja2.FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))
    lasting_patch.setattr(jinja2, "Environment", partial(jinja2.Environment, bytecode_cache=compiled))


@pytest.fixture(autouse=True, scope="session")
def commands_are_declared_once(lasting_patch):
    lasting_patch.setattr(program, "make_app", cache(program.make_app))
    lasting_patch.setattr(typer.main, "get_command", cache(typer.main.get_command))
