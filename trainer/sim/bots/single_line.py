"""A bot signaller admitting a train from single line working to a track circuit block line."""

from trainer.sim.bots.agenda import Agenda
from trainer.sim.bots.arranging import signaller_agenda
from trainer.sim.bots.manner import Manner
from trainer.sim.procedure.standing import reported_standing
from trainer.sim.views import SignallerView


def at_the_entrance(view: SignallerView, manner: Manner, train: str) -> Agenda | None:
    signal, berthed = view.single_line_entrance, view.signalling.describer.get(train)
    if (
        not (signal and berthed)
        or berthed.berth != signal
        or reported_standing(view, train) is None
    ):
        return None
    agenda = signaller_agenda(view, manner, train, "assisting")
    if manner.mistake != "p1.track-circuits":
        words, why = "All track circuits are working correctly.", "P1 has you say so."
        agenda.remark(words, why, lambda facts: facts.track_circuits_working)
    why = f"{signal} cannot be cleared for a train that has come in the wrong direction."
    agenda.tell("authority", signal, why, repeat_back=True, insist=True)
    if manner.mistake != "p1.proceed-cautiously":
        words, why = "Proceed cautiously to the next stop signal.", "Say how, and how far."
        agenda.remark(words, why, lambda facts: facts.to_next_signal and facts.at_caution)
    return agenda
