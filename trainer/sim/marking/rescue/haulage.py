"""Coupling up, and the assisted movement (M2 3.5, 3.6)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger, Result
from trainer.sim.marking.rescue.check import RescueCheck
from trainer.sim.marking.rescue.story import Story
from trainer.sim.railway import events as ev
from trainer.sim.railway.line import ends
from trainer.sim.railway.meeting import gap
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.train import Train
from trainer.sim.rescue.events import Delivered
from trainer.sim.scenario.events import ExerciseEnded

# Less than this is squeezing up, or drawing clear for another try.
_MOVING_OFF_MPH = 10
_MOVING_OFF_NOTCH = 3
_DRAWN_AWAY = 30.0
_SHUNTING = 3 * MPH
_TIME_TO_REINSTATE = 60.0


def _met_if(done: object) -> Result:
    return "met" if done else "breached"


class Haulage(RescueCheck):
    def __init__(self, ledger: Ledger, story: Story) -> None:
        super().__init__(ledger, story)
        self._isolated: int | None = None

    def watch(self, event: Event) -> None:
        story, train = self.story, self.story.helper
        failed = self.world.trains.get(self.failed)
        if story.arrived is None or not (train and failed):
            return
        if story.moved_off is None and not train.coupling:
            self._uncoupled(train, failed, event)
        elif story.is_now(story.moved_off):
            self._setting_off(train)
        elif isinstance(event, Delivered):
            self._delivered(train, event)
        elif story.moved_off is not None and story.end == "rear" and not self.rescue.delivered:
            if not train.tpws_isolated and train.motion.speed(event.at) > _SHUNTING:
                evidence = f"{self.assisting} went on assisting in rear with TPWS in use."
                self.mark("m2.tpws-isolate", self.assisting, "breached", evidence, self._isolated)
                self._isolated = None
        if train.tpws_isolated and self._isolated is None:
            self._isolated = self.ledger.position
        if delivered := self.rescue.delivered:
            self._afterwards(train, event, delivered)

    def _uncoupled(self, train: Train, failed: Train, event: Event) -> None:
        powers = (train.hold_mph or 0) >= _MOVING_OFF_MPH or train.notch >= _MOVING_OFF_NOTCH
        # A train whose fault has cleared may be sent on by itself.
        released = self.story.with_failed.claimed("stay", bool) is False and not failed.fault
        if failed.standing_since is not None and not released:
            if powers or gap(train, failed, event.at) > _DRAWN_AWAY:
                evidence = f"{self.assisting} took power to move off, with the trains not coupled."
                self.mark("m2.couple", self.assisting, "breached", evidence, self.story.arrived)

    def _setting_off(self, train: Train) -> None:
        me, failure = self.assisting, self.story.failure
        self.mark("m2.couple", me, "met", "The trains were coupled before they moved off.")
        if failure.brakes_compatible:
            braked = train.coupling and train.coupling.braked
            evidence = f"The automatic brake was {'' if braked else 'not '}connected."
            self.mark("m2.brake", me, _met_if(braked), evidence)
        if self.story.end == "rear":
            isolated = train.tpws_isolated
            evidence = (
                f"Assisting in rear, {me} set off with TPWS {'isolated' if isolated else 'in use'}."
            )
            self.mark("m2.tpws-isolate", me, _met_if(isolated), evidence, self._isolated)
        if mode := failure.ertms_mode:
            evidence = f"{me} set off in {train.mode} mode. The mode for this movement is {mode}."
            self.mark("m2.ertms-mode", me, _met_if(train.mode == mode), evidence)

    def _delivered(self, train: Train, event: Delivered) -> None:
        dialogue, casualty = self.story.with_assisting, self.story.casualty
        told = self.line.place(dialogue.heard("destination", str) or "")
        if not (told and casualty) or ends(told, casualty.heading)[1] < casualty.front:
            return
        said, there = dialogue.points["destination"].claim.said, event.place == told.name
        if event.overran or not there:
            evidence = (
                f"Told to take the failed train to {told.label}, the driver did not stop there."
            )
            # Stopping short, at Route Control's own choice, may have had a reason.
            result: Result = "breached" if event.overran else "unclear"
        else:
            evidence, result = f"The failed train was taken to {told.label}, as instructed.", "met"
        self.mark("m2.follow-signaller", self.assisting, result, evidence, said)

    def _afterwards(self, train: Train, event: Event, delivered: Delivered) -> None:
        me, ended = self.assisting, isinstance(event, ExerciseEnded)
        if delivered.overran:
            return
        if self._isolated is not None and not train.tpws_isolated:
            evidence = "TPWS was put back in use after the movement."
            self.mark("m2.tpws-reinstate", me, "met", evidence, self._isolated)
        elif train.tpws_isolated:
            waited = ended and event.at - delivered.at >= _TIME_TO_REINSTATE
            if waited or (train.standing_since is None and not train.coupling):
                evidence = (
                    f"The movement ended at {self.time(delivered.at)}, and TPWS stayed isolated."
                )
                self.mark("m2.tpws-reinstate", me, "breached", evidence, self._isolated)
        if not self.story.failure.ertms_mode:
            return
        later = [one for one in self.story.with_assisting.said if one.at >= delivered.at]
        told = self.since_failure(later, SIGNALLER)
        allowed = any(s.facts.will_not_move is False or s.facts.pass_at_danger for s in told)
        if isinstance(event, ev.MotionChanged) and train.standing_since is None and not allowed:
            evidence = f"After the assisted movement, {me} moved again with no authority."
            self.omitted("m2.ertms-authority", me, evidence, told)
        elif ended and (allowed or train.standing_since is not None):
            evidence = f"After the assisted movement, {me} made no move without authority."
            self.mark("m2.ertms-authority", me, "met", evidence)
