"""Nothing that a visitor typed can pass for a line of the log, or work the terminal."""

import logging


def _escaped(text: str) -> str:
    return "".join(one if one.isprintable() else ascii(one)[1:-1] for one in text)


class PlainFormatter(logging.Formatter):
    """A message is one line, and its traceback is indented under it."""

    def formatMessage(self, record: logging.LogRecord) -> str:
        return _escaped(super().formatMessage(record))

    def format(self, record: logging.LogRecord) -> str:
        return "\n  ".join(map(_escaped, super().format(record).split("\n")))
