"""The scenario editor: drafts, dry runs and publishing."""
