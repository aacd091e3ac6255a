"""Whether a driver who was detained at a signal told the signaller."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.train_check import TrainCheck
from trainer.sim.radio import events as radio
from trainer.sim.railway.events import RadioFailed
from trainer.sim.railway.train import Train
from trainer.sim.rescue.contact import at_a_telephone

_TIME_TO_CONTACT = 60.0


class ContactAtStand(TrainCheck):
    def __init__(self, ledger: Ledger, headcode: str) -> None:
        super().__init__(ledger, headcode)
        self._stood: tuple[str, float, int] | None = None
        self._settled: set[str] = set()

    def watch(self, train: Train, event: Event) -> None:
        cut_off = train.radio_dead and not at_a_telephone(self.line, train)
        # The duty to report a failure takes over.
        if cut_off or self.world.rescue.failed == self.headcode:
            self._stood = None
            return
        if isinstance(event, RadioFailed) and event.train == self.headcode:
            # The driver needs the time over again, to get to the telephone.
            self._stood = None
        if self._stood:
            self._wait(train, event, *self._stood)
        signal = self.detained_at(train)
        authorised = signal == self.world.radio.cabs[self.headcode].orders.may_pass
        if signal and not (self._stood or authorised) and signal not in self._settled:
            berthed = self.world.signalling.describer[self.headcode].since
            calls = self.world.radio.calls.values()
            texts = self.world.radio.cabs[self.headcode].texts
            # A driver who has only just been in touch, or is ringing, has nothing more to do.
            if any(
                {self.headcode, SIGNALLER} <= set(c.parties)
                and (c.connected is not None or (c.ringing and c.caller == self.headcode))
                and (c.ended or event.at) >= max(berthed, event.at - _TIME_TO_CONTACT)
                for c in calls
            ) or any(text.kind == "standing-at-signal" and text.at >= berthed for text in texts):
                self._settled.add(signal)
            else:
                self._stood = (signal, event.at, self.ledger.position)

    def _wait(self, train: Train, event: Event, signal: str, since: float, stopped: int) -> None:
        waited = event.at - since
        stood = f"{self.headcode} stopped at {signal} at {self.time(since)}"
        contact = isinstance(event, radio.CallPlaced | radio.CallAnswered) and (
            {self.headcode, SIGNALLER} <= set(self.world.radio.calls[event.call].parties)
        )
        texted = isinstance(event, radio.TextSent) and event.kind == "standing-at-signal"
        listening = any(
            h.started is not None and event.at - (h.ends or event.at) < _TIME_TO_CONTACT
            for h in self.world.radio.cabs[self.headcode].hearings
            if (h.ends or event.at) > since
        )
        if waited > _TIME_TO_CONTACT and not listening:
            evidence = f"{stood}, and made no contact within {_TIME_TO_CONTACT:.0f} s."
            self.find(
                "bc.contact-at-stand", "breached", evidence, stopped, at=since + _TIME_TO_CONTACT
            )
        elif (contact or texted) and event.by == self.headcode:
            if not isinstance(event, radio.CallAnswered):
                evidence = f"{stood}, and made contact {waited:.0f} s later."
                self.find("bc.contact-at-stand", "met", evidence, stopped)
        elif not contact:
            if not self.detained_at(train):
                self._stood = None
            return
        self._settled.add(signal)
        self._stood = None
