"""What a message puts to its listener, topic by topic, and whether two statements agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from trainer.sim.base import SIGNALLER
from trainer.sim.hazard import site_span
from trainer.sim.railway.line import Line
from trainer.sim.rescue.location import SAME_PLACE, Location, fix, same_location
from trainer.sim.rescue.state import Rescue
from trainer.sim.talk.facts import Advice, Facts, Meeting, Spot

Topic = Literal[
    "assistance",
    "location",
    "length",
    "stay",
    "type",
    "direction",
    "leaving",
    "meeting",
    "minutes",
    "destination",
    "authority",
    "wrong-direction",
    "speed",
    "caution",
]
# An authority is a signal's name, this if none was named, or False if it was withheld.
UNNAMED = "?"
Value = Location | Meeting | Advice | str | int | bool

# The failed train's driver is the source of these. The signaller is the source of the rest.
_DRIVER_KNOWS = ("location", "length", "minutes")
_EITHER_DECIDES = ("assistance", "leaving")


@dataclass(frozen=True, slots=True)
class Scene:
    """What is needed to tell whose location or movement is meant."""

    line: Line
    rescue: Rescue
    speaker: str
    listener: str
    at: float

    @property
    def direction(self) -> int:
        return self.rescue.breakdown.direction if self.rescue.breakdown else 1

    def same(self, topic: Topic, first: Value, second: Value) -> bool | None:
        return same(self.line, self.direction, topic, first, second)

    def speaker_is_source(self, topic: Topic) -> bool:
        order = [self.rescue.failed, SIGNALLER][:: 1 if topic in _DRIVER_KNOWS else -1]
        source = next((one for one in order if one in (self.speaker, self.listener)), None)
        return source == self.speaker or topic in _EITHER_DECIDES


def statements(scene: Scene, facts: Facts) -> Iterator[tuple[Topic, Value]]:
    failed = scene.rescue.failed
    cautions = [advice for advice in facts.advice if advice.kind or advice.site]
    if not facts.caution_withdrawn:
        yield from (("caution", advice) for advice in cautions[:1])
    if facts.pass_at_danger is not None:
        yield "authority", facts.pass_at_danger and (facts.signal_to_pass or UNNAMED)
    stay = facts.will_not_move
    # 'Proceed to the meeting point' moves a person, and the failed train may be neither's own.
    on_foot = stay is False and (facts.meeting or facts.leaving_train)
    elsewhere = facts.of_failed_train and failed not in (scene.speaker, scene.listener)
    if stay is not None and not (on_foot or elsewhere):
        yield "stay", stay
    if not failed:
        return
    spots = tuple(spot for spot in facts.locations if _of_failed_train(scene, spot))
    said: dict[Topic, Value | None] = {
        "assistance": facts.assistance_needed,
        "location": Location(spots, tuple({spot.line for spot in spots if spot.line}))
        if spots
        else None,
        "length": facts.train_metres,
        "type": facts.assisting_type,
        "direction": facts.assistance_from,
        "leaving": facts.leaving_train,
        "meeting": None if _waits_in_the_cab(scene, facts.meeting) else facts.meeting,
        "minutes": max(facts.minutes, default=None),
        "destination": facts.destination,
        "wrong-direction": facts.wrong_direction,
        "speed": None if cautions else min(facts.speeds_mph, default=None),
    }
    yield from ((topic, value) for topic, value in said.items() if value is not None)


def _waits_in_the_cab(scene: Scene, meeting: Meeting | None) -> bool:
    """'Wait at HD13' is a meeting point only for the failed train's driver."""
    of = meeting.spot.of if meeting and meeting.spot else None
    who = {"speaker": scene.speaker, "listener": scene.listener}.get(of or "")
    return who not in (None, scene.rescue.failed)


def _of_failed_train(scene: Scene, spot: Spot) -> bool:
    rescue = scene.rescue
    if rescue.moved_off is not None:
        return False
    # 'The driver of 2B14 at the box' is a driver on foot, and not the train.
    if spot.train == scene.speaker == rescue.failed and _where_the_walker_is(scene, spot):
        return False
    if spot.of == "failed-train" or spot.train:
        return spot.train in (None, rescue.failed)
    if scene.speaker == rescue.failed:
        if spot.of == "listener" or (spot.of == "speaker" and rescue.riding):
            return False
        return spot.of == "speakers-train" or not _where_the_walker_is(scene, spot)
    if scene.listener == rescue.failed:
        return spot.of in (None, "listener") and not _where_the_walker_is(scene, spot)
    # Between the other two, a bare signal is where the assisting train stands.
    return spot.of is None and not (spot.relation == "at" and spot.anchor in scene.line.signals)


def _where_the_walker_is(scene: Scene, spot: Spot) -> bool:
    walker, where = scene.rescue.walker, fix(scene.line, spot, scene.direction)
    if not walker or walker.distance(scene.at)[1] < 100:
        return False
    s = scene.direction * walker.position(scene.at)
    return bool(where and where.exact and where.distance(s, s) <= 2 * SAME_PLACE)


def same(line: Line, direction: int, topic: Topic, first: Value, second: Value) -> bool | None:
    """None if the second neither repeats the first nor contradicts it."""
    match first, second:
        case Location(), Location():
            return same_location(line, first, second, direction)
        case Meeting(), Meeting():
            return _same_meeting(line, direction, first, second)
        case Advice(), Advice():
            return _same_caution(line, first, second)
        case int(), int() if topic == "length":
            return abs(first - second) <= first / 10
    if topic == "authority" and UNNAMED in (first, second) and False not in (first, second):
        return True if first == second else None
    return first == second or (topic == "type" and "any" in (first, second))


def _same_meeting(line: Line, direction: int, first: Meeting, second: Meeting) -> bool | None:
    if first.side and second.side and first.side != second.side:
        return False
    if first.spot and second.spot:
        ends = {first.kind, second.kind} == {"tunnel-entrance", "tunnel-far-end"}
        if first.spot.anchor == second.spot.anchor and first.spot.metres == second.spot.metres:
            named = {first.spot.second, second.spot.second} - {None}
            return False if len(named) > 1 else None if ends and not named else True
        one, other = Location((first.spot,)), Location((second.spot,))
        return same_location(line, one, other, direction)
    if first.metres and second.metres:
        # 300 yards stands for 300 metres.
        return abs(first.metres - second.metres) <= first.metres / 10
    if first.kind == second.kind:
        return True
    return False if "ride" in (first.kind, second.kind) else None


def _same_caution(line: Line, first: Advice, second: Advice) -> bool | None:
    ours, theirs = site_span(line, first.site), site_span(line, second.site)
    if first.kind and second.kind and first.kind != second.kind:
        return None
    if first.mph and second.mph and first.mph != second.mph:
        return False
    if ours and theirs and max(ours[0] - theirs[1], theirs[0] - ours[1]) > 2 * SAME_PLACE:
        return False
    left_out = (first.mph and not second.mph) or (first.site and not second.site)
    return None if left_out else True
