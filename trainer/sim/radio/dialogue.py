"""What two people have told each other, and how far they agree. It may all be untrue."""

from collections.abc import Callable
from typing import Literal, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from trainer.sim.radio.events import Said
from trainer.sim.radio.statements import Scene, Topic, Value, statements
from trainer.sim.rescue.location import Location, exact_fix
from trainer.sim.talk.facts import Facts

T = TypeVar("T")


class Statement(Struct, frozen=True):
    topic: Topic
    value: Value
    said: Said
    # Its place among the dialogue's messages.
    turn: int
    # An echo repeats the other's claim, and a slip gets it wrong.
    kind: Literal["claim", "echo", "slip"] = "claim"

    @property
    def by(self) -> str:
        return self.said.speaker


class Point(Struct):
    """The state of one topic. Agreement takes a claim, and a repeat or a confirmation of it."""

    claim: Statement
    # When it was first put in this form, and how many times since.
    since: float
    tries: int = 1
    # The listener's latest version of it.
    reply: Statement | None = None
    agreed: float | None = None
    # The claimant has confirmed a slip, or has said 'negative' to it and no more.
    slip_confirmed: bool = False
    slip_queried: bool = False

    @property
    def slip(self) -> Statement | None:
        return self.reply if self.reply and self.reply.kind == "slip" else None


class Dialogue(Struct):
    said: list[Said] = []
    log: list[Statement] = []
    points: dict[Topic, Point] = {}

    def claimed(self, topic: Topic, kind: type[T]) -> T | None:
        point = self.points.get(topic)
        return point.claim.value if point and isinstance(point.claim.value, kind) else None

    def heard(self, topic: Topic, kind: type[T]) -> T | None:
        """What the listener has taken it to be, which an uncorrected slip shows."""
        point = self.points.get(topic)
        value = (point.slip or point.claim).value if point else None
        return value if isinstance(value, kind) else None

    def agreed(self, topic: Topic) -> bool:
        return topic in self.points and self.points[topic].agreed is not None

    def stated(self, topic: Topic, by: str) -> list[Statement]:
        return [one for one in self.log if one.topic == topic and one.by == by]

    def last(self, test: Callable[[Facts], object], by: str | None = None) -> Said | None:
        """The latest message whose facts pass the test."""
        return next(
            (s for s in reversed(self.said) if by in (None, s.speaker) and test(s.facts)), None
        )

    def unanswered(self, me: str, call: int) -> int:
        """The first turn that the other has taken on this call since `me` last spoke."""
        turn = len(self.said)
        while turn and self.said[turn - 1].speaker != me and self.said[turn - 1].call == call:
            turn -= 1
        return turn

    def hear(self, scene: Scene, said: Said) -> None:
        since, turn = self.unanswered(said.speaker, said.call), len(self.said)
        self.said.append(said)
        touched = set()
        for topic, value in statements(scene, said.facts):
            touched.add(topic)
            self._take(scene, Statement(topic, value, said, turn))
        for topic, point in self.points.items():
            if topic not in touched and (point.reply or point.claim).turn >= since:
                _react(point, said)

    def _take(self, scene: Scene, new: Statement) -> None:
        point, facts = self.points.get(new.topic), new.said.facts
        agrees = scene.same(new.topic, point.claim.value, new.value) if point else False
        if point and agrees is None and not _says_more(scene, point, new):
            return
        if point and new.by != point.claim.by and agrees:
            new = point.reply = replace(new, kind="echo")
            point.agreed = point.agreed or new.said.at
        elif point and new.by == point.claim.by and agrees:
            point.claim, point.tries = new, point.tries + 1
            if point.slip:
                point.reply, point.slip_confirmed, point.slip_queried = None, False, False
        elif point and agrees is False and _is_slip(scene, point, new, facts):
            new = point.reply = replace(new, kind="slip")
            point.agreed = None
        else:
            slip = point and point.slip
            self.points[new.topic] = Point(new, new.said.at)
            if slip and slip.by != new.by and scene.same(new.topic, slip.value, new.value):
                # The claimant has come round to the other's version.
                self.points[new.topic].agreed = new.said.at
        self.log.append(new)


def _is_slip(scene: Scene, point: Point, new: Statement, facts: Facts) -> bool:
    """A different value is a wrong repeat-back, unless it comes from its source or as a denial."""
    if new.by == point.claim.by or scene.speaker_is_source(new.topic):
        return False
    answers = point.claim.said.call == new.said.call
    denies = facts.confirmed is False and new.topic != "authority"
    return (answers and not denies) or new.topic in ("authority", "location")


def _says_more(scene: Scene, point: Point, new: Statement) -> bool:
    """A partial statement replaces the one before only if it is a new or a better one."""
    old, value = point.claim.value, new.value
    if isinstance(old, Location) and isinstance(value, Location):
        was, now = (exact_fix(scene.line, one, scene.direction) for one in (old, value))
        return bool(now and not was)
    return scene.speaker_is_source(new.topic) and not point.slip


def _react(point: Point, said: Said) -> None:
    facts = said.facts
    assents = facts.confirmed or (facts.acknowledged and facts.confirmed is None)
    assents = assents and not facts.say_again
    if said.speaker != point.claim.by:
        if assents and not point.slip:
            point.agreed = point.agreed or said.at
    elif point.slip and assents:
        point.slip_confirmed = True
    elif point.slip and facts.confirmed is False:
        point.slip_queried = True
