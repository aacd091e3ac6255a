"""The duties of an assisting train's driver."""

from trainer.sim.marking.duties.duty import ASSISTING, DRIVERS, Duty

DUTIES = (
    Duty(
        "m2.speak-before-move",
        ASSISTING,
        "major",
        "Speak to the other driver before moving",
        "Rule Book M2, 3.3",
        "Once you have been put through, hear from that driver where the train is before you set "
        "off.",
    ),
    Duty(
        "m2.speed-limit",
        ASSISTING,
        "critical",
        "Keep within the limit towards the failed train",
        "Rule Book M2, 3.3",
        "The limit is a ceiling, and it holds all the way to the failed train.",
    ),
    Duty(
        "m2.at-caution",
        ASSISTING,
        "critical",
        "Be able to stop in what you can see",
        "Rule Book M2, 3.3",
        "Slow before each curve and tunnel, and in fog. The train may be nearer than you were "
        "told. Buffer up at walking pace.",
    ),
    Duty(
        "m2.pick-up",
        ASSISTING,
        "critical",
        "Stop for the other driver",
        "Rule Book M2, 3.3",
        "Stop at the meeting point. If nobody is there, wait.",
    ),
    Duty(
        "m2.tunnel-entry",
        ASSISTING,
        "critical",
        "Keep out of a tunnel the driver may be in",
        "Rule Book M2, 3.3",
        "Stop short of the tunnel until the driver is with you, or you have been told that the "
        "driver is not in it and it is clear.",
    ),
    Duty(
        "m2.couple",
        ASSISTING,
        "critical",
        "Make sure of the coupling",
        "Rule Book M2, 3.5",
        "Check that the coupling has taken before you apply power. Try again if it has not.",
    ),
    Duty(
        "m2.brake",
        ASSISTING,
        "critical",
        "Connect the automatic brake",
        "Rule Book M2, 3.5",
        "If the brakes are compatible, connect them before you move.",
    ),
    Duty(
        "m2.tpws-isolate",
        ASSISTING,
        "major",
        "Isolate TPWS when assisting in rear",
        "Rule Book M2, 3.6",
        "Isolate it before you start. Each signal goes back to danger before your cab reaches it.",
    ),
    Duty(
        "m2.tpws-reinstate",
        ASSISTING,
        "critical",
        "Reinstate TPWS afterwards",
        "Rule Book M2, 3.6",
        "Put TPWS back in use as soon as the assisted movement has finished.",
    ),
    Duty(
        "m2.ertms-mode",
        ASSISTING,
        "major",
        "Select the right ERTMS mode",
        "Rule Book M2, 3.6",
        "Your instructions give the mode. Select it before the assisted movement starts.",
    ),
    Duty(
        "m2.ertms-authority",
        ASSISTING,
        "critical",
        "Make no further move without authority",
        "Rule Book M2, 3.6",
        "When the assisted movement is over, stay where you are until you have a new authority.",
    ),
    Duty(
        "m2.token-clear",
        DRIVERS,
        "critical",
        "Keep the token until both trains are clear",
        "Rule Book M2, 3.7",
        "The driver at the leading end holds the token until the rear of the second train is out "
        "of the section.",
    ),
)
