"""Where an instructor's doing may be the cause of a breach, the result is left to an assessor."""

from msgspec import to_builtins

from trainer.sim.base import CONTROL, SIGNALLER, Event
from trainer.sim.radio.events import CallEnded, Said
from trainer.sim.radio.state import Call
from trainer.sim.railway.events import RadioFailed, RadioRestored, TrainFailed
from trainer.sim.scenario.events import Reported
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World

# How long a distraction, or a surprise, may go on having an effect.
_LATELY = 120.0
# Time to notice that the fog has thickened, and slow down for it.
_TIME_TO_SLOW = 45.0

_AGAINST_THE_CLOCK = frozenset(
    """bc.signal-held bc.reminder bc.clear-promptly bc.reprotect bc.berths bc.review bc.facts
    bc.contact-at-stand m2.report m2.other-means m2.lights m2.tpws-reinstate""".split()
)
_BY_SIGHT = frozenset(
    "bc.obey-signals bc.no-st-button m2.at-caution m2.pick-up m2.hand-signal".split()
)
_BY_CONTACT = frozenset(
    """m2.report m2.other-means m2.protect-when m2.protect-distance m2.protect-approaching
    m2.protect-telephone m2.protect-tunnel m2.protect-after m2.ask-contact m2.tell-location
    m2.remain-and-relay m2.meeting-point m2.hand-signal m2.conduct m2.follow-signaller
    m2.connect-drivers m2.relay m2.arrange-meeting m2.wait-for-walk m2.brief-meeting
    m2.speak-before-move m2.ertms-authority""".split()
)
_ON_CONTROLS_WORD = ("bc.", "m2.agree-direction", "m2.destination")
_COURTESIES = {"speaker", "box", "closing", "acknowledged", "say_again", "question", "asks"}


def clearest_lately(world: World, visibility: float, at: float) -> float:
    """The visibility that a driver may still be driving to."""
    return max((visibility, *(one.was for one in world.weather if one.at > at - _TIME_TO_SLOW)))


class Allowances:
    """It finds nothing in an exercise that no instructor has touched."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._done: list[Event] = []
        self._latest: Event | None = None

    def see(self, event: Event) -> None:
        self._latest = event
        if event.by == CONTROL and (not isinstance(event, Said) or event.unscripted):
            self._done.append(event)

    def doubt(self, setting: Setting, duty: str, actor: str, at: float) -> str | None:
        """Why this actor may not be to blame for a breach at that time."""
        if not self._done:
            return None
        if duty.startswith("talk."):
            return self._interrupted(actor)
        return (
            self._distracted(duty, actor, at)
            or self._told_otherwise(duty, actor)
            or self._fog(setting, duty, at)
            or self._radio(setting, duty)
            or self._failure(duty, at)
        )

    def _interrupted(self, actor: str) -> str | None:
        ended, calls = self._latest, self._world.radio.calls
        if not isinstance(ended, CallEnded):
            return None
        call = calls[ended.call]
        if ended.cause == "pre-empted" and any(
            one.from_instructor and one.connected == ended.at for one in calls.values()
        ):
            return "Route Control broke in on the call."
        for event in self._done:
            if isinstance(event, RadioFailed | TrainFailed) and event.train in call.parties:
                if event.at >= call.placed:
                    what = "The radio" if isinstance(event, RadioFailed) else "The train"
                    return f"{what} failed during the call."
        return None

    def _distracted(self, duty: str, actor: str, at: float) -> str | None:
        def took_up(call: Call) -> bool:
            instructor = call.from_instructor or any(said.unscripted for said in call.said)
            if not (instructor and actor in call.parties and call.connected is not None):
                return False
            return call.connected <= at and (call.ended is None or call.ended > at - _LATELY)

        if duty in _AGAINST_THE_CLOCK and any(map(took_up, self._world.radio.calls.values())):
            return "A call with Route Control had taken up some of the time."
        return None

    def _told_otherwise(self, duty: str, actor: str) -> str | None:
        """Marks go by written reports, but a signaller may rightly act on Route Control's word."""
        if actor != SIGNALLER or not duty.startswith(_ON_CONTROLS_WORD):
            return None
        for said in reversed(self._world.dialogue(SIGNALLER, CONTROL).said):
            if said.unscripted and _may_instruct(said) and not self._put_in_writing(said):
                return f"Route Control had said: “{said.text}”"
        return None

    def _put_in_writing(self, said: Said) -> bool:
        later = (one for one in self._done if isinstance(one, Reported) and one.at >= said.at)
        kinds = {advice.kind for advice in said.facts.advice}
        return bool(kinds) and kinds <= {report.hazard.kind for report in later}

    def _fog(self, setting: Setting, duty: str, at: float) -> str | None:
        for change in self._world.weather if duty in _BY_SIGHT else ():
            if change.metres < change.was and 0 <= at - change.at <= _LATELY:
                return f"Fog had come down at {setting.time(change.at)}."
        return None

    def _radio(self, setting: Setting, duty: str) -> str | None:
        failure, breakdown = setting.plan.failure, self._world.rescue.breakdown
        for event in self._done:
            if not isinstance(event, RadioFailed | RadioRestored):
                continue
            in_rescue = failure and event.train in (failure.train, failure.assisting)
            if duty in _BY_CONTACT and in_rescue and breakdown and event.at >= breakdown.at:
                change = "failed" if isinstance(event, RadioFailed) else "come back"
                return f"The radio of {event.train} had {change} part of the way through."
        return None

    def _failure(self, duty: str, at: float) -> str | None:
        breakdown = self._world.rescue.breakdown
        if not (breakdown and breakdown.imposed):
            return None
        if duty in ("m2.report", "m2.other-means") and (breakdown.cleared or at) < at:
            return "The fault had cleared by then."
        return None


def _may_instruct(said: Said) -> bool:
    """Anything but a greeting, an acknowledgement or signing off."""
    return not to_builtins(said.facts).keys() <= _COURTESIES
