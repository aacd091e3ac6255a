"""Derives every route, from each stop signal to the next, with its overlap."""

from collections.abc import Iterator
from itertools import islice

from trainer.sim.railway.line import (
    OVERLAP,
    LayoutFault,
    Line,
    Route,
    Segment,
    Signal,
    Step,
    exit_berth,
)


def derive_routes(line: Line) -> list[LayoutFault]:
    faults = []
    with_points = set().union(*line.point_sections.values())
    # No route leads out of the area along a track that is not signalled that way.
    ways_out = {(track.name, track.direction) for track in line.tracks.values()}
    ways_out |= {(signal.track, signal.direction) for signal in line.signals.values()}

    def refuse(signal: Signal, cause: str, field: str) -> None:
        message = f"{'distant signal' if signal.distant else 'signal'} {signal.id} {cause}"
        faults.append(LayoutFault(message, signal.track, signal.id, signal.x, field))

    for (segment, direction), signal in line.signal_after.items():
        if signal.distant:
            ahead = (s for s in line.signals_ahead(segment, direction) if not s.distant)
            if repeated := next(ahead, None):
                line.repeats[signal.id] = repeated.id
            else:
                refuse(signal, "has no stop signal ahead of it", "kind")
            continue
        routes: dict[str, Route] = {}
        for path in _paths(line, segment, direction, ways_out):
            route = _route(line, signal, path, with_points)
            routes.setdefault(route.id, route)
        if not routes:
            refuse(signal, "has no track ahead of it", "at")
        if not signal.controlled and any(route.points for route in routes.values()):
            refuse(signal, "protects points, so it cannot be automatic", "automatic")
        line.routes.update(routes)
        line.routes_from[signal.id] = sorted(routes.values(), key=lambda route: route.diverging)
        for route in routes.values():
            line.routes_to.setdefault(route.exit, []).append(route)
    return faults


def _paths(
    line: Line, segment: str, direction: int, ways_out: set[tuple[str, int]]
) -> Iterator[tuple[Step, ...]]:
    """The straightest way to each exit. Every way would double at each pair of crossovers."""
    path: list[Step] = []
    seen = set()
    untried = [(0, step) for step in reversed(line.steps[segment, direction])]
    while untried:
        depth, step = untried.pop()
        if step.to.id in seen:
            continue
        seen.add(step.to.id)
        path[depth:] = [step]
        signal = line.signal_after.get((step.to.id, direction))
        if signal and not signal.distant:
            yield tuple(path)
        elif onward := line.steps[step.to.id, direction]:
            untried += [(depth + 1, one) for one in reversed(onward)]
        elif (step.to.lo_track, direction) in ways_out:
            yield tuple(path)


def _route(line: Line, signal: Signal, path: tuple[Step, ...], with_points: set[str]) -> Route:
    segments = tuple(step.to for step in path)
    last, direction = segments[-1], signal.direction
    exit_signal = line.signal_after.get((last.id, direction))
    exit_ = exit_signal.id if exit_signal else exit_berth(last.lo_track, direction)
    points = {step.points: step.reverse for step in path if step.points}
    return Route(
        id=f"{signal.id}>{exit_}",
        entry=signal.id,
        exit=exit_,
        direction=direction,
        segments=segments,
        sections=tuple(dict.fromkeys(segment.section for segment in segments)),
        overlap=_overlap(line, last, direction, with_points),
        points=tuple(points.items()),
        diverging=any(points.values()),
    )


def _overlap(line: Line, last: Segment, direction: int, with_points: set[str]) -> tuple[str, ...]:
    """An overlap stops short of points, so it never has to swing."""
    sections: dict[str, None] = {}
    for segment in islice(line.walk(last.id, direction), 1, None):
        beyond = abs(segment.entry(direction) - last.exit(direction))
        if beyond > OVERLAP - 1 or segment.section in with_points:
            break
        sections[segment.section] = None
    return tuple(sections)
