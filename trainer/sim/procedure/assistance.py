"""What the procedure makes of things said about a failed train. Bots and checks share it."""

from collections.abc import Iterable

from trainer.sim.base import SIGNALLER
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.radio.state import Call
from trainer.sim.radio.statements import Topic
from trainer.sim.railway.line import Line, Signal
from trainer.sim.rescue.landmarks import Way, meeting_points
from trainer.sim.rescue.location import Location, end_of_train, exact_fix, meeting_metres
from trainer.sim.rescue.state import Detonators
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.talk.facts import End, Meeting

# A waiting point may be this far from the one in the rule. It allows for pacing, and for yards.
WAITING_TOLERANCE = 50.0


def way_out(line: Line, track: str, heading: int, end: End, s: float) -> Way:
    """From the end of a failed train that is at `s`, mileage times its heading."""
    return Way(line, track, heading * s, heading if end == "front" else -heading)


def told_way(
    line: Line, track: str, heading: int, end: End, location: Location | None, length: int | None
) -> Way | None:
    """The same, for someone who has only been told where the train is."""
    where = location and exact_fix(line, location, heading)
    return way_out(line, track, heading, end, end_of_train(where, length, end)) if where else None


def protecting_signal(way: Way, disregarded: set[str]) -> Signal | None:
    """The last stop signal that a train passes on its way in."""
    signals = (way.line.signals[mark.name] for mark in way.landmarks() if mark.kind == "signal")
    facing = (one for one in signals if one.direction == -way.direction and not one.distant)
    return next((one for one in facing if one.id not in disregarded), None)


def confirmed_signal(with_signaller: Dialogue) -> str | None:
    said = with_signaller.last(lambda facts: facts.protecting_signal, SIGNALLER)
    return said.facts.protecting_signal if said else None


def listed_meeting(
    way: Way, rules: RuleBook, meeting: Meeting, heading: int, protecting: str | None
) -> bool | None:
    """Whether M2 3.2b lists it. None if the words do not say where it is."""
    if meeting.kind in ("ride", "protection"):
        return True
    metres = meeting_metres(way, meeting, heading)
    if metres is None:
        return None
    points = meeting_points(way, rules, protecting)
    return any(abs(metres - listed) <= WAITING_TOLERANCE for listed, _ in points)


def no_radio(calls: list[Call], with_signaller: Dialogue, failed: str) -> bool:
    """The signaller has been told, or can tell, that the failed train has no radio of its own."""
    telephoned = any(call.means == "telephone" and failed in call.parties for call in calls)
    return telephoned or bool(with_signaller.last(lambda facts: facts.radio_failed, failed))


def latest_flag(dialogue: Dialogue, fact: str, by: str | None = None) -> bool | None:
    """The last word on a yes-or-no fact."""
    said = dialogue.last(lambda facts: getattr(facts, fact) is not None, by)
    return bool(getattr(said.facts, fact)) if said else None


def last_told(dialogues: Iterable[Dialogue], topic: Topic) -> Dialogue:
    """Of one person's conversations, the one with the latest word on a topic."""
    having = (dialogue for dialogue in dialogues if topic in dialogue.points)
    return max(having, key=lambda one: one.points[topic].claim.said.at, default=Dialogue())


def outermost(way: Way, detonators: Iterable[Detonators]) -> float | None:
    """How far out from the train the furthest detonators are."""
    return max((way.metres(group.xs[0]) for group in detonators), default=None)
