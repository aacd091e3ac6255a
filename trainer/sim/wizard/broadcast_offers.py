"""The places on a line at which a broadcast could be practised."""

from contextlib import suppress
from itertools import pairwise

from trainer.sim.dryrun.names import understood
from trainer.sim.hazard import HAZARD_NAMES, Hazard, HazardKind
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.procedure.protection import approach_berths, protecting_signals, trigger_berth
from trainer.sim.radio.script import blanks
from trainer.sim.railway.line import Place, Signal
from trainer.sim.railway.mileage import CHAIN
from trainer.sim.railway.stock import STOCK, Stock
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.wizard.ground import Ground, Offer, running_lines

_BRIDGES = ("underline bridge", "overline bridge")
_OPEN_LINE = (*_BRIDGES, "station", "level crossing", "mileage")
_SUITS: dict[HazardKind, tuple[str, ...]] = {
    "animals": (*_OPEN_LINE, "tunnel"),
    "bridge-strike": _BRIDGES,
    "track-defect": (*_OPEN_LINE, "tunnel"),
    "rail-temperature": _OPEN_LINE,
    "railhead": ("station",),
    "defective-indicator": _OPEN_LINE,
    "weather": _OPEN_LINE,
    "unusual-event": ("station", "level crossing", *_BRIDGES),
    "wheel-impact": ("signal",),
}
_RESTRICTION = 20 * CHAIN
# Any nearer, and the train would finish its run before it had been through the hazard.
_RUN_OUT = 100.0


def broadcast_sites(line: LineFile, appendix: Appendix) -> list[Offer]:
    ranked = []
    for ground in running_lines(survey(line)):
        for place in (*ground.places, *_open_country(ground)):
            signals: dict[str, Signal] = {}
            for kind in _SUITS:
                with suppress(ValueError):
                    signals[kind] = protector(ground, appendix, place, kind, STOCK["dmu"])
            if signals:
                signal = next(iter(signals.values()))
                # Best is a landmark, with room to answer on the move, soon after its signal.
                rank = (
                    place.kind in ("mileage", "signal"),
                    -min(2, ground.signals.index(signal)),
                    ground.span(place)[0] - ground.s(signal),
                )
                label = f"{place.label}, {ground.track}, protected by {signal.id}"
                ranked.append((rank, Offer(ground.track, place.name, label, tuple(signals))))
    return [offer for _, offer in sorted(ranked, key=lambda one: one[0])]


def _open_country(ground: Ground) -> list[Place]:
    """A mileage in each signal section that has no landmark of its own."""
    landmarks = [ground.span(place)[0] for place in ground.places if place.kind in _OPEN_LINE]
    sections = pairwise([*map(ground.s, ground.signals), ground.end])
    bare = [(a, b) for a, b in sections if not any(a < s < b for s in landmarks)]
    return [place for a, b in bare if (place := ground.line.place(ground.mileage((a + b) / 2)))]


def site_of(ground: Ground, appendix: Appendix, place: Place, kind: HazardKind) -> tuple[str, ...]:
    """One place, or two if the script can only say 'between'."""
    script = appendix.script_for(kind)
    wanted = blanks(script.wording) if script else []
    if not any(blank.name == "second_place" and blank.lead_in is None for blank in wanted):
        return (place.name,)
    far = ground.span(place)[1]
    beyond = (
        one.name
        for one in ground.places
        if _RESTRICTION / 2 <= ground.span(one)[0] - far <= 3 * _RESTRICTION
        and one.kind in _OPEN_LINE
        and understood(ground.line, one.name)
    )
    return place.name, next(beyond, ground.mileage(min(far + _RESTRICTION, ground.end - _RUN_OUT)))


def protector(
    ground: Ground, appendix: Appendix, place: Place, kind: HazardKind, stock: Stock
) -> Signal:
    """The signal to be held. Raises ValueError if a broadcast would not work here."""
    line, script = ground.line, appendix.script_for(kind)
    if place.kind not in _SUITS[kind]:
        raise ValueError(f"{place.label} is no place for {HAZARD_NAMES[kind]}.")
    if ground.span(place)[1] > ground.end - 2 * _RUN_OUT:
        raise ValueError(f"{place.label} is too near the end of the {ground.track}.")
    if not understood(line, place.name):
        raise ValueError(f"The name '{place.name}' would be misheard on the radio.")
    hazard = Hazard(
        "", kind, (ground.track,), site_of(ground, appendix, place, kind), instructed=True
    )
    if reason := why_not_broadcast(line, appendix, hazard):
        raise ValueError(f"That cannot be broadcast: {reason}.")
    if (
        script
        and not place.number
        and any(b.name == "bridge_number" for b in blanks(script.wording))
    ):
        raise ValueError(f"The script gives the bridge's number, and {place.label} has none.")
    names = protecting_signals(line, hazard)
    signal = next((one for one in reversed(ground.signals) if one.id in names), None)
    if not signal or (kind == "wheel-impact" and signal.id != place.name):
        raise ValueError(f"No controlled signal protects {place.label} on the {ground.track}.")
    berth = line.signals[trigger_berth(line, signal.id)]
    if berth.id not in approach_berths(line, appendix, signal.id) or berth not in ground.signals:
        raise ValueError(f"There is no berth in rear of {signal.id} in which to arm the broadcast.")
    if ground.in_radio_gap(berth_start(ground, berth), ground.s(signal)):
        raise ValueError(f"There is a radio gap on the approach to {signal.id}.")
    ground.check_braking(signal, stock)
    return signal


def berth_start(ground: Ground, berth: Signal) -> float:
    index = ground.signals.index(berth)
    return ground.s(ground.signals[index - 1]) if index else ground.start
