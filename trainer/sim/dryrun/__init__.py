"""The dry run: bots play a draft many times, and what goes wrong is told in railway terms."""

from trainer.sim.dryrun.judging import judge
from trainer.sim.dryrun.playing import play_trial
from trainer.sim.dryrun.records import Mark, Problem, Report, Run, Tested, Trial
from trainer.sim.dryrun.reporting import report
from trainer.sim.dryrun.sampling import trials

__all__ = [
    "Mark",
    "Problem",
    "Report",
    "Run",
    "Tested",
    "Trial",
    "judge",
    "play_trial",
    "report",
    "trials",
]
