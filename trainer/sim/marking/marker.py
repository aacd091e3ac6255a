"""Runs every check over the events as they are applied."""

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

    def see(self, event: Event) -> None:
        self._ledger.turn_to(event)
        for check in self._checks:
            if isinstance(event, check.watches):
                check.see(event)

    @property
    def findings(self) -> list[Finding]:
        return sorted(self._ledger.findings, key=lambda finding: finding.at)
