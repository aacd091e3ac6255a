"""Admitting a train from single line working to a track circuit block single line (P1)."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.words import WordsCheck
from trainer.sim.radio.events import Said
from trainer.sim.railway.events import SignalPassed


class SingleLineEntry(WordsCheck):
    """Both things must have been said by the time that the train passes the signal."""

    watches = (SignalPassed,)

    def __init__(self, ledger: Ledger, signal: str) -> None:
        super().__init__(ledger)
        self._signal = signal

    def see(self, event: Event) -> None:
        assert isinstance(event, SignalPassed)
        if event.signal != self._signal or not event.authorised:
            return
        dialogue = self.world.dialogue(SIGNALLER, event.train)
        said = [one for one in dialogue.said if one.speaker == SIGNALLER]
        passed = f"{event.train} was authorised past {event.signal}"

        circuits = dialogue.last(lambda facts: facts.track_circuits_working is not None, SIGNALLER)
        if circuits and circuits.facts.track_circuits_working:
            evidence = f"{passed}, and told that all track circuits were working correctly."
            self._given("p1.track-circuits", evidence, circuits)
        else:
            evidence = f"{passed} without being told that the track circuits were working."
            self.omitted("p1.track-circuits", SIGNALLER, evidence, said)

        ahead = self._next_signal(event)
        how = dialogue.last(lambda facts: facts.at_caution, SIGNALLER)
        far = dialogue.last(lambda facts: facts.to_next_signal or ahead in facts.signals, SIGNALLER)
        if how and far:
            evidence = f"{passed}, and told to go cautiously to the next stop signal."
            self._given("p1.proceed-cautiously", evidence, how, far)
        else:
            missing = "how far to go at caution" if how else "to go cautiously"
            evidence = f"{passed} without being told {missing}."
            self.omitted("p1.proceed-cautiously", SIGNALLER, evidence, said)

    def _given(self, duty: str, evidence: str, *said: Said) -> None:
        """Words that were not understood might take it back: 'except one'."""
        if any(one.facts.unread for one in said):
            self.omitted(duty, SIGNALLER, evidence, dict.fromkeys(said))
        else:
            self.mark(duty, SIGNALLER, "met", evidence, *said)

    def _next_signal(self, event: SignalPassed) -> str | None:
        train = self.world.trains[event.train]
        points = self.world.signalling.reversed_points
        ahead = self.line.signals_ahead(train.segments[-1], train.direction, points)
        return next((one.id for one in ahead if one.id != event.signal and not one.distant), None)
