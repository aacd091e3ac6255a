"""Tells an exercise step by step, so that a test reads like what happened.

On the Aldermoor line, Down trains pass AM101, AM103, AM105 and then AM107, which protects
Sallow Beck bridge. Up trains pass AM102, AM104, AM106 and then AM108.
"""

from trainer.library import scenarios
from trainer.sim.base import SIGNALLER
from trainer.sim.exercise import Exercise
from trainer.sim.marking.score import score
from trainer.sim.radio.broadcasts import PressSt
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say
from trainer.sim.radio.events import CallAnswered
from trainer.sim.radio.recorder import ArmBerth, Record, Review
from trainer.sim.railway.cab import AcknowledgeAws
from trainer.sim.railway.events import AwsMagnetPassed, SignalPassed
from trainer.sim.railway.mileage import MPH
from trainer.sim.railway.signalling import ApplyReminder, CancelRoute, RemoveReminder, SetRoute
from trainer.sim.scenario.events import Reported
from trainer.sim.scenario.scenario_file import Scenario, ScenarioFile
from trainer.sim.scenario.validation import faults
from trainer.sim.scenario.variation import vary

LINES = {scenario.line.id: scenario.line for scenario in scenarios().values()}
APPENDICES = {scenario.appendix.id: scenario.appendix for scenario in scenarios().values()}


def train(headcode, line="Down Main", at="1:00", stock="dmu", **more):
    return dict(id=headcode.lower(), headcode=headcode, line=line, at=at, stock=stock, **more)


def hazard(kind="animals", at="Sallow Beck", lines="Down Main", **more):
    site = {"between": at} if isinstance(at, tuple) else {"at": at}
    return {"id": kind, "kind": kind, "site": site, "lines": lines, **more}


CATTLE = hazard(what="Cattle")
CATTLE_WORDS = {"box": "Aldermoor", "where": "at", "place": "Sallow Beck bridge"}


class Story:
    def __init__(
        self,
        *trains,
        hazards=(CATTLE,),
        events=(),
        people=("signaller",),
        appendix="lnw-north",
        line="aldermoor",
        **more,
    ):
        first, *others = trains or [train("2B14")]
        appendix, line = APPENDICES.get(str(appendix), appendix), LINES.get(str(line), line)
        file = ScenarioFile(
            format=1,
            id="story",
            title="Story",
            summary="",
            line=line.id,
            appendix=appendix.id,
            trains=[{"seat": "driver"} | first, *others],
            hazards=hazards,
            events=[*({"at": "0:05", "report": one["id"]} for one in hazards), *events],
            **more,
        )
        scenario = Scenario(file=file, line=line, appendix=appendix)
        assert not list(faults(scenario))
        self.begin(scenario, people)
        if hazards:
            self.until(Reported)

    def begin(self, scenario, people, seed=1):
        self.exercise = Exercise(vary(scenario, seed), people=people)
        self.world, self.line = self.exercise.world, self.exercise.setting.line
        self.headcode = self.exercise.setting.seats["driver"]
        self.answers_aws = "driver" in people
        self.now = 0.0
        self.exercise.advance(0)

    @property
    def train(self):
        return self.world.trains[self.headcode]

    @property
    def cab(self):
        return self.world.radio.cabs[self.headcode]

    @property
    def mph(self):
        return self.train.motion.speed(self.now) / MPH

    def aspect(self, signal):
        return self.world.signalling.aspect(signal)

    def _run(self, to, wanted=lambda event: False):
        found = []

        def stop(event):
            if wanted(event):
                found.append(event)
            horn = isinstance(event, AwsMagnetPassed) and event.warning
            return bool(found) or (horn and self.answers_aws and event.train == self.headcode)

        while self.exercise.advance(to, stop):
            self.now = self.world.now
            if self.answers_aws and self.headcode in self.world.trains and self.train.aws == "horn":
                self.exercise.act(self.headcode, AcknowledgeAws(), self.now)
            if found:
                return found[0]
        self.now = self.world.now if self.world.ending else to
        return None

    def wait(self, seconds):
        self._run(self.now + seconds)

    def until(self, kind, **fields):
        def wanted(event):
            return isinstance(event, kind) and all(
                getattr(event, k) == v for k, v in fields.items()
            )

        event = self._run(self.exercise.setting.plan.time_limit, wanted)
        assert event, f"no {kind.__name__} with {fields}"
        return event

    def until_passing(self, signal, headcode=None):
        return self.until(SignalPassed, signal=signal, train=headcode or self.headcode)

    def until_standing(self, headcode=None):
        trains, name = self.world.trains, headcode or self.headcode
        was_moving = []

        def stopped(event):
            if name in trains and trains[name].standing_since is None:
                was_moving.append(True)
                return False
            return bool(was_moving)

        assert self._run(self.exercise.setting.plan.time_limit, stopped), f"{name} never stopped"

    def finish(self):
        self._run(self.exercise.setting.plan.time_limit)

    def hand_to_bots(self):
        self.exercise.seat_people([])
        self.answers_aws = False
        self.finish()

    def refusal(self, command, actor=SIGNALLER):
        before = len(self.exercise.events)
        refusal = self.exercise.act(actor, command, self.now)
        assert refusal, "it was not refused"
        assert len(self.exercise.events) == before
        return refusal.reason

    def signaller(self, *commands):
        for command in commands:
            assert self.exercise.act(SIGNALLER, command, self.now) is None

    def driver(self, *commands):
        for command in commands:
            assert self.exercise.act(self.headcode, command, self.now) is None

    def hold(self, signal="AM107"):
        self.signaller(CancelRoute(signal), ApplyReminder(signal))

    def clear(self, signal="AM107"):
        if signal in self.world.signalling.reminders:
            self.signaller(RemoveReminder(signal))
        self.signaller(SetRoute(signal, self.line.routes_from[signal][0].exit))

    def broadcast(self, *berths, script="animals", values=CATTLE_WORDS, review=True):
        self.signaller(Record(script, values))
        number = len(self.world.radio.terminal.recordings)
        if review:
            self.signaller(Review(number))
        self.signaller(*(ArmBerth(berth, number) for berth in berths or ["AM103"]))

    def press_st(self):
        self.driver(PressSt(self.cab.latest and self.cab.latest.id))

    def ring(self, headcode=None):
        headcode = headcode or self.headcode
        self.signaller(PlaceCall(train=headcode))
        call = self.world.radio.engaged(SIGNALLER)
        if self.answers_aws and headcode == self.headcode and call.ringing:
            self.driver(AnswerCall(call.id))
        elif call.ringing:
            self.until(CallAnswered)
        return call.id

    def tell(self, *messages, headcode=None):
        """The signaller rings a driver, says these things and rings off."""
        call = self.ring(headcode)
        self.signaller(*(Say(call, message) for message in messages), EndCall(call))

    def events(self, kind):
        return [event for event in self.exercise.events if isinstance(event, kind)]

    def results(self, duty):
        return [finding.result for finding in self.exercise.findings if finding.duty == duty]

    def evidence(self, duty):
        return " ".join(f.evidence for f in self.exercise.findings if f.duty == duty)

    @property
    def breaches(self):
        """Lapses of radio discipline aside, since most stories leave out the courtesies."""
        breached = (one.duty for one in self.exercise.findings if one.result == "breached")
        return {duty for duty in breached if not duty.startswith("talk.")}

    def score(self, seat):
        file = self.exercise.setting.scenario.file
        return score(file, self.exercise.findings, seat, self.world.ending)
