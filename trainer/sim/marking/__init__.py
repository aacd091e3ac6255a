"""Findings from events: one small check for each duty."""
