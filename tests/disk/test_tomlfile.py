"""Reading a file in the encodings that editors save."""

import pytest

from support import write

CLEAN = """name = "Zur Höhe"
[feasts.fair]
name = "Süßes\u00a0Fest" # a comment
date = "easter - 3"
"""


@pytest.mark.parametrize(
    "saved",
    [
        *(CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        f"\ufeff{CLEAN}".encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(" = ", "\u00a0=\u00a0"),
        CLEAN.replace("easter - 3", " Easter−3 "),
        CLEAN.replace("feasts.fair", "Feasts.Fair").replace("date", "DATE"),
    ],
)
def test_files_as_people_save_them(run, saved):
    write("my.toml", saved)
    result = run("list 2027 -c my.toml --format csv")
    assert result.out.endswith("\n2027-03-25,2027-03-25,my,fair,Süßes\u00a0Fest\n")


SERVICE = (
    'services.a = { name = "A", on = "sunday", description = """\n[[changes]]\n{""" }  # [[changes]] {\n'
)


@pytest.mark.parametrize("mistake", ['on = "nowhere"', "on = 7"])
@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('[[changes]]\non = "1 May"\nomit = true\n\n  [[ "changes" ]]  # ours\n%s\nomit = true', 8),
        ("\n[Changes]\n%s\nomit = true", 5),
        ('changes = [\n  { on = "1 May", omit = true },\n  { %s, omit = true },\n]', 6),
        ('[[changes]]\non = [\n"1 May"\n]\nomit = true\n[[options.X.changes]]\n%s\nomit = true', 9),
    ],
)
def test_a_change_is_known_by_its_line_however_it_is_written(run, text, line, mistake):
    write("my.toml", (SERVICE + text % mistake).replace("\n", "\r\n"))
    run("calendars my.toml").refused(f"my.toml: the change on line {line}: on")
