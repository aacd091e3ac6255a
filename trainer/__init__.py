"""Repeatback. Only the names that `trainer.api` exports are public; the rest is internal."""

__version__ = "0.1.0"
