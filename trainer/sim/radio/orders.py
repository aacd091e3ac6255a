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


class Orders(Struct):
    cautions: list[Caution] = []
    stop_since: float | None = None
    may_pass: str | None = None
    # The signal ahead when the signaller last spoke words that nobody has confirmed.
    presumed: str | None = None

    def hear(self, line: Line, facts: Facts, at: float, call: int) -> None:
        if facts.caution_withdrawn:
            named = facts.advice or (Advice(),)
            self.cautions = [
                caution
                for caution in self.cautions
                if not any(_same_hazard(line, caution.advice, advice) for advice in named)
            ]
        else:
            for advice in facts.advice:
                self._spoken(line, Caution(advice, at, call, facts.at_caution), facts.correction)
        if facts.will_not_move is not None and not facts.of_failed_train:
            self.stop_since = at if facts.will_not_move else None
        if facts.pass_at_danger is not None:
            self.may_pass = facts.signal_to_pass if facts.pass_at_danger else None
            self.presumed = None
            if self.may_pass:
                self.stop_since = None
        if facts.wrong_direction:
            self.stop_since = None

    def caution(self, line: Line, new: Caution) -> None:
        """A later caution replaces an earlier one, unless a speed or a place would be lost."""
        self.cautions = [
            old
            for old in self.cautions
            if not _same_hazard(line, old.advice, new.advice)
            or (old.advice.mph and not new.advice.mph)
            or (old.advice.site and not new.advice.site)
        ] + [new]

    def _spoken(self, line: Line, new: Caution, correction: bool) -> None:
        """A caution may come in pieces, and a later piece may put an earlier one right."""
        now = new.advice
        for old in reversed(self.cautions):
            was = old.advice
            moves = correction and _same_kind(was, now)
            # A broadcast is amended, but is never made part of a caution by voice.
            amends = old.call is not None or moves or not (now.kind or now.site)
            if amends and (moves or _same_hazard(line, was, now)):
                advice = _amended(was, now, moves)
                call, at_caution = old.call and new.call, old.at_caution or new.at_caution
                new = replace(new, advice=advice, call=call, at_caution=at_caution)
                self.cautions.remove(old)
                break
        self.caution(line, new)


def _amended(was: Advice, now: Advice, correction: bool) -> Advice:
    # Naming one end of a stretch again does not shorten it.
    repeats = set(now.site) <= set(was.site) and not correction
    return Advice(
        kind=now.kind or was.kind,
        site=was.site if repeats else now.site or was.site,
        mph=now.mph or was.mph,
        severity=now.severity or was.severity,
        lines=now.lines or was.lines,
        sorts=now.sorts or was.sorts,
    )


def _same_kind(one: Advice, other: Advice) -> bool:
    return one.kind == other.kind or None in (one.kind, other.kind)


def _same_hazard(line: Line, one: Advice, other: Advice) -> bool:
    """True unless the kinds or the places tell them apart."""
    first, second = site_span(line, one.site), site_span(line, other.site)
    apart = first and second and (first[0] > second[1] or second[0] > first[1])
    return _same_kind(one, other) and not apart
