"""The files that `init` writes."""

import uuid
from pathlib import Path

from eastercal.disk.files import reading
from eastercal.errors import InputError
from eastercal.pages.shipped import TEMPLATES

GIT_RULE = "*.ics -text"
"""Without this rule, `core.autocrlf` or `* text=auto` has git strip the CRs that iCalendar requires."""


def write_starter(folder: Path) -> tuple[list[Path], list[str]]:
    """Write feeds.toml, and the other files unless they exist. Returns the files written, and warnings."""
    config, parish, attributes = (folder / name for name in ("feeds.toml", "parish.toml", ".gitattributes"))
    if config.exists() or config.is_symlink():
        raise InputError(f"{config} already exists, and init overwrites nothing; choose another folder")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise InputError(f"{folder} is not a folder; choose another") from None
    texts = {attributes: f"# Git must keep the line endings of feeds.\n{GIT_RULE}\n"}
    texts |= {
        path: (TEMPLATES / "starter" / path.name).read_text(encoding="utf-8") for path in (parish, config)
    }
    written = [path for path in texts if not path.exists() and not path.is_symlink()]
    for path in written:
        with path.open("x", encoding="utf-8") as file:
            try:
                file.write(texts[path].replace("{{ id }}", f"parish-{uuid.uuid4().hex[:12]}"))
                file.flush()
            except OSError:
                path.unlink()  # half a file would make the next init refuse
                raise
    if attributes.is_file() and not _names_feeds(attributes):
        return written, [
            f"{attributes}: add the line `{GIT_RULE}`, or git may change the feeds' line endings"
        ]
    return written, []


def _names_feeds(attributes: Path) -> bool:
    with reading(attributes) as file:
        return b"*.ics" in file.read()
