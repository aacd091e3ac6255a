"""Checks on a hazard, whether a scenario file gives it or an instructor does."""

from collections.abc import Collection, Iterator, Sequence

from trainer.sim.hazard import Hazard, HazardKind
from trainer.sim.procedure.protection import protecting_signals
from trainer.sim.railway.line import Line
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.flaw import Flaw, sentence, unknown, unknown_place
from trainer.sim.scenario.scenario_file import HazardEntry, Site

NEEDS: dict[HazardKind, tuple[str, ...]] = {
    "railhead": ("severity",),
    "wheel-impact": ("speed", "train"),
    "defective-indicator": ("speed",),
    "weather": ("what",),
    "unusual-event": ("what",),
    "bridge-strike": ("speed",),
    "track-defect": ("speed",),
    "rail-temperature": ("speed",),
}
WANTED = {
    "severity": "Say how poor the railhead is.",
    "speed": "Give the speed that trains must keep to.",
    "train": "Choose the train that it concerns.",
    "what": "Say what has been reported.",
}


def speed_faults(appendix: Appendix, kind: HazardKind, speeds: Collection[int]) -> Iterator[str]:
    script = appendix.script_for(kind)
    if script and script.speed and speeds and set(speeds) != {script.speed}:
        yield f"this appendix's script always says {script.speed} mph"


def track_faults(line: Line, tracks: Collection[str]) -> Iterator[str]:
    if missing := [name for name in tracks if name not in line.tracks]:
        yield f"there is no track '{missing[0]}'"


def site_faults(
    line: Line, kind: HazardKind, tracks: Collection[str], site: tuple[str, ...]
) -> Iterator[str]:
    if missing := [name for name in site if not line.place(name)]:
        yield f"there is no place '{missing[0]}'"
        return
    for track in tracks:
        if not protecting_signals(line, Hazard("", kind, (track,), site)):
            yield f"no controlled signal protects {' to '.join(site)} on the {track}"


def hazard_flaws(
    line: Line | None, appendix: Appendix | None, hazard: HazardEntry
) -> Iterator[Flaw]:
    for field in NEEDS.get(hazard.kind, ()):
        if not getattr(hazard, field):
            yield Flaw((field,), f"This {hazard.kind} hazard needs '{field}'.", WANTED[field])
    for fault in speed_faults(appendix, hazard.kind, hazard.speed or ()) if appendix else ():
        suggestion = "Give that speed, or use another appendix."
        yield Flaw(("speed",), sentence(fault), suggestion, rests_on=("kind",))
    if line:
        for i, name in enumerate(hazard.lines):
            yield from unknown(("lines", i), "track", name, line.tracks)
        yield from site_flaws(line, hazard, hazard.site)


def site_flaws(line: Line, hazard: HazardEntry, sites: Sequence[Site]) -> Iterator[Flaw]:
    tracks = [name for name in hazard.lines if name in line.tracks]
    suggestion = "Move it beyond a controlled signal, or put one on the approach to it."
    for i, site in enumerate(sites):
        path = ("site", i, "at" if site.at else "between")
        missing = [flaw for name in site.names for flaw in unknown_place(path, line, name)]
        yield from missing or (
            Flaw(path, sentence(fault), suggestion, site.names)
            for fault in site_faults(line, hazard.kind, tracks, site.names)
        )
