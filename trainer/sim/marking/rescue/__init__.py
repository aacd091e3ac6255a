"""Checks on a rescue, under Rule Book module M2."""
