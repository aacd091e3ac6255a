"""Keeps the threads that run exercises on one core, on Linux.

Python runs them one at a time anyway, and on a virtual machine each hand-over to a sleeping core
waits for the host.
"""

import os
import sys
from contextlib import suppress
from pathlib import Path

from django.core.signals import request_started


def stay_on_this_core() -> None:
    """For this thread and any that it starts, except those that serve a page."""
    if sys.platform != "linux":
        return
    with suppress(OSError):
        everywhere = os.sched_getaffinity(0)

        def roam(**_: object) -> None:
            # A page may hash a password, or start a process.
            with suppress(OSError):
                os.sched_setaffinity(0, everywhere)

        request_started.connect(roam, weak=False)
        # The system chose this core, so it is likely to be a quick one and free.
        core = Path("/proc/thread-self/stat").read_bytes().rpartition(b")")[2].split()[36]
        os.sched_setaffinity(0, {int(core)})
