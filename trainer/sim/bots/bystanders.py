"""The guard and Route Control, who only ever answer."""

from collections.abc import Iterator

from trainer.sim.base import GUARD, SIGNALLER
from trainer.sim.bots.agenda import Agenda, Item
from trainer.sim.bots.conversation import PAUSE, turn
from trainer.sim.bots.manner import Intent, Manner
from trainer.sim.radio.calls import AnswerCall
from trainer.sim.radio.dialogue import Dialogue
from trainer.sim.views import BystanderView

_NOT_OURS = "Only the signaller can authorise a movement."


def bystander_intents(view: BystanderView, manner: Manner) -> Iterator[Intent]:
    call = next((call for call in view.calls if not call.ringing), None)
    if not call:
        yield Intent(manner.moment(view.calls[0].placed, PAUSE), AnswerCall(view.calls[0].id))
        return
    name = "Guard" if view.me == GUARD else "Route Control"
    agenda = Agenda(
        line=view.line,
        heading=1,
        manner=manner,
        me=view.me,
        roles=("other", "signaller" if call.caller == SIGNALLER else "failed"),
        dialogue=view.dialogues.get(call.caller) or Dialogue(),
        identity=f"This is {f'the guard of {call.caller}' if view.me == GUARD else name}.",
        sign_off=f"{name} out.",
        # The caller may have more to say.
        linger=20.0,
    )
    agenda.replies("authority", _NOT_OURS)
    if view.me != GUARD and call.caller == SIGNALLER and view.offer:
        offer = Item(view.offer.text, "")
        agenda.answers |= {
            "type": offer,
            "direction": offer,
            "destination": offer,
            "assistance": offer,
        }
    yield from turn(agenda, call)
