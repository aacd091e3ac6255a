"""The signaller's duties in a rescue, and at the end of single line working."""

from trainer.sim.marking.duties.duty import SIGNALLER, Duty

DUTIES = (
    Duty(
        "m2.connect-drivers",
        SIGNALLER,
        "major",
        "Put the two drivers in contact",
        "Rule Book M2, 3.2a",
        "Put one driver through to the other before you give any authority, unless the failed "
        "train is in plain view.",
    ),
    Duty(
        "m2.destination",
        SIGNALLER,
        "major",
        "Say where the failed train is to go",
        "Rule Book M2, 3.2",
        "Give the assisting driver the destination from Route Control before the train enters the "
        "section.",
    ),
    Duty(
        "m2.authority",
        SIGNALLER,
        "critical",
        "Give the right authority at the right time",
        "Rule Book M2, 3.2",
        "Agree the location, and that the failed train stays put. Only then authorise the "
        "assisting train, naming the signal at which it stands.",
    ),
    Duty(
        "m2.relay",
        SIGNALLER,
        "critical",
        "Pass on the location unchanged",
        "Rule Book M2, 3.2a",
        "If the drivers cannot speak, give the assisting driver the location just as you were "
        "given it.",
    ),
    Duty(
        "m2.arrange-meeting",
        SIGNALLER,
        "critical",
        "Arrange how the assisting train is met",
        "Rule Book M2, 3.2b",
        "In poor visibility, agree one of the listed waiting points with the driver, or that the "
        "driver rides on the assisting train.",
    ),
    Duty(
        "m2.wait-for-walk",
        SIGNALLER,
        "critical",
        "Allow time for the walk",
        "Rule Book M2, 3.2b",
        "Ask how long the driver needs to reach the meeting point, and let that time go by before "
        "you authorise.",
    ),
    Duty(
        "m2.brief-meeting",
        SIGNALLER,
        "critical",
        "Give the location and the meeting point",
        "Rule Book M2, 3.2b",
        "The assisting driver needs both: where the failed train is, and where its driver will be.",
    ),
    Duty(
        "p1.track-circuits",
        SIGNALLER,
        "critical",
        "Say that the track circuits are working",
        "Anglia appendix, instruction to module P1",
        "Before the train passes the entrance signal, tell the driver that every track circuit is "
        "working correctly.",
    ),
    Duty(
        "p1.proceed-cautiously",
        SIGNALLER,
        "critical",
        "Send the train on cautiously",
        "Anglia appendix, instruction to module P1",
        "Say both how and how far: cautiously, and to the next stop signal.",
    ),
)
