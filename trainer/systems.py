"""Evens out the defaults that differ between operating systems."""

import sys
from contextlib import suppress
from io import TextIOWrapper

# The most that every macOS grants.
_OPEN_FILES = 10_240


def even_out() -> None:
    if isinstance(sys.stdout, TextIOWrapper) and sys.stdout.encoding.lower() != "utf-8":
        # Redirected output on Windows has a code page, which may lack a letter of a name or path.
        sys.stdout.reconfigure(errors="replace")
    if sys.platform != "win32":
        import resource

        # macOS starts a process with 256, and each browser in a class holds several sockets.
        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(_OPEN_FILES, hard)
        if soft != resource.RLIM_INFINITY and soft < wanted:
            with suppress(OSError, ValueError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
