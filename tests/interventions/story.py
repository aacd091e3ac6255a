"""A story with an instructor watching it."""

from tests.rescue.story import Rescue
from tests.story import Story
from trainer.library import rule_book
from trainer.sim.base import CONTROL
from trainer.sim.radio.calls import PlaceCall, Say
from trainer.sim.radio.events import Said


class Watched(Story):
    def instructor(self, *interventions):
        for what in interventions:
            assert self.exercise.intervene(what, self.now, rule_book()) is None

    def refuses(self, what):
        before = len(self.exercise.events)
        refusal = self.exercise.intervene(what, self.now, rule_book())
        assert refusal, "it was not refused"
        assert len(self.exercise.events) == before
        return refusal.reason

    def control_rings(self, train=None):
        assert self.exercise.act(CONTROL, PlaceCall(train=train), self.now) is None
        return self.world.radio.engaged(CONTROL)

    def control_says(self, text):
        call = self.world.radio.engaged(CONTROL)
        assert self.exercise.act(CONTROL, Say(call.id, text), self.now) is None

    def words_of(self, speaker):
        return " ".join(said.text for said in self.events(Said) if said.speaker == speaker)

    @property
    def faultless(self):
        results = {finding.result for finding in self.exercise.findings}
        return self.world.ending == "complete" and results == {"met"}


class WatchedRescue(Watched, Rescue):
    pass
