"""A site of two parishes that share a file, for the tests of broken files and of the copy."""

import signal
import subprocess
import sys
from pathlib import Path

from support import sequences, write

BUILD = "build --keep-going --today 2027-01-01"
COPY = Path(".eastercal-feeds.toml.copy")
DIOCESE = 'extends = "roman"\ntimezone = "UTC"\n'
SITE = """base_url = "https://a.test/"
pages = true
months = 2
[defaults]
back = 0
ahead = 0
[feeds.anne]
calendars = "anne/parish.toml"
color = "teal"
[feeds.bede]
calendars = "bede/parish.toml"
[feeds.both]
calendars = ["anne/parish.toml", "bede/parish.toml"]
[feeds.easter]
"""
KILLED_AT_A_RENAME = """
import os, pathlib, signal, sys
from eastercal.cli import main
replace, left = pathlib.Path.replace, iter(range(int(sys.argv[1]), -1, -1))
pathlib.Path.replace = lambda *paths: replace(*paths) if next(left) else os.kill(os.getpid(), signal.SIGKILL)
main(sys.argv[2:])
"""


def parish(key, time="10am", more=""):
    service = f'services.mass = {{ name = "Mass", on = "sunday", time = "{time}", location = "St {key}" }}'
    top = f'id = "{key}"\nname = "St {key} <&>"\nlanguage = "de"\nextends = "../diocese.toml"'
    write(f"{key}/parish.toml", f"{top}\n{service}\n{more}")


def sequences_of_masses(key):
    return {count for (name, _), count in sequences(Path(f"public/{key}.ics")).items() if name == "Mass"}


def published(folder="public"):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def killed_at(rename, line):
    """Run a command line, and kill it just before the rename with this number. False if it has fewer."""
    command = [sys.executable, "-c", KILLED_AT_A_RENAME, str(rename), *line.split()]
    return subprocess.run(command, capture_output=True).returncode == -signal.SIGKILL
