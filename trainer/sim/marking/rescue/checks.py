"""All the checks on a rescue, in the order in which they must see an event."""

from trainer.sim.marking.check import Check, Ledger
from trainer.sim.marking.rescue.agreement import Agreement
from trainer.sim.marking.rescue.approach import PickingUp, Speed, StopsWhenTold
from trainer.sim.marking.rescue.drivers import AskContact, DriverToDriver
from trainer.sim.marking.rescue.failed_train import Lights, StayPut, Token
from trainer.sim.marking.rescue.haulage import Haulage
from trainer.sim.marking.rescue.protection import Protecting
from trainer.sim.marking.rescue.reporting import OtherMeans, Report, TellGuard
from trainer.sim.marking.rescue.signaller import ArrangingToMeet, Authority, Briefing
from trainer.sim.marking.rescue.story import Story
from trainer.sim.marking.rescue.waiting import Aboard, HandSignal, MeetingPoint, StaysWhenTold
from trainer.sim.scenario.plan import Failure


def rescue_checks(ledger: Ledger, failure: Failure) -> list[Check]:
    story = Story(ledger, failure)
    protecting = Protecting(ledger, story)
    failed_driver = (Report, OtherMeans, TellGuard, StayPut, Lights, Token, StaysWhenTold)
    together = (Agreement, AskContact, DriverToDriver, ArrangingToMeet, Authority, Briefing)
    assisting_driver = (Speed, StopsWhenTold, PickingUp, Haulage)
    return [
        story,
        protecting,
        *(check(ledger, story) for check in (*failed_driver, *together, *assisting_driver)),
        *(check(ledger, story, protecting) for check in (Aboard, MeetingPoint, HandSignal)),
    ]
