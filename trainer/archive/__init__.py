"""Backs up and restores a whole installation. docs/backup.md gives the file format."""
