#!/usr/bin/env python3
"""Runs Repeatback from a checkout, installing what it needs into .venv first.

    python3 run.py [serve]      start the simulator
    python3 run.py scenarios    list the scenarios
    python3 run.py play ID      have bots play one
    python3 run.py hear TEXT    show how a radio message is understood
    python3 run.py validate FILE       check a scenario file
    python3 run.py import_line FILE    turn a table into a line file
    python3 run.py records      list stored results
    python3 run.py backup FILE  save the whole installation (and: restore FILE)
    python3 run.py reset_password USER-NAME
    python3 run.py bench        measure the server under load
    python3 run.py test         run the tests

Add --help after a command for its options.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

_ROOT = Path(__file__).resolve().parent
_VENV = _ROOT / ".venv"
_PYTHON = _VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def _step(doing: str, *command: str | Path) -> None:
    print(f"{doing}...", file=sys.stderr, flush=True)
    # Where autobahn has no wheel, as before macOS 15, this lets it build with no C compiler.
    environment = {"AUTOBAHN_USE_NVX": "0", **os.environ}
    # Standard output is kept for results.
    if subprocess.call(command, stdout=sys.stderr, cwd=_ROOT, env=environment):
        sys.exit(f"{doing} failed. The cause is shown above.")


def _install(requirements: str) -> None:
    if not (_VENV / "made").exists() or not _PYTHON.exists():
        _step("Making .venv", sys.executable, "-m", "venv", "--clear", _VENV)
        (_VENV / "made").touch()
    wanted = hashlib.sha256((_ROOT / requirements).read_bytes()).hexdigest()
    stamp = _VENV / f"{requirements}.sha256"
    if not stamp.exists() or stamp.read_text() != wanted:
        pip = ("-m", "pip", "install", "--quiet", "--disable-pip-version-check")
        _step(f"Installing {requirements}", _PYTHON, *pip, "-r", requirements)
        stamp.write_text(wanted)


def _become(*arguments: str) -> NoReturn:
    command = [str(_PYTHON), *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(130)


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Repeatback needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    arguments = sys.argv[1:]
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    if arguments[:1] == ["--version"]:
        from trainer import __version__

        print(f"Repeatback {__version__}")
        return
    if not arguments or arguments[0].startswith("-"):
        arguments.insert(0, "serve")
    _install("requirements.txt")
    if arguments[0] == "test" or os.environ.get("REPEATBACK_WHISPER", "").strip():
        _install("requirements-speech.txt")
    if arguments[0] == "test" or os.environ.get("DATABASE_URL") or os.environ.get("REDIS_URL"):
        _install("requirements-servers.txt")
    if arguments[0] in ("test", "bench"):
        _install("requirements-bench.txt")
    if arguments[0] == "bench":
        os.chdir(_ROOT)
        _become("-m", "bench", *arguments[1:])
    if arguments[0] != "test":
        _become(str(_ROOT / "manage.py"), *arguments)
    _install("requirements-dev.txt")
    _step("Looking for a browser and a voice", _PYTHON, "-m", "tests.machine")
    os.chdir(_ROOT)
    _become("-m", "pytest", *arguments[1:])


if __name__ == "__main__":
    main()
