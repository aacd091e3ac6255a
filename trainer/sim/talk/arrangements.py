"""Where the assisting train is to be met, and where the failed train is to be taken."""

from typing import cast

from msgspec.structs import replace

from trainer.sim.railway.line import Line
from trainer.sim.talk.clauses import Clause
from trainer.sim.talk.facts import End, Meeting, Spot
from trainer.sim.talk.grammar import Phrase, fits, phrases
from trainer.sim.talk.spots import ABOUT, SPOT, only_tunnel, owner, spot_in

_WAITS = (
    r"(?:wait|waits|waiting|meet|meets|meeting(?: point)?(?: is| will be)?|met|walk|walking|go"
    r"|going|head|heading|proceed|stand|(?:pick|picking)(?: \w+){0,2} up"
    r"|make (?:my|your) way|be)"
    r"(?: (?:you|me|him|her|them|it|back|forward|out|up|down|through|on foot|for|<helper>|<train>"
    r"|the driver))*"
)
_TO = rf"(?:(?:at|to|by) )?{ABOUT}"
_MOUTH = r"(?:entrance|mouth|portal)"
_TUNNEL = r"(?:<the>tunnel|(?P<anchor>PLACE))"
_MEETINGS: dict[str, str] = {
    "ride": r"(?:travel|travelling|ride|riding|come|coming)(?: \w+)? (?:on|with|in) "
    r"(?:(?:the cab of )?<helper>|(?:my|your) (?:train|loco|cab)|you|me)",
    "tunnel-end": rf"{_WAITS} (?:(?:the tunnel|PLACE) )?{_TO}the (?P<second>PLACE|BOX) "
    rf"(?:end|side|{_MOUTH})(?: of {_TUNNEL})?",
    "tunnel-far-end": rf"{_WAITS} (?:{_TUNNEL} )?{_TO}<the>(?:far|other) (?:end|side|{_MOUTH})"
    r"(?: of (?:<the>tunnel|(?P<second>PLACE)))?",
    "tunnel-entrance": rf"{_WAITS} {_TO}(?:<the>{_MOUTH} (?:to|of) {_TUNNEL}"
    rf"|<the>(?:tunnel|(?P<second>PLACE)) {_MOUTH})",
    "protection": rf"(?:{_WAITS}|stay|staying|remain)(?: here)? (?:at|by|with) <the>"
    r"(?:emergency )?(?:protection|detonators|dets)(?: at (?P<anchor>MILEAGE|PLACE))?",
    "distance": rf"{_WAITS} {_TO}(?:(?:a|the) point )?{ABOUT}(?P<metres>METRES)(?: point)?"
    r"(?: (?:back|out|away|forward|ahead))?"
    r"(?: (?:from|behind|beyond|past|ahead of|(?:in|to the) END(?: of)?))?"
    r"(?: <the>END(?: of)?)?(?: <train>| it)?(?! (?:[a-z]+ ){0,3}(?:SIGNAL|PLACE|MILEAGE))",
    "place": rf"{_WAITS} (?:to )?{SPOT}",
    "here": (
        r"(?<=will )(?:wait|meet)(?: \w+){0,2} (?:here|(?:at|by) this (?:signal|phone"
        r"|telephone))"
    ),
}
_DESTINATION = (
    r"(?:(?:take|taken|taking|haul|hauled|push|pushed|pushing|propel|propelled|drawn|drag"
    r"|dragged|tow|towed|bring|assist|assisted|work|worked)"
    r"(?: (?:it|them|you|me|us|him|her|both|<train>|the failure|forward|on|back|through|clear"
    r"|here))*"
    r" (?:to|into)(?: the (?:platform|station) at)?|destination(?: is| will be)?"
    r"|(?:it|<train>) <is>(?:to go|going) to)"
    r" <signal>(?P<anchor>PLACE|SIGNAL|BOX)"
)


def destination(clauses: list[Clause]) -> str | None:
    found = None
    for phrase in phrases(clauses, _DESTINATION):
        # 'Once you are coupled, take it to Oxley' still says where it goes.
        if not phrase.clause.question and phrase.stance(frozenset({"want", "like"})):
            found = phrase.value("anchor")
        phrase.use_up()
    return found


def meeting(clauses: list[Clause], line: Line | None) -> Meeting | None:
    found = None
    to_a_telephone = any(fits(clause.shape, "phone|telephone|spt") for clause in clauses)
    for kind, pattern in _MEETINGS.items():
        for phrase in phrases(clauses, pattern):
            # It is the assisting train that will wait there.
            if fits(phrase.subject, r"(?:<helper>|TRAIN|loco|it)$") and "will" in phrase.lead:
                phrase.use_up()
                continue
            one = _meeting(kind, phrase, line)
            if not one or (kind in ("place", "distance") and not _on_foot(phrase)):
                continue
            if one.kind == "place" and one.spot and not fits(phrase.match[0], "meet\\w*|met|up"):
                if to_a_telephone:
                    phrase.use_up()
                    continue
                if line and one.spot.anchor in line.signals:
                    # It may only be a driver who is to wait at a signal in the cab.
                    of = owner(phrase.prefix) or (None if phrase.subject else "listener")
                    one = replace(one, spot=replace(one.spot, of=of))
            if not phrase.clause.question and phrase.stance(frozenset({"want", "like", "should"})):
                found = found or one
            phrase.use_up()
    return found


def _on_foot(phrase: Phrase) -> bool:
    """'I am waiting at HD13' and 'proceed to HD13' are a driver in a cab."""
    verb = phrase.match[0].split()[0]
    if verb in ("go", "going", "proceed", "head", "heading", "be", "stand"):
        walks = fits(phrase.clause.shape, "foot|driver|he|she") or phrase.text("metres")
        return bool(walks) and (verb != "be" or fits(phrase.prefix, "(?:i|driver|he|she) will"))
    return verb != "waiting" or bool(phrase.text("metres")) or fits(phrase.prefix, "be|driver")


def _side(phrase: Phrase) -> End | None:
    ends = [t.value for t in phrase.clause.tokens[phrase.start : phrase.end] if t.kind == "end"]
    if ends:
        return cast(End, ends[-1])
    if fits(phrase.match[0], "ahead|forward|beyond|past"):
        return "front"
    return "rear" if fits(phrase.match[0], "behind") else None


def _meeting(kind: str, phrase: Phrase, line: Line | None) -> Meeting | None:
    named = phrase.value("anchor") or phrase.value("second")
    match kind:
        case "ride":
            return Meeting("ride")
        case "protection":
            return Meeting("protection", spot=Spot(named) if named else None)
        case "here":
            return Meeting("here")
        case "distance":
            return Meeting("distance", int(phrase.value("metres") or 0), side=_side(phrase))
        case "tunnel-end":
            tunnel = phrase.value("anchor") or only_tunnel(line)
            spot = Spot(tunnel, second=phrase.value("second")) if tunnel else None
            return Meeting("tunnel-entrance", spot=spot) if spot else None
        case "tunnel-far-end":
            return Meeting("tunnel-far-end", spot=Spot(named) if named else None)
        case "tunnel-entrance":
            return Meeting("tunnel-entrance", spot=Spot(named) if named else None)
    spot = spot_in(phrase, line)
    return Meeting("place", spot=spot) if spot else None
