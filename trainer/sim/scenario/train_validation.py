"""Checks on a scenario's trains."""

from collections.abc import Iterator, Sequence

from trainer.sim.railway.line import Line
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.scenario.flaw import Flaw, offer, unknown, unknown_place
from trainer.sim.scenario.scenario_file import TrainEntry
from trainer.sim.scenario.variation import in_headcode_order, possible_headcodes

_CLEAR_OF_THE_END = 20


def train_flaws(line: Line, train: TrainEntry) -> Iterator[Flaw]:
    yield from unknown(("line",), "track", train.line, line.tracks)
    yield from unknown(
        ("via",), "loop", train.via, [t.name for t in line.tracks.values() if t.loop]
    )
    yield from unknown_place(("stands_at",), line, train.stands_at)
    yield from unknown_place(("to",), line, train.to)
    yield from unknown(("may_pass",), "signal", train.may_pass, line.signals)
    stations = [place.name for place in line.places.values() if place.kind == "station"]
    for i, name in enumerate(train.calls):
        yield from unknown(("calls", i), "station", name, stations)
    if not (track := line.tracks.get(train.line)):
        return
    lo, hi = sorted((track.start, track.end))
    start = line.place(train.stands_at or "")
    if start and not lo + _CLEAR_OF_THE_END < start.lo <= start.hi < hi - _CLEAR_OF_THE_END:
        yield Flaw(
            ("stands_at",),
            f"The train stands at {start.label}, which is not on the {track.name}.",
            f"Choose a place between {format_mileage(lo)} and {format_mileage(hi)}.",
            (start.name,),
        )
    if track.loop and not train.stands_at:
        message = "A train on a loop must stand somewhere."
        yield Flaw(("stands_at",), message, "Set 'stands_at' to the loop's exit signal.")
    tokens = [zone.name for zone in line.zones_of("token section", track.name)]
    if train.token and train.token not in tokens:
        message = f"There is no token section '{train.token}' on the {track.name}."
        yield Flaw(("token",), message, offer(train.token, tokens))


def headcode_flaws(trains: Sequence[TrainEntry]) -> Iterator[Flaw]:
    """A train must have a headcode left, whatever those that choose before it have taken."""
    taken: list[frozenset[str]] = []
    for train in in_headcode_order(trains):
        own = possible_headcodes(train.headcode)
        few = len(own) <= len(taken)
        rivals = [codes & own for codes in taken if few and not codes.isdisjoint(own)]
        if len(rivals) >= len(own) and own == frozenset().union(*rivals):
            yield Flaw(
                ("trains", next(i for i, one in enumerate(trains) if one is train), "headcode"),
                f"The train '{train.id}' can have the same headcode as another train.",
                "Give it one of its own, or write ? for each character that may vary.",
            )
        taken.append(own)
