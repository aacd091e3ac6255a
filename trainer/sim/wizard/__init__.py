"""Makes a whole scenario from a few answers: a broadcast or a failure, at a place on any line."""

from trainer.sim.wizard.broadcast import broadcast_scenario
from trainer.sim.wizard.broadcast_offers import broadcast_sites
from trainer.sim.wizard.failure import failure_scenario
from trainer.sim.wizard.failure_offers import failure_sites
from trainer.sim.wizard.ground import Offer

__all__ = ["Offer", "broadcast_scenario", "broadcast_sites", "failure_scenario", "failure_sites"]
