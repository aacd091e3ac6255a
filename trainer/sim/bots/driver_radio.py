"""A bot driver at the cab radio."""

from collections.abc import Iterator

from msgspec.structs import replace

from trainer.sim.base import CONTROL, SIGNALLER
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.radio.broadcasts import PressSt
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say, SendText
from trainer.sim.radio.events import Said
from trainer.sim.radio.state import Call
from trainer.sim.talk.wording import advice_words
from trainer.sim.views import DriverView

_PAUSE = 2.0
_CALL_AGAIN = 150.0
_NEEDS_SPEED = ("wheel-impact", "defective-indicator", "track-defect", "rail-temperature")
# Each of these mistakes needs a signal at danger, which a withheld ST brings about.
_WITHHOLDS_ST = ("bc.obey-signals", "bc.contact-at-stand")


def intents(view: DriverView, manner: Manner) -> Iterator[Intent]:
    me = view.train.headcode
    engaged = next((call for call in view.calls if call.engages(me)), None)
    yield from acknowledging(view, manner)
    if engaged and engaged.connected is not None:
        yield from _converse(view, manner, engaged)
    elif not engaged:
        ringing = next((call for call in view.calls if call.ringing), None)
        listening = any(hearing.status == "playing" for hearing in view.radio.hearings)
        if ringing and not listening and ringing.priority != "emergency":
            at = manner.moment(ringing.placed, _PAUSE)
            yield Intent(at, AnswerCall(ringing.id), "Your radio is ringing.")
        elif not listening:
            yield from _make_contact(view, manner)


def acknowledging(view: DriverView, manner: Manner) -> Iterator[Intent]:
    hearing, mistake = view.radio.latest, manner.mistake
    if not view.st_button or view.train.radio_dead:
        return
    if not hearing:
        if mistake == "bc.ack-understood" and view.radio.last_st is None:
            yield Intent(view.now + _PAUSE, PressSt())
        return
    if hearing.acknowledged or hearing.started is None or hearing.ends is None:
        return
    press = PressSt(hearing.id)
    if hearing.status == "playing":
        if mistake == "bc.ack-timing" and hearing.pressed is None:
            yield Intent(manner.moment(hearing.started, _PAUSE), press)
    elif hearing.quality != "clear":
        if mistake == "bc.ack-understood":
            yield Intent(manner.moment(hearing.ends, _PAUSE), press)
    elif manner.habit == "acknowledges-late":
        if view.train.last_aspect == "yellow":
            yield Intent(view.now + _PAUSE, press)
    elif manner.habit != "never-acknowledges" and mistake not in _WITHHOLDS_ST:
        why = "You heard the whole message. ST tells the signaller that you understood it."
        yield Intent(manner.moment(hearing.ends, _PAUSE), press, why)


def standing_at(view: DriverView) -> str | None:
    """The signal at danger that is detaining this train."""
    train = view.train
    if view.aspect == "red" and train.standing_since is not None and train.departs is None:
        return train.signal_in_view
    return None


def _make_contact(view: DriverView, manner: Manner) -> Iterator[Intent]:
    train, texts = view.train, view.radio.texts
    spoke = max((c.ended or c.placed for c in view.calls if SIGNALLER in c.parties), default=-1.0)
    stood = train.standing_since
    if manner.mistake == "bc.contact-at-stand" and (stood is None or view.now < stood + 75):
        if stood is not None and standing_at(view):
            yield Intent(stood + 75, SendText("standing-at-signal"))
        return
    asked = max((text.at for text in texts if text.kind == "contact-signaller"), default=-2.0)
    if asked > spoke:
        yield Intent(manner.moment(asked, _PAUSE), PlaceCall(), "The signaller asked you to call.")
    if stood is None:
        return
    if view.bang is not None and spoke < stood and not view.person_in_view:
        yield Intent(stood + 120, PlaceCall("urgent"), "Your train has exploded detonators.")
    if train.passed_at_danger and spoke < stood:
        why = "A signal passed at danger must be reported at once."
        yield Intent(manner.moment(stood, _PAUSE), PlaceCall("urgent"), why)
    elif view.radio.orders.stop_since is not None:
        why = "You were told to stop, and need the signaller's word to move."
        yield Intent(max(spoke, stood) + 45, PlaceCall(), why)
    elif signal := standing_at(view):
        sent = max((text.at for text in texts if text.kind == "standing-at-signal"), default=-1.0)
        why = f"You are detained at {signal}, and the signaller must know."
        if max(sent, spoke) < stood and train.radio_dead:
            why += " Your radio is dead, so use the signal's telephone."
            yield Intent(manner.moment(max(stood, train.updated), 4 * _PAUSE), PlaceCall(), why)
        elif max(sent, spoke) < stood:
            at = manner.moment(max(stood, train.updated), 2 * _PAUSE)
            yield Intent(at, SendText("standing-at-signal"), why)
        else:
            # A driver who knows of a failed train ahead expects a long wait.
            told = view.dialogues.get(SIGNALLER)
            patient = view.rescue and (told or any(text.kind == "wait" for text in texts))
            yield Intent(max(sent, spoke) + _CALL_AGAIN * (8 if patient else 1), PlaceCall(), why)


def _converse(view: DriverView, manner: Manner, call: Call) -> Iterator[Intent]:
    me = view.train.headcode
    last = call.said[-1] if call.said else None
    quiet = last.at + last.lasts if last else call.connected or 0.0
    waiting = next((h for h in view.radio.hearings if h.status == "waiting"), None)
    if call.caller == CONTROL:
        if waiting and manner.habit != "stays-on-call":
            why = "A safety broadcast is waiting. It plays only if you end this call in time."
            yield Intent(manner.moment(waiting.triggered, 2 * _PAUSE), EndCall(call.id), why)
    elif call.priority == "emergency" and call.caller != me:
        return
    elif not last:
        why = "Say who and where you are."
        yield Intent(manner.moment(quiet, 2 * _PAUSE), Say(call.id, identity(view)), why)
    elif last.speaker == SIGNALLER:
        words, why = _reply(view, manner, call, last)
        yield Intent(manner.reply(last, _PAUSE), Say(call.id, words), why)
    elif last.facts.closing:
        yield Intent(quiet + _PAUSE, EndCall(call.id), "The call is over.")
    elif standing_at(view) and not any(said.facts.standing for said in call.said):
        yield Intent(
            max(quiet, view.now) + _PAUSE, Say(call.id, identity(view)), "You have stopped."
        )
    elif view.train.standing_since is None and view.aspect != "red":
        yield Intent(quiet + 60, EndCall(call.id), "There is nothing more to say.")


def identity(view: DriverView) -> str:
    train = view.train
    if train.passed_at_danger:
        where = f". My train has run by signal {train.passed_at_danger}"
    elif signal := standing_at(view):
        where = f", standing at {view.line.label(signal)}"
    else:
        stand = "" if train.standing_since is None or train.departs else " at a stand"
        where = f",{stand} on the {view.track_ahead[0].track_ahead(train.direction)}"
    return f"This is the driver of {train.headcode}{where}."


def _reply(view: DriverView, manner: Manner, call: Call, heard: Said) -> tuple[str, str]:
    facts, me = heard.facts, view.train.headcode
    if facts.trains and me not in facts.trains and call.priority != "emergency":
        return f"Negative. {identity(view)}", "The signaller has the wrong train."
    introduced = any(said.speaker == me for said in call.said)
    opening = "" if introduced else f"{identity(view)} "
    repeats = []
    given = [caution for caution in view.radio.orders.cautions if caution.call == call.id]
    if facts.advice or facts.repeat_back_asked or facts.say_again:
        for caution in given:
            advice = caution.advice
            if not advice.site and advice.kind != "wheel-impact":
                return f"{opening}Where is that, signaller?", "A caution needs a place."
            if not advice.mph and advice.kind in _NEEDS_SPEED:
                return f"{opening}What speed, signaller?", "That caution needs a speed."
            if not (advice.kind or advice.mph):
                return f"{opening}What is the caution for?", "A caution needs a reason."
            first_time = not any(said.facts.advice for said in call.said if said.speaker == me)
            if manner.habit in ("mishears", "mis-repeats") and advice.mph and first_time:
                advice = replace(advice, mph=advice.mph + 30)
            repeats.append(advice_words(view.line, advice).replace("your train", "my train"))
    if facts.track_circuits_working:
        repeats.append("All track circuits are working correctly.")
    if facts.pass_at_danger and facts.signal_to_pass:
        repeats.append(f"I am authorised to pass signal {facts.signal_to_pass} at danger.")
    if facts.to_next_signal and facts.at_caution:
        repeats.append("I will proceed cautiously to the next stop signal.")
    elif facts.will_not_move is not None:
        repeats.append("I will not move." if facts.will_not_move else "I may proceed.")
    if facts.caution_withdrawn:
        repeats.append("The caution is withdrawn.")
    lazy = manner.mistake == "talk.repeat-back" and not any("Roger" in s.text for s in call.said)
    if repeats and lazy:
        return f"{opening}Roger.", ""
    if repeats:
        return opening + " ".join(repeats), "Repeat an instruction back, so that a slip is caught."
    if facts.closing or (facts.confirmed and introduced):
        return f"Understood. Driver of {me} out.", "Close the call."
    if not introduced or facts.question or facts.say_again:
        return identity(view), "Say who and where you are."
    if facts.unread or facts.confirmed is False:
        return "Say again please.", "Ask rather than guess."
    return "Understood.", "Show that you heard."
