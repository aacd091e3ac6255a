"""What the signaller said to a driver: the caution by voice, and anything that undid one."""

from trainer.sim.base import SIGNALLER
from trainer.sim.hazard import Hazard
from trainer.sim.marking.check import Ledger, Result
from trainer.sim.marking.message import TIME_TO_ACT
from trainer.sim.marking.passage import Passage, Release
from trainer.sim.marking.unheard import unconfirmed
from trainer.sim.procedure.agreement import compare
from trainer.sim.procedure.recording import unexplained
from trainer.sim.procedure.standing import changed_since, spoken_caution, standing
from trainer.sim.radio.events import Said
from trainer.sim.radio.orders import Caution, Orders
from trainer.sim.railway.mileage import MPH
from trainer.sim.talk.wording import advice_of
from trainer.sim.views import SignallerView, signaller_view

_CREEPING = 10 * MPH
# Time to reach a train, for which the signal is already clear, with a changed restriction.
_TIME_TO_PASS_ON = 90.0


def _said_to(view: SignallerView, train: str, since: float) -> list[Said]:
    return [
        said
        for call in view.calls
        if train in call.parties
        for said in call.said
        if said.speaker == SIGNALLER and said.at >= since
    ]


def _unread(said: list[Said], hazard: Hazard) -> list[str]:
    return unexplained(tuple(word for one in said for word in one.facts.unread), hazard)


def _quoted(said: list[Said]) -> str:
    telling = [s for s in said if s.facts.advice or s.facts.unread or s.facts.caution_withdrawn]
    return "The signaller said: " + " ".join(f"“{one.text}”" for one in telling[-4:])


def verbal_caution(release: Release, let_go: str) -> tuple[Result | None, str]:
    """The result and its evidence, or None if the signaller made no attempt at a caution."""
    passage, view, hazard = release.passage, release.view, release.passage.hazard
    said = _said_to(view, passage.train, passage.reported)
    caution, quoted = spoken_caution(view, hazard, passage.train), _quoted(said)
    if not caution:
        unsure = _unread(said, hazard)
        return (
            ("unclear", f"{let_go}, but no caution was recognised. {quoted}")
            if unsure
            else (None, "")
        )

    result, cautions = compare(view.line, caution.advice, hazard), view.cautioned[passage.train]
    update = changed_since(view, hazard, caution.advice)
    if not result.agrees and not (update and view.now - update.at <= TIME_TO_ACT):
        # With the right speed and place, an assessor decides whether the reason matters.
        faults = {*result.wrong, *result.missing} - ({"hazard"} if hazard.mph else set())
        sure = faults and not _unread(said, hazard)
        # A place given by itself afterwards may have been meant to put it right.
        if any(other.advice.kind is None and other is not caution for other in cautions):
            sure = False
        evidence = f"{let_go}, but in the caution {result.summary}. {quoted}"
        return "breached" if sure else "unclear", evidence
    # Chatter before the caution cannot undo it, but words in it or after it might.
    began = next((i for i, one in enumerate(said) if one.facts.advice), 0)
    if unread := _unread(said[began:], hazard):
        return (
            "unclear",
            f"The caution was given, but '{' '.join(unread)}' was not understood. {quoted}",
        )
    if any(_contradicts(view, other, hazard) for other in cautions):
        return "unclear", f"The caution was given with two different places. {quoted}"

    speed = passage.speed_when_told or 0.0
    if speed and passage.stood is None and not release.reported_standing:
        evidence = f"{passage.train} was cautioned at {speed / MPH:.0f} mph and never stopped."
        return "breached" if speed > _CREEPING else "unclear", f"{evidence} {quoted}"
    if caution.at > view.now:
        return "unclear", f"{let_go} while the caution was still being spoken. {quoted}"
    return "met", f"{passage.train} was stopped and given the whole caution. {quoted}"


def _contradicts(view: SignallerView, caution: Caution, hazard: Hazard) -> bool:
    """It could be about this hazard, yet is wrong for everything that has been reported."""
    reported = (report.hazard for reports in view.reports.values() for report in reports)
    wrong = all(compare(view.line, caution.advice, other).wrong for other in reported)
    return caution.advice.kind in (None, hazard.kind) and wrong


def last_word(ledger: Ledger, passage: Passage, signal: str) -> None:
    """As a cautioned train passes the signal, is what it was last told still the truth?"""
    if passage.secured is None:
        return
    view, hazard, train = (
        signaller_view(ledger.setting, ledger.world),
        passage.hazard,
        passage.train,
    )
    later = [said for said in _said_to(view, train, passage.secured) if said.at > passage.secured]
    told = Orders([Caution(advice_of(hazard), passage.secured, None)])
    for said in later:
        told.hear(view.line, said.facts, said.at, said.call)
    amended = [caution for caution in told.cautions if caution.at > passage.secured]
    wrong = [
        "; ".join(compare(view.line, caution.advice, hazard).wrong.values())
        for caution in amended
        if caution.advice.kind and _contradicts(view, caution, hazard)
    ]
    now = standing(view, hazard, train, signal)
    if wrong or not told.cautions:
        fault = wrong[0] if wrong else "it withdrew a caution that still stood"
        result: Result = "unclear" if _unread(later, hazard) else "breached"
        evidence = (
            f"{train} had been cautioned, and then a call undid that: {fault}. {_quoted(later)}"
        )
        ledger.find("bc.facts", result, evidence, *passage.events)
    elif now.state == "outdated" and not amended and view.now - now.since > _TIME_TO_PASS_ON:
        evidence = (
            f"{train} passed {signal} untold of the update at {ledger.setting.time(now.since)}."
        )
        if dead := ledger.world.trains[train].radio_dead_since(now.since):
            evidence += " Its radio had failed."
        result = "unclear" if dead or _unread(later, hazard) else "breached"
        ledger.find("bc.facts", result, evidence, *passage.events)
    elif doubt := unconfirmed(ledger.setting, later):
        evidence = f"{train} had been cautioned, and a later call may have undone that. {doubt}"
        ledger.find("bc.facts", "unclear", evidence, *passage.events)
