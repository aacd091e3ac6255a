"""The replay: stored events folded into what a browser needs to show any moment."""

from trainer.live.replay.context import replay_context

__all__ = ["replay_context"]
