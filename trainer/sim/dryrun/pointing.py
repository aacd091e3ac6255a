"""Names and points at things as the author knows them."""

from trainer.sim.base import Seat
from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.records import Mark
from trainer.sim.hazard import HAZARD_NAMES, Hazard, site_span
from trainer.sim.railway.line import Line, Track
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import MPH, format_mileage
from trainer.sim.scenario.scenario_file import TrainEntry
from trainer.sim.talk.wording import site_words


def entry_of(played: Played, headcode: str) -> TrainEntry:
    return played.file.trains[list(played.plan.workings).index(headcode)]


def named(played: Played, headcode: str) -> str:
    """The headcode changes with the seed, so the author's own name for the train goes too."""
    return f"{headcode} ('{entry_of(played, headcode).id}')"


def seat_words(seat: Seat) -> str:
    return seat.replace("-", " ")


def minutes(seconds: float) -> str:
    return f"{round(seconds) // 60}:{round(seconds) % 60:02}"


def mph_at(played: Played, train: str, at: float) -> int:
    return round(played.motion(train, at).speed(at) / MPH)


def hazard_words(line: Line, hazard: Hazard) -> str:
    where = (
        f"before {line.label(hazard.site[0])}" if hazard.train else site_words(line, hazard.site)
    )
    return f"{HAZARD_NAMES[hazard.kind]} {where}"


def stands_at(played: Played, headcode: str) -> str:
    return format_mileage(played.front(headcode, played.world.now))


def stretch(track: str, one: float, other: float, label: str) -> Mark:
    return Mark(track, round(min(one, other), 1), round(max(one, other), 1), label)


def signal_mark(line: Line, name: str, label: str = "") -> Mark:
    signal = line.signals[name]
    return stretch(signal.track, signal.x, signal.x, label or name)


def place_marks(line: Line, name: str, otherwise: str) -> list[Mark]:
    """On the `otherwise` track if it is there, or is a bare mileage, and else wherever it is."""
    place = line.place(name)
    if not place:
        return []
    tracks = [otherwise] if otherwise in place.tracks or not place.tracks else place.tracks
    return [stretch(one, place.lo, place.hi, place.label) for one in tracks if one]


def hazard_marks(line: Line, hazard: Hazard) -> list[Mark]:
    span = site_span(line, hazard.site)
    return [stretch(track, *span, HAZARD_NAMES[hazard.kind]) for track in hazard.tracks if span]


def train_mark(played: Played, headcode: str, at: float | None = None) -> Mark:
    """The whole train as the run ended, or its front at an earlier moment."""
    world = played.world
    train = world.trains.get(headcode) or world.left[headcode]
    if at is None:
        track = played.line.tracks[track_of(played.line, train)]
        front, rear = (_within(track, x) for x in train.ends(world.now))
        return stretch(track.name, front, rear, headcode)
    x = played.front(headcode, at)
    return stretch(played.plan.workings[headcode].track, x, x, headcode)


def run_mark(played: Played, headcode: str) -> Mark:
    """From where a train starts to where the exercise stops following it."""
    working = played.plan.workings[headcode]
    track = played.line.tracks[working.track]
    start = played.front(headcode, 0.0) if headcode in played.world.passings else track.start
    start, finish = (_within(track, x) for x in (start, abs(working.finish)))
    return stretch(track.name, start, finish, f"the run of {headcode}")


def _within(track: Track, x: float) -> float:
    """A train that has left the area is shown where it left."""
    return sorted((track.start, track.end, x))[1]
