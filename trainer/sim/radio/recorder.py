"""The signaller's broadcast recorder, and the berths armed with its recordings."""

from collections.abc import Mapping

from msgspec.structs import replace

from trainer.sim.base import SIGNALLER, Command, Event, Refusal
from trainer.sim.radio import events as ev
from trainer.sim.radio.calls import unspeakable
from trainer.sim.radio.script import blanks, fill
from trainer.sim.radio.state import Terminal
from trainer.sim.railway.line import Line
from trainer.sim.scenario.appendix_file import Appendix, Script
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.reader import read
from trainer.sim.talk.wording import speaking_time

_MAX_RECORDINGS = 50


class Record(Command, frozen=True):
    script: str
    values: dict[str, str]


class Review(Command, frozen=True):
    recording: int


class ArmBerth(Command, frozen=True):
    berth: str
    recording: int


class DisarmBerth(Command, frozen=True):
    berth: str


RecorderCommand = Record | Review | ArmBerth | DisarmBerth


def decide(
    line: Line, appendix: Appendix, terminal: Terminal, command: RecorderCommand, at: float
) -> Event | Refusal:
    if isinstance(command, Review | ArmBerth) and command.recording not in terminal.recordings:
        return Refusal(f"There is no recording {command.recording}.")
    match command:
        case Record():
            return _record(line, appendix, terminal, command, at)
        case Review():
            return ev.Reviewed(at=at, by=SIGNALLER, recording=command.recording)
        case ArmBerth(berth=berth):
            if berth not in line.routes_from:
                return Refusal(f"There is no berth {berth}." if berth else "Choose a berth.")
            if berth in terminal.armed and terminal.armed[berth].recording == command.recording:
                return Refusal(f"Berth {berth} is already armed with that recording.")
            return ev.BerthArmed(at=at, by=SIGNALLER, berth=berth, recording=command.recording)
        case DisarmBerth(berth=berth):
            if berth not in terminal.armed:
                return Refusal(f"Berth {berth} is not armed.")
            return ev.BerthDisarmed(at=at, by=SIGNALLER, berth=berth)


def _record(
    line: Line, appendix: Appendix, terminal: Terminal, command: Record, at: float
) -> Event | Refusal:
    script = appendix.script(command.script)
    if not script:
        return Refusal(f"This appendix has no script '{command.script}'.")
    if len(terminal.recordings) >= _MAX_RECORDINGS:
        return Refusal(f"The recorder is full: it holds {_MAX_RECORDINGS} messages.")
    known = {blank.name: blank for blank in blanks(script.wording)}
    values = {name: " ".join(value.split()).rstrip(".") for name, value in command.values.items()}
    values = {name: value for name, value in values.items() if value}
    for name, value in values.items():
        if name not in known:
            return Refusal(f"That script has no blank called '{name}'.")
        if known[name].alternatives and value not in known[name].alternatives:
            return Refusal(f"'{value}' is not one of {known[name].label}.")
        if reason := unspeakable(value):
            return Refusal(reason)
    # The script says the unit, so a typed one would be said twice.
    if values.get("speed", "").lower().endswith("mph"):
        values["speed"] = values["speed"][:-3].strip()
    text = fill(script.wording, values)
    return ev.Recorded(
        at=at,
        by=SIGNALLER,
        recording=len(terminal.recordings) + 1,
        script=script.id,
        values=values,
        text=text,
        advice=_advice(line, script, values),
        lasts=speaking_time(text),
    )


def _advice(line: Line, script: Script, values: Mapping[str, str]) -> Advice:
    """What a driver who hears the whole message has been told."""
    if script.open_form:
        return next(iter(read(values.get("details", ""), line).advice), Advice())
    named = [values[name] for name in ("place", "second_place") if name in values]
    if values.get("where") == "between" and len(named) == 1:
        named = [f"between {named[0]}"]
    placed = [advice for words in named for advice in read(words, line).advice[:1]]
    sites = [advice.site for advice in placed]
    speeds = read(f"{values.get('speed', '')} mph", line).speeds_mph
    chosen = next(iter(read(values.get("severity", ""), line).advice), Advice())
    return replace(
        chosen,
        kind=script.hazards[0] if script.hazards else None,
        # Half of 'between here and there' is no place at all.
        site=sum(sites, ())[:2] if len(sites) == len(named) and all(sites) else (),
        lines=sum((advice.lines for advice in placed), ()),
        mph=script.speed or next(iter(speeds), None),
    )
