"""Derives every route, from each stop signal to the next, with its overlap."""

from collections.abc import Iterator

from trainer.sim.railway.line import OVERLAP, Line, Route, Segment, Signal, Step, exit_berth


def derive_routes(line: Line) -> None:
    for (segment, direction), signal in line.signal_after.items():
        if signal.distant:
            ahead = (s for s in line.signals_ahead(segment, direction) if not s.distant)
            if not (repeated := next(ahead, None)):
                raise ValueError(f"distant signal {signal.id} has no stop signal ahead of it")
            line.repeats[signal.id] = repeated.id
            continue
        routes: dict[str, Route] = {}
        for path in _paths(line, segment, direction, ()):
            route = _route(line, signal, path)
            routes.setdefault(route.id, route)
        if not routes:
            raise ValueError(f"signal {signal.id} has no track ahead of it")
        if not signal.controlled and any(route.points for route in routes.values()):
            raise ValueError(f"signal {signal.id} protects points, so it cannot be automatic")
        line.routes.update(routes)
        line.routes_from[signal.id] = sorted(routes.values(), key=lambda route: route.diverging)
        for route in routes.values():
            line.routes_to.setdefault(route.exit, []).append(route)


def _paths(
    line: Line, segment: str, direction: int, so_far: tuple[Step, ...]
) -> Iterator[tuple[Step, ...]]:
    for step in line.steps[segment, direction]:
        path = (*so_far, step)
        signal = line.signal_after.get((step.to.id, direction))
        if signal and not signal.distant:
            yield path
        elif line.steps[step.to.id, direction]:
            yield from _paths(line, step.to.id, direction, path)
        elif _may_leave(line, step.to.lo_track, direction):
            yield path


def _may_leave(line: Line, track: str, direction: int) -> bool:
    """No route leads out of the area along a track that is not signalled that way."""
    return line.tracks[track].direction == direction or any(
        signal.track == track and signal.direction == direction for signal in line.signals.values()
    )


def _route(line: Line, signal: Signal, path: tuple[Step, ...]) -> Route:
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
        overlap=_overlap(line, last, direction),
        points=tuple(points.items()),
        diverging=any(points.values()),
    )


def _overlap(line: Line, last: Segment, direction: int) -> tuple[str, ...]:
    """An overlap stops short of points, so it never has to swing."""
    with_points = set().union(*line.point_sections.values())
    sections: dict[str, None] = {}
    for segment in list(line.walk(last.id, direction))[1:]:
        beyond = abs(segment.entry(direction) - last.exit(direction))
        if beyond > OVERLAP - 1 or segment.section in with_points:
            break
        sections[segment.section] = None
    return tuple(sections)
