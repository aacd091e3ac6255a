"""Radio messages from bots' exercises, and a count of their facts that outlast transcription."""

from collections import Counter
from random import Random
from typing import NamedTuple

import msgspec

from trainer.library import scenarios
from trainer.sim.exercise import Exercise
from trainer.sim.radio.events import Said
from trainer.sim.railway.line import Line
from trainer.sim.scenario.variation import vary
from trainer.sim.talk.reader import read

# The priming and the tidying were chosen on these lines' messages only.
TUNED_ON = ("harrowdale", "aldermoor")
# These say how a message was put, or repeat another key.
NOT_FACTS = {"unread", "question", "correction", "closing", "acknowledged", "speakers_train"}


class Message(NamedTuple):
    text: str
    line: Line
    headcodes: list[str]


def messages(count, *, tuning=False):
    """A fixed sample of the different messages that state at least two facts."""
    found = {}
    for scenario in scenarios().values():
        if (scenario.file.line in TUNED_ON) == tuning:
            exercise = Exercise(vary(scenario, 1))
            exercise.advance(exercise.setting.plan.time_limit)
            line, headcodes = exercise.setting.line, list(exercise.world.trains)
            texts = [event.text for event in exercise.events if isinstance(event, Said)]
            texts += [one.text for one in exercise.world.radio.terminal.recordings.values()]
            found |= {t: Message(t, line, headcodes) for t in texts if len(facts(t, line)) > 1}
    return Random(1).sample([found[text] for text in sorted(found)], count)


def facts(text, line):
    """Each value with its key, such as ('advice.mph', 20)."""
    stated = msgspec.to_builtins(read(text, line))
    return {one for key in stated.keys() - NOT_FACTS for one in _values(key, stated[key])}


def _values(key, value):
    if isinstance(value, dict):
        return [one for part in value for one in _values(f"{key}.{part}", value[part])]
    if isinstance(value, list | tuple):
        return [one for item in value for one in _values(key, item)]
    return [(key, value)]


def tally(message, transcript):
    said, heard = facts(message.text, message.line), facts(transcript, message.line)
    return Counter(
        {
            "said": len(said),
            "survived": len(said & heard),
            "lost": len(said - heard),
            "wrong or invented": len(heard - said),
            "messages wholly right": int(said == heard),
            "messages with a wrong fact": int(bool(heard - said)),
        }
    )
