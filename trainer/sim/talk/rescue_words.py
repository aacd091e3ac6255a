"""Places and meeting points in words, for bots, evidence and the reader's paraphrase."""

from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Meeting, Spot, Traction

TRACTION_NAMES: dict[Traction, str] = {
    "locomotive": "a locomotive",
    "unit": "a multiple unit",
    "any": "any train",
}


def spot_words(line: Line, spot: Spot) -> str:
    """'At 12m 40ch', '200 metres beyond signal AM107'."""
    place = line.label(spot.anchor)
    if spot.relation == "between":
        return f"between {place} and {line.label(spot.second or '')}"
    distance = "" if spot.metres is None else f"{spot.metres} metres "
    return f"{distance}{spot.relation} {place}"


def meeting_words(line: Line, meeting: Meeting, train: str = "the failed train") -> str:
    tunnel = line.label(meeting.spot.anchor) if meeting.spot else "the tunnel"
    where = spot_words(line, meeting.spot) if meeting.spot else ""
    match meeting.kind:
        case "ride":
            return "on the assisting train"
        case "here":
            return "where the speaker is"
        case "tunnel-entrance" if meeting.spot and meeting.spot.second:
            return f"at the {meeting.spot.second} end of {tunnel}"
        case "tunnel-entrance":
            return f"at the entrance to {tunnel}"
        case "tunnel-far-end":
            return f"at the far end of {tunnel}"
        case "protection":
            return f"at the emergency protection {where}".strip()
    side = {"front": "ahead of", "rear": "behind", None: "from"}[meeting.side]
    return where if meeting.metres is None else f"{meeting.metres} metres {side} {train}"
