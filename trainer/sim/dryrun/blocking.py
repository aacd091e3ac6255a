"""Why a train never enters, or never finishes, however long it is given."""

from collections.abc import Iterator

from trainer.sim.dryrun.cues import awaited
from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import (
    entry_of,
    named,
    place_marks,
    signal_mark,
    stands_at,
    stretch,
    train_mark,
)
from trainer.sim.dryrun.records import Problem
from trainer.sim.railway.line import ends
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.running import signals_ahead
from trainer.sim.scenario.triggers import since


def problems(played: Played) -> Iterator[Problem]:
    """Trains on the line come first, since the others may be waiting for them."""
    world = played.world
    stuck = [name for name in world.trains if name not in world.completed]
    for name in stuck:
        yield standstill(played, _head_of_queue(played, name))
    for name in played.plan.workings:
        if name not in world.passings:
            yield never_enters(played, name)


def in_the_way(played: Played, headcode: str) -> str | None:
    """The nearest train ahead, as the points lie."""
    line, world = played.line, played.world
    train = world.trains[headcode]
    front = train.motion.position(world.now)
    partner = train.coupling.other if train.coupling else None
    for segment in line.walk(train.segments[-1], train.direction, world.signalling.reversed_points):
        there = [
            (nearest, name)
            for name, other in world.trains.items()
            if name not in (headcode, partner) and segment.id in other.segments
            if (nearest := max(train.direction * x for x in other.ends(world.now))) > front
        ]
        if there:
            return min(there)[1]
    return None


def _head_of_queue(played: Played, headcode: str) -> str:
    queue = [headcode]
    while (ahead := in_the_way(played, queue[-1])) and ahead not in queue:
        queue.append(ahead)
    return queue[-1]


def standstill(played: Played, headcode: str) -> Problem:
    line, world = played.line, played.world
    train, marks = world.trains[headcode], [train_mark(played, headcode)]
    signal = next((s for s in signals_ahead(train, line, world.signalling) if not s.distant), None)
    track = track_of(line, train)
    where = f"{named(played, headcode)} never finishes. It stands at {stands_at(played, headcode)}"
    where += f" on the {track}"
    if other := in_the_way(played, headcode):
        marks.append(train_mark(played, other))
        facing = (
            "face to face with" if world.trains[other].direction != train.direction else "behind"
        )
        text = f"{where}, {facing} {named(played, other)} at {stands_at(played, other)}."
        suggestion = (
            "Let one train clear the line before the other enters, or book it through a loop."
        )
    elif signal and not train.has_radio:
        marks.append(signal_mark(line, signal.id))
        text = f"{where}, at {signal.id}, in a radio gap where the signaller cannot reach it."
        suggestion = f"Move the radio gap, or the hazard, so that no train is held at {signal.id}."
    elif signal and world.signalling.aspect(signal.id) == "red":
        marks.append(signal_mark(line, signal.id))
        text = f"{where}, at {signal.id}, which is never cleared for it."
        suggestion = (
            f"Check that a route leads on from {signal.id}, and that no train needs it first."
        )
    elif train.direction != line.tracks[track].direction:
        text = f"{where}, facing the wrong way, with no signal or authority to move it."
        suggestion = "Turn it round, or put it on a track that is signalled that way."
    else:
        text = f"{where}, and its driver is never told to move."
        suggestion = "Watch the replay to see what the driver is waiting for."
    cause = f"blocked:{entry_of(played, headcode).id}"
    return Problem(True, text, suggestion, at=train.standing_since, marks=marks, cause=cause)


def never_enters(played: Played, headcode: str) -> Problem:
    line, world, entry = played.line, played.world, entry_of(played, headcode)
    working, track = played.plan.workings[headcode], line.tracks[entry.line]
    subject, cause = f"{named(played, headcode)} never enters", f"never-enters:{entry.id}"
    if entry.after and since(world, working.after) is None:
        words, marks = awaited(played, entry.after)
        text = f"{subject}: it waits for {words}, which never happens."
        return Problem(True, text, "Give it another trigger, or a time.", marks=marks, cause=cause)
    direction = played.setting.direction(headcode)
    place = line.place(entry.stands_at or "")
    x = (
        direction * ends(place, direction)[1]
        if place
        else (track.end if entry.reverse else track.start)
    )
    marks = place_marks(line, entry.stands_at or "", track.name)
    marks = marks or [stretch(track.name, x, x, "where it enters")]
    there = [name for name, train in world.trains.items() if track_of(line, train) == track.name]
    if not there:
        text = f"{subject}: it is not due until long after the time limit."
        return Problem(True, text, "Run it earlier.", marks=marks, cause=cause)
    other = min(there, key=lambda name: abs(played.front(name, world.now) - x))
    needs = f"the line at {place.label}" if place else "the line up to the first signal"
    return Problem(
        True,
        f"{subject}: it needs {needs} to be clear, and {named(played, other)} is standing at "
        f"{stands_at(played, other)}.",
        "Start it somewhere else, or have the other train stop further on, beyond a signal.",
        marks=[*marks, train_mark(played, other)],
        cause=cause,
    )
