"""A player for every seat. A bot keeps no memory: it decides from its view alone."""
