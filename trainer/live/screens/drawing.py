"""Renders one seat's fragments, but only those whose data has changed."""

from collections.abc import Callable
from functools import cache
from typing import Any
from uuid import uuid4

import msgspec
from django.db.models import Model
from django.template import Context, Engine, Template
from pydantic import BaseModel

from trainer.sim.world import World

Entry = dict[str, Any]

# No fragment shows these, and they change all the time or are long.
_UNSHOWN = frozenset(
    "_state version stamp rewrites due clock_at clock_wall scenario plan findings scores".split()
)
# The log's older entries are set aside this many seconds' worth at a time.
_PAGE = 20
# Django is slow to find that a key is missing.
_BLANK_ENTRY = dict.fromkeys("mine broadcast note wordless ends heard correctable".split())


def _plain(value: Any) -> Any:
    if isinstance(value, Model):
        return [one for name, one in vars(value).items() if name not in _UNSHOWN]
    # A scenario's own parts never change. Anything else is taken to have changed.
    return id(value) if isinstance(value, BaseModel) else uuid4()


_fingerprint = msgspec.msgpack.Encoder(enc_hook=_plain).encode


@cache
def _template(name: str) -> Template:
    return Engine.get_default().get_template(f"{name}.html")


def _render(name: str, context: dict[str, Any]) -> str:
    return str(_template(name).render(Context(context, use_l10n=False)))


class Drawing:
    def __init__(self) -> None:
        self._fragments: dict[str, tuple[bytes, str]] = {}
        self._entries: dict[bytes, str] = {}
        self._source: tuple[World | None, int] = (None, 0)
        self._earlier, self._since = "", 0.0

    def fragment(self, name: str, context: dict[str, Any]) -> str:
        key = _fingerprint(context)
        if name not in self._fragments or self._fragments[name][0] != key:
            self._fragments[name] = key, _render(name, context)
        return self._fragments[name][1]

    def log(
        self, world: World, captions: int, entries: Callable[[float], list[Entry]]
    ) -> dict[str, str]:
        """In two parts, so that a long log costs no more to add to than a short one.

        `entries` gives those from a moment on. A new world, or a new caption, may change any.
        """
        if self._source[0] is not world or self._source[1] != captions:
            self._source, self._earlier, self._since = (world, captions), "", 0.0
        latest = sorted(entries(self._since), key=lambda entry: entry["at"])
        unsettled = (one["at"] for one in latest if one.get("correctable") or one.get("ends"))
        self._since = max(self._since, (min(unsettled, default=world.now) // _PAGE - 1) * _PAGE)
        was, self._entries, shown = self._entries, {}, []
        for entry in latest:
            key = _fingerprint(entry)
            html = was.get(key) or _render(
                "seat/entry", {"entry": _BLANK_ENTRY | entry, "refusal": ""}
            )
            if entry["at"] < self._since:
                self._earlier += html
            else:
                self._entries[key] = html
                shown.append(html)
        return {"log-earlier": self._earlier, "log-latest": "".join(shown)}
