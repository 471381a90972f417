"""From feeds.toml to a folder of feeds with their pages, and serving that folder."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
# The wheel carries the templates inside the package; a checkout has them beside it.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
