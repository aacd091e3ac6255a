"""The duties that are marked. Their ids are public: records and scenario files use them."""

from trainer.sim.marking.duties import assisting, broadcast, failed_train, signaller, talk
from trainer.sim.marking.duties.duty import Duty

__all__ = ["DUTIES", "Duty"]

DUTIES = {
    duty.id: duty
    for group in (broadcast, failed_train, signaller, assisting, talk)
    for duty in group.DUTIES
}
