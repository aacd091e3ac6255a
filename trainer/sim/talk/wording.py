"""Facts to words, for bots, reports and guided phrases."""

import re
from functools import lru_cache

from trainer.sim.hazard import Hazard
from trainer.sim.railway.line import Line
from trainer.sim.talk.facts import Advice
from trainer.sim.talk.lexicon import NUMBERS, PHONETIC

_WORDS_A_SECOND = 2.5


@lru_cache(maxsize=2048)
def aloud(text: str) -> str:
    """The text as a railway voice says it: 'AM105' is 'alpha mike one zero five'."""

    def spell(match: re.Match[str]) -> str:
        return " ".join(
            NUMBERS[int(mark)] if mark.isdigit() else PHONETIC[ord(mark.lower()) - ord("a")]
            for mark in match[0]
        )

    text = re.sub(r"\b([0-9]+)m 0?([0-9]+)ch\b", r"\1 miles \2 chains", text)
    text = re.sub(r"\b(?:[0-9][A-Z][0-9]{2}|[A-Z]{1,3}[0-9]{1,4}R?)\b", spell, text)
    text = re.sub(r"(?<=\d) ?mph\b", " miles per hour", text)
    return re.sub(r"\bST\b", "S T", text).replace("_", "")


def speaking_time(text: str) -> float:
    return round(max(1.0, len(aloud(text).split()) / _WORDS_A_SECOND), 1)


def site_words(line: Line, site: tuple[str, ...], preposition: str = "at") -> str:
    labels = [line.label(name) for name in site]
    if len(labels) == 2:
        return f"between {labels[0]} and {labels[1]}"
    if site and preposition == "at" and (place := line.place(site[0])) and place.kind == "tunnel":
        preposition = "inside"
    return f"{preposition} {labels[0]}" if labels else ""


def advice_of(hazard: Hazard) -> Advice:
    site = () if hazard.kind == "wheel-impact" else hazard.site
    return Advice(hazard.kind, site, hazard.mph, hazard.severity)


def advice_words(line: Line, advice: Advice, what: str = "") -> str:
    """A whole caution, as far as the advice goes. `what` names the weather or the event."""
    where = site_words(line, advice.site)
    limit = f"Do not exceed {advice.mph} mph." if advice.mph else ""
    match advice.kind:
        case "railhead":
            where = site_words(line, advice.site, "on the approach to")
            words = f"There are {advice.severity or ''} railhead conditions {where}. {limit}"
        case "animals":
            words = f"There are animals on or near the line {where}. Proceed at caution. {limit}"
        case "wheel-impact":
            words = f"There has been a wheel impact load detection alert for your train. {limit}"
        case "defective-indicator":
            restriction = f"for a {advice.mph} mph emergency speed restriction" if limit else ""
            words = f"There is a defective emergency indicator {restriction} {where}."
        case "weather":
            words = f"There is a weather alert{f' for {what}' if what else ''} {where}. {limit}"
        case "unusual-event":
            words = f"There is {what or 'an unusual event'} {where}. {limit}"
        case "bridge-strike":
            words = f"There has been a bridge strike {where}. {limit}"
        case "track-defect":
            words = f"There is a track defect {where}. {limit}"
        case "rail-temperature":
            words = f"There is a critical rail temperature {where}. {limit}"
        case None:
            words = f"There is a speed restriction {where}. {limit}"
    return " ".join(words.split()).replace(" .", ".")


def report_words(line: Line, hazard: Hazard, changed: bool) -> str:
    """The message that tells the signaller of a hazard, a change to it, or its end."""
    tracks = "on the " + " and the ".join(hazard.tracks)
    where = site_words(line, hazard.site)
    if hazard.over:
        subject = f"for {hazard.train}" if hazard.train else where
        return f"The caution {subject} is withdrawn."
    place = line.place(hazard.site[0])
    limit = f"Trains must not exceed {hazard.mph} mph." if hazard.mph else ""
    match hazard.kind:
        case "railhead":
            where = site_words(line, hazard.site, "on the approach to")
            words = f"Railhead conditions are {hazard.severity} {tracks} {where}. {limit}"
        case "animals":
            words = f"{_opening(hazard.what or 'animals')} are reported {tracks} {where}. {limit}"
        case "wheel-impact":
            words = (
                f"Wheel impact load detection alert for {hazard.train}, {tracks}. It may continue "
                f"at {hazard.mph} mph. "
                f"Tell the driver before it passes {line.label(hazard.site[0])}."
            )
        case "defective-indicator":
            words = (
                f"The emergency indicator is defective for the {hazard.mph} mph emergency speed "
                f"restriction {tracks} {where}."
            )
        case "bridge-strike":
            bridge = f"It is an {place.kind}" if place else ""
            number = f", number {place.number}" if place and place.number else ""
            words = (
                f"{_opening(hazard.what or 'a lorry')} has struck {line.label(hazard.site[0])}. "
            )
            words += f"{bridge}{number}. It affects trains {tracks}. {limit}"
        case "track-defect":
            words = f"There is a track defect {tracks} {where}. {limit}"
        case "rail-temperature":
            words = f"The critical rail temperature has been reached {tracks} {where}. {limit}"
        case "weather" | "unusual-event":
            words = f"We have a report of {hazard.what} {tracks} {where}. {limit}"
    instruction = "Route Control instructs you to broadcast this." if hazard.instructed else ""
    return " ".join(f"{'Update.' if changed else ''} {words} {instruction}".split())


def _opening(words: str) -> str:
    return words[:1].upper() + words[1:]
