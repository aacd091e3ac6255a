"""Why an instructor's hazard cannot be reported, in an instructor's words."""

from trainer.sim.bots.broadcasting import script_values
from trainer.sim.hazard import HAZARD_NAMES, Hazard, site_span
from trainer.sim.procedure.agreement import compare
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.procedure.protection import protecting_signals
from trainer.sim.procedure.recording import check_facts, script_faults, unexplained
from trainer.sim.radio import recorder
from trainer.sim.radio.events import Recorded
from trainer.sim.radio.state import Recording, Terminal
from trainer.sim.railway.line import Line
from trainer.sim.scenario.fields import FASTEST, LONGEST_NAME, SLOWEST
from trainer.sim.scenario.hazard_validation import (
    NEEDS,
    WANTED,
    site_faults,
    speed_faults,
    track_faults,
)
from trainer.sim.scenario.plan import Setting
from trainer.sim.talk.reader import read
from trainer.sim.talk.wording import advice_of, advice_words
from trainer.sim.world import World


def why_not_reported(setting: Setting, world: World, hazard: Hazard) -> str | None:
    return (
        _incomplete(hazard)
        or _invalid(setting, hazard)
        or _unprotected(setting, hazard)
        or _clashes(setting, world, hazard)
        or _cannot_be_said(setting.line, hazard)
        or _cannot_be_broadcast(setting, hazard)
    )


def _incomplete(hazard: Hazard) -> str | None:
    if not (hazard.tracks[0] and hazard.site[0]):
        return "Choose a line and a place."
    if hazard.mph is not None and not SLOWEST <= hazard.mph <= FASTEST:
        return f"The speed can be from {SLOWEST} to {FASTEST} mph."
    if max(map(len, (hazard.what, *hazard.site))) > LONGEST_NAME:
        return f"A place, or what has been reported, can have at most {LONGEST_NAME} characters."
    fields = NEEDS.get(hazard.kind, ())
    lacking = (one for one in fields if not getattr(hazard, "mph" if one == "speed" else one))
    return WANTED.get(next(lacking, ""))


def _invalid(setting: Setting, hazard: Hazard) -> str | None:
    line = setting.line
    faults = [*track_faults(line, hazard.tracks)] or [
        *site_faults(line, hazard.kind, hazard.tracks, hazard.site),
        *speed_faults(setting.appendix, hazard.kind, [hazard.mph] if hazard.mph else []),
    ]
    if faults:
        return f"{faults[0][0].upper()}{faults[0][1:]}."
    place = line.place(hazard.site[0])
    at_a_bridge = place and "bridge" in place.kind and len(hazard.site) == 1
    if hazard.kind == "bridge-strike" and not at_a_bridge:
        return "For a bridge strike, choose one bridge."
    return None


def _unprotected(setting: Setting, hazard: Hazard) -> str | None:
    line, failure = setting.line, setting.plan.failure
    track = line.tracks[hazard.tracks[0]]
    signals = [line.signals[name] for name in protecting_signals(line, hazard)]
    # A loop's exit signal, or one that faces the other way, holds no through train.
    through = [one for one in signals if track.loop or not line.tracks[one.track].loop]
    if all(one.direction != track.direction for one in through):
        return f"No controlled signal would hold a train on the {track.name} short of that place."
    for working in setting.plan.workings.values():
        rescued = failure and failure.assisting and working.headcode == failure.train
        heading = setting.direction(working.headcode)
        joins = setting.scenario.file.single_line_working and heading == track.direction
        if (rescued or working.reverse) and (working.track == track.name or joins):
            return (
                f"In this scenario, trains on the {track.name} pass signals at danger, so a held "
                "signal would not protect a new hazard there."
            )
    return None


def _clashes(setting: Setting, world: World, hazard: Hazard) -> str | None:
    """A driver may take a second caution of one kind as putting the first one right."""
    cues = (cue for n, cue in enumerate(setting.plan.cues) if n not in world.cues_fired)
    coming = [cue.report for cue in cues if cue.report and cue.report.id not in world.withdrawn]
    for other in (*world.hazards(), *coming):
        if other.kind == hazard.kind and not other.over and _alike(setting.line, hazard, other):
            state = "is about to report" if other.id not in world.reports else "already has"
            return f"The exercise {state} {HAZARD_NAMES[other.kind]} that this could be taken for."
    return None


def _alike(line: Line, one: Hazard, other: Hazard) -> bool:
    ours, theirs = ({line.tracks[name].direction for name in h.tracks} for h in (one, other))
    first, second = site_span(line, one.site), site_span(line, other.site)
    overlap = first and second and first[0] <= second[1] and second[0] <= first[1]
    return bool(overlap or ours & theirs) or one.kind == "wheel-impact"


def _cannot_be_said(line: Line, hazard: Hazard) -> str | None:
    """A caution in the report's own words must be marked right, or nobody could give one."""
    words = advice_words(line, advice_of(hazard), hazard.what)
    facts = read(words, line)
    agrees = len(facts.advice) == 1 and compare(line, facts.advice[0], hazard).agrees
    if agrees and not unexplained(facts.unread, hazard):
        return None
    return f"“{words}” would not be understood as {HAZARD_NAMES[hazard.kind]}. Put it another way."


def _cannot_be_broadcast(setting: Setting, hazard: Hazard) -> str | None:
    """Likewise the appendix's script, filled in as a faultless signaller would."""
    line, appendix = setting.line, setting.appendix
    script = appendix.script_for(hazard.kind)
    if not script or why_not_broadcast(line, appendix, hazard):
        return None
    values = script_values(line, script, hazard, protecting_signals(line, hazard)[0], None)
    made = recorder.decide(line, appendix, Terminal(), recorder.Record(script.id, values), 0.0)
    if not isinstance(made, Recorded):
        return f"The script '{script.title}' cannot carry that report."
    recording = Recording(1, script.id, made.values, made.text, made.advice, made.lasts, 0.0)
    facts = check_facts(line, appendix, recording, hazard, hazard.tracks[0])
    gaps = script_faults(appendix, recording, hazard)
    if facts.agrees and not gaps:
        return None
    if "speed" in facts.missing:
        return f"The script '{script.title}' has no speed in it, so leave the speed out."
    if len(hazard.site) == 2 and "second_place" not in values:
        return f"The script '{script.title}' names one place, so leave the second out."
    if len(hazard.site) == 1 and "{second_place}" in script.wording and gaps:
        return f"The script '{script.title}' needs two places for it to lie between."
    fault = "; ".join(gaps) or facts.summary
    return f"The script '{script.title}' cannot carry that report: {fault}."
