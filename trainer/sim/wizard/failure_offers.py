"""The places on a line at which a train could fail and be rescued."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from trainer.sim.dryrun.names import understood
from trainer.sim.railway.line import OVERLAP, Place, Signal
from trainer.sim.railway.mileage import CHAIN
from trainer.sim.railway.stock import STOCK, Stock
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.talk.facts import End
from trainer.sim.wizard.ground import Ground, Offer, running_lines

ENDS: tuple[End, ...] = ("rear", "front")
_LANDMARKS = ("underline bridge", "overline bridge", "level crossing", "tunnel")
# The seed moves the failure up to this far either way, so that its location cannot be learnt.
_SCATTER = 5 * CHAIN
_CLEARANCE = 3 * CHAIN
_RUN_UP = 400.0
# The assisted movement is slow, so a station any further off makes a tedious exercise.
_LONGEST_HAUL = 12000.0


@dataclass(frozen=True)
class Site:
    # The stretch in which the cab comes to rest.
    near: float
    far: float
    # The last stop signal that the train passed.
    signal: Signal
    destination: Place
    # Where a train that assists from the front is placed.
    ahead: Place


def failure_sites(line: LineFile, rules: RuleBook) -> list[Offer]:
    ranked = []
    for ground in running_lines(survey(line)):
        places = [place for place in ground.places if place.kind in _LANDMARKS]
        for a, b in pairwise([*map(ground.s, ground.signals), ground.end]):
            # The first station in the section has to be still ahead.
            b = min(
                [b, *(s for one in ground.stations if a + _RUN_UP < (s := ground.span(one)[0]))]
            )
            s = min((a + OVERLAP + b) / 2, a + 3 * rules.meeting_metres)
            if s < ground.end - CHAIN:
                places.append(ground.place(ground.mileage(s)))
        for place in dict.fromkeys(places):
            sites: dict[str, Site] = {}
            for end in ENDS:
                with suppress(ValueError):
                    sites[end] = site_at(ground, rules, place, end, STOCK["dmu"])
            if sites:
                site = next(iter(sites.values()))
                # Best is a choice of ends, in the open, with the least slow running.
                slow = ground.span(site.destination)[1] - ground.s(site.signal)
                label = f"{place.label}, {ground.track}, beyond {site.signal.id}"
                offer = Offer(ground.track, place.name, label, tuple(sites))
                ranked.append(((-len(sites), place.kind == "tunnel", slow), offer))
    return [offer for _, offer in sorted(ranked, key=lambda one: one[0])]


def site_at(ground: Ground, rules: RuleBook, place: Place, end: End, stock: Stock) -> Site:
    """Raises ValueError if a train that failed here could not be assisted from that end."""
    middle = sum(ground.span(place)) / 2
    passed = [signal for signal in ground.signals if ground.s(signal) < middle]
    if not passed:
        raise ValueError(f"No signal would protect a train that failed at {place.label}.")
    signal = passed[-1]
    ahead = [
        station
        for station in ground.stations
        if 2 * _CLEARANCE < ground.span(station)[0] - middle < _LONGEST_HAUL
        and understood(ground.line, station.name)
    ]
    if not ahead:
        raise ValueError(
            f"There is no station within {_LONGEST_HAUL / 1000:.0f} km beyond {place.label} on the "
            f"{ground.track} to which the failed train could be taken."
        )
    destination = ahead[0]
    # The whole train stands clear of the overlap, so that only one signal is at danger behind it.
    near = max(middle - _SCATTER, ground.s(signal) + OVERLAP + stock.length + CHAIN)
    limits = [*map(ground.s, ground.signals[len(passed) :]), ground.span(destination)[0]]
    far = min(middle + _SCATTER, min(limits) - _CLEARANCE)
    if near > far:
        raise ValueError(
            f"At {place.label} the {stock.name} would not stand clear of the signals at each end. "
            "Choose somewhere nearer the middle of the section."
        )
    helper = destination
    if end == "rear":
        ground.check_braking(signal, stock)
        waits = ground.s(signal)
    else:
        clear = [one for one in ahead if _clear_of(ground, rules, one, far)]
        if not clear:
            raise ValueError(
                f"No assisting train can reach the front: {destination.label} is too close to "
                f"{place.label}, or on the same track circuit, for a train to be placed there."
            )
        helper = _facing_signal(ground, far, clear[0]) or clear[0]
        waits = ground.span(helper)[0]
    if ground.in_radio_gap(waits - _CLEARANCE, waits + _CLEARANCE):
        raise ValueError(f"No assisting train can reach the {end}: it would wait in a radio gap.")
    return Site(near, far, signal, destination, helper)


def _clear_of(ground: Ground, rules: RuleBook, station: Place, cab: float) -> bool:
    s = ground.span(station)[0]
    room = s - cab >= rules.meeting_metres + 2 * _CLEARANCE
    return room and ground.section(s) != ground.section(cab)


def _facing_signal(ground: Ground, cab: float, station: Place) -> Place | None:
    """A train facing the wrong way moves only by word of mouth, so it starts at its last signal."""
    for place in ground.places:
        signal = ground.line.signals.get(place.name)
        if signal and signal.direction != ground.direction and not signal.distant:
            if cab < ground.s(signal) < ground.span(station)[0] + _CLEARANCE:
                return place
    return None
