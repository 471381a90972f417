"""The code of an earlier release, to measure against."""

import compileall
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAST_RELEASE = "f868836"
"""The commit of release 1.5."""


def unpack(commit, folder):
    folder.mkdir()
    archive = subprocess.run(["git", "-C", ROOT, "archive", commit], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    compileall.compile_dir(folder / "eastercal", quiet=1)
    return folder
