"""Runs that do not end, or that leave people too little time."""

from collections import Counter
from collections.abc import Iterator
from math import ceil

from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import minutes, train_mark
from trainer.sim.dryrun.records import Problem
from trainer.sim.radio.events import Said
from trainer.sim.scenario.fields import parse_span

# People read and type more slowly than bots, so bots should need no more of the limit than this.
_BOTS_SHARE = 0.7
_NO_TIME_TO_SPARE = 0.85
_LAST_WORDS, _REPEATS, _BREATHLESS = 40, 8, 600.0


def out_of_time(played: Played, needed: float) -> Problem:
    world = played.world
    return Problem(
        True,
        f"Time runs out at {minutes(played.plan.time_limit)}, but bots need {minutes(needed)}.",
        _longer(needed),
        at=world.now,
        marks=[train_mark(played, name) for name in world.trains if name not in world.completed],
        cause="time-limit",
    )


def little_time(played: Played) -> Iterator[Problem]:
    """Held against the shortest limit, since the seed could give that to any run."""
    took, limit = played.world.now, parse_span(played.file.time_limit)[0]
    # The other styles have their slowness built in.
    grave = took > limit * (_NO_TIME_TO_SPARE if played.trial.style == "prompt" else 1)
    if grave or (played.trial.plain and took > limit * _BOTS_SHARE):
        text = f"Bots take {minutes(took)} of the {minutes(limit)} allowed, and people are slower."
        yield Problem(grave, text, _longer(took), cause="time-limit")


def _longer(needed: float) -> str:
    limit = minutes(ceil(needed / _BOTS_SHARE / 300) * 300)
    return f"Set the time limit to {limit} or more, or shorten the trains' runs."


def circles(played: Played) -> Iterator[Problem]:
    """A conversation that never gets anywhere."""
    said = [event for event in played.events if isinstance(event, Said)][-_LAST_WORDS:]
    # A driver who is detained for good rings again too, but only every few minutes.
    if not said or said[-1].at - said[0].at > _BREATHLESS:
        return
    for text, times in Counter(one.text for one in said).most_common(1):
        if times >= _REPEATS:
            yield Problem(
                True,
                f'The bots never reach an understanding, and keep saying "{text}"',
                "Watch the replay. If a name on the line is being misheard, change it.",
                at=next(e.at for e in played.events if isinstance(e, Said) and e.text == text),
                cause="no-understanding",
            )


def given_up(played: Played) -> Problem:
    text = (
        f"The run was given up at {minutes(played.world.now)}, after {len(played.events)} events, "
        "with no end in sight."
    )
    cure = "Watch the replay to see what is being repeated."
    return Problem(True, text, cure, at=played.world.now, cause="runaway")
