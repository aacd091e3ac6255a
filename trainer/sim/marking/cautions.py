"""Whether the driver kept to each caution as it was given, true or not."""

from dataclasses import dataclass
from math import inf

from trainer.sim.base import SIGNALLER, Event
from trainer.sim.hazard import site_span
from trainer.sim.marking.check import Ledger, Result
from trainer.sim.marking.train_check import TrainCheck
from trainer.sim.marking.unheard import unconfirmed
from trainer.sim.procedure.restriction import CLEAR_VIEW, Restriction, restriction
from trainer.sim.radio import events as radio
from trainer.sim.radio.orders import Caution
from trainer.sim.radio.voice import told_by
from trainer.sim.railway import events as ev
from trainer.sim.railway.mileage import GRAVITY, MPH, format_mileage
from trainer.sim.railway.motion import Motion, braking_distance
from trainer.sim.railway.train import Train
from trainer.sim.scenario.events import ExerciseEnded, VisibilityChanged
from trainer.sim.talk.wording import site_words

_TOLERANCE_MPH = 2
_TIME_TO_REACT = 15.0


@dataclass
class _Obligation:
    caution: Caution
    asked: Restriction
    # For the front of the train. It starts late if the caution came too late to slow down.
    start: float
    end: float
    position: int
    visibility: float
    fastest: float = -1.0
    where: float = 0.0
    when: float = 0.0


class ObeyCaution(TrainCheck):
    watches = (ev.TrainEvent, radio.StPressed, radio.Said, VisibilityChanged, ExerciseEnded)

    def __init__(self, ledger: Ledger, headcode: str) -> None:
        super().__init__(ledger, headcode)
        self._open: list[_Obligation] = []
        self._known: set[Caution] = set()
        self._motion: Motion | None = None
        self._front = -inf
        self._slid = False

    def watch(self, train: Train, event: Event) -> None:
        if isinstance(event, ev.TrainEvent) and event.train != self.headcode:
            return
        front = train.motion.position(event.at)
        cautions = self.world.radio.cabs[self.headcode].orders.cautions
        finished = isinstance(event, ExerciseEnded | ev.RunCompleted)
        fresh = [caution for caution in cautions if caution not in self._known]
        self._known.update(fresh)
        for duty in list(self._open):
            self._measure(duty, front)
            # Being told the same thing again gives no more time to slow down.
            if again := next((c for c in fresh if self._asks(train, c) == duty.asked), None):
                fresh.remove(again)
                duty.caution = again
            complete = front >= duty.end or (finished and duty.end == inf)
            if complete or finished or duty.caution not in cautions:
                self._open.remove(duty)
                self._judge(train, duty, complete)
            elif self._asks(train, duty.caution) != duty.asked:
                # 'At caution' is another speed in the new visibility, with time to get to it.
                self._open.remove(duty)
                self._judge(train, duty, complete=False)
                self._take_on(train, duty.caution, event.at)
        for caution in () if train.run_completed else fresh:
            self._take_on(train, caution, caution.at)
        self._motion, self._front = train.motion, front
        self._slid |= train.sliding
        if isinstance(event, ev.StationCall | ev.StationOverrun):
            self._railhead(train, event, cautions)

    def _asks(self, train: Train, caution: Caution) -> Restriction | None:
        visibility = self.setting.plan.visibility
        return restriction(self.line, caution, train.stock, train.direction, visibility)

    def _take_on(self, train: Train, caution: Caution, since: float) -> None:
        stock, asked = train.stock, self._asks(train, caution)
        if not asked:
            return
        now = self.world.now
        rate = min(stock.brake_rate(2) * 0.75, train.adhesion * GRAVITY)
        delay = _TIME_TO_REACT + stock.brake_delay + since - now
        v = train.motion.speed(now) + max(0.0, train.motion.a) * delay
        earliest = train.motion.position(now) + braking_distance(v, asked.mph * MPH, rate, delay)
        start, end = max(asked.near, earliest), asked.far + stock.length
        if start < end:
            position, visibility = self.ledger.position, self.setting.plan.visibility
            self._open.append(_Obligation(caution, asked, start, end, position, visibility))

    def _measure(self, duty: _Obligation, front: float) -> None:
        """Under constant acceleration, the highest speed is at one end of the run."""
        first, last = max(self._front, duty.start), min(front, duty.end)
        if self._motion and first < last:
            for s in (first, last):
                if (v := self._motion.speed_at(s)) > duty.fastest:
                    duty.fastest, duty.where = v, s
                    duty.when = min(self.world.now, self._motion.time_at(s))

    def _judge(self, train: Train, duty: _Obligation, complete: bool) -> None:
        asked, mph = duty.asked, duty.fastest / MPH
        where = site_words(self.line, duty.caution.advice.site)
        told = f"{asked.mph} mph {where}".strip()
        if asked.at_caution:
            view = min(CLEAR_VIEW, duty.visibility)
            told = f"caution {where}: no more than {asked.mph} mph, to stop within {view:.0f} m"
        told = f"{self.headcode} was told to run at {told}."
        if mph > asked.mph + _TOLERANCE_MPH:
            rear = " before its rear was clear" if duty.where > asked.far else ""
            place = format_mileage(train.direction * duty.where)
            evidence = f"{told} It reached {mph:.0f} mph at {place}{rear}."
            doubt = self._doubt(duty.caution)
            evidence += doubt
            result: Result = "unclear" if doubt else "breached"
            self.find("bc.obey-caution", result, evidence, duty.position, at=duty.when)
        elif complete and duty.fastest >= 0:
            evidence = f"{told} Its highest speed there was {mph:.0f} mph."
            if unheard := unconfirmed(self.setting, self._told_since(duty.caution)):
                evidence += f" It may have been told to go slower. {unheard}"
            self.find("bc.obey-caution", "unclear" if unheard else "met", evidence, duty.position)

    def _told_since(self, caution: Caution) -> list[radio.Said]:
        return [
            said
            for call in self.world.radio.calls.values()
            if self.headcode in call.parties
            for said in call.said
            if said.speaker == SIGNALLER and told_by(said) >= caution.at
        ]

    def _doubt(self, caution: Caution) -> str:
        """Why the driver may not have been able to keep to the caution as marked, if at all."""
        if self._slid and self.world.intervened:
            return " The wheels had slid, and the time allowed for braking was for a dry rail."
        for said in self._told_since(caution):
            elsewhere = any(
                advice.kind == caution.advice.kind and advice.site not in ((), caution.advice.site)
                for advice in said.facts.advice
            )
            if said.facts.unread or elsewhere:
                return f" The signaller may have changed that by saying “{said.text}”"
        return ""

    def _railhead(
        self, train: Train, event: ev.StationCall | ev.StationOverrun, cautions: list[Caution]
    ) -> None:
        """No speed is set for a poor railhead, so the test is whether the train still stops."""
        slid, self._slid = self._slid, False
        station = self.line.places[event.station]
        for caution in cautions:
            span = site_span(self.line, caution.advice.site)
            if caution.advice.kind != "railhead" or not span:
                continue
            if span[0] <= station.hi and station.lo <= span[1]:
                warned = f"{self.headcode} was warned of the railhead approaching {station.label}"
                if isinstance(event, ev.StationCall):
                    self.find("bc.obey-caution", "met", f"{warned}, and stopped at the platform.")
                elif slid:
                    mph = train.motion.speed(event.at) / MPH
                    evidence = f"{warned}, but slid past the platform at {mph:.0f} mph."
                    self.find("bc.obey-caution", "breached", evidence)
                else:
                    self.find("bc.obey-caution", "unclear", f"{warned}, and did not stop there.")
                return
