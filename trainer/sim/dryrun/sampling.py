"""Chooses the runs of a dry run, so that nothing that the seed can pick goes unplayed."""

from collections.abc import Hashable, Iterator
from itertools import combinations, cycle

from trainer.sim.dryrun.records import Trial
from trainer.sim.scenario.fields import parse_stretch
from trainer.sim.scenario.plan import Plan
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.scenario.variation import vary

# Seeds looked through for each entry in the longest list. The chance of missing one is e^-25.
_SEEDS_A_CHOICE = 25
_FEWEST_LOOKED_AT = 200
# A run within this share of a span from its end stands for that end.
_NEAR_THE_END = 0.1
_FEWEST_REPEATS, _MOST_REPEATS = 3, 8


def trials(scenario: Scenario, seeds: int = 20) -> list[Trial]:
    chosen = list(range(1, max(1, seeds) + 1))
    plans: dict[int, Plan] = {}
    for seed in range(1, max(seeds, _FEWEST_LOOKED_AT, _SEEDS_A_CHOICE * _longest(scenario)) + 1):
        try:
            plans[seed] = vary(scenario, seed).plan
        except (ValueError, KeyError):
            # Judging this seed says what is wrong with it.
            return [Trial(seed)]
    covering = _covering(scenario, plans)
    chosen += [seed for seed in covering if seed not in chosen]
    for values in _spans(plans):
        least, most = min(values.values()), max(values.values())
        for end in (least, most):
            if all(abs(values[seed] - end) > (most - least) * _NEAR_THE_END for seed in chosen):
                chosen.append(next(seed for seed, value in values.items() if value == end))

    few = list(dict.fromkeys([*covering, *chosen[:_FEWEST_REPEATS]]))
    found = [Trial(seed) for seed in chosen]
    if scenario.file.hazards:
        # A slow signaller is hardest pressed when the report comes latest for the first train.
        tightest = max(chosen, key=lambda seed: _lateness(plans[seed]))
        found += [Trial(seed, style="slow") for seed in dict.fromkeys([*few, tightest])]
        found += [Trial(seed, style="by-voice") for seed in few]
    return [*found, *_erring(scenario, few[:_MOST_REPEATS])]


def _erring(scenario: Scenario, seeds: list[int]) -> Iterator[Trial]:
    file = scenario.file
    planned = dict.fromkeys((entry.seat, duty) for entry in file.mistakes for duty in entry.duty)
    yield from (Trial(seed, one) for one in planned for seed in seeds)
    if any(train.seat == "assisting-driver" for train in file.trains):
        pairs = (pair for pair in combinations(planned, 2) if pair[0][0] != pair[1][0])
        for (one, other), seed in zip(pairs, cycle(seeds)):
            yield Trial(seed, one, second_mistake=other)


def _longest(scenario: Scenario) -> int:
    file = scenario.file
    entries = (*file.trains, *file.hazards, *file.events, *filter(None, [file.failure]))
    return max(len(value) for entry in entries for _, value in entry if isinstance(value, tuple))


def _covering(scenario: Scenario, plans: dict[int, Plan]) -> list[int]:
    """Each seed that is the first to pick something."""
    seen: set[Hashable] = set()
    found = []
    for seed, plan in plans.items():
        if new := set(_choices(scenario, plan)) - seen:
            seen |= new
            found.append(seed)
    return found


def _choices(scenario: Scenario, plan: Plan) -> Iterator[Hashable]:
    for entry, working in zip(scenario.file.trains, plan.workings.values(), strict=True):
        yield entry.id, working.radio_fault
        yield entry.id, working.headcode if working.headcode in entry.headcode else ""
    for number, cue in enumerate(plan.cues):
        if hazard := cue.report:
            for field in ("site", "what", "mph", "severity"):
                yield number, field, getattr(hazard, field)
    if (failure := plan.failure) and scenario.file.failure:
        yield from enumerate((failure.fault.kind, failure.fault.needs, failure.destination))
        for stretch in scenario.file.failure.stops_at:
            lo, hi = sorted(parse_stretch(stretch))
            if lo - 1 <= abs(failure.stops) <= hi + 1:
                yield stretch


def _spans(plans: dict[int, Plan]) -> Iterator[dict[int, float]]:
    """For each figure that varies over a span, its value by seed."""
    rows = [
        (
            _lateness(plan),
            plan.failure.stops if plan.failure else 0.0,
            plan.time_limit,
            *(working.at for working in plan.workings.values()),
            *(cue.delay for cue in plan.cues),
        )
        for plan in plans.values()
    ]
    for column in zip(*rows, strict=True):
        yield dict(zip(plans, column, strict=True))


def _lateness(plan: Plan) -> float:
    reports = [cue.delay for cue in plan.cues if cue.report and not cue.after]
    due = [working.at for working in plan.workings.values() if not working.after]
    return min(reports, default=0.0) - min(due, default=0.0)
