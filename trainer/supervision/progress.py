"""How far an exercise has got."""

from statistics import fmean

from trainer.sim.exercise import Exercise


def progress(exercise: Exercise) -> tuple[int, str]:
    """A percentage, and the stage in words."""
    world, failure = exercise.world, exercise.setting.plan.failure
    if world.ending == "complete":
        return 100, "Finished"
    if failure and failure.assisting:
        return _of_a_rescue(exercise, failure.assisting)
    workings = exercise.setting.plan.workings
    stage = f"{len(world.completed)} of {len(workings)} trains through"
    return min(99, round(100 * fmean(_run_so_far(exercise, train) for train in workings))), stage


def _run_so_far(exercise: Exercise, headcode: str) -> float:
    world, setting = exercise.world, exercise.setting
    if headcode in world.completed or headcode not in world.trains:
        return float(headcode in world.completed)
    train, working = world.trains[headcode], setting.plan.workings[headcode]
    track = setting.line.tracks[working.track]
    start = min(train.direction * track.start, train.direction * track.end)
    run = train.motion.position(world.now) - start
    return max(0.0, min(1.0, run / (working.finish + train.stock.length - start)))


def _of_a_rescue(exercise: Exercise, assisting: str) -> tuple[int, str]:
    world, rescue = exercise.world, exercise.world.rescue
    stages = (
        (rescue.delivered, 95, "Moved clear"),
        (rescue.moved_off, 80, "Being moved clear"),
        (rescue.arrived, 70, "Coupling"),
        (rescue.asked and assisting in world.trains, 45, "Assistance on its way"),
        (rescue.offer, 25, "Failure reported"),
        (rescue.breakdown, 10, "Train failed"),
    )
    return next(((done, words) for reached, done, words in stages if reached), (0, "Running"))
