"""What the checks on a driver have in common."""

from functools import partial

from trainer.sim.base import Event
from trainer.sim.marking.check import Check, Ledger
from trainer.sim.railway import events as ev
from trainer.sim.railway.train import Train

# A stop within this distance of a red signal is a stop at it.
_AT_THE_SIGNAL = 400.0


class TrainCheck(Check):
    """A check on the driver of one train, until a relief driver takes over at the run's end."""

    def __init__(self, ledger: Ledger, headcode: str) -> None:
        super().__init__(ledger)
        self.headcode = headcode
        self.find = partial(ledger.find, seat=ledger.setting.plan.workings[headcode].seat)

    def see(self, event: Event) -> None:
        train = self.world.trains.get(self.headcode)
        if train and (not train.run_completed or isinstance(event, ev.RunCompleted)):
            self.watch(train, event)

    def watch(self, train: Train, event: Event) -> None:
        raise NotImplementedError

    def red_in_view(self, train: Train) -> str | None:
        signal = train.signal_in_view
        return signal if signal and self.world.signalling.aspect(signal) == "red" else None

    def distance_to(self, train: Train, signal: str) -> float:
        return train.direction * self.line.signals[signal].x - train.motion.position(self.world.now)

    def detained_at(self, train: Train) -> str | None:
        signal = self.red_in_view(train)
        if signal and train.standing_since is not None and train.departs is None:
            return signal if self.distance_to(train, signal) <= _AT_THE_SIGNAL else None
        return None
