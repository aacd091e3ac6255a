"""What the checks on conversations have in common."""

from collections.abc import Iterable

from trainer.sim.base import SIGNALLER, Seat
from trainer.sim.marking.check import Check, Ledger, Result
from trainer.sim.marking.unheard import unconfirmed
from trainer.sim.radio.events import Said


class WordsCheck(Check):
    def __init__(self, ledger: Ledger) -> None:
        super().__init__(ledger)
        self._seats = {actor: seat for seat, actor in self.setting.seats.items()}
        self._marked: set[tuple[str, Seat, Result]] = set()

    def mark(
        self,
        duty: str,
        actor: str,
        result: Result,
        evidence: str,
        *shown_by: Said | int | None,
        at: float | None = None,
    ) -> None:
        """Each result is given once, and none is 'met' after a breach."""
        seat, words = self._seats.get(actor), [one for one in shown_by if isinstance(one, Said)]
        # Later speech may have taken those words back. It cannot take back a good habit.
        if result == "met" and words and not duty.startswith("talk."):
            since = self.ledger.unheard.since(max(words, key=lambda one: one.at))
            if doubt := unconfirmed(self.setting, since):
                result, evidence = "unclear", f"{evidence} {doubt}"
        if not seat or {(duty, seat, result), (duty, seat, "breached")} & self._marked:
            return
        self._marked.add((duty, seat, result))
        events = (
            self.ledger.position_of(one) if isinstance(one, Said) else one for one in shown_by
        )
        self.find(duty, result, evidence, *events, at=at, seat=seat)

    def omitted(self, duty: str, actor: str, evidence: str, said: Iterable[Said]) -> None:
        """A breach, unless the missing words may be among those that were not understood."""
        if doubtful := [one for one in said if one.facts.unread]:
            quoted = " ".join(f"“{one.text}”" for one in doubtful[-3:])
            evidence = f"{evidence} This was not wholly understood: {quoted}"
            self.mark(duty, actor, "unclear", evidence, *doubtful[-3:])
        else:
            self.mark(duty, actor, "breached", evidence)


def name(actor: str) -> str:
    return "the signaller" if actor == SIGNALLER else f"the driver of {actor}"


def sentence_name(actor: str) -> str:
    return "T" + name(actor)[1:]
