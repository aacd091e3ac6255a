"""Writes a broadcast scenario."""

from collections.abc import Iterator
from typing import Any

from trainer.sim.hazard import HAZARD_NAMES, HazardKind
from trainer.sim.procedure.protection import trigger_berth
from trainer.sim.railway.line import Place, Signal
from trainer.sim.railway.stock import StockKind
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.hazard_validation import NEEDS
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.wizard.broadcast_offers import protector, site_of
from trainer.sim.wizard.drafting import Draft, first_sound, headcode, service, stock_of
from trainer.sim.wizard.ground import LONGEST_RUN_IN, Ground

MOST_TRAINS = 6
_WHAT: dict[HazardKind, list[str]] = {
    "animals": ["Cattle", "Sheep", "Horses"],
    "bridge-strike": ["A lorry", "A skip wagon", "A double-deck bus"],
    "weather": ["high winds", "heavy rain"],
    "unusual-event": ["a bonfire", "smoke"],
}
_AT_A_STATION = ["overcrowding on the platform", "a loose canopy"]
_SPEEDS: dict[HazardKind, tuple[int, ...]] = {
    "bridge-strike": (10, 15, 20),
    "wheel-impact": (30, 35, 40),
}
_USUAL_SPEEDS = (20, 30, 40)
_LESSONS: dict[HazardKind, str] = {
    "animals": "The driver runs at caution, able to stop in the distance seen to be clear.",
    "railhead": "The message sets no speed, so the driver brakes earlier and more lightly.",
    "wheel-impact": "The message is for one train, so withdraw it once that train has had it.",
    "weather": "Check whether Route Control has said that it may be broadcast.",
    "unusual-event": "Say what has happened, a place that a driver knows, and the speed.",
}
# A wheel impact speed has no end, so the train is followed this far at it.
_FOLLOWED_FOR = 800.0


def broadcast_scenario(
    line: LineFile,
    appendix: Appendix,
    *,
    title: str,
    track: str,
    place: str,
    kind: HazardKind,
    stock: StockKind = "dmu",
    trains: int = 2,
) -> Scenario:
    """Raises ValueError, in railway terms, if no such scenario would work."""
    if kind not in HAZARD_NAMES:
        raise ValueError(f"'{kind}' is not a kind of hazard.")
    if not 1 <= trains <= MOST_TRAINS:
        raise ValueError(f"Choose from 1 to {MOST_TRAINS} trains.")
    ground = Ground.of(survey(line), track)
    site = ground.place(place)
    signal = protector(ground, appendix, site, kind, stock_of(stock))
    hazard = _hazard(ground, appendix, site, kind, stock)
    far = ground.span(ground.place(site_of(ground, appendix, site, kind)[-1]))[1]
    far += _FOLLOWED_FOR if kind == "wheel-impact" else 60
    each = {"stock": stock, "line": track, "to": ground.mileage(min(far, ground.end))}
    if kind == "railhead":
        each["calls"] = site.name
    lesson = _LESSONS.get(kind, "The speed holds until the rear of the train is clear.")
    due = "one train is" if trains == 1 else f"{trains} trains are"
    drafts = (
        {
            "summary": f"An ordinary turn at {line.box}, until something is reported.",
            "lesson": f"Hold {signal.id} first, then record and arm. Clear it only on the "
            f"approaching train's own acknowledgement. {lesson}",
            "grade": 1 if trains <= 2 and kind != "wheel-impact" else 2,
            "briefing": {
                "signaller": f"You are the signaller at {line.box}, and {due} due on the {track}.",
                "driver": service(ground, stock, first)
                + (f" You are booked to call at {site.name}." if kind == "railhead" else ""),
            },
            "trains": [
                _train(each, number, first if number == 1 else others, signal)
                for number in range(1, trains + 1)
            ],
            "hazards": [hazard],
            "events": [{"at": "0:08 to 0:14", "report": hazard["id"]}],
        }
        for first, others in _starts(ground, signal)
    )
    return first_sound(title, drafts, line, appendix)


def _starts(ground: Ground, signal: Signal) -> Iterator[tuple[Place | None, Place | None]]:
    """Where the first train and the others begin: the most natural first, and then the surest."""
    berth = ground.line.signals[trigger_berth(ground.line, signal.id)]
    origin = ground.origin(ground.s(berth))
    if ground.s(berth) - ground.start < LONGEST_RUN_IN:
        yield origin, None
    if origin:
        yield origin, origin
    # From a stand at the berth's own signal, there is always time to hear the message out.
    waiting = ground.line.places[berth.id]
    yield waiting, waiting


def _train(each: dict[str, str], number: int, origin: Place | None, signal: Signal) -> Draft:
    train: Draft = each | {
        "id": f"train-{number}",
        "headcode": headcode(each["stock"]),
        "stands_at": origin and origin.name,
        "calls": [each["calls"]] if "calls" in each else [],
    }
    if number == 1:
        # A person needs about a minute and a half to protect, record, review and arm.
        return train | {"seat": "driver", "at": "1:30 to 1:50"}
    # Timed from the train in front, so that a slow trainee does not bring on a queue.
    after = {"train": f"train-{number - 1}", "passes": signal.id}
    return train | {"after": after, "at": "0:50 to 1:10"}


def _hazard(
    ground: Ground, appendix: Appendix, place: Place, kind: HazardKind, stock: StockKind
) -> Draft:
    site, script = site_of(ground, appendix, place, kind), appendix.script_for(kind)
    hazard: dict[str, Any] = {
        "id": kind,
        "kind": kind,
        "lines": [ground.track],
        "site": [{"between": site} if len(site) > 1 else {"at": site[0]}],
        "what": _WHAT.get(kind),
        "instructed": any(one.hazard == kind and one.on_instruction for one in appendix.allows),
    }
    if kind == "unusual-event" and place.kind == "station":
        hazard["what"] = _AT_A_STATION
    if kind == "railhead":
        hazard["severity"] = ["low", "exceptionally poor"]
    if kind == "wheel-impact":
        hazard["train"] = "train-1"
    if script and script.speed:
        hazard["speed"] = [script.speed]
    elif "speed" in NEEDS.get(kind, ()) or kind in ("weather", "unusual-event"):
        near, far = ground.span(place)
        usual = ground.mph(stock_of(stock), near - 1, far + 1)
        speeds = [mph for mph in _SPEEDS.get(kind, _USUAL_SPEEDS) if mph < usual]
        hazard["speed"] = speeds or [max(5, usual // 10 * 5)]
    return hazard
