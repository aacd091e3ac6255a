"""Celery's in-memory queues, for workers that each have one queue to themselves."""

from typing import Any

from kombu.transport import memory


class _Channel(memory.Channel):
    def _get(self, queue: str, timeout: float | None = None) -> Any:
        """Waits for a task. Polling would interrupt every other thread a hundred times a second."""
        return self._queue_for(queue).get(timeout=1)


class Transport(memory.Transport):
    Channel = _Channel
    polling_interval = 0.001
