"""The phrases that eastercal itself says, in each language."""

from functools import cache
from pathlib import Path
from typing import Any

import tomli

_DATA = Path(__file__).parent.parent / "data"


@cache  # Each file is read once.
def phrases(file_name: str = "phrases") -> dict[str, Any]:
    return tomli.loads((_DATA / f"{file_name}.toml").read_text(encoding="utf-8"))
