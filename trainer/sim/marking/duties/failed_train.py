"""The duties of a failed train's driver, some of them shared."""

from trainer.sim.marking.duties.duty import DRIVER, DRIVERS, SIGNALLER, Duty

DUTIES = (
    Duty(
        "m2.report",
        DRIVER,
        "major",
        "Report the failure at once",
        "Rule Book M2, 1.1",
        "Call the signaller as soon as you have stopped. Say what has gone wrong, and whether you "
        "need assistance.",
    ),
    Duty(
        "m2.other-means",
        DRIVER,
        "major",
        "With no radio, find the quickest other way",
        "Rule Book M2, 1.1",
        "Look at the route card for the nearest telephone or signal box, and set off without "
        "delay.",
    ),
    Duty(
        "m2.agree-location",
        DRIVER + SIGNALLER,
        "critical",
        "Agree exactly where the train is",
        "Rule Book M2, 1.2",
        "Give a mileage, or a distance from a signal, bridge or station, and have it repeated "
        "back. 'Near' is not a location.",
    ),
    Duty(
        "m2.agree-no-move",
        SIGNALLER + DRIVER,
        "critical",
        "Agree that the train stays put",
        "Rule Book M2, 1.2",
        "One of you says that the train will not be moved, and the other repeats it.",
    ),
    Duty(
        "m2.agree-type",
        SIGNALLER + DRIVER,
        "major",
        "Agree the kind of assisting train",
        "Rule Book M2, 1.2",
        "Settle between you whether it has to be a locomotive or a multiple unit, or can be "
        "either.",
    ),
    Duty(
        "m2.agree-direction",
        SIGNALLER + DRIVER,
        "major",
        "Agree which end help comes from",
        "Rule Book M2, 1.2",
        "Say 'front' or 'rear', and have it repeated. The lights and any meeting point depend on "
        "it.",
    ),
    Duty(
        "m2.stay-put",
        DRIVER,
        "critical",
        "Stay put once assistance is asked for",
        "Rule Book M2, 1.3",
        "If the fault clears, tell the signaller and wait. Another train may be on its way to "
        "where you said you were.",
    ),
    Duty(
        "m2.lights",
        DRIVER,
        "major",
        "Show a light towards the assisting train",
        "Rule Book M2, 1.3",
        "Check the lights once you know the direction: red at the rear, or white at the front.",
    ),
    Duty(
        "m2.keep-token",
        DRIVER,
        "critical",
        "Keep the token until help arrives",
        "Rule Book M2, 1.3",
        "The token stays with you until the assisting train has reached yours.",
    ),
    Duty(
        "m2.tell-guard",
        DRIVER,
        "major",
        "Tell the guard before you leave",
        "Rule Book M2, 1.4",
        "Call the guard before you get down. Say that you are going, and which end help is coming "
        "from if you know.",
    ),
    Duty(
        "m2.protect-when",
        DRIVER,
        "critical",
        "Protect the train in an extended block section",
        "Rule Book M2, 2.1",
        "With no contact inside an extended block working section, no signal protects you. Take "
        "detonators and walk back.",
    ),
    Duty(
        "m2.protect-distance",
        DRIVER,
        "critical",
        "Place the protection at the full distance",
        "Rule Book M2, 2.2",
        "Walk the full protection distance from the rear of the train, unless you come to a "
        "telephone first, and space the detonators as the rule says.",
    ),
    Duty(
        "m2.protect-approaching",
        DRIVER,
        "critical",
        "Stop a train that comes first",
        "Rule Book M2, 2.2",
        "The moment you hear a train, put the detonators down where you are and show a hand "
        "danger signal.",
    ),
    Duty(
        "m2.protect-telephone",
        DRIVER,
        "major",
        "Detonators first, then the telephone",
        "Rule Book M2, 2.2",
        "At a telephone or signal box on the way, protect the line before you pick up the handset.",
    ),
    Duty(
        "m2.protect-tunnel",
        DRIVER,
        "critical",
        "Protect at a tunnel",
        "Rule Book M2, 2.2",
        "Put detonators down before you go into a tunnel. If the full distance falls inside it, "
        "carry on and put more at the far end.",
    ),
    Duty(
        "m2.protect-after",
        DRIVER,
        "major",
        "Go to the right place after protecting",
        "Rule Book M2, 2.2",
        "Reach the signaller, then return to the train. In poor visibility, with help coming from "
        "the rear, stay with the detonators instead.",
    ),
    Duty(
        "m2.ask-contact",
        DRIVER,
        "major",
        "Ask to speak to the assisting driver",
        "Rule Book M2, 3.1a",
        "When you hear that the assisting train is ready, ask the signaller to put you through.",
    ),
    Duty(
        "m2.tell-location",
        DRIVER,
        "critical",
        "Give the assisting driver the exact location",
        "Rule Book M2, 3.1a",
        "Tell that driver yourself exactly where the train is, even if the signaller knows.",
    ),
    Duty(
        "m2.remain-and-relay",
        DRIVER,
        "major",
        "Stay aboard and let the signaller pass it on",
        "Rule Book M2, 3.1a",
        "If you cannot speak to the other driver and visibility is normal, give the signaller the "
        "exact location and wait on the train.",
    ),
    Duty(
        "m2.follow-signaller",
        DRIVERS,
        "major",
        "Carry out the signaller's instructions",
        "Rule Book M2, 3.1a and 3.3",
        "Keep to any speed that you were given, wait where you were told to, and stop at the "
        "destination.",
    ),
    Duty(
        "m2.meeting-point",
        DRIVER,
        "critical",
        "Wait at the right meeting point",
        "Rule Book M2, 3.1b",
        "Measure from the end of the train that help will reach. A nearer tunnel entrance, or a "
        "protecting signal that the signaller has confirmed, will also do. Never wait in a "
        "tunnel.",
    ),
    Duty(
        "m2.hand-signal",
        DRIVER,
        "major",
        "Show a hand danger signal",
        "Rule Book M2, 2.2 and 3.1b",
        "Stay where you said you would be, and have the signal showing before the train gets "
        "there.",
    ),
    Duty(
        "m2.conduct",
        DRIVER,
        "major",
        "Conduct the assisting train",
        "Rule Book M2, 3.4",
        "Climb into the assisting train's cab, and tell its driver exactly where your train is.",
    ),
)
