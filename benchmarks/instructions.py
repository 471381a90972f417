"""Count the instructions of short runs, in this checkout and in an earlier commit. Needs Linux and valgrind.

usage: python benchmarks/instructions.py [COMMIT]      Without one, it is the last release.

A count is the same on a busy machine, so it shows a change of 1% that the clock cannot.
"""

import compileall
import os
import pty
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from releases import LAST_RELEASE, ROOT, unpack

TODAY = "2026-12-21"
SITE = 'base_url = "https://a.test/"\npages = true\nmonths = 3\n[feeds.parish]\ncalendars = "parish.toml"\n'
EDIT = """funeral = { name = "Funeral", date = "29 December 2026", time = "11am" }
[[changes]]
on = "2027-05-10 to 2027-06-20"
omit = true
"""
YEARLY_EDIT = """fair = { name = "Fair", date = "last saturday of June" }
[[changes]]
on = "August"
location = "The hall"
"""


class Job(NamedTuple):
    label: str
    command: str
    on_terminal: bool = False
    edit: str | None = None
    """With an edit, the command runs once before the edit is made."""

    @property
    def most_against_the_commit(self):
        """A build also keeps its copy of the files."""
        return 1.03 if self.command == "build" else 1.01


MOST_FOR_A_REPORT = 1.2
FIRST = Job("a parish's first `build`", "build")
WITHOUT_AN_EDIT = Job("its `build` without an edit", "build", edit="")
AFTER_AN_EDIT = Job("its `build` after an edit", "build", edit=EDIT)
AFTER_A_YEARLY_EDIT = Job("its `build` after an edit for every year", "build", edit=YEARLY_EDIT)
BUILDS = [FIRST, WITHOUT_AN_EDIT, AFTER_AN_EDIT, AFTER_A_YEARLY_EDIT]
JOBS = [
    Job("`easter`", "easter 2027"),
    Job("10 years", "ics 2026-2035 -o a.ics"),
    Job("10 years of `roman-us`", "ics 2026-2035 -c roman-us -o a.ics"),
    Job("a parish's `list`", "list 2027 -c parish.toml"),
    Job("a parish's feed", "ics -c parish.toml -o a.ics"),
    *BUILDS,
]


def run_on_terminal(command, **options):
    ours, theirs = pty.openpty()
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, **options) as process:
        os.close(theirs)
        with suppress(OSError):
            while os.read(ours, 65_536):
                pass
    os.close(ours)
    if process.returncode:
        sys.exit(f"failed: {' '.join(command)}")


def count(job, source, parish):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "feeds.toml").write_text(SITE)
        (folder / "parish.toml").write_text(parish)
        options = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(source), "PYTHONHASHSEED": "0"}}
        command = [sys.executable, "-m", "eastercal", *job.command.split(), "--today", TODAY]
        if job.edit is not None:
            subprocess.run(command, capture_output=True, check=True, **options)
            (folder / "parish.toml").write_text(parish + job.edit)
        command = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--log-file=log", *command]
        if job.on_terminal:
            run_on_terminal(command, **options)
        else:
            subprocess.run(command, capture_output=True, check=True, **options)
        return int(re.search(r"refs: +([0-9,]+)", (folder / "log").read_text())[1].replace(",", ""))


def main(commit, folder):
    old, new = unpack(commit, folder / "old"), folder / "new"
    for name in "eastercal", "templates":
        shutil.copytree(ROOT / name, new / name, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(new / "eastercal", quiet=1)
    parish = (old / "examples" / "catholic-parish.toml").read_text()
    with_a_report = [job._replace(command="build --report", on_terminal=True) for job in BUILDS]
    runs = [*((job, source) for job in JOBS for source in (new, old)), *((job, new) for job in with_a_report)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = dict(zip(runs, pool.map(lambda run: count(*run, parish), runs), strict=True))
    print("| Job | Millions | Against the last release |\n|---|---|---|")
    met = [show(job, counts[job, new], counts[job, old], job.most_against_the_commit) for job in JOBS]
    print("\n| With `--report`, on a terminal | Millions | Against a plain run |\n|---|---|---|")
    for job, plain in zip(with_a_report, BUILDS, strict=True):
        met.append(show(job, counts[job, new], counts[plain, new], MOST_FOR_A_REPORT))
    return 0 if all(met) else 1


def show(job, instructions, base, limit):
    missed = instructions / base > limit
    print(f"| {job.label} | {instructions / 1e6:,.0f} | {instructions / base:.3f}{' MISSED' * missed} |")
    return not missed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main("".join(sys.argv[1:2]) or LAST_RELEASE, Path(scratch)))
