"""What a driver has been told to do, kept apart from what is true."""

from msgspec import Struct
from msgspec.structs import replace

from trainer.sim.hazard import site_span
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Advice, Facts


class Caution(Struct, frozen=True):
    advice: Advice
    at: float
    # The call on which it was given, or None for a broadcast.
    call: int | None
    at_caution: bool = False
    unread: tuple[str, ...] = ()


class Orders(Struct):
    cautions: list[Caution] = []
    stop_since: float | None = None
    may_pass: str | None = None

    def hear(self, line: Line, facts: Facts, at: float, call: int) -> None:
        if facts.caution_withdrawn:
            kinds = {advice.kind for advice in facts.advice} - {None}
            self.cautions = [c for c in self.cautions if kinds and c.advice.kind not in kinds]
        else:
            for advice in facts.advice:
                self.caution(line, Caution(advice, at, call, facts.at_caution, facts.unread))
        if facts.will_not_move is not None:
            self.stop_since = at if facts.will_not_move else None
        if facts.pass_at_danger is not None:
            self.may_pass = facts.signal_to_pass if facts.pass_at_danger else None
            if self.may_pass:
                self.stop_since = None

    def caution(self, line: Line, new: Caution) -> None:
        """A caution may come in pieces on one call. A later one for the place replaces it."""
        for old in reversed(self.cautions):
            if _continues(line, old, new):
                was, now = old.advice, new.advice
                advice = Advice(
                    now.kind or was.kind,
                    now.site or was.site,
                    now.mph or was.mph,
                    now.severity or was.severity,
                )
                new = replace(new, advice=advice, at_caution=old.at_caution or new.at_caution)
                self.cautions.remove(old)
                break
        self.cautions = [old for old in self.cautions if not _replaces(line, old, new)] + [new]


def _continues(line: Line, old: Caution, new: Caution) -> bool:
    if old.call is None or new.call is None:
        return False
    kinds = (old.advice.kind, new.advice.kind)
    if old.call == new.call:
        return None in kinds or kinds[0] == kinds[1]
    return new.advice.kind is None and (not new.advice.site or _same_place(line, old, new))


def _replaces(line: Line, old: Caution, new: Caution) -> bool:
    kinds = (old.advice.kind, new.advice.kind)
    return (None in kinds or kinds[0] == kinds[1]) and _same_place(line, old, new)


def _same_place(line: Line, old: Caution, new: Caution) -> bool:
    one, other = site_span(line, old.advice.site), site_span(line, new.advice.site)
    if not one or not other:
        return one == other
    return one[0] <= other[1] and other[0] <= one[1]
