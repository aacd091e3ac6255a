"""Reads a short answer in the light of the question: 'Birkrigg', after 'where to?'."""

from msgspec.structs import replace

from trainer.sim.radio.state import Call
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Facts, Question
from trainer.sim.talk.reader import read

# The fact that answers each question, and sentences to try the answer in.
# An authority is never among them: that has to be given in full.
_SENTENCES: dict[Question, tuple[str, tuple[str, ...]]] = {
    "length": ("train_metres", ("My train is {}", "My train is {} long")),
    "type": ("assisting_type", ("The assisting train must be {}",)),
    "direction": ("assistance_from", ("Assistance will come {}", "Assistance will come from {}")),
    "destination": ("destination", ("Take the failed train {}", "Take the failed train to {}")),
    "meeting": ("meeting", ("I will wait {}", "I will wait at {}")),
    "minutes": ("minutes", ("{} minutes",)),
    "speed": ("speeds_mph", ("{} mph",)),
}
_YES_OR_NO: dict[Question, str] = {
    "assistance": "assistance_needed",
    "in-sight": "in_sight",
    "tunnel-clear": "tunnel_clear",
}
_SHORT = 14


def understand(text: str, line: Line, call: Call, speaker: str, rescuing: bool) -> Facts:
    # In a rescue, a place is where the train is, unless a hazard has been named on this call.
    rescuing = rescuing and not any(one.kind for said in call.said for one in said.facts.advice)
    facts = read(text, line, rescuing=rescuing)
    last = call.said[-1] if call.said else None
    if not last or last.speaker == speaker:
        return facts
    asked = last.facts.asks
    if len(asked) == 1 and facts.confirmed is not None and asked[0] in _YES_OR_NO:
        if getattr(facts, field := _YES_OR_NO[asked[0]]) is None:
            return replace(facts, confirmed=None, correction=False, **{field: facts.confirmed})
    if len(text.split()) > _SHORT or facts.question:
        return facts
    for field, sentences in (_SENTENCES[question] for question in asked if question in _SENTENCES):
        for sentence in () if getattr(facts, field) else sentences:
            whole = read(sentence.format(text.rstrip(". ")), line, rescuing=rescuing)
            if getattr(whole, field) and len(whole.unread) <= len(facts.unread):
                return whole
    return facts
