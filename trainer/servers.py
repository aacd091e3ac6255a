"""The settings that DATABASE_URL and REDIS_URL bring."""

from importlib.util import find_spec
from typing import Any
from urllib.parse import urlsplit


def _need(variable: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise SystemExit(
            f"{variable} is set, but its driver is not installed. Install the 'servers' extra, or "
            "in a checkout use run.py."
        )


def postgresql(url: str) -> dict[str, Any]:
    _need("DATABASE_URL", "psycopg", "psycopg_pool", "dj_database_url")
    import dj_database_url

    form = "DATABASE_URL must be of the form postgresql://USER:PASSWORD@HOST:PORT/NAME."
    try:
        database: dict[str, Any] = dict(dj_database_url.parse(url))
    except ValueError:
        # The error would quote the password.
        raise SystemExit(form) from None
    if not (database["ENGINE"].endswith(".postgresql") and database["NAME"]):
        raise SystemExit(form)
    # Under ASGI each request has a thread of its own, and would otherwise connect afresh.
    pool = {"min_size": 2, "max_size": 12, "timeout": 5}
    options = {"pool": pool, "connect_timeout": 5, **database.get("OPTIONS", {})}
    return database | {"OPTIONS": options, "CONN_HEALTH_CHECKS": True}


def redis(url: str) -> str:
    if url:
        _need("REDIS_URL", "redis", "channels_redis")
        if urlsplit(url).scheme not in ("redis", "rediss"):
            raise SystemExit(
                "REDIS_URL must be of the form redis://HOST:PORT/NUMBER, or rediss://."
            )
    return url
