"""Repeatback. Only the names that `trainer.api` exports are public; the rest is internal."""
