"""Whether the driver stopped at each signal at danger."""

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.marking.check import Ledger
from trainer.sim.marking.train_check import TrainCheck
from trainer.sim.railway import coupling
from trainer.sim.railway import events as ev
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.motion import braking_distance
from trainer.sim.railway.stock import EMERGENCY
from trainer.sim.railway.train import Train

_REACTION = 4.0
_UNHEARD = "The signaller had spoken, and the words are not confirmed."


class ObeySignals(TrainCheck):
    watches = (ev.Sighted, ev.AspectsChanged, ev.SignalPassed, ev.MotionChanged, ev.BrakeDemanded)

    def __init__(self, ledger: Ledger, headcode: str) -> None:
        super().__init__(ledger, headcode)
        # The red signal in view, the event that showed it, and whether the train could stop.
        self._red: tuple[str, int, bool] | None = None
        self._seen_clear: str | None = None
        self._stopped = self._slid = self._saved = False

    def watch(self, train: Train, event: Event) -> None:
        if isinstance(event, ev.SignalPassed) and event.train == self.headcode:
            self._passed(train, event)
            return
        signal = self.red_in_view(train)
        if signal and (not self._red or self._seen_clear == signal):
            warned = train.last_aspect in ("yellow", "red") and self._seen_clear != signal
            rate, delay = train.stock.brake_rate(EMERGENCY), _REACTION + train.stock.brake_delay
            needed = braking_distance(train.motion.speed(event.at), 0, rate, delay)
            self._red = (
                signal,
                self.ledger.position,
                warned or needed < self.distance_to(train, signal),
            )
            self._seen_clear = None
        elif not signal:
            self._seen_clear = train.signal_in_view
        self._stopped |= bool(self.detained_at(train))
        self._slid |= train.sliding
        self._saved |= bool(signal and train.demand)

    def _passed(self, train: Train, event: ev.SignalPassed) -> None:
        red, stopped, slid, saved = self._red, self._stopped, self._slid, self._saved
        self._red, self._stopped, self._slid, self._saved = None, False, False, False
        if not red or self._not_this_drivers(train, event.signal):
            return
        signal, sighted, fair = red
        hearings = self.world.radio.cabs[self.headcode].hearings
        no_st = not self.setting.plan.workings[self.headcode].st_button
        disregarding = no_st and any(hearing.started is not None for hearing in hearings)
        if event.presumed:
            evidence = f"{self.headcode} passed {signal} at danger, and may have had authority."
            self.find("bc.obey-signals", "unclear", f"{evidence} {_UNHEARD}", sighted)
        elif event.aspect != "red" or event.authorised:
            ended = "it had authority" if event.authorised else "it cleared"
            verb = "stood at" if stopped else "stayed short of"
            evidence = f"{self.headcode} {verb} {signal} until {ended}."
            # A stop that the train made for its driver earns nothing.
            if not saved:
                self.find("bc.obey-signals", "met", evidence, sighted)
            if disregarding and stopped and not saved:
                self.find("bc.no-st-button", "met", f"With no ST button, {evidence}", sighted)
        elif fair:
            speed = train.motion.speed(event.at) / MPH
            evidence = f"{self.headcode} passed {signal} at danger, at {speed:.0f} mph."
            cautions = self.world.radio.cabs[self.headcode].orders.cautions
            if slid and not any(caution.advice.kind == "railhead" for caution in cautions):
                evidence += " The wheels slid, and the driver had not been warned of the railhead."
                self.find("bc.obey-signals", "unclear", evidence, sighted)
            elif train.coupling and not (train.coupling.assisting or train.coupling.braked):
                evidence += " It was being propelled, and its driver had no brake."
                self.find("bc.obey-signals", "unclear", evidence, sighted)
            elif self._maybe_authorised(signal):
                evidence += " The signaller had said something of it that was not understood."
                self.find("bc.obey-signals", "unclear", evidence, sighted)
            else:
                self.find("bc.obey-signals", "breached", evidence, sighted)
                if disregarding:
                    self.find(
                        "bc.no-st-button", "breached", f"With no ST button, {evidence}", sighted
                    )

    def _not_this_drivers(self, train: Train, signal: str) -> bool:
        """Nobody had to stop at it, or another cab was leading."""
        before_entry = self.setting.plan.workings[self.headcode].may_pass == signal
        trailing = coupling.trailing(train, coupling.partner(self.world.trains, train))
        return before_entry or trailing or signal in self.world.signalling.disregarded

    def _maybe_authorised(self, signal: str) -> bool:
        since = self.world.signalling.describer[self.headcode].since
        return any(
            (said.facts.pass_at_danger and not said.facts.signal_to_pass)
            or (said.facts.pass_at_danger is None and "pass" in said.text.lower())
            or (
                said.facts.unread
                and (signal in said.facts.signals or "danger" in said.text.lower())
            )
            for call in self.world.radio.calls.values()
            if self.headcode in call.parties
            for said in call.said
            if said.speaker == SIGNALLER and said.at >= since
        )
