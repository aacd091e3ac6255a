"""One process on SQLite by default. With DATABASE_URL and REDIS_URL, any number of them."""

import os
import secrets
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from platformdirs import user_data_path

from trainer import servers, shipped

DATA_DIR = Path(os.environ.get("REPEATBACK_DATA") or user_data_path("repeatback", appauthor=False))


def _secret_key() -> str:
    path = DATA_DIR / "secret-key"
    try:
        DATA_DIR.mkdir(parents=True, exist_ok=True)
        if not path.exists() or not path.stat().st_size:
            path.touch(mode=0o600)
            # Processes that start together may each add one, and all take the first.
            with path.open("a") as file:
                file.write(f"{secrets.token_urlsafe(50)}\n")
        return path.read_text().partition("\n")[0]
    except OSError as error:
        raise SystemExit(
            f"The data folder {DATA_DIR} cannot be used: {error.strerror}. "
            "Set REPEATBACK_DATA to a folder that you can write to."
        ) from error


def _public_url() -> str:
    given = os.environ.get("REPEATBACK_URL", "").strip().rstrip("/")
    url = urlsplit(given)
    if given and (url.scheme not in ("http", "https") or not url.hostname or url.path):
        raise SystemExit(
            f"REPEATBACK_URL must be an address such as https://training.example, not '{given}'."
        )
    return given


def _practice() -> str:
    given = os.environ.get("REPEATBACK_PRACTICE", "").strip().lower() or "loopback"
    if given not in ("on", "off", "loopback"):
        raise SystemExit(f"REPEATBACK_PRACTICE must be on, off or loopback, not '{given}'.")
    return given


SECRET_KEY = os.environ.get("REPEATBACK_SECRET_KEY", "").strip() or _secret_key()
DEBUG = False
# Where a visitor with no account and no class may start an exercise.
PRACTICE = _practice()
PUBLIC_URL = _public_url()
# `serve --lan` fills this in.
LAN_URL = ""
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *filter(None, [urlsplit(PUBLIC_URL).hostname])]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "trainer",
    "trainer.guards",
    "trainer.accounts",
    "trainer.catalogue",
    "trainer.live",
    "trainer.classroom",
    "trainer.assessment",
    "trainer.authoring",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "trainer.guards.headers.PolicyHeaders",
    "servestatic.middleware.ServeStaticMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "trainer.guards.screening.Screening",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "trainer.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [shipped.ROOT / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.contrib.messages.context_processors.messages",
                "trainer.accounts.visitor.template_context",
            ]
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"
STATIC_URL = "/static/"
STATICFILES_DIRS = [shipped.ROOT / "static"]
SERVESTATIC_USE_FINDERS = True
SERVESTATIC_MAX_AGE = 0

DATABASES: dict[str, dict[str, Any]] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "repeatback.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # Without secure_delete, an erased trainee's words would stay in the file's free pages.
            "init_command": (
                "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON"
            ),
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }
}
if _DATABASE_URL := os.environ.get("DATABASE_URL", "").strip():
    DATABASES = {"default": servers.postgresql(_DATABASE_URL)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Cookies are shared between ports, so these must not clash with another local Django site.
SESSION_COOKIE_NAME = "repeatback_session"
CSRF_COOKIE_NAME = "repeatback_csrf"
SESSION_COOKIE_AGE = 365 * 24 * 3600
SESSION_ENGINE = "trainer.guards.sessions"

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}", "OPTIONS": options}
    for name, options in {
        "MinimumLengthValidator": {"min_length": 10},
        "CommonPasswordValidator": {},
        "UserAttributeSimilarityValidator": {},
    }.items()
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "classes"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_CALLABLE = "trainer.accounts.forms.username_for_lock_out"
AXES_LOCKOUT_CALLABLE = "trainer.accounts.pages.locked_out"
# A whole training school may share one address, so the account is locked and the address is not.
AXES_LOCKOUT_PARAMETERS = ["username"]
SILENCED_SYSTEM_CHECKS = ["axes.W006"]

CHANNEL_LAYERS: dict[str, Any] = {"default": {"BACKEND": "trainer.live.layer.LocalLayer"}}

CELERY_BROKER_URL = "memory://localhost/"
CELERY_BROKER_TRANSPORT: str | None = "trainer.broker:Transport"
CELERY_RESULT_BACKEND = "cache+memory://"
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
# With Celery's defaults, short countdowns run up to a second late.
CELERY_WORKER_TIMER_PRECISION = 0.02
CELERY_WORKER_PREFETCH_MULTIPLIER = 0
if not _DATABASE_URL:
    # Otherwise SQLite is opened afresh for every task.
    CELERY_DB_REUSE_MAX = 10_000

# With this, other processes may be serving the same exercises.
REDIS_URL = servers.redis(os.environ.get("REDIS_URL", "").strip())
if REDIS_URL:
    # Redis's numbered databases do not keep one installation's messages from another's.
    _PREFIX = f"repeatback.{Path(DATABASES['default']['NAME']).stem}."
    _PATIENCE = {"socket_connect_timeout": 1}
    # The other Redis layer fails when idle, under load, and when Redis restarts.
    CHANNEL_LAYERS["default"] = {
        "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
        "CONFIG": {"hosts": [{"address": REDIS_URL, **_PATIENCE}], "prefix": _PREFIX},
    }
    CELERY_BROKER_URL = CELERY_RESULT_BACKEND = REDIS_URL
    CELERY_BROKER_TRANSPORT = None
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        **_PATIENCE,
        "global_keyprefix": _PREFIX,
        "socket_timeout": 5,
        "max_retries": 0,
        # Putting tasks back kills a worker when Redis restarts, and the patrol finds them anyway.
        "ack_emulation": False,
    }
    CELERY_RESULT_BACKEND_TRANSPORT_OPTIONS = {"global_keyprefix": _PREFIX}
    CELERY_BROKER_CONNECTION_MAX_RETRIES = None
    CELERY_TASK_PUBLISH_RETRY = False
    # It is behind a TLS proxy, unless its address says otherwise.
    _TLS = not PUBLIC_URL.startswith("http://")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _TLS
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS, SECURE_HSTS_INCLUDE_SUBDOMAINS = 365 * 24 * 3600, True
    # Whether browsers should have HSTS built in is for the domain's owner to say.
    SILENCED_SYSTEM_CHECKS.append("security.W021")

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "Europe/London"
USE_I18N = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"class": "trainer.guards.logs.PlainFormatter"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"level": "ERROR"}, "axes": {"level": "ERROR"}},
}
