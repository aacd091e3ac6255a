"""A bot on a call that an instructor has made as Route Control."""

from collections.abc import Iterator

from trainer.sim.base import CONTROL, SIGNALLER
from trainer.sim.bots.conversation import PAUSE
from trainer.sim.bots.driver_radio import identity
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.hazard import HAZARD_NAMES
from trainer.sim.radio.calls import AnswerCall, EndCall, PlaceCall, Say, SendText
from trainer.sim.radio.state import Call
from trainer.sim.radio.voice import can_be_repeated
from trainer.sim.railway.fault import FAULT_NAMES
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.talk.facts import Facts
from trainer.sim.views import DriverView, SignallerView

# Long enough for a slow typist.
_PATIENCE = 90.0
_WORK_FIRST = "Your own work comes before a call from Route Control."


def intents(
    view: SignallerView | DriverView, manner: Manner, call: Call, work: list[Intent]
) -> Iterator[Intent]:
    """`work` is what the bot would do if there were no such call."""
    me = SIGNALLER if isinstance(view, SignallerView) else view.train.headcode
    hearings = view.radio.hearings if isinstance(view, DriverView) else []
    if call.ringing:
        yield from work
        taken = any(other.engages(me) for other in view.calls)
        if not (taken or any(one.status in ("waiting", "playing") for one in hearings)):
            at = manner.moment(call.placed, PAUSE)
            yield Intent(at, AnswerCall(call.id), "Route Control is calling.")
        return
    needed = [one.at for one in work if _needs_the_handset(one, me)]
    if manner.habit != "stays-on-call":
        needed += [one.triggered + PAUSE for one in hearings if one.status == "waiting"]
    if needed:
        yield _leave(call, me, max(view.now, min(needed)))
    yield from (one for one in work if not _needs_the_handset(one, me))
    yield _converse(view, manner, call, me)


def _needs_the_handset(intent: Intent, me: str) -> bool:
    command = intent.command
    # A driver's text is likely to be answered by a call.
    texts = isinstance(command, SendText) and me != SIGNALLER
    return texts or isinstance(command, PlaceCall | AnswerCall)


def _name(me: str) -> str:
    return "Signaller" if me == SIGNALLER else f"Driver of {me}"


def _leave(call: Call, me: str, at: float) -> Intent:
    if any(said.speaker == me and said.facts.closing for said in call.said):
        return Intent(at, EndCall(call.id), _WORK_FIRST)
    words = f"I am needed on the radio, and must go. {_name(me)} out."
    return Intent(at, Say(call.id, words), _WORK_FIRST)


def _converse(view: SignallerView | DriverView, manner: Manner, call: Call, me: str) -> Intent:
    last, mine = call.said[-1] if call.said else None, [s for s in call.said if s.speaker == me]
    if last and mine and mine[-1].facts.closing:
        return Intent(mine[-1].at + mine[-1].lasts + PAUSE, EndCall(call.id), "The call is over.")
    if last and last.speaker == me:
        return Intent(last.at + last.lasts + _PATIENCE, EndCall(call.id), "Nobody is answering.")
    at = manner.reply(last, PAUSE) if last else manner.moment(call.connected or 0.0, PAUSE)
    words = [] if mine else [_identity(view)]
    if last and last.speaker == CONTROL:
        again = mine and last.facts.say_again and can_be_repeated(mine[-1])
        words.append(mine[-1].text if again else _reply(view, last.facts))
        words += [f"{_name(me)} out."] if last.facts.closing else []
    return Intent(at, Say(call.id, " ".join(words)), "Say who you are, and show that you heard.")


def _identity(view: SignallerView | DriverView) -> str:
    if isinstance(view, DriverView):
        return identity(view)
    return f"This is the signaller at {view.line.box}."


def _reply(view: SignallerView | DriverView, heard: Facts) -> str:
    cautions = heard.advice or heard.caution_withdrawn or heard.speeds_mph
    moves = heard.will_not_move is not None or heard.pass_at_danger or heard.wrong_direction
    if heard.question or heard.asks:
        return _cab_report(view) if isinstance(view, DriverView) else _box_report(view)
    if isinstance(view, DriverView) and (cautions or moves):
        return "I can take that only from the signaller."
    if cautions:
        return "Understood. Send me that as a report, and I will act on it."
    return "Understood."


def _cab_report(view: DriverView) -> str:
    train = view.train
    where = format_mileage(train.ends(view.now)[0])
    if train.fault:
        return f"My train has failed with {FAULT_NAMES[train.fault.kind]}, at {where}."
    return f"I am {'running' if train.standing_since is None else 'at a stand'} near {where}."


def _box_report(view: SignallerView) -> str:
    matters = list(dict.fromkeys(HAZARD_NAMES[hazard.kind] for hazard in view.hazards()))
    matters += [f"the failure of {view.offer.failed}"] if view.offer else []
    return f"I am dealing with {' and '.join(matters)}." if matters else "I have nothing to report."
