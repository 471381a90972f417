"""Time whole processes in pairs, and print each ratio beside its target. Needs Linux or macOS.

usage: python benchmarks/run.py [ROUNDS [WORD]]      With WORD, only the rows that have it.

A row gets ROUNDS rounds. If noise could then still put it on the other side of its target, it gets more.
"""

import compileall
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from importlib.util import find_spec
from itertools import accumulate
from math import comb
from pathlib import Path
from statistics import median

from releases import LAST_RELEASE, unpack

HERE = Path(__file__).resolve().parent
EASTERCAL = [sys.executable, "-m", "eastercal"]
TWELVE = (
    "ash-wednesday,palm-sunday,maundy-thursday,good-friday,holy-saturday,easter-sunday,easter-monday,"
    "ascension,pentecost,whit-monday,trinity-sunday,corpus-christi"
)
LONG_SECONDS, LONG_ROUNDS = 8, 3
MOST_SECONDS_FOR_A_ROW = 900
CHANCE_OF_ERROR = 0.01
CALENDARS = ("western", "roman", "orthodox", "anglican")


@dataclass(frozen=True)
class Job:
    command: list
    prepare: Callable[[], object] = lambda: None
    source: Path | None = None
    """The folder of another release, if that is to run."""
    exit_code: int = 0

    def run(self):
        """Seconds and peak megabytes."""
        self.prepare()
        began = time.perf_counter()
        environment = os.environ | ({"PYTHONPATH": str(self.source)} if self.source else {})
        process = subprocess.Popen(
            self.command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != self.exit_code:
            sys.exit(f"failed: {' '.join(self.command)}")
        return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def ics(first, last, old=None):
    """Write a feed where there is none, or over a copy of an old one."""
    path = Path("ours.ics")
    command = [*EASTERCAL, "ics", f"{first}-{last}", "--only", TWELVE, "-o", str(path)]
    return Job(command, lambda: shutil.copy(old, path) if old else path.unlink(missing_ok=True))


def old_feed(first, last, *, wrong=False):
    """A feed to start from, if asked with one title that needs correcting."""
    ics(first, last).run()
    path = Path("ours.ics").rename(f"old-{last}-{wrong}.ics")
    if wrong:
        with path.open("r+b") as file:
            file.seek(file.read(4096).index(b"SUMMARY:Pentecost"))
            file.write(b"SUMMARY:Pentekost")
    return path


def peer(first, last):
    return Job([sys.executable, str(HERE / "peer.py"), str(first), str(last), "peer.ics"])


def fresh(*arguments):
    return Job(
        [*EASTERCAL, "ics", *arguments, "-o", "ours.ics"], lambda: Path("ours.ics").unlink(missing_ok=True)
    )


def diary(count):
    """Seven years of so many timed events a week."""
    path, weekdays = Path(f"diary-{count}.toml"), ("monday", "tuesday", "wednesday", "friday", "sunday")
    feasts = (
        f'[feasts.s{n}]\nname = "Service {n}"\ndate = "1 January"\nuntil = "31 December"\n'
        f'repeat = "{weekdays[n % 5]}"\ntime = "{8 + n // 5}:30"\nlocation = "In church"\n'
        for n in range(count)
    )
    path.write_text('timezone = "Europe/Berlin"\n' + "".join(feasts))
    return fresh("2026-2032", "-c", str(path))


def build(count, *, pages=False):
    """A first build, with a page and QR codes. The one feed is of the average size."""
    config = Path(f"feeds-{count}-{pages}.toml")
    feeds = (
        f'[feeds.f{n}]\nname = "Feed {n}"\ncalendars = "{CALENDARS[(n + 3) % 4]}"\n' for n in range(count)
    )
    top = 'base_url = "https://example.org/calendars/"\n' + "pages = true\n" * pages
    config.write_text(top + "".join(feeds))
    return Job([*EASTERCAL, "build", str(config)], lambda: shutil.rmtree("public", ignore_errors=True))


def parish(path, count, base="roman-us", day=": {day}"):
    """A parish with so many services a week, and three changes. `day` ends the names of Sunday's services."""
    days = ("sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday")
    services = (
        f'services.s{n} = {{ name = "Service {n}{day if days[n % 7] == "sunday" else ""}", '
        f'on = "{days[n % 7]}", time = "{8 + 2 * (n // 7)}:30", location = "In church" }}\n'
        for n in range(count)
    )
    changes = (
        '[[changes]]\non = "easter - 3 to easter - 1"\nomit = true\n'
        '[[changes]]\nservices = "s0"\non = "1 July to 31 August"\ntime = "9am"\n'
        '[[changes]]\non = "2027-08-09 to 2027-08-15"\ncancel = true\n'
    )
    Path(path).write_text(f'extends = "{base}"\ntimezone = "America/Chicago"\n' + "".join(services) + changes)
    return path


def diocese(count):
    """A first build of so many parishes. Each has its own file, 15 services a week and three months."""
    config = Path(f"diocese-{count}.toml")
    feeds = (f'[feeds.p{n}]\ncalendars = "{parish(f"parish-{n}.toml", 15)}"\n' for n in range(count))
    config.write_text(
        'base_url = "https://example.org/calendars/"\npages = true\nmonths = 3\n' + "".join(feeds)
    )
    return Job([*EASTERCAL, "build", str(config)], lambda: shutil.rmtree("public", ignore_errors=True))


def inherited_change(folder):
    with (folder / "shared.toml").open("a") as file:
        file.write('[[changes]]\non = "1 June to 7 June"\ncancel = true\n')


def one_broken(folder):
    """Another parish has cancelled a service."""
    for name, text in (
        ("heir-7.toml", 'omit = "\n'),
        ("heir-8.toml", "[[changes]]\non = 2027-06-06\ncancel = true\n"),
    ):
        with (folder / name).open("a") as file:
            file.write(text)


def edited_diocese(count, edit, *flags, source=None, exit_code=0):
    """So many parishes extend one file. They were built by the same release, and then the edit was made."""
    before, folder = Path(f"before-{edit.__name__}-{bool(source)}"), Path("heirs")
    build_on_one_day = [*EASTERCAL, "build", "--today", "2027-01-10"]

    def prepare():
        if not before.exists():
            before.mkdir()
            (before / "shared.toml").write_text('extends = "roman-us"\n')
            files = (parish(before / f"heir-{n}.toml", 15, base="shared.toml") for n in range(count))
            feeds = (f'[feeds.p{n}]\ncalendars = "{file.name}"\n' for n, file in enumerate(files))
            (before / "feeds.toml").write_text("".join(feeds))
            Job([*build_on_one_day, str(before)], source=source).run()
            edit(before)
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(before, folder)

    return Job([*build_on_one_day, str(folder), *flags], prepare, source, exit_code)


def feed_megabytes(job):
    job.run()
    return Path("ours.ics").stat().st_size / 1e6


def report_size(label, measure, limit):
    megabytes = measure()
    print(f"| {label} | {megabytes:.3g} MB | | 1 | {limit} MB{' MISSED' * (megabytes > limit)} |", flush=True)
    return megabytes <= limit


def check_same_work():
    """Both sides must write the same days. Line by line: a child's peak memory starts from ours."""
    days = []
    for job, path in (ics(1583, 9999), "ours.ics"), (peer(1583, 9999), "peer.ics"):
        job.run()
        with Path(path).open() as file:
            days.append([int(match[1]) for text in file if (match := re.match(r"DTSTART.*:(\d+)", text))])
    if days[0] != days[1] or len(days[0]) != 101_004:
        sys.exit("eastercal and holidays did not write the same 101,004 days")


def interval_of_median(ratios):
    """The true median lies in this range, but for CHANCE_OF_ERROR. Few rounds give all their ratios."""
    in_order, count = sorted(ratios), len(ratios)
    ways_to_miss = list(accumulate(comb(count, below) for below in range(count + 1)))
    outside = 0
    while 2 * ways_to_miss[outside + 1] / 2**count <= CHANCE_OF_ERROR:
        outside += 1
    return in_order[outside], in_order[-1 - outside]


def ratios_of(pairs, index):
    return [first[index] / second[index] for first, second in pairs]


def is_decided(ratios, limit):
    low, high = interval_of_median(ratios)
    return not limit or high <= limit or low > limit


def report(label, job, base, rounds, target=None, memory_target=None):
    seconds, _ = job.run()  # to warm the caches
    base.run()
    rounds = min(rounds, LONG_ROUNDS) if seconds > LONG_SECONDS else rounds
    deadline = time.monotonic() + MOST_SECONDS_FOR_A_ROW
    pairs = [(job.run(), base.run()) for _ in range(rounds)]
    while not is_decided(ratios_of(pairs, 0), target) and time.monotonic() < deadline:
        pairs += [(job.run(), base.run()) for _ in range(rounds)]
    met = True
    for index, name, unit, limit in (
        (0, label, "s", target),
        (1, f"{label}, peak memory", "MB", memory_target),
    ):
        if index == 0 or limit:
            ours, theirs = (median(pair[side][index] for pair in pairs) for side in (0, 1))
            ratios = ratios_of(pairs, index)
            low, high = interval_of_median(ratios)
            missed = bool(limit) and median(ratios) > limit
            met = met and not missed
            verdict = " MISSED" * missed + " (too close to tell)" * (not is_decided(ratios, limit))
            print(
                f"| {name} | {ours:.3g} {unit} / {theirs:.3g} {unit} | {median(ratios):.2f} "
                f"({low:.2f}-{high:.2f}) | {len(pairs)} | {limit or ''}{verdict} |",
                flush=True,
            )
    return met


def main():
    rounds = int(sys.argv[1]) if len(sys.argv) > 1 else 11
    versions = ", ".join(f"{name} {version(name)}" for name in ("icalendar", "typer", "holidays", "romcal"))
    print(f"Python {platform.python_version()}, {versions}; {os.cpu_count()} cores; {rounds} rounds\n")
    # pip has compiled every other package; a checkout's own code may never have been.
    compileall.compile_dir(Path(find_spec("eastercal").origin).parent, quiet=1)
    last_release = unpack(LAST_RELEASE, Path("last-release").resolve())
    check_same_work()
    startup = Job([sys.executable, str(HERE / "startup.py")])
    ten, whole, tenth, tenfold = (2026, 2035), (1583, 9999), (1583, 2423), (1583, 9992)
    united_states = fresh("2026-2035", "-c", "roman-us")
    romcal = Job([sys.executable, str(HERE / "peer_romcal.py"), "2026", "2035"])
    thirty = fresh("-c", parish("thirty.toml", 30, base="western", day=""))
    cathedral = fresh("-c", parish("cathedral.toml", 30))
    rows = [
        ("10 years / start-up", ics(*ten), startup, 1.3),
        ("10 years / `holidays`", ics(*ten), peer(*ten)),
        ("1583-9999 / `holidays`", ics(*whole), peer(*whole), 0.6, 0.5),
        ("1583-9999, nothing changed / `holidays`", ics(*whole, old_feed(*whole)), peer(*whole), 0.8),
        ("8,410 years / 841", ics(*tenfold), ics(*tenth), 10),
        (
            "8,410 years / 841, one correction",
            *(ics(*years, old_feed(*years, wrong=True)) for years in (tenfold, tenth)),
            10,
        ),
        ("7 years of 5 weekly timed events / start-up", diary(5), startup, 1.6),
        ("50 weekly timed events / 5", diary(50), diary(5), 10),
        ("30 services a week / start-up", thirty, startup, 1.6),
        ("30 services a week, with `roman-us` and `{day}` / start-up", cathedral, startup),
        ("10 years of `roman-us` / start-up", united_states, startup, 1.6),
        ("10 years of `roman-us` / `romcal`", united_states, romcal),
        ("`stats` / start-up", Job([*EASTERCAL, "stats"]), startup, 2),
        ("`build`, 200 feeds / 1", build(200), build(1), 4),
        ("`build`, 2,000 feeds / 200", build(2000), build(200), 12),
        ("`build`, 200 feeds with pages / without", build(200, pages=True), build(200), 3),
        ("`build` with pages, 2,000 feeds / 200", build(2000, pages=True), build(200, pages=True), 12),
        ("`build` with services, 200 parishes / 20", diocese(200), diocese(20), 12),
        (
            "200 parishes after one inherited change, `--report` / without",
            edited_diocese(200, inherited_change, "--report"),
            edited_diocese(200, inherited_change),
            None,
            1.2,
        ),
        (
            "200 parishes, one of them broken, `--report --keep-going` / the last release",
            edited_diocese(200, one_broken, "--report", "--keep-going", exit_code=2),
            edited_diocese(200, one_broken, "--report", "--keep-going", exit_code=2, source=last_release),
            1.1,
            1.1,
        ),
    ]
    sizes = [
        ("30 services a week, with `roman-us` and `{day}`, size", lambda: feed_megabytes(cathedral), 1),
        ("`build` with services, 200 parishes, peak memory", lambda: diocese(200).run()[1], 500),
    ]
    word = "".join(sys.argv[2:3])
    print("| Job | Medians | Ratio (interval) | Rounds | At most |\n|---|---|---|---|---|")
    met = [report(*row[:3], rounds, *row[3:]) for row in rows if word in row[0]]
    met += [report_size(*row) for row in sizes if word in row[0]]
    return 0 if all(met) else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.exit(main())
