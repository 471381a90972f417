"""What is said back fits the terminal that it is written to."""

import os
import pty
import subprocess
import termios
import unicodedata
from contextlib import suppress

from support import BENEFICE, EASTERCAL, write

JAPANESE = "聖マリア大聖堂で行われる復活祭の前夜の特別な祈りと音楽の集いおよび茶話会のお知らせ"
ICS = ["ics", "2027", "-c", "my.toml", "-o", "my.ics"]


def cells(text):
    return sum(2 if unicodedata.east_asian_width(sign) in "WF" else 1 for sign in text)


def test_wide_signs_count_twice_and_none_is_lost(run, screen):
    write("my.toml", BENEFICE)
    run(" ".join(ICS))
    write("my.toml", f'{BENEFICE}[feasts.a]\nname = "{JAPANESE}"\ndate = "1 May"\nlocation = "東京 Hall"')
    for command in " ".join(ICS), "calendars my.toml":
        rows = screen(command)
        assert max(map(cells, rows)) <= 80
        assert JAPANESE in "".join("".join(rows).split())


def test_the_width_is_that_of_the_stream_that_is_written_to(run, monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)
    write("my.toml", BENEFICE)
    run(" ".join(ICS))
    write("my.toml", f'{BENEFICE}[[changes]]\non = "August"\nlocation = "The hall behind the old school"')
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 50))
    shown = b""
    with subprocess.Popen([EASTERCAL, *ICS], stdout=subprocess.DEVNULL, stderr=theirs, env=dict(os.environ)):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                shown += chunk
    os.close(ours)
    assert b"changed" in shown and max(map(len, shown.decode().splitlines())) <= 50


def test_in_a_mail_one_long_line_does_not_widen_the_others(run):
    write(
        "my.toml",
        f'feasts.a = {{ name = "{"Long " * 20}", date = "1 May" }}\n'
        f'feasts.b = {{ name = "B", date = "2 May" }}',
    )
    assert "\n  b  B  every year: next " in run("calendars my.toml").out
