"""How a bot puts each statement and question. The reader must understand every sentence here."""

from typing import Literal, cast

from trainer.sim.radio.statements import UNNAMED, Topic, Value
from trainer.sim.railway.line import Line
from trainer.sim.rescue.location import Location, fixes
from trainer.sim.talk.facts import Advice, Meeting, Traction
from trainer.sim.talk.rescue_words import TRACTION_NAMES, meeting_words, spot_words
from trainer.sim.talk.wording import advice_words

Role = Literal["signaller", "failed", "assisting", "other"]


def sentence(line: Line, topic: Topic, value: Value, me: Role, you: Role) -> str:
    """The same words serve to state a thing and to repeat it back."""
    train = (
        "my train" if me == "failed" else "your train" if you == "failed" else "the failed train"
    )
    match value:
        case Location(spots=(first, *_)):
            spot = next((one.spot for one in fixes(line, value, 1)), first)
            subject = f"the {spot.end} of {train}" if spot.end else train
            on = f" on the {value.lines[0]}" if value.lines else ""
            return f"{subject.capitalize()} is {spot_words(line, spot)}{on}."
        case Meeting():
            return _meeting(line, value, me, you, train)
        case Advice():
            return advice_words(line, value).replace("your train", "my train")
    i, orders = ("I", False) if me in ("failed", "assisting") else ("You", True)
    match topic:
        case "assistance" if "failed" not in (me, you):
            return "The failed train needs assistance." if value else "Assistance is cancelled."
        case "assistance":
            who = "I" if me == "failed" else "You"
            return f"{who} {'' if value else 'do not '}need assistance."
        case "length":
            return f"{train.capitalize()} is {value} metres long."
        case "stay" if (me, you) == ("failed", "assisting"):
            return "Stop." if value else "You may proceed."
        case "stay" if value:
            return "Do not move your train." if orders else "I will not move my train."
        case "stay":
            return f"{i} may proceed."
        case "type":
            verb = "can be" if value == "any" else "must be" if me == "failed" else "will be"
            return f"The assisting train {verb} {TRACTION_NAMES[cast(Traction, value)]}."
        case "direction":
            return f"Assistance will come from the {value}."
        case "leaving" if me == "failed":
            return "I am leaving the train." if value else "I will stay on the train."
        case "leaving":
            return "You are leaving the train." if value else "Stay on your train."
        case "minutes":
            return f"It will take {'me' if me == 'failed' else 'you'} {value} minutes."
        case "destination":
            verb = "I will take" if me == "assisting" else "Take"
            return f"{verb} the failed train to {line.label(str(value))}."
        case "authority":
            return _authority(line, value, orders)
        case "wrong-direction":
            verb = f"{'You are' if orders else 'I am'} {'' if value else 'not '}authorised"
            return f"{verb} to make a wrong-direction movement."
    return f"{'I will' if me == 'assisting' else 'Do'} not exceed {value} mph."


def _meeting(line: Line, meeting: Meeting, me: Role, you: Role, train: str) -> str:
    if meeting.kind == "ride":
        if "failed" in (me, you):
            return f"{'I will travel' if me == 'failed' else 'Travel'} on the assisting train."
        return f"The driver will travel on {'my' if me == 'assisting' else 'your'} train."
    if "failed" in (me, you):
        opening = "I will wait" if me == "failed" else "You will wait"
    else:
        opening = f"The driver will meet {'me' if me == 'assisting' else 'you'}"
    return f"{opening} {meeting_words(line, meeting, train)}."


def _authority(line: Line, signal: Value, orders: bool) -> str:
    if signal is False:
        return f"{'Do' if orders else 'I will'} not pass the signal at danger."
    opening = f"{'You are' if orders else 'I am'} authorised to pass"
    known = line.signals.get(str(signal))
    if known and known.marker:
        return (
            f"{opening} the end of authority at block marker {signal} without a movement authority."
        )
    return f"{opening} {'the signal' if signal == UNNAMED else f'signal {signal}'} at danger."
