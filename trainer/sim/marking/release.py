"""The moment a train is let past the protecting signal. One mistake makes one finding."""

from trainer.sim.marking.check import Ledger, Result
from trainer.sim.marking.message import TIME_TO_ACT
from trainer.sim.marking.passage import Release
from trainer.sim.marking.spoken import verbal_caution
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.procedure.protection import approach_berths
from trainer.sim.procedure.standing import subject
from trainer.sim.radio.state import Sending

# Another train's acknowledgement is taken as the cause of a clearance for this long.
_STILL_IN_MIND = 90.0
# It tests the signaller only if this train goes without its own for this long.
_TEMPTED_FOR = 10.0
_TIME_TO_CLEAR = 20.0
# A train that takes this long to cross one berth is slow enough to be stopped.
_LONG_APPROACH = 180.0


class Verdicts:
    def __init__(self, ledger: Ledger, release: Release) -> None:
        self._ledger, self._release = ledger, release
        self._passage, self._view, self._standing = release.passage, release.view, release.standing
        self._train, self._signal = release.passage.train, release.signal
        self._time = ledger.setting.time
        self._let_go = {
            "cleared": f"{self._signal} was cleared for {self._train}",
            "authorised": f"{self._train} was authorised past {self._signal}",
            "left-clear": f"{self._signal} was not held for {self._train}",
            "still-held": f"{self._signal} was kept at danger for {self._train}",
        }[release.how]

    def judge(self) -> None:
        passage, how = self._passage, self._release.how
        if how == "left-clear":
            self._never_held()
        elif how == "still-held":
            if not self._standing.may_proceed:
                self._find("bc.signal-held", "met", f"{self._let_go}.")
        elif passage.unprotected_at is not None and self._standing.state == "acknowledged":
            # Stopping the train and cautioning it by voice puts a late hold right.
            if passage.speed_when_told == 0:
                self._by_voice()
            else:
                self._never_held()
        elif self._standing.state == "acknowledged":
            self._on_acknowledgement()
        else:
            self._by_voice()
        if how != "still-held":
            self._berths()

    def _find(self, duty: str, result: Result, evidence: str) -> None:
        self._ledger.find(duty, result, evidence, *self._passage.events)

    def _never_held(self) -> None:
        passage = self._passage
        if not self._could_have_been_held():
            return
        if passage.unprotected_at is not None:
            evidence = (
                f"{self._signal} was not being held when {self._train} acknowledged at "
                f"{self._time(passage.unprotected_at)}."
            )
            when = passage.unprotected_at
            self._ledger.find("bc.signal-held", "breached", evidence, *passage.events, at=when)
        elif self._standing.state == "outdated":
            self._outdated()
        elif self._standing.state != "acknowledged" and not self._cautioned_in_the_queue():
            reported = f"The hazard was reported at {self._time(passage.reported)}."
            self._find("bc.signal-held", "breached", f"{self._let_go}. {reported}")

    def _cautioned_in_the_queue(self) -> bool:
        """Held up behind a train that an instructor failed, it was cautioned further back."""
        at_a_stand = self._standing.state == "cautioned" and self._passage.speed_when_told == 0
        return at_a_stand and self._ledger.world.intervened

    def _could_have_been_held(self) -> bool:
        """No signaller is expected to put a signal back in the face of a train."""
        arrived, reported = self._passage.arrived, self._passage.reported
        in_time = (self._view.now if arrived is None else arrived) - reported > TIME_TO_ACT
        # An instructor's report may find a train already standing in the berth, unseen.
        slow = self._view.now - reported > _LONG_APPROACH and not self._ledger.world.intervened
        return in_time or slow

    def _on_acknowledgement(self) -> None:
        passage, acknowledged = self._passage, self._standing.since
        evidence = f"{self._let_go} after its acknowledgement at {self._time(acknowledged)}."
        self._find("bc.signal-held", "met", evidence)
        passage.secured = acknowledged
        self._right_train()
        if self._release.how != "cleared" or passage.speed_when_told is not None:
            return
        waited = self._view.now - acknowledged
        delay = f"{self._signal} was cleared {waited:.0f} s after {self._train} acknowledged"
        if passage.stood is None:
            self._find("bc.clear-promptly", "met", f"{delay}, and it kept moving.")
        elif passage.stood - max(acknowledged, self._line_free_since()) > _TIME_TO_CLEAR:
            self._find("bc.clear-promptly", "breached", f"{delay}, by when it had stopped.")

    def _line_free_since(self) -> float:
        """When the last train that was in this one's way got out of it."""
        exit_ = self._view.line.routes[self._view.signalling.routes[self._signal]].exit
        others = {
            t: passed for t, passed in self._ledger.world.passings.items() if t != self._train
        }
        if any(berthed.berth == exit_ for berthed in self._view.signalling.describer.values()):
            return self._view.now
        return max((passed[exit_] for passed in others.values() if exit_ in passed), default=0.0)

    def _right_train(self) -> None:
        other = self._passage.other_ack
        due = self._view.timetable[self._train].at
        if other and other.at >= due and self._standing.since - other.at >= _TEMPTED_FOR:
            evidence = (
                f"{other.train} acknowledged at {self._time(other.at)}, and {self._signal} stayed "
                f"at danger until {self._train} had been cautioned itself."
            )
            self._find("bc.right-train", "met", evidence)

    def _by_voice(self) -> None:
        result, evidence = verbal_caution(self._release, self._let_go)
        if result is None:
            self._uncautioned()
            return
        self._find("bc.verbal-caution", result, evidence)
        if result != "met":
            return
        self._passage.secured = self._view.now
        self._find("bc.signal-held", "met", f"{self._let_go} after a caution by voice.")
        self._right_train()
        hazard, view = self._passage.hazard, self._view
        sendings = self._sendings()
        kept = f"and {self._signal} stayed at danger until the caution by voice."
        if any(sending.status in ("failed", "cannot-be-sent") for sending in sendings):
            self._find("bc.failed-message", "met", f"The message to {self._train} failed, {kept}")
        acks = [s.acknowledged for s in sendings if s.acknowledged and s.status == "sent"]
        if view.appendix.cut_off != "none" and any(ack.berth == self._signal for ack in acks):
            evidence = f"{self._train} acknowledged after the set location, {kept}"
            self._find("bc.late-ack", "met", evidence)
        if (reason := why_not_broadcast(view.line, view.appendix, hazard)) and not sendings:
            evidence = f"{self._train} was stopped and cautioned by voice, because {reason}."
            self._find("bc.permitted-use", "met", evidence)

    def _sendings(self) -> list[Sending]:
        terminal, hazard = self._view.terminal, self._passage.hazard.id
        return [
            sending
            for sending in terminal.sendings.values()
            if sending.train == self._train
            and subject(self._view, terminal.recordings[sending.recording]) == hazard
        ]

    def _uncautioned(self) -> None:
        passage, now, sending = self._passage, self._standing, self._standing.sending
        other, when = passage.other_ack, self._time(now.since)
        if now.state == "outdated":
            self._outdated()
            return
        faults = []
        if now.state == "failed":
            faults.append(("bc.failed-message", f"although its message failed at {when}"))
        elif now.state == "late" and sending:
            late = f"on an acknowledgement sent at {when}, after it had passed the set location"
            faults.append(("bc.late-ack", late))
        if other and self._view.now - other.at <= _STILL_IN_MIND and now.state != "late":
            whose = f"but the acknowledgement at {self._time(other.at)} was from {other.train}"
            faults.append(("bc.right-train", whose))
        if self._release.reported_standing:
            faults.append(("bc.verbal-caution", "which was at a stand, with no caution by voice"))
        for duty, fault in faults or [("bc.signal-held", "before any acknowledgement or caution")]:
            self._find(duty, "breached", f"{self._let_go}, {fault}.")

    def _outdated(self) -> None:
        """The train acknowledged a message that has since been overtaken by a new report."""
        changed, sending = self._standing.since, self._standing.sending
        deadline = self._view.now if self._release.how != "left-clear" else self._passage.arrived
        # A stale message sent well after the change was marked when it went out.
        if sending and sending.triggered - changed > TIME_TO_ACT:
            return
        if (deadline or 0.0) - changed <= TIME_TO_ACT:
            self._passage.secured = self._view.now
        else:
            update = f"the update at {self._time(changed)}"
            evidence = f"{self._let_go}, though {update} had outdated its message."
            self._find("bc.facts", "breached", evidence)

    def _berths(self) -> None:
        view, hazard = self._view, self._passage.hazard
        if why_not_broadcast(view.line, view.appendix, hazard):
            return
        useful = approach_berths(view.line, view.appendix, self._signal)
        if sending := next((s for s in self._sendings() if s.berth in useful), None):
            evidence = (
                f"Berth {sending.berth} was armed on {self._train}'s approach to {self._signal}."
            )
            self._find("bc.berths", "met", evidence)
            return
        armed = {
            berth: arming.since
            for berth, arming in view.terminal.armed.items()
            if subject(view, view.terminal.recordings[arming.recording]) == hazard.id
        }
        # Arming nothing is the safe choice, and arming too late for this train is no fault.
        arrived = view.now if self._passage.arrived is None else self._passage.arrived
        in_time = armed and arrived - min(armed.values()) > TIME_TO_ACT
        # With a hazard added, another message may have had the berth, or this signal may have
        # been held for that one.
        crowded = self._ledger.world.intervened and len(view.reports) > 1
        if in_time and useful and useful.isdisjoint(armed) and not crowded:
            evidence = (
                f"The message was armed at {', '.join(armed)}, but at no berth from which "
                f"{self._train} could acknowledge for {self._signal}."
            )
            self._find("bc.berths", "breached", evidence)
