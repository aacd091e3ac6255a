"""Runs every check over the events as they are applied."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from trainer.sim.base import Event
from trainer.sim.marking.acknowledging import Acknowledging
from trainer.sim.marking.cautions import ObeyCaution
from trainer.sim.marking.check import Check, Finding, Ledger
from trainer.sim.marking.contact import ContactAtStand
from trainer.sim.marking.holding import Reminder, Reprotect
from trainer.sim.marking.message import Message
from trainer.sim.marking.passage import Passages
from trainer.sim.marking.radio_discipline import RadioDiscipline
from trainer.sim.marking.release import Verdicts
from trainer.sim.marking.rescue.checks import rescue_checks
from trainer.sim.marking.signals import ObeySignals
from trainer.sim.marking.single_line import SingleLineEntry
from trainer.sim.marking.spoken import last_word
from trainer.sim.radio.voice import is_silence
from trainer.sim.railway.events import TrainFailed
from trainer.sim.scenario.plan import Setting
from trainer.sim.world import World


class Marker:
    def __init__(self, setting: Setting, world: World) -> None:
        ledger = self._ledger = Ledger(setting, world)
        passages = Passages(ledger)
        passages.on_release.append(lambda release: Verdicts(ledger, release).judge())
        passages.on_passing.append(partial(last_word, ledger))
        self._checks: list[Check] = [
            Message(ledger),
            passages,
            Reprotect(ledger, passages),
            Reminder(ledger, passages),
        ]
        if train := setting.seats.get("driver"):
            driver = (Acknowledging, ObeySignals, ContactAtStand, ObeyCaution)
            self._checks += [check(ledger, train) for check in driver]
        if train := setting.seats.get("assisting-driver"):
            self._checks.append(ObeySignals(ledger, train))
        if failure := setting.plan.failure:
            self._checks += rescue_checks(ledger, failure)
        if working := setting.scenario.file.single_line_working:
            self._checks.append(SingleLineEntry(ledger, working.signal))
        self._checks.append(RadioDiscipline(ledger))
        # The checks on a failure that an instructor imposed, for as long as it lasts.
        self._imposed: list[Check] = []

    def amend(self, setting: Setting) -> None:
        """The setting as the next event to be seen has left it."""
        self._ledger.setting = setting

    def see(self, event: Event) -> None:
        self._ledger.turn_to(event)
        if is_silence(event):
            return
        failure = self._ledger.setting.plan.failure
        if isinstance(event, TrainFailed) and failure and failure.clears is not None:
            self._imposed = rescue_checks(self._ledger, failure)
        for check in (*self._checks, *self._imposed):
            if isinstance(event, check.watches):
                check.see(event)
        if not failure:
            self._imposed = []

    @property
    def findings(self) -> list[Finding]:
        return sorted(self._ledger.findings, key=lambda finding: finding.at)

    @property
    def lacks_words(self) -> bool:
        return bool(self._ledger.unheard)

    def unmarked(self, usual: Sequence[Finding]) -> Iterator[Finding]:
        """Some duties arise only from words. `usual` is what arises when all are known."""
        made, setting, unheard = self._ledger.findings, self._ledger.setting, self._ledger.unheard
        short = Counter((one.duty, one.seat) for one in usual)
        short -= Counter((one.duty, one.seat) for one in made)
        doubted = {(one.duty, one.seat) for one in made if one.result == "unclear"}
        for duty, seat in (key for key in short if key not in doubted):
            if messages := unheard.bearing_on(duty, setting.seats[seat]):
                why = unheard.doubt(setting, duty, setting.seats[seat])
                evidence = f"This duty usually arises here, and could not be marked. {why}"
                yield Finding(
                    duty, seat, "unclear", messages[min(messages)].at, evidence, (*messages,)
                )
