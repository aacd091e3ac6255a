"""The duties of a berth-triggered broadcast."""

from trainer.sim.marking.duties.duty import DRIVER, DRIVERS, SIGNALLER, Duty

_ALL = "All four appendices"

DUTIES = (
    Duty(
        "bc.permitted-use",
        SIGNALLER,
        "critical",
        "Broadcast only what the appendix allows",
        _ALL,
        "Check the hazard against the appendix's list and its exceptions before you record. "
        "If it is not there, stop each train and caution its driver by voice.",
    ),
    Duty(
        "bc.script",
        SIGNALLER,
        "major",
        "Use the right script, complete",
        _ALL,
        "Pick the script for the hazard, fill every blank and choose one of each pair.",
    ),
    Duty(
        "bc.facts",
        SIGNALLER,
        "critical",
        "Send the right facts to the right trains",
        _ALL,
        "Take the box, place and speed from the latest report. Withdraw a message as soon as "
        "it is out of date, or once the one train that it is for has had it.",
    ),
    Duty(
        "bc.identifiable-place",
        SIGNALLER,
        "major",
        "Name a place that the driver can recognise",
        "LNE appendix, note on unusual events",
        "Name a station, signal, bridge, tunnel, crossing or mileage.",
    ),
    Duty(
        "bc.review",
        SIGNALLER,
        "major",
        "Check the recording before it goes out",
        "LNW North appendix, step 1",
        "Play the recording back and compare it with the report before you arm a berth.",
    ),
    Duty(
        "bc.berths",
        SIGNALLER,
        "major",
        "Arm a berth on each approach",
        _ALL,
        "Work back from each protecting signal, on every affected line, and arm a berth far "
        "enough out for the driver to answer in time.",
    ),
    Duty(
        "bc.signal-held",
        SIGNALLER,
        "critical",
        "Hold the protecting signal",
        _ALL,
        "Put the protecting signal to danger first, and leave it there until the train "
        "approaching it has acknowledged or been cautioned by voice.",
    ),
    Duty(
        "bc.reminder",
        SIGNALLER,
        "major",
        "Keep a reminder on the held signal",
        "LNW North appendix, step 3",
        "Apply the reminder as soon as the signal is at danger. Take it off only to clear.",
    ),
    Duty(
        "bc.right-train",
        SIGNALLER,
        "critical",
        "Clear only for the train that acknowledged",
        "LNW North appendix, step 7",
        "Match the headcode on the acknowledgement with the one approaching the signal.",
    ),
    Duty(
        "bc.late-ack",
        SIGNALLER,
        "critical",
        "Do not act on a late acknowledgement",
        "Kent / Sussex and Anglia appendices, step 19",
        "See which berth the train was in when it acknowledged. Past the set location, keep "
        "the signal at danger and caution by voice.",
    ),
    Duty(
        "bc.failed-message",
        SIGNALLER,
        "critical",
        "Keep the signal at danger after a failed message",
        "LNW North appendix, step 8",
        "Watch the terminal for each train. After a failure, stop it and caution by voice.",
    ),
    Duty(
        "bc.verbal-caution",
        SIGNALLER,
        "critical",
        "Give a stopped train the whole caution by voice",
        "LNW North appendix, step 8",
        "Once the train is at a stand, tell the driver what the hazard is, where it is and "
        "any speed. Then clear the signal.",
    ),
    Duty(
        "bc.reprotect",
        SIGNALLER,
        "critical",
        "Protect again behind each train",
        "LNW North appendix, step 9",
        "As the train passes the protecting signal, cancel the route and replace any reminder.",
    ),
    Duty(
        "bc.clear-promptly",
        SIGNALLER,
        "advisory",
        "Clear in time after an acknowledgement",
        "Kent / Sussex and Anglia appendices, step 18",
        "Clear as soon as a valid acknowledgement arrives, so that the train keeps moving.",
    ),
    Duty(
        "bc.ack-understood",
        DRIVER,
        "critical",
        "Acknowledge only what you heard in full",
        _ALL,
        "If any of the message was missing or unclear, leave ST alone. You will be stopped "
        "and cautioned by voice.",
    ),
    Duty(
        "bc.ack-timing",
        DRIVER,
        "advisory",
        "Hear the message out before pressing ST",
        "Good practice",
        "Wait for the last words of the broadcast, then press ST.",
    ),
    Duty(
        "bc.no-st-button",
        DRIVER,
        "critical",
        "With no ST button, stop at the protecting signal",
        "LNW North appendix, opening paragraphs",
        "Without an ST button, set the broadcast aside, stop at the signal and call in.",
    ),
    Duty(
        "bc.contact-at-stand",
        DRIVER,
        "major",
        "Contact the signaller when brought to a stand",
        "LNE appendix, methodology",
        "Press SG or call the signaller as soon as you stop at a signal at danger.",
    ),
    Duty(
        "bc.obey-caution",
        DRIVER,
        "critical",
        "Obey the caution until the rear is clear",
        _ALL,
        "Be down to speed before the place, and hold it until the whole train is past. "
        "On a poor railhead, brake earlier and more lightly.",
    ),
    Duty(
        "bc.obey-signals",
        DRIVERS,
        "critical",
        "Pass no signal at danger without authority",
        _ALL,
        "Brake on the caution aspects. An acknowledgement is no authority to pass a red.",
    ),
)
