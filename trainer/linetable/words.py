"""The words of the Feature and Options columns, and what each feature takes."""

import re
from collections.abc import Iterable
from typing import get_args

from rapidfuzz import fuzz, process

from trainer.sim.scenario.line_file import SIGNAL_KINDS, FeatureKind

FEATURES: tuple[str, ...] = ("start", "end", *get_args(FeatureKind), "points")
# Each option, with the field that it sets.
SETTINGS = {
    "automatic": ("automatic", True),
    "reverse": ("reverse", True),
    "tpws": ("tpws", True),
    "no tpws": ("tpws", False),
    "telephone": ("telephone", True),
    "no telephone": ("telephone", False),
}
OPTIONS = tuple(SETTINGS)

# The columns that a feature must fill, and those that it may.
_PLACE = (("Name",), ("Ends at", "Number"))
TAKES: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    **dict.fromkeys(FEATURES, _PLACE),
    **dict.fromkeys(SIGNAL_KINDS, (("Name",), ("Number", "Aspects", "Sighting", "Options"))),
    **dict.fromkeys(("station", "tunnel"), (("Name", "Ends at"), ("Number",))),
    "start": (("Speed",), ("Name", "Joins")),
    "end": ((), ("Name", "Speed", "Joins")),
    "points": (("Name", "Speed", "Joins"), ()),
    "crossover": (("Name", "Speed", "Joins"), ("Ends at",)),
    "speed": (("Speed",), ("Name",)),
    "curve": (("Ends at",), ("Name", "Sighting")),
    "radio gap": (("Ends at",), ("Name",)),
    "token section": (("Name", "Ends at"), ()),
}

_ALSO_CALLED = {
    "start": "starts, begin, begins, start of line, line start, start of track",
    "end": "ends, finish, end of line, line end, end of track, buffer stop, buffers",
    "signal": "sig, stop signal, main signal, controlled signal, colour light signal",
    "distant": "distant signal, repeater",
    "station": "stn, platform, halt",
    "underline bridge": "underbridge, bridge under, ub, viaduct",
    "overline bridge": "overbridge, bridge over, ob, footbridge",
    "level crossing": "lc, lx",
    "speed": "speed change, change of speed, speed limit, line speed, permissible speed, psr",
    "crossover": "xover",
    "block marker": "marker board, ertms marker, etcs marker",
    "telephone": "phone, lineside telephone, lineside phone",
    "signal box": "box, sb",
    "radio gap": "gsm-r gap, no coverage, radio black spot",
    "token section": "token",
    "points": "point, turnout",
    "automatic": "auto",
    "reverse": "reversed, wrong direction",
    "no telephone": "no phone, no spt",
}


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _spellings(words: Iterable[str]) -> dict[str, str]:
    return {
        _squeezed(spelling): word
        for word in words
        for spelling in (word, *_ALSO_CALLED.get(word, word).split(","))
    }


_FEATURES = _spellings(FEATURES)
_OPTIONS = _spellings(OPTIONS) | {"spt": "telephone"}


def feature_called(text: str) -> str | None:
    return _FEATURES.get(_squeezed(text))


def option_called(text: str) -> str | None:
    return _OPTIONS.get(_squeezed(text))


def nearest(text: str, words: Iterable[str]) -> list[str]:
    """What may have been meant: words that are spelt much the same, or that hold this one."""
    found = process.extract(
        text[:80], list(words), scorer=fuzz.WRatio, processor=str.casefold, score_cutoff=75, limit=3
    )
    return [word for word, score, _ in found if score > found[0][1] - 4]
