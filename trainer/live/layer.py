"""The channel layer of a single process."""

import asyncio
from contextlib import suppress
from time import monotonic, time
from typing import Any

from channels.layers import InMemoryChannelLayer


class LocalLayer(InMemoryChannelLayer):
    """Channels' own sweeps every channel and copies the message, each time that one is sent."""

    _swept = 0.0

    def _clean_expired(self) -> None:
        if monotonic() - self._swept > 1:
            self._swept = monotonic()
            super()._clean_expired()  # type: ignore[misc]

    async def group_send(self, group: str, message: dict[str, Any]) -> None:
        for channel in self.groups.get(group, ()):
            if channel not in self.channels:
                self.channels[channel] = asyncio.Queue(self.capacity)
            with suppress(asyncio.QueueFull):
                self.channels[channel].put_nowait((time() + self.expiry, message))
