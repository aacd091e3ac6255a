"""What a rescue adds to a driver's screen: the fault, the lookout, and the work on the ground."""

from typing import Any

from trainer.sim.railway.coupling import touching
from trainer.sim.railway.fault import FAULT_NAMES, Need
from trainer.sim.railway.line import Line, ends
from trainer.sim.railway.meeting import track_of
from trainer.sim.railway.mileage import CHAIN, MILE
from trainer.sim.rescue.foot import WITHIN_REACH
from trainer.sim.rescue.landmarks import telephone_at
from trainer.sim.rescue.state import Walker
from trainer.sim.rescue.view import FailedView, RescueView
from trainer.sim.views import DriverView

_FAULT_GUIDE: dict[Need, str] = {
    "locomotive": "It cannot be put right here, and only a locomotive can move the train.",
    "unit": "It cannot be put right here, and only another multiple unit can couple to the train.",
    "any": "It cannot be put right here. Any locomotive or unit can move the train.",
    "nothing": "A reset should clear it in about five minutes, with no help.",
}
_MODES = {
    "FS": "Full supervision",
    "OS": "On sight",
    "SR": "Staff responsible",
    "SH": "Shunting",
    "NL": "Non-leading",
}


def panel(view: DriverView, rescue: RescueView) -> dict[str, Any]:
    train, failed = view.train, rescue.failed
    others = [one for one in view.trains_in_view if touching(train, one, view.now)]
    context = {
        "train": train,
        "rescue": rescue,
        "other": rescue.other_driver if rescue.together or rescue.linked else None,
        "up_against": others[0].headcode if others else None,
        "modes": _MODES.items() if train.mode and rescue.assisting else (),
    }
    return context | (_failed(view, failed) if failed else {})


def _failed(view: DriverView, failed: FailedView) -> dict[str, Any]:
    train, walker, fault = view.train, failed.walker, failed.breakdown.fault
    context: dict[str, Any] = {
        "fault": FAULT_NAMES[fault.kind],
        "exploded": any(group.exploded for group in failed.detonators),
        "guide": _FAULT_GUIDE[fault.needs],
        "by_the_train": not failed.riding and not (walker and _has_left(walker, view.now)),
    }
    if walker:
        end, _ = walker.distance(view.now)
        phone = not walker.walking and telephone_at(view.line, walker.track, walker.x)
        context |= {
            "end": end,
            "telephone": phone and view.line.label(phone).removesuffix(" telephone"),
        }
        if walker.goal is not None:
            side, metres = walker.out_from_the_train(walker.goal)
            context["goal"] = {"end": side, "metres": round(metres)}
    if train.standing_since is not None and not train.coupling:
        front, track = train.motion.position(view.now), track_of(view.line, train)
        context["lookout"] = _lookout(view.line, track, train.direction, front, view.visibility)
    return context


def _has_left(walker: Walker, now: float) -> bool:
    return walker.walking or walker.distance(now)[1] > WITHIN_REACH


def _lookout(line: Line, track: str, direction: int, cab: float, visibility: float) -> list[str]:
    """The last things that the cab passed, and the first that can be seen ahead of it."""
    quarter = MILE / 4
    post = cab // quarter
    marks = [("milepost", _milepost(abs(int(n))), n * quarter) for n in (post, post + 1)]
    for place in line.places.values():
        if track in place.tracks:
            near, far = ends(place, direction)
            if near < far and near <= cab:
                marks.append(
                    (
                        "place",
                        f"{'Far' if far <= cab else 'Near'} end of {place.label}",
                        far if far <= cab else near,
                    )
                )
            else:
                marks.append(("signal" if place.kind == "signal" else "place", place.label, near))
    seen = []
    for kind in ("milepost", "signal", "place"):
        own = [(s - cab, name) for one, name, s in marks if one == kind]
        behind = max((mark for mark in own if mark[0] <= 0), default=None)
        ahead = min((mark for mark in own if 0 < mark[0] <= min(visibility, 400)), default=None)
        seen += [(*mark, kind) for mark in (behind, ahead) if mark]
    return [_told(name, metres, kind == "milepost") for metres, name, kind in sorted(seen)]


def _milepost(quarters: int) -> str:
    return f"Milepost {quarters // 4}{['', '¼', '½', '¾'][quarters % 4]}"


def _told(name: str, metres: float, in_chains: bool) -> str:
    chains = f" ({abs(metres) / CHAIN:.0f} ch)" if in_chains else ""
    side = "ahead" if metres > 0 else "back"
    return f"{name[0].upper()}{name[1:]}: {abs(round(metres, -1)):.0f} m{chains} {side}"
