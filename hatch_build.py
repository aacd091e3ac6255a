"""Gives the package the dependencies that run.py installs, so that they are listed only once."""

from pathlib import Path
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface


class Requirements(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["dependencies"] = self._expanded(self.config["dependencies"])
        metadata["optional-dependencies"] = {
            extra: self._expanded(lines) for extra, lines in self.config["extras"].items()
        }

    def _expanded(self, lines: list[str]) -> list[str]:
        found = []
        for line in (one.partition("#")[0].strip() for one in lines):
            if line.startswith("-r "):
                text = Path(self.root, line.removeprefix("-r ")).read_text(encoding="utf-8")
                found += self._expanded(text.splitlines())
            # An extra is constrained by the main pins anyway.
            elif line and not line.startswith("-c "):
                found.append(line)
        return found
