"""Which model the operator asked for, and whether it can be used."""

import os
import re
from importlib.util import find_spec
from pathlib import Path

# Without tokenizer.json, faster-whisper would fetch one from the internet.
_NEEDED = ("model.bin", "config.json", "tokenizer.json")


def model() -> str:
    """A model's name, or a folder's absolute path, or nothing."""
    given = os.environ.get("REPEATBACK_WHISPER", "").strip().strip('"')
    if not given:
        return ""
    # A slip in a path must not become a download.
    is_a_name = re.fullmatch(r"\w[\w.-]*(?:/\w[\w.-]*)?", given)
    if is_a_name and not Path(given.partition("/")[0]).is_dir():
        return given
    return str(Path(os.path.expanduser(given)).absolute())  # noqa: PTH111 (Path's can raise)


def unavailable() -> str | None:
    """Why speech cannot be transcribed, or None if it can."""
    if not (chosen := model()):
        return "Transcription is not set up on this server: REPEATBACK_WHISPER names no model."
    if not find_spec("faster_whisper"):
        return "Transcription needs faster-whisper, which is not installed on this server."
    if (folder := Path(chosen)).is_absolute():
        if not os.access(folder, os.R_OK | os.X_OK):
            return "The folder that REPEATBACK_WHISPER names is missing or cannot be read."
        if missing := [name for name in _NEEDED if not (folder / name).is_file()]:
            return f"The folder that REPEATBACK_WHISPER names has no {' or '.join(missing)}."
    return None
