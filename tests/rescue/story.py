"""A shipped rescue in which the test takes one or more seats, and bots take the rest."""

from tests.story import Story
from trainer.library import scenarios
from trainer.sim.base import SIGNALLER
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say
from trainer.sim.radio.events import CallAnswered, Said
from trainer.sim.railway.events import TrainFailed
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.rescue.events import Halted
from trainer.sim.rescue.foot import Walk

HELPER = "1Z99"


class Rescue(Story):
    """Bots play until the train has failed and stands."""

    def __init__(self, scenario="first-rescue", seed=1):
        self.begin(scenarios().get(str(scenario), scenario), (), seed)
        self.until(TrainFailed)
        self._run(self.now + 300, lambda _: self.world.rescue.breakdown.stood)
        self.cab_at = format_mileage(self.train.ends(self.now)[0])

    def take(self, *seats):
        self.exercise.seat_people(seats)
        self.actor = self.exercise.setting.seats[seats[0]] if seats else None
        return self

    def bots_until(self, words, by=None):
        """Until somebody has said this."""
        self.take()
        return self.hear(words, by)

    def hear(self, words="", by=None):
        def wanted(event):
            other = isinstance(event, Said) and event.speaker != self.actor
            return other and words in event.text and by in (None, event.speaker)

        said = self._run(self.now + 3600, wanted)
        assert said, f"nobody said '{words}'"
        return said.text

    def do(self, *commands, actor=None):
        for command in commands:
            assert self.exercise.act(actor or self.actor, command, self.now) is None
        return self

    def call(self, train=None, to=None):
        self.do(PlaceCall(train=train, to=to))
        if self.world.radio.engaged(self.actor).ringing:
            self.until(CallAnswered)
        return self

    def answer(self):
        def ringing():
            calls = self.world.radio.open_calls()
            return next((c for c in calls if c.ringing and self.actor in c.called), None)

        assert ringing() or self._run(self.now + 3600, lambda _: ringing())
        return self.do(AnswerCall(ringing().id))

    def say(self, *messages, actor=None):
        call = self.world.radio.engaged(actor or self.actor)
        return self.do(*(Say(call.id, text) for text in messages), actor=actor)

    def hang_up(self):
        return self.do(EndCall(self.world.radio.engaged(self.actor).id))

    def walk(self, metres, end="rear"):
        """All the way, past any landmarks."""
        while abs(self.walker.beyond(end, self.walker.x) - metres) > 0.6:
            self.do(Walk(end, metres))
            self.until(Halted)
        return self

    @property
    def walker(self):
        return self.world.rescue.walker

    @property
    def helper(self):
        return self.world.trains[HELPER]

    def said_by(self, speaker=SIGNALLER):
        return [said.text for said in self.events(Said) if said.speaker == speaker]

    def marks(self, duty):
        return {f.seat: f.result for f in self.exercise.findings if f.duty == duty}

    @property
    def faults(self):
        """Everything that was not met, radio discipline aside."""
        return {
            (finding.seat, finding.duty, finding.result)
            for finding in self.exercise.findings
            if finding.result != "met" and not finding.duty.startswith("talk.")
        }
