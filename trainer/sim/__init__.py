"""The rules core: no Django, wall clock, I/O or unseeded randomness."""
