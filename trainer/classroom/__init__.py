"""A class: its roster, its rounds of exercises, and what it gets wrong."""
