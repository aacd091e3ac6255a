"""The message, judged when it goes to a train: permitted, scripted, true and reviewed."""

from trainer.sim.base import Event
from trainer.sim.hazard import HAZARD_NAMES, Hazard
from trainer.sim.marking.check import Check, Ledger, Result
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.procedure.protection import meets, way
from trainer.sim.procedure.recording import check_facts, script_faults, script_of, unexplained
from trainer.sim.procedure.standing import changed_since, subject
from trainer.sim.radio import events as ev
from trainer.sim.radio.state import Recording
from trainer.sim.radio.voice import lacks_words
from trainer.sim.talk.reader import read
from trainer.sim.views import SignallerView, signaller_view

# Time to take in a report and act on it.
TIME_TO_ACT = 30.0
_VAGUE = frozenset(
    "somewhere up down further along around soon nearby next coming area station".split()
)


class Message(Check):
    watches = (ev.Recorded, ev.BroadcastTriggered)

    def __init__(self, ledger: Ledger) -> None:
        super().__init__(ledger)
        self._recorded: dict[int, int] = {}
        self._made: set[tuple[str, int, Result, str | None]] = set()

    def see(self, event: Event) -> None:
        if isinstance(event, ev.Recorded):
            self._recorded[event.recording] = self.ledger.position
        elif isinstance(event, ev.BroadcastTriggered):
            self._judge(event)

    def _once(
        self,
        duty: str,
        recording: Recording,
        result: Result,
        evidence: str,
        train: str | None = None,
    ) -> None:
        """One finding for a recording, however many trains hear it."""
        if lacks_words(recording.voice) and duty != "bc.review":
            result = "unclear"
            evidence += " That is what was typed: the signaller has not confirmed speaking it."
        key = (duty, recording.id, result, train)
        if key not in self._made:
            self._made.add(key)
            self.find(duty, result, evidence, self._recorded[recording.id])

    def _judge(self, event: ev.BroadcastTriggered) -> None:
        view = signaller_view(self.setting, self.world)
        recording = view.terminal.recordings[event.recording]
        sent = f"Message {recording.id} went to {event.train}"
        if ("bc.review", recording.id, "breached", None) not in self._made:
            self._review(recording, sent)
        about = subject(view, recording)
        if about is None:
            evidence = f"{sent}, but no hazard had been reported when it was armed."
            self._once("bc.facts", recording, "breached", evidence)
            return
        reports = view.reports[about]
        hazard = reports[-1].hazard
        if reason := why_not_broadcast(self.line, self.appendix, hazard):
            self._once("bc.permitted-use", recording, "breached", f"{sent}, but {reason}.")
            return
        self._script(recording, hazard, sent)
        overdue = event.at - reports[-1].at > TIME_TO_ACT
        reported = self.time(reports[-1].at)
        if hazard.over:
            if overdue:
                evidence = f"{sent} although the caution had been withdrawn at {reported}."
                self._once("bc.facts", recording, "breached", evidence)
        elif changed_since(view, hazard, recording.advice):
            if overdue or recording.made > reports[-1].at:
                self._facts(
                    recording, hazard, event.train, f"{sent} after the update at {reported}"
                )
        elif not self._applies(view, hazard, event.train):
            evidence = f"{sent}, which is not affected by {HAZARD_NAMES[hazard.kind]}"
            evidence += f" for {hazard.train}." if hazard.train else "."
            self._once("bc.facts", recording, "breached", evidence, event.train)
        else:
            self._facts(recording, hazard, event.train, sent)

    def _applies(self, view: SignallerView, hazard: Hazard, headcode: str) -> bool:
        if hazard.train:
            return hazard.train == headcode
        train = self.world.trains[headcode]
        # Only the berth can be seen, so a train that may still be short of the hazard counts.
        behind = self.line.routes_to.get(view.signalling.describer[headcode].berth, ())
        in_berth = (r for r in behind if any(s.id == train.segments[-1] for s in r.segments))
        return any(meets(self.line, route, hazard) for route in (*in_berth, *way(view, headcode)))

    def _review(self, recording: Recording, sent: str) -> None:
        if not self.appendix.review:
            return
        spare = self.world.now - recording.made
        if recording.reviewed is not None:
            evidence = f"Message {recording.id} was played back at {self.time(recording.reviewed)}."
            self._once("bc.review", recording, "met", evidence)
        elif spare > recording.lasts + 10:
            evidence = f"{sent} unchecked, {spare:.0f} s after it was recorded."
            self._once("bc.review", recording, "breached", evidence)

    def _script(self, recording: Recording, hazard: Hazard, sent: str) -> None:
        if faults := script_faults(self.appendix, recording, hazard):
            self._once("bc.script", recording, "breached", f"{sent}, but {'; '.join(faults)}.")
        else:
            title = script_of(self.appendix, recording).title
            evidence = f"Message {recording.id} used the '{title}' script in full."
            self._once("bc.script", recording, "met", evidence)

    def _facts(self, recording: Recording, hazard: Hazard, headcode: str, sent: str) -> None:
        direction = self.world.trains[headcode].direction
        tracks = (t for t in hazard.tracks if self.line.tracks[t].direction == direction)
        result = check_facts(
            self.line, self.appendix, recording, hazard, next(tracks, hazard.tracks[0])
        )
        if hazard.kind == "unusual-event" and script_of(self.appendix, recording).open_form:
            self._place(recording, hazard)
            placeless = ("bc.identifiable-place", recording.id, "breached", None) in self._made
            if placeless and not result.wrong and set(result.missing) <= {"place"}:
                return
        said = f"It said: “{recording.text}”"
        if result.wrong or result.missing:
            self._once("bc.facts", recording, "breached", f"{sent}, but {result.summary}. {said}")
        elif result.doubtful:
            self._once("bc.facts", recording, "unclear", f"{sent}, but {result.summary}. {said}")
        elif not script_faults(self.appendix, recording, hazard):
            self._once("bc.facts", recording, "met", f"{sent} and matched the report. {said}")

    def _place(self, recording: Recording, hazard: Hazard) -> None:
        details = recording.values.get("details")
        if not details:
            return
        facts = read(details, self.line)
        named = [
            *facts.places,
            *facts.mileages,
            *(s for s in facts.signals if s in self.line.signals),
        ]
        said = f"Message {recording.id} said “{details}”"
        if named:
            evidence = f"{said}, which names {self.line.label(named[0])}."
            self._once("bc.identifiable-place", recording, "met", evidence)
        elif set(unexplained(facts.unread, hazard)) <= _VAGUE:
            self._once(
                "bc.identifiable-place", recording, "breached", f"{said}, which names no place."
            )
        else:
            evidence = f"{said}, in which no place on this line was recognised."
            self._once("bc.identifiable-place", recording, "unclear", evidence)
