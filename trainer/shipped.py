"""Where the templates, static files and scenarios are: inside the package once it is installed."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_PACKED = _PACKAGE / "_shipped"

ROOT = _PACKED if _PACKED.is_dir() else _PACKAGE.parent
