"""Reads and writes tables as people save them: CSV, xlsx and pastes. No Django here."""
