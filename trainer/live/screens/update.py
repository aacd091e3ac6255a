"""One seat's whole screen: HTML fragments by element id, and data for the parts that move."""

from functools import partial
from typing import Any

from trainer.live.models import Level, SeatRecord
from trainer.live.screens import coach, driver, signaller
from trainer.live.screens.calls import awaiting_words
from trainer.live.screens.drawing import Drawing, Entry
from trainer.live.sitting import Sitting
from trainer.sim.base import Seat
from trainer.sim.marking.duties import DUTIES
from trainer.sim.marking.score import score
from trainer.sim.views import DriverView, SignallerView


def update_for(sitting: Sitting, seat: Seat) -> dict[str, Any]:
    record, exercise = sitting.record, sitting.exercise
    setting = exercise.setting
    view = exercise.view(setting.seats[seat])
    fragments = dict.fromkeys(
        ("seat/controls", "seat/notice", "seat/partner"), _presence(sitting, seat)
    )
    scene, log = None, {}
    drawing: Drawing = sitting.drawn.get(seat) or sitting.drawn.setdefault(seat, Drawing())
    if isinstance(view, SignallerView):
        scene = signaller.scene(view)
        fragments |= signaller.fragments(view, setting.time)
    elif isinstance(view, DriverView):
        other_cab = exercise.view(view.riding) if view.riding else None
        scene = driver.scene(view, other_cab if isinstance(other_cab, DriverView) else None)
        fragments |= driver.fragments(view, setting.time)
        if view.rescue and not (view.rescue.failed or view.rescue.assisting or view.rescue.token):
            # Even an empty panel would tell the driver's browser that a failure is coming.
            del fragments["driver/rescue"]
    waiting = awaiting_words(
        exercise.spoken, setting.seats[seat], sitting.transcripts, setting.time, record.clock_at
    )
    if view:
        fragments["seat/speech"] = {"waiting": waiting}
        captions = sum(map(bool, sitting.transcripts.values()))
        log = drawing.log(exercise.world, captions, partial(_log, sitting, view))
    if record.level != Level.ASSESS:
        fragments["seat/score"] = _score(sitting, seat)
    if record.level == Level.LEARN and view:
        fragments["seat/coach"] = {"step": coach.next_step(view, record.clock_at)}
    return {
        "version": record.version,
        "clock": {
            "at": record.clock_at,
            "rate": record.clock_rate if sitting.running else 0,
            "start": setting.plan.clock,
        },
        "started": record.started and sitting.seats[seat].ready,
        "ended": bool(record.ending),
        "scene": scene,
        "html": log
        | {
            name.partition("/")[2]: drawing.fragment(name, context)
            for name, context in fragments.items()
        },
    }


def _log(sitting: Sitting, view: SignallerView | DriverView, since: float) -> list[Entry]:
    time = sitting.exercise.setting.time
    if isinstance(view, SignallerView):
        entries = signaller.log(view, time, since)
    else:
        entries = driver.log(view, time, since)
    for entry in entries:
        if voice := entry.get("wordless"):
            entry["caption"] = sitting.transcripts.get(voice.number)
    return entries


def _presence(sitting: Sitting, seat: Seat) -> dict[str, Any]:
    me, actor = sitting.seats[seat], sitting.exercise.setting.seats[seat]
    world, partners = sitting.exercise.world, sitting.partners(seat)
    working = [one for one in partners if one.name in sitting.still_working]
    return {
        "record": sitting.record,
        "me": me,
        "partners": partners,
        "unready": [one.label for one in partners if one.holder and not one.ready],
        "gone": not sitting.record.assessed and any(map(_gone, partners)),
        "looking_round": [one.label for one in partners if one.name in sitting.looking_round],
        "hurrying_now": sitting.hurrying,
        "absent": [one.label for one in partners if one.name in sitting.absent],
        "hurrying": [one.label for one in working if one.fast_forward],
        "not_hurrying": [one.label for one in working if not one.fast_forward],
        "only_waiting": sitting.only_waiting,
        "running": sitting.running,
        "completed": actor in world.completed,
        "expected": seat != "signaller" and actor not in world.passings,
    }


def _gone(seat: SeatRecord) -> bool:
    kept_for_them = seat.exercise.has_an_instructor and not seat.ready
    return bool(seat.holder) and not (seat.connections or kept_for_them)


def _score(sitting: Sitting, seat: Seat) -> dict[str, Any]:
    mine = [finding for finding in sitting.exercise.findings if finding.seat == seat]
    latest = [finding for finding in mine if finding.at == mine[-1].at] if mine else []
    # Of findings made together, the one that matters is any that went wrong.
    shown = max(latest, key=lambda finding: finding.result != "met", default=None)
    return {
        "score": score(sitting.exercise.setting.scenario.file, mine, seat, None),
        "finding": shown,
        "duty": shown and DUTIES[shown.duty],
    }
