"""Guided phrases. They only make words, which are then read like any others."""

from dataclasses import dataclass

from trainer.sim.base import Seat
from trainer.sim.scenario.plan import Setting

_WHERE = "{where:at|between|inside} {place}[ and {second_place}]"
_LIMIT = "Do not exceed {speed} mph."


@dataclass(frozen=True)
class Phrase:
    group: str
    title: str
    wording: str

    @property
    def has_blanks(self) -> bool:
        return "{" in self.wording


_CAUTIONS = {
    "Animals": f"There are animals on or near the line {_WHERE}. Proceed at caution.",
    "Railhead": "There are {severity:low|exceptionally poor} railhead conditions on the approach "
    "to {place}.",
    "Wheel impact": f"There has been a wheel impact load detection alert. {_LIMIT}",
    "Emergency indicator": "There is a defective emergency indicator for a {speed} mph emergency "
    "speed restriction at {place}.",
    "Bridge strike": f"There has been a bridge strike at {{place}}. {_LIMIT}",
    "Track defect": f"There is a track defect {_WHERE}. {_LIMIT}",
    "Rail temperature": f"There is a critical rail temperature {_WHERE}. {_LIMIT}",
    "Weather": f"There is a weather alert {_WHERE}. {_LIMIT}",
    "Unusual event": f"There is {{details}} {_WHERE}. {_LIMIT}",
}
_FROM = "Assistance will come from the {end:rear|front}."
_RESCUE: dict[Seat, dict[str, str]] = {
    "signaller": {
        "Where?": "Where exactly is your train?",
        "Location": "The failed train is at {place}.",
        "Type?": "What type of assisting train do you need?",
        "Direction": _FROM,
        "Ready": "The assisting train is ready to enter the section.",
        "Destination": "Take the failed train to {place}.",
    },
    "driver": {
        "Failed": "My train has failed. I need assistance.",
        "Location": "The front of my train is at {place}.",
        "Type": "The assisting train must be {type:a locomotive|a multiple unit}.",
        "Direction": _FROM,
        "Put me through": "Please put me through to the driver of the assisting train.",
        "Leaving": "I am leaving the train.",
        "Correct": "That is correct.",
    },
    "assisting-driver": {
        "Where?": "Where exactly is the failed train?",
        "Location": "The failed train is at {place}.",
        "Destination": "I will take the failed train to {place}.",
        "Coupled": "We are coupled. Are you ready to move?",
    },
}


def phrases(setting: Setting, seat: Seat) -> list[Phrase]:
    if seat == "signaller":
        own = {
            "This is the signaller": f"This is the signaller at {setting.line.box}.",
            "Driver of": f"Driver of {{train:{'|'.join(setting.plan.workings)}}}.",
            "Repeat back": "Repeat that back please.",
            "Correct": "That is correct.",
            "Negative": "Negative.",
            "Say again": "Say again please.",
            "Do not move": "Do not move your train.",
            "May proceed": "You may proceed, obeying all signals.",
            "Pass at danger": "You are authorised to pass signal {signal} at danger.",
            "Caution withdrawn": "The caution is withdrawn.",
            "Out": "Signaller out.",
        }
    else:
        me = f"driver of {setting.seats[seat]}"
        own = {
            "This is the driver": f"This is the {me}.",
            "Standing at": "I am standing at signal {signal}.",
            "Say again": "Say again please.",
            "Understood": "Understood.",
            "Will not move": "I will not move.",
            "Authority": "I am authorised to pass signal {signal} at danger.",
            "Out": f"D{me[1:]} out.",
        }
    own["Emergency"] = "This is an emergency call."
    group = "Cautions" if seat == "signaller" else "Repeat back"
    scenario = setting.scenario
    return [
        *(Phrase("Phrases", *item) for item in own.items()),
        *(Phrase("Failed train", *item) for item in _RESCUE[seat].items() if scenario.rules),
        *(Phrase(group, *item) for item in _CAUTIONS.items() if scenario.file.hazards),
    ]
