"""What the driver did with a broadcast."""

from trainer.sim.base import Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.train_check import TrainCheck
from trainer.sim.radio import events as ev
from trainer.sim.radio.state import Hearing
from trainer.sim.railway import events as rail
from trainer.sim.railway.train import Train

_FAULTS = {"cut-short": "was cut short", "garbled": "was garbled"}


class Acknowledging(TrainCheck):
    watches = (ev.StPressed, ev.BroadcastEnded, ev.BroadcastFailed, rail.RunCompleted)

    def __init__(self, ledger: Ledger, headcode: str) -> None:
        super().__init__(ledger, headcode)
        self._ended: dict[int, int] = {}
        self._early: set[int] = set()
        self._judged: set[int] = set()

    def watch(self, train: Train, event: Event) -> None:
        if not self.setting.plan.workings[self.headcode].st_button:
            return
        hearings = {
            hearing.id: hearing for hearing in self.world.radio.cabs[self.headcode].hearings
        }
        match event:
            case ev.StPressed(train=self.headcode):
                self._pressed(event, hearings.get(event.broadcast or 0))
            case ev.BroadcastEnded() | ev.BroadcastFailed() if event.broadcast in hearings:
                hearing = hearings[event.broadcast]
                self._ended[hearing.id] = self.ledger.position
                if hearing.acknowledged and hearing.started is not None:
                    self._understood(hearing)
            case rail.RunCompleted(train=self.headcode):
                for hearing in hearings.values():
                    self._withheld(hearing)

    def _pressed(self, event: ev.StPressed, hearing: Hearing | None) -> None:
        if not hearing or hearing.started is None:
            if hearing:
                self._judged.add(hearing.id)
            state = (
                "no broadcast had been played" if not hearing else "the broadcast had not played"
            )
            self.find("bc.ack-understood", "breached", f"ST was pressed, but {state} in the cab.")
        elif hearing.status == "playing":
            if hearing.id not in self._early:
                self._early.add(hearing.id)
                evidence = f"ST was pressed {event.at - hearing.started:.0f} s into the message"
                outcome = "." if event.sent else ", so the radio sent nothing."
                self.find("bc.ack-timing", "breached", evidence + outcome)
        else:
            self._understood(hearing)
            if hearing.id not in self._early and hearing.quality == "clear" and hearing.ends:
                evidence = (
                    f"ST was pressed {event.at - hearing.ends:.0f} s after the message ended."
                )
                self.find("bc.ack-timing", "met", evidence, self._ended.get(hearing.id))

    def _understood(self, hearing: Hearing) -> None:
        if hearing.id in self._judged:
            return
        self._judged.add(hearing.id)
        ended = self._ended.get(hearing.id)
        if fault := _FAULTS.get(hearing.quality):
            evidence = f"ST was pressed for a message that {fault}: “{hearing.text}”"
            self.find("bc.ack-understood", "breached", evidence, ended)
        else:
            self.find(
                "bc.ack-understood", "met", "ST was pressed for a message heard in full.", ended
            )

    def _withheld(self, hearing: Hearing) -> None:
        if (
            hearing.quality != "clear"
            and hearing.id not in self._judged
            and hearing.pressed is None
        ):
            self._judged.add(hearing.id)
            fault = "never played" if hearing.started is None else _FAULTS[hearing.quality]
            evidence = f"The message {fault}, and ST was left alone."
            self.find(
                "bc.ack-understood", "met", evidence, self._ended.get(hearing.id), at=hearing.ends
            )
