"""A person who knows the procedure, but is slow, and now and then does something else."""

import random

from trainer.library import scenarios
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.players import intents
from trainer.sim.exercise import Exercise
from trainer.sim.radio.calls import EndCall, Say
from trainer.sim.railway import cab
from trainer.sim.rescue import foot
from trainer.sim.scenario.variation import vary

ASIDES = (
    "roger",
    "yes",
    "negative",
    "say again",
    "wibble",
    "you may proceed",
    "do not move",
    "stay on your train",
    "assistance will come from the front",
    "where are you?",
    "the failed train is at 22m 10ch",
    "I will wait 150 metres from my train",
    "no assistance needed",
    "the fault has cleared",
    "signaller out",
)
DEEDS = (
    foot.GetDown(),
    foot.Walk("rear", 120),
    foot.Walk("front", 60),
    foot.Halt(),
    foot.PlaceDetonators(2, 5),
    cab.HoldSpeed(0),
    cab.HoldSpeed(30),
    cab.SwitchLights("off", "off"),
    cab.ChangeEnds(),
)
PROMPT = (cab.HoldSpeed, cab.AcknowledgeAws, cab.OverrideTpws)


def play(name, seat, seed, strays, slowest=25):
    """`strays` is the chance that a step is replaced by something else."""
    chance, setting = random.Random(seed), vary(scenarios()[name], seed)
    exercise = Exercise(setting, people=[seat])
    actor, now, tried = setting.seats[seat], 0.0, set()
    while (due := exercise.next_due()) is not None:
        view = exercise.view(actor)
        ready = [
            intent
            for intent in (intents(view, Manner()) if view else ())
            if (len(exercise.events), repr(intent.command)) not in tried
        ]
        intent = min(ready, key=lambda one: one.at, default=None)
        if not intent or max(intent.at, now) >= due:
            exercise.advance(due)
            now = max(now, due)
            continue
        tried.add((len(exercise.events), repr(intent.command)))
        command, now = intent.command, max(intent.at, now)
        standing = seat == "signaller" or view.train.standing_since is not None
        if standing and not isinstance(command, PROMPT):
            now += chance.uniform(0, slowest)
        if chance.random() < strays:
            command = _astray(chance, command)
        exercise.act(actor, command, now)
    return exercise


def _astray(chance, command):
    if not isinstance(command, Say):
        return chance.choice(DEEDS)
    sentences = command.text.split(". ")
    some = ". ".join(chance.sample(sentences, max(1, len(sentences) // 2)))
    return chance.choice(
        [EndCall(command.call), Say(command.call, chance.choice(ASIDES)), Say(command.call, some)]
    )
