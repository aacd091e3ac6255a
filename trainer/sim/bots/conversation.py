"""Takes a bot's turn on a call: check the repeat-back, repeat back, answer, then move on."""

from collections.abc import Iterator

from msgspec.structs import replace

from trainer.sim.bots.agenda import Agenda, Item
from trainer.sim.bots.manner import Intent
from trainer.sim.radio.calls import MAX_MESSAGE, EndCall, Say
from trainer.sim.radio.dialogue import Statement
from trainer.sim.radio.events import Said
from trainer.sim.radio.state import Call
from trainer.sim.radio.statements import Value
from trainer.sim.radio.voice import can_be_repeated
from trainer.sim.railway.mileage import CHAIN, format_mileage
from trainer.sim.rescue.location import Location, exact_fix
from trainer.sim.talk.facts import Facts, Spot

PAUSE = 2.0
# Long enough for a slow typist.
_PATIENCE = 180.0
_ITEMS_A_TURN = 4
_SLIP = 18 * CHAIN
_REPEAT_BACK = "Repeat that back please."


def turn(agenda: Agenda, call: Call) -> Iterator[Intent]:
    manner, last = agenda.manner, call.said[-1] if call.said else None
    quiet = last.at + last.lasts if last else call.connected or 0.0
    if last and last.speaker == agenda.me:
        yield from _meanwhile(agenda, call, quiet)
        return
    # Whoever was called speaks first.
    first = PAUSE if call.caller != agenda.me else 3 * PAUSE
    at = manner.reply(last, PAUSE) if last else manner.moment(quiet, first)
    if items := _reply(agenda, call):
        yield _saying(call, at, items)
    elif agenda.finish:
        yield Intent(at + agenda.linger, *agenda.finish)
    elif agenda.stays_on:
        return
    elif any(said.facts.closing for said in call.said if said.speaker == agenda.me):
        yield Intent(at, EndCall(call.id), "The call is over.")
    elif last:
        news = last.facts.locations or last.facts.at_meeting_point or last.facts.standing
        words = f"{'Understood. ' if news else ''}{agenda.sign_off}"
        yield Intent(at + agenda.linger, Say(call.id, words), "Close the call.")


def _meanwhile(agenda: Agenda, call: Call, quiet: float) -> Iterator[Intent]:
    """This bot spoke last. It goes on only if there is something new, or the other is silent."""
    mine = call.said[-1]
    awaits = mine.facts.repeat_back_asked or mine.facts.asks or mine.facts.say_again
    new = [item for item in agenda.items if item.words not in mine.text]
    urgent = new and (agenda.stays_on or mine.facts.closing)
    if urgent:
        yield _saying(call, quiet, _closing_with_a_request(new[:_ITEMS_A_TURN]))
    elif agenda.finish and not awaits and not agenda.items:
        yield Intent(quiet + PAUSE + agenda.linger, *agenda.finish)
    elif mine.facts.closing:
        # A person may still be typing a last word.
        yield Intent(quiet + 10 * PAUSE, EndCall(call.id), "The call is over.")
    elif new and not awaits and len(call.said) > 1:
        yield _saying(call, quiet + 15 * PAUSE, _closing_with_a_request(new[:_ITEMS_A_TURN]))
    elif not agenda.stays_on:
        yield Intent(quiet + _PATIENCE, EndCall(call.id), "Nobody is answering.")


def _saying(call: Call, at: float, items: list[Item]) -> Intent:
    words = ""
    for item in items:
        if len(words) + len(item.words) < MAX_MESSAGE:
            words = f"{words} {item.words}"
    whys = list(dict.fromkeys(item.why for item in items if item.why))
    return Intent(at, Say(call.id, words.strip()), " ".join(whys[:3]) or "Keep the other informed.")


def _closing_with_a_request(items: list[Item]) -> list[Item]:
    """Statements come first, so that a question or 'repeat that back' is the last thing heard."""
    ordered = sorted(items, key=lambda item: item.question is not None)
    wanted = any(item.repeat_back for item in items)
    return [*ordered, Item(_REPEAT_BACK, "")] if wanted else ordered


def _reply(agenda: Agenda, call: Call) -> list[Item]:
    dialogue, me = agenda.dialogue, agenda.me
    start = dialogue.unanswered(me, call.id)
    heard = dialogue.said[start:]
    # A failure in the middle of a call sets aside what had been said about moving.
    news = [one for one in dialogue.log if one.turn >= start and one.topic in dialogue.points]
    mine = [said for said in call.said if said.speaker == me]
    if mine and can_be_repeated(mine[-1]) and any(said.facts.say_again for said in heard):
        return [Item(mine[-1].text, "You were asked to say it again.")]

    items = [*_verdict(agenda, news), *_repeats(agenda, news, heard)]
    for question in dict.fromkeys(question for said in heard for question in said.facts.asks):
        unknown = Item("I do not know.", "")
        identity = Item(agenda.identity, "") if question == "identity" else unknown
        items.append(agenda.answers.get(question, identity))
    topics = {item.topic for item in items if item.topic}
    if agenda.manner.mistake == "talk.correct-error":
        topics.update(one.topic for one in news if one.kind == "slip")
    own = [item for item in agenda.items if item.topic not in topics]
    items += own[:_ITEMS_A_TURN]
    if heard and not items and _not_understood(heard[-1].facts):
        items = [Item("Say again please.", "Ask rather than guess.")]
    elif heard and not items and not agenda.ignored and _wants_a_word(heard[-1]):
        items = [Item("Understood.", "Show that you heard.")]
    if not mine and agenda.identity:
        opening = Item(agenda.identity, "Say who and where you are.")
        items = [opening, *(items if heard or call.caller == me else ())]
    return _closing_with_a_request(list({item.words: item for item in items}.values()))


def _not_understood(facts: Facts) -> bool:
    understood = facts.closing or facts.confirmed or facts.acknowledged or facts.speaker
    puzzles = facts.unread or (facts.question and not facts.asks)
    return bool(puzzles) and not (understood or facts.locations or facts.trains)


def _wants_a_word(said: Said) -> bool:
    facts = said.facts
    return not (facts.closing or facts.confirmed or facts.acknowledged or facts.speaker)


def _verdict(agenda: Agenda, news: list[Statement]) -> Iterator[Item]:
    """'Correct', or 'negative' and the right version."""
    points = agenda.dialogue.points
    slips = [one for one in news if points[one.topic].slip is one]
    if slips and agenda.manner.mistake != "talk.correct-error":
        yield Item("Negative.", "That repeat-back was wrong.")
        for slip in slips:
            words = agenda.words(slip.topic, points[slip.topic].claim.value)
            yield Item(words, "", slip.topic, repeat_back=True)
    elif slips or any(one.kind == "echo" for one in news):
        if not any(one.topic in agenda.ignored for one in news):
            yield Item("That is correct.", "Confirm a right repeat-back.")


def _repeats(agenda: Agenda, news: list[Statement], heard: list[Said]) -> Iterator[Item]:
    dialogue, manner = agenda.dialogue, agenda.manner
    disputed = {item.topic for item in agenda.items}
    claims = [one for one in news if dialogue.points[one.topic].claim is one]
    if not claims and any(said.facts.repeat_back_asked for said in heard):
        theirs = [p.claim for p in dialogue.points.values() if p.claim.by != agenda.me]
        claims = [one for one in theirs if one.turn == max(other.turn for other in theirs)]
    lazy = manner.mistake == "talk.repeat-back" and not any(
        said.speaker == agenda.me and said.text.startswith("Roger") for said in dialogue.said
    )
    if lazy and any(claim.topic in ("direction", "stay", "authority") for claim in claims):
        yield Item("Roger.", "")
        return
    for claim in claims:
        if claim.topic not in agenda.ignored and claim.topic not in disputed:
            words = agenda.words(claim.topic, _as_heard(agenda, claim))
            at_caution = claim.said.facts.at_caution and agenda.roles[0] == "assisting"
            if at_caution and (claim.topic, claim.value) == ("stay", False):
                words = "I will proceed at caution."
            yield Item(words, "Repeat it back, so that a slip is caught.", claim.topic)


def _as_heard(agenda: Agenda, claim: Statement) -> Value:
    """A bot with the habit gets the first exact location wrong."""
    value, line = claim.value, agenda.line
    if agenda.manner.habit not in ("mishears", "mis-repeats") or not isinstance(value, Location):
        return value
    where = exact_fix(line, value, agenda.heading)
    if not where or any(
        one.kind == "slip" for one in agenda.dialogue.stated("location", agenda.me)
    ):
        return value
    mileage = format_mileage(agenda.heading * (where.middle + _SLIP))
    return replace(value, spots=(Spot(mileage, end=where.spot.end),))
