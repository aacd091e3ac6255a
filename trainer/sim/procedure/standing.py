"""How far each train has got towards being cautioned, as the signaller can see it."""

from dataclasses import dataclass
from typing import Literal

from trainer.sim.hazard import Hazard, Report, site_span
from trainer.sim.procedure.agreement import compare
from trainer.sim.radio.orders import Caution
from trainer.sim.radio.state import Recording, Sending
from trainer.sim.talk.facts import Advice
from trainer.sim.views import SignallerView


@dataclass(frozen=True)
class Standing:
    state: Literal["acknowledged", "cautioned", "outdated", "late", "failed", "silent", "not-sent"]
    since: float = 0.0
    sending: Sending | None = None

    @property
    def may_proceed(self) -> bool:
        return self.state in ("acknowledged", "cautioned")


_BEST_FIRST = ("acknowledged", "cautioned", "outdated", "late", "failed", "silent", "not-sent")


def subject(view: SignallerView, recording: Recording) -> str | None:
    """The reported hazard that a recording is about, however badly it describes it."""
    armed = view.now if recording.first_armed is None else recording.first_armed
    known = [reports for reports in view.reports.values() if reports[0].at <= armed]
    script = view.appendix.script(recording.script)
    kinds = (
        {recording.advice.kind} if recording.advice.kind else set((script and script.hazards) or ())
    )

    def fit(reports: list[Report]) -> tuple[bool, bool, bool, float]:
        hazard = next(report.hazard for report in reversed(reports) if report.at <= armed)
        there = _same_ground(view, recording.advice, hazard)
        return hazard.kind in kinds, there, not hazard.over, reports[0].at

    return max(known, key=fit)[0].hazard.id if known else None


def _same_ground(view: SignallerView, advice: Advice, hazard: Hazard) -> bool:
    said, true = site_span(view.line, advice.site), site_span(view.line, hazard.site)
    return bool(said and true and said[0] <= true[1] and true[0] <= said[1])


def spoken_caution(view: SignallerView, hazard: Hazard, train: str) -> Caution | None:
    """The signaller's best attempt at cautioning this train by voice for this hazard."""
    others = {other.kind for other in view.hazards()} - {hazard.kind}
    cautions = [c for c in view.cautioned.get(train, ()) if c.advice.kind not in others]
    return max(
        cautions,
        key=lambda c: (c.advice.kind == hazard.kind, _same_ground(view, c.advice, hazard), c.at),
        default=None,
    )


def changed_since(view: SignallerView, hazard: Hazard, advice: Advice) -> Report | None:
    """The report that outdated a message which was right before it."""
    *earlier, latest = view.reports[hazard.id]
    if earlier and not compare(view.line, advice, hazard).agrees:
        if any(compare(view.line, advice, report.hazard).agrees for report in earlier):
            return latest
    return None


def standing(view: SignallerView, hazard: Hazard, train: str, signal: str) -> Standing:
    """Where a train stands for being let past `signal`."""
    found = [Standing("not-sent")]
    caution = spoken_caution(view, hazard, train)
    if caution and compare(view.line, caution.advice, hazard).agrees:
        found.append(Standing("cautioned", caution.at))
    elif caution and (change := changed_since(view, hazard, caution.advice)):
        found.append(Standing("outdated", change.at))
    for sending in reversed(view.terminal.sendings.values()):
        recording = view.terminal.recordings[sending.recording]
        if sending.train != train or subject(view, recording) != hazard.id:
            continue
        ack = sending.acknowledged
        if sending.status in ("failed", "cannot-be-sent"):
            found.append(Standing("failed", sending.settled or 0.0, sending))
        elif not ack:
            found.append(Standing("silent", sending.triggered, sending))
        elif view.appendix.cut_off == "signal-in-rear" and ack.berth == signal:
            found.append(Standing("late", ack.at, sending))
        elif change := changed_since(view, hazard, recording.advice):
            found.append(Standing("outdated", change.at, sending))
        else:
            found.append(Standing("acknowledged", ack.at, sending))
    return min(found, key=lambda one: _BEST_FIRST.index(one.state))


def reported_standing(view: SignallerView, train: str) -> float | None:
    """When the driver last said, by text or voice, that the train is at a stand in its berth."""
    berthed = view.signalling.describer.get(train)
    times = [
        text.at
        for text in view.terminal.texts
        if text.train == train and text.kind == "standing-at-signal"
    ] + [
        said.at
        for call in view.calls
        for said in call.said
        if said.speaker == train and said.facts.standing
    ]
    return max((at for at in times if berthed and at >= berthed.since), default=None)
