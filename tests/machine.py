"""What the tests need of the machine. Run as a module, it installs what it can."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.browser.chrome import find


def lacking(why):
    """A developer may go without, but CI must not pass by skipping."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(why)


def _from_debian(*packages):
    if hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get"):
        print(f"Installing {packages[0]}...", file=sys.stderr)
        quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], env=quiet)
        subprocess.run(["apt-get", "install", "-y", "-qq", *packages], env=quiet)


if __name__ == "__main__":
    if not shutil.which("espeak-ng"):
        _from_debian("espeak-ng")
    if not find():
        _from_debian("chromium", "fonts-dejavu-core")
    if not find():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])
