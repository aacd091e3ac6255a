"""What the two people at an exercise do, in turn and over and over."""

from typing import Any

Action = tuple[str, dict[str, Any]]
LENGTH = 10


def action(turn: int, call: int, train: str, signal: str, mph: int) -> Action:
    """`call` is the number of the latest call. Two in every ten actions are read by `talk`."""
    miles = 10 + turn // LENGTH % 7
    report = f"This is the driver of {train}, passing {miles} miles {turn % 80} chains on the Down."
    answer = f"This is the signaller. Driver of {train}, you are at {miles}m {turn % 80}ch. Out."
    routine: list[Action] = [
        ("driver", {"type": "HoldSpeed", "mph": mph}),
        ("signaller", {"type": "ApplyReminder", "signal": signal}),
        ("driver", {"type": "PlaceCall"}),
        ("signaller", {"type": "AnswerCall", "call": call}),
        ("driver", {"type": "Say", "call": call, "text": report}),
        ("signaller", {"type": "Say", "call": call, "text": answer}),
        ("driver", {"type": "EndCall", "call": call}),
        ("signaller", {"type": "RemoveReminder", "signal": signal}),
        ("driver", {"type": "HoldSpeed", "mph": mph * 3 // 4}),
        ("signaller", {"type": "SendText", "kind": "contact-signaller", "train": train}),
    ]
    return routine[turn % LENGTH]
