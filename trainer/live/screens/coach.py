"""The Learn level's next step: what a faultless bot would do in the trainee's seat, and why."""

from dataclasses import dataclass

from trainer.live.braking import outlook
from trainer.sim.base import SIGNALLER, Command
from trainer.sim.bots.manner import Manner
from trainer.sim.bots.players import intents
from trainer.sim.radio import broadcasts, calls, recorder
from trainer.sim.radio.script import BLANK_LABELS
from trainer.sim.radio.voice import lacks_words
from trainer.sim.railway import cab, coupling, signalling
from trainer.sim.rescue import foot, token
from trainer.sim.views import DriverView, SignallerView

# A step further off than this is not yet the next step.
_SOON = 25.0
_PLAIN_STEPS: dict[type[Command], str] = {
    foot.GetDown: "Get down from the cab.",
    foot.Halt: "Stop walking.",
    foot.ShowHandSignal: "Show a hand danger signal.",
    coupling.Couple: "Press Couple, and check that it has taken.",
    coupling.ConnectBrake: "Connect the brake.",
    cab.ChangeEnds: "Change ends.",
}
_SKIP = "Skip ahead goes to the next thing that needs you."


@dataclass(frozen=True)
class Step:
    do: str
    why: str
    # Words to say, offered for the message box.
    words: str = ""
    # A signal to point out on the diagram.
    signal: str = ""
    # A position for the train's front, to which the browser counts down, and what to do there.
    target: float | None = None
    then: str = ""


def next_step(view: SignallerView | DriverView, now: float) -> Step:
    if waiting := _for_words(view):
        return waiting
    for intent in intents(view, Manner()):
        if intent.at < now + _SOON and (do := _instruction(view, intent.command)):
            words = intent.command.text if isinstance(intent.command, calls.Say) else ""
            return Step(do, intent.why, words, getattr(intent.command, "signal", ""))
    return _driving(view, now) if isinstance(view, DriverView) else _watching(view)


def _for_words(view: SignallerView | DriverView) -> Step | None:
    """The coach, like a bot, understands only words."""
    last = next((call.said[-1] for call in view.calls if call.said and call.ended is None), None)
    moving = isinstance(view, DriverView) and view.train.standing_since is None
    if moving or not (last and last.voice and lacks_words(last.voice)):
        return None
    if last.speaker != (view.train.headcode if isinstance(view, DriverView) else SIGNALLER):
        return Step("Listen, and answer.", "Prompts carry on when the speaker has given the words.")
    if last.voice.state == "on-air":
        return Step("Speak, and let go when you have finished.", "")
    return Step("Give the words that you spoke.", "Bots and the marking go by those.")


def _instruction(view: SignallerView | DriverView, command: Command) -> str | None:
    match command:
        case signalling.CancelRoute(signal=signal):
            return f"Put {signal} to danger: click it, then Cancel route."
        case signalling.ApplyReminder(signal=signal):
            return f"Put a reminder on {signal}: click it, then Apply reminder."
        case signalling.RemoveReminder(signal=signal):
            return f"Take the reminder off {signal}: click it, then Remove reminder."
        case signalling.SetRoute():
            return f"Clear {command.signal}: click it, then its exit, {command.exit}."
        case recorder.Record() if isinstance(view, SignallerView):
            script = view.appendix.script(command.script)
            blanks = "; ".join(
                f"{BLANK_LABELS[name]}: {value}" if name in BLANK_LABELS else f"“{value}”"
                for name, value in command.values.items()
            )
            return f"Record the script “{script and script.title}” ({blanks})."
        case recorder.Review():
            return f"Press Review on message {command.recording}."
        case recorder.ArmBerth():
            return f"Arm berth {command.berth} with message {command.recording}."
        case recorder.DisarmBerth():
            return f"Withdraw the message from berth {command.berth}."
        case calls.PlaceCall():
            whom = f"the driver of {command.train}" if command.train else "the signaller"
            whom = f"the {command.to}" if command.to else whom
            by_priority = {"emergency": "Make an emergency call.", "urgent": "Make an urgent call."}
            return by_priority.get(command.priority, f"Call {whom}.")
        case calls.AnswerCall():
            return "Answer the call."
        case calls.EndCall():
            return "End the call."
        case calls.Say():
            return f"Say: “{command.text}”"
        case calls.SendText(kind="standing-at-signal"):
            return "Press SG to tell the signaller that you are standing at the signal."
        case calls.SendText():
            return f"Send {command.train} the text “{command.kind.replace('-', ' ')}”."
        case broadcasts.PressSt():
            return "Press ST."
        case cab.AcknowledgeAws() if isinstance(view, DriverView) and view.train.demand:
            return "Acknowledge the brake demand, with the AWS button."
        case cab.AcknowledgeAws():
            return "Acknowledge the AWS now."
        case cab.OverrideTpws():
            return "Press the override just before you pass the signal."
    return _in_a_rescue(command)


def _in_a_rescue(command: Command) -> str | None:
    match command:
        case calls.PutThrough():
            return f"Press Put through to {command.train}."
        case cab.SwitchLights():
            return f"Set the front light to {command.front} and the rear light to {command.rear}."
        case foot.Walk(metres=0):
            return "Walk back to the train."
        case foot.Walk():
            side = "behind" if command.end == "rear" else "ahead of"
            return f"Walk to {command.metres} metres {side} the train."
        case foot.PlaceDetonators():
            return f"Put down {command.count} detonators, {command.apart} metres apart."
        case foot.Board():
            return f"Climb into the cab of {command.train}."
        case token.HandToken():
            return f"Hand the token to the {command.to.replace('-', ' ')}."
        case cab.IsolateTpws():
            return f"Switch TPWS temporary isolation {'on' if command.isolated else 'off'}."
        case cab.SelectMode():
            return f"Select ERTMS mode {command.mode}."
    return _PLAIN_STEPS.get(type(command))


def _watching(view: SignallerView) -> Step:
    if any(call.engages("signaller") and call.from_instructor for call in view.calls):
        return Step("Listen to Route Control.", "Keep watching the diagram while you do.")
    if any(call.engages("signaller") for call in view.calls):
        return Step(
            "Listen to the driver.", "An instruction is not given until it is repeated back."
        )
    if view.offer:
        return Step("Wait, and watch the diagram.", _SKIP)
    if not view.hazards():
        return Step("Watch the diagram and the reports.", "Nothing needs protecting just now.")
    return Step(
        "Watch the trains, on the diagram and on the terminal.",
        "A held signal stays at danger until its own train has acknowledged, or has stopped and "
        "been cautioned. Once a train has passed it, it goes back.",
    )


def _driving(view: DriverView, now: float) -> Step:
    train = view.train
    if any(hearing.status == "playing" for hearing in view.radio.hearings):
        if not view.st_button:
            return Step("Disregard this broadcast.", "With no ST button, you stop at the signal.")
        return Step(
            "Listen to the whole broadcast.", "Press ST only after it ends, if you got it all."
        )
    if any(call.engages(train.headcode) for call in view.calls) and train.standing_since:
        return Step("Listen.", "Repeat back what you are told, and check what is repeated to you.")
    if (failed := view.rescue and view.rescue.failed) and (train.fault or failed.walker):
        if failed.breakdown.stood is None:
            return Step("Let the train stop.", "Then work out exactly where you are.")
        if not train.coupling or view.trailing or failed.walker:
            walking = failed.walker and failed.walker.walking
            return Step("Keep walking." if walking else "Wait where you are.", _SKIP)
        return Step("Watch the signals.", "You are leading, so tell the other driver when to stop.")
    if train.passed_at_danger:
        why = "Tell the signaller, and move only on their word."
        return Step(f"Stop. You have passed {train.passed_at_danger} at danger.", why)
    if view.radio.orders.stop_since is not None and not train.coupling:
        return Step("Stop, and stay where you are.", "Move only when the signaller says so.")
    if train.demand:
        return Step("Wait for the brakes to release.", "A brake demand holds for a minute.")
    if train.departs is not None:
        return Step("Wait for your departure time.", "Then choose a speed, or take power.")
    ahead, hearing = outlook(view, now), view.radio.latest
    unclear = hearing and hearing.quality != "clear" and not view.radio.orders.cautions
    note = "Leave ST alone: you did not get the whole message. " if unclear else ""
    if train.radio_dead:
        note = "Your radio is dead, so use the telephone at any signal that detains you. "
    present, coming = ahead.present, ahead.coming
    if not present.mph:
        do = (
            "Bring the train to a stand." if train.standing_since is None else "Stay where you are."
        )
        return Step(do, f"{note}That is for {present.why}.")
    if not coming:
        return Step(
            f"Run at up to {_on_the_desk(present.mph)} mph.", f"{note}That is for {present.why}."
        )
    aim = f"be down to {_on_the_desk(coming.mph)} mph" if coming.mph else "stop"
    choice = f"{_on_the_desk(coming.mph)} mph" if coming.mph else "Stop"
    return Step(
        f"Run at up to {_on_the_desk(present.mph)} mph. Start braking in",
        f"{note}You must {aim} for {coming.why}.",
        target=ahead.brake_at,
        then=f"Brake now: choose {choice}, with the brake in step {coming.step}.",
    )


def _on_the_desk(mph: int) -> int:
    """Below 45 mph, the speeds that have a button."""
    return mph - mph % 5 if 5 <= mph < 45 else min(mph, 2) if mph < 5 else mph
