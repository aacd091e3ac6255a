"""What the failed train's bot driver makes of its position: whom it can reach, and where to be."""

from dataclasses import dataclass
from functools import cached_property

from trainer.sim.base import SIGNALLER
from trainer.sim.bots.manner import Manner
from trainer.sim.procedure.assistance import (
    confirmed_signal,
    latest_flag,
    outermost,
    protecting_signal,
    way_out,
)
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.railway.meeting import track_of
from trainer.sim.rescue.landmarks import BESIDE, Way, meeting_points
from trainer.sim.rescue.location import meeting_metres
from trainer.sim.rescue.view import FailedView, RescueView
from trainer.sim.talk.facts import End, Meeting
from trainer.sim.views import DriverView


@dataclass(frozen=True)
class Stranded:
    view: DriverView
    rescue: RescueView
    failed: FailedView
    manner: Manner

    @cached_property
    def with_signaller(self) -> Dialogue:
        return self.view.dialogues.get(SIGNALLER) or Dialogue()

    @property
    def in_cab(self) -> bool:
        return not (self.failed.walker or self.failed.riding)

    @property
    def reported(self) -> bool:
        said = self.with_signaller.last(lambda _: True, self.view.train.headcode)
        return bool(said and said.at >= self.failed.breakdown.at)

    @property
    def released(self) -> bool:
        """The fault has cleared, and the signaller has agreed to the train going on."""
        point, cleared = self.with_signaller.points.get("stay"), self.failed.breakdown.cleared
        if cleared is None or self.rescue.arrived is not None:
            return False
        if self.manner.mistake == "m2.stay-put" and self.failed.asked is not None:
            return self.in_cab
        told = self.with_signaller.last(lambda facts: facts.failed is False)
        if point:
            return point.claim.value is False and point.agreed is not None and self.in_cab
        return bool(told) and self.failed.asked is None and self.in_cab

    @property
    def end(self) -> End | None:
        said = self.with_signaller.claimed("direction", str)
        told: End | None = None if said is None else "front" if said == "front" else "rear"
        return self.failed.assisted_at or told

    def way(self, end: End) -> Way:
        train, line = self.view.train, self.view.line
        x = train.ends(self.view.now)[end == "rear"]
        heading = self.rescue.heading
        return way_out(line, track_of(line, train), heading, end, heading * x)

    @cached_property
    def out_of_contact(self) -> bool:
        told = self.with_signaller.last(lambda facts: facts.put_through == "impossible", SIGNALLER)
        tried = any(call.not_forwarded for call in self.view.calls)
        return not self.rescue.linked and bool(told or tried or not self.view.train.has_radio)

    @property
    def in_sight(self) -> bool:
        return bool(latest_flag(self.with_signaller, "in_sight", SIGNALLER))

    @property
    def protection(self) -> float | None:
        """How far behind the train the outermost detonators are."""
        return outermost(self.way("rear"), self.failed.detonators)

    @cached_property
    def meeting(self) -> tuple[Meeting, float | None] | None:
        """The meeting point and how far out it is: as arranged, or else as the rule says."""
        end, dialogue = self.end, self.with_signaller
        arranged = dialogue.claimed("meeting", Meeting)
        if not end or (dialogue.claimed("leaving", bool) is False and not arranged):
            return None
        way = self.way(end)
        if arranged and arranged.kind == "protection" and self.protection is not None:
            return arranged, self.protection
        gate = protecting_signal(way, self.view.disregarded)
        boarding = way.metres(gate.x) if gate and not self.failed.riding else None
        if arranged and arranged.kind == "ride":
            return arranged, boarding
        if arranged and (metres := meeting_metres(way, arranged, self.rescue.heading)):
            return arranged, metres
        if self.failed.riding:
            return Meeting("ride"), None
        if not (self.rescue.poor_visibility and self.out_of_contact):
            return None
        if self.protection is not None and end == "rear":
            return Meeting("protection", spot=way.spot(self.protection)), self.protection
        walker = self.failed.walker
        if walker and boarding and boarding > self.rescue.rules.meeting_metres:
            if abs(way.metres(walker.x) - boarding) <= BESIDE:
                # The assisting train will stop at this very signal.
                return Meeting("ride"), boarding
        out, nearest = meeting_points(way, self.rescue.rules, confirmed_signal(dialogue))[0]
        return nearest, out
