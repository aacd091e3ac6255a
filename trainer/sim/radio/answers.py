"""Reads words in the light of their call: who is on it, where they are, and what was asked."""

from typing import Protocol

from msgspec.structs import replace

from trainer.sim.base import SIGNALLER
from trainer.sim.radio.state import Call
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import End, Facts, Meeting, Question, Spot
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
    "ready": "ready",
}
_SHORT = 14


class Bearings(Protocol):
    """What both ends of a call know without its being said."""

    def in_rescue(self, party: str) -> bool: ...

    def end_towards(self, place: str) -> End | None: ...

    def telephone(self, party: str) -> str | None: ...

    def is_being_assisted(self, party: str) -> bool: ...


def understand(text: str, line: Line, call: Call, speaker: str, bearings: Bearings) -> Facts:
    rescuing = any(bearings.in_rescue(party) for party in call.parties)
    facts = _as_an_answer(text, line, call, speaker, rescuing)
    if facts.of_train and facts.of_train not in call.parties:
        # News of another train is no order to this one.
        facts = replace(facts, will_not_move=None, pass_at_danger=None, signal_to_pass=None)
    if facts.ready and facts.will_not_move is None and SIGNALLER not in call.parties:
        # From the cab of a coupled train, 'ready' is the word to go.
        facts = replace(facts, will_not_move=False if bearings.is_being_assisted(speaker) else None)
    if place := facts.assistance_from_place:
        end = facts.assistance_from or bearings.end_towards(place)
        facts = replace(facts, assistance_from=end, unread=facts.unread + (() if end else (place,)))
    if facts.meeting and facts.meeting.kind == "here":
        here = bearings.telephone(speaker)
        meeting = Meeting("place", spot=Spot(here)) if here else None
        facts = replace(facts, meeting=meeting, at_meeting_point=True if here else None)
    return facts


def _as_an_answer(text: str, line: Line, call: Call, speaker: str, rescuing: bool) -> Facts:
    """'Birkrigg', after 'where to?'."""
    # In a rescue, a place is where the train is, unless a hazard has been named on this call.
    rescuing = rescuing and not any(one.kind for said in call.said for one in said.facts.advice)
    facts = read(text, line, rescuing=rescuing)
    last = call.said[-1] if call.said else None
    if not last or last.speaker == speaker:
        return facts
    asked = last.facts.asks
    if len(asked) == 1 and facts.confirmed is not None and asked[0] in _YES_OR_NO:
        stated = getattr(facts, field := _YES_OR_NO[asked[0]])
        # 'No, I can't see it' answers the question, and denies nothing else.
        if not stated and not (stated is False and facts.confirmed and field != "ready"):
            return replace(facts, confirmed=None, correction=False, **{field: facts.confirmed})
    if "minutes" in asked and not facts.minutes and "couple of min" in text.lower():
        return replace(facts, minutes=(2,), unread=())
    if len(text.split()) > _SHORT or facts.question:
        return facts
    for field, sentences in (_SENTENCES[question] for question in asked if question in _SENTENCES):
        for sentence in () if getattr(facts, field) else sentences:
            whole = read(sentence.format(text.rstrip(". ")), line, rescuing=rescuing)
            if getattr(whole, field) and len(whole.unread) <= len(facts.unread):
                return whole
    return facts
