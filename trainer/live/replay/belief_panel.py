"""Each person's belief beside the truth, as rows that the replay shows in their turn."""

import re
from dataclasses import dataclass
from typing import Any

from trainer.live.replay.beliefs import Basis, Belief, belief
from trainer.live.screens.calls import party_name
from trainer.sim.base import SIGNALLER, Event
from trainer.sim.radio.events import Said
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import format_mileage
from trainer.sim.rescue.location import SAME_PLACE, Fix, fixes
from trainer.sim.scenario.plan import Setting
from trainer.sim.talk.rescue_words import spot_words
from trainer.sim.world import World

_BASES: dict[Basis, str] = {
    "said": "Said",
    "told": "Was told, and has not repeated it",
    "confirmed": "Was told, and accepted it without repeating it",
    "repeated": "Repeated it back",
    "misheard": "Repeated it wrongly, not yet put right",
    "let-stand": "Repeated it wrongly, and it was let stand",
    "queried": "Repeated it wrongly, and was told only that it was wrong",
}
# The strip shows at least and at most this many metres to each side of the train.
_LEAST_REACH, _MOST_REACH = 300.0, 1500.0


@dataclass(frozen=True, slots=True)
class _Truth:
    """Where the train came to rest. Its ends are mileage times its heading."""

    since: float
    track: str
    heading: int
    front: float
    rear: float


class BeliefPanel:
    def __init__(self, setting: Setting) -> None:
        self._setting, failure = setting, setting.plan.failure
        people = (failure.train, SIGNALLER, failure.assisting) if failure else ()
        self._held: dict[str, list[tuple[float, Belief | None]]] = {
            person: [(0.0, None)] for person in people if person
        }
        self._truth: _Truth | None = None
        self._seen: float | None = None

    def see(self, world: World, event: Event) -> None:
        failure, train = self._setting.plan.failure, world.trains.get(world.rescue.failed or "")
        if not (failure and train):
            return
        if not self._truth and train.standing_since is not None:
            front, track = train.motion.position(event.at), track_of(self._setting.line, train)
            self._truth = _Truth(
                event.at, track, train.direction, front, front - train.stock.length
            )
        helper = world.trains.get(failure.assisting or "")
        if self._seen is None and helper and train.headcode in helper.in_view:
            self._seen = event.at
        if isinstance(event, Said):
            for person, held in self._held.items():
                if (latest := belief(world, person)) != held[-1][1]:
                    held.append((event.at, latest))

    def drawn(self) -> dict[str, Any] | None:
        """None unless a train failed and came to a stand."""
        failure, truth = self._setting.plan.failure, self._truth
        if not (failure and truth):
            return None
        reach = self._reach(truth)
        return {
            "train": failure.train,
            "since": truth.since,
            "track": truth.track,
            "front": format_mileage(truth.heading * truth.front),
            "rear": format_mileage(truth.heading * truth.rear),
            "heading": truth.heading,
            "bar": _bar(truth, reach, truth.rear, truth.front),
            "scale": [format_mileage(_centre(truth) + side * reach) for side in (-1, 1)],
            "people": [
                {
                    "name": party_name(person),
                    "silent": "Has not said yet" if person == failure.train else "Not told yet",
                    "seen": self._seen if person == failure.assisting else None,
                    "rows": [
                        {"since": since} | (self._row(truth, reach, one) if one else {})
                        for since, one in held
                    ],
                }
                for person, held in self._held.items()
            ],
        }

    def _fix(self, truth: _Truth, one: Belief) -> Fix | None:
        return next(iter(fixes(self._setting.line, one.location, truth.heading)), None)

    def _reach(self, truth: _Truth) -> float:
        """One scale for every row and every moment, so that they can be compared."""
        middle, ends = (truth.front + truth.rear) / 2, [truth.front]
        for held in self._held.values():
            for _, one in held:
                if one and (where := self._fix(truth, one)):
                    ends += (where.lo, where.hi)
        return min(_MOST_REACH, max(_LEAST_REACH, *(1.25 * abs(s - middle) for s in ends)))

    def _row(self, truth: _Truth, reach: float, one: Belief) -> dict[str, Any]:
        line, where, lines = self._setting.line, self._fix(truth, one), one.location.lines
        state, error = _error(truth, where)
        if lines and truth.track not in lines:
            state, error = "out", f"Wrong line: the {lines[0]}"
        spot = where.spot if where else one.location.spots[0]
        return {
            "place": f"{spot.end or ''} {spot_words(line, spot)}".strip(),
            "state": state,
            "error": error,
            "bar": where and _bar(truth, reach, where.lo, where.hi),
            "basis": _BASES[one.basis],
            "said": one.said,
            "words": _excerpt(one),
            "time": self._setting.time(one.said.at),
        }


def _excerpt(one: Belief) -> str:
    """The sentences that name the place, or the whole message unless they can all be found."""
    text = one.said.text
    sentences = re.split(r"(?<=[.?!])\s+", text)
    naming = [
        [i for i, sentence in enumerate(sentences) if spot.anchor.lower() in sentence.lower()]
        for spot in one.location.spots
    ]
    if not all(naming) or one.said.facts.correction:
        return text
    first, last = min(map(min, naming)), max(map(max, naming))
    before, after = "…" if first else "", "…" if sentences[last + 1 :] else ""
    return before + " ".join(sentences[first : last + 1]) + after


def _error(truth: _Truth, where: Fix | None) -> tuple[str, str]:
    """As in marking, a place given for neither end is right anywhere along the train."""
    if not where:
        return "vague", "No such place on this line"
    end = where.spot.end
    lo = truth.front if end == "front" else truth.rear
    hi = truth.rear if end == "rear" else truth.front
    metres = where.distance(lo, hi)
    off = f"{metres:.0f} m {'ahead of' if where.lo > hi else 'behind'} the {end or 'train'}"
    if not where.exact:
        stretch = f"Anywhere in {where.hi - where.lo:.0f} m"
        return ("out", f"{stretch}, at least {off}") if metres > SAME_PLACE else ("vague", stretch)
    if metres > SAME_PLACE:
        return "out", off
    return "right", f"Right, to within {metres:.0f} m" if metres >= 1 else "Right"


def _centre(truth: _Truth) -> float:
    return truth.heading * (truth.front + truth.rear) / 2


def _bar(truth: _Truth, reach: float, *ends: float) -> dict[str, Any]:
    """Percentages across a strip on which mileage runs from left to right, as on the diagram."""
    lo, hi = sorted(50 + 50 * (truth.heading * s - _centre(truth)) / reach for s in ends)
    left, right = (round(min(98.0, max(2.0, percent)), 1) for percent in (lo, hi))
    return {
        "left": left,
        "right": right,
        "width": round(right - left, 1),
        "middle": round((left + right) / 2, 1),
        "off": "«" if hi < 0 else "»" if lo > 100 else "",
    }
