"""Applies a speaker's corrections, so that only what they settled on is left."""

import re

from trainer.sim.railway.mileage import CHAIN
from trainer.sim.talk.measures import Token

LOCATIONS = ("place", "signal", "mileage")
VALUES = (*LOCATIONS, "mph", "train", "line", "hazard", "minutes", "metres", "end", "time")

# What comes after one of these replaces what came before, however far back that was.
_CORRECTS = re.compile(
    r"(?:correction|i mean|i meant|make that|make it|or rather|scratch that|scrap that"
    r"|that should be|tell a lie|no wait|wait no|no sorry|sorry no|my mistake"
    r"|(?:ignore|disregard|cancel|belay|forget|strike|delete|amend|change|correct|revise) that"
    r"|that is wrong|(?:i )?beg your pardon|my apologies|better (?:say|make)|as you were|i lie"
    r"|(?:i )?should (?:have said|say)|let me correct|my (?:bad|error)|i misread|on second thoughts)\b"
)
# These do so only if the new value follows straight on.
_HESITATES = frozenset(
    {
        "sorry",
        "no",
        "negative",
        "actually",
        "apologies",
        "oops",
        "wrong",
        "rather",
        "wait",
        "hang",
        "whoops",
        "meant",
        "typo",
    }
)
_LEAD_IN = frozenset(
    "at it is that the signal on from i am about er erm um in of driver be will should read wait "
    "hang make to say more like".split()
)
_ASIDES = _HESITATES | _LEAD_IN
_WITHIN_A_NEGATION = frozenset({"at", "on", "the", "from", "signal", "in", "to"})


def corrected(tokens: list[Token]) -> tuple[list[Token], bool]:
    """The tokens with each correction made, and whether there was one."""
    kept: list[Token] = []
    # How many tokens came before the word of correction, and the kinds since put right.
    mark, firm, done, any_made = 0, False, set[str](), False
    values, index = [token.value for token in tokens], 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        if said := _CORRECTS.match(" ".join(values[index - 1 : index + 3])):
            index += said[0].count(" ")
            mark, firm, done, any_made = len(kept), True, set(), True
            kept.append(Token("stop", "correction"))
            continue
        if token.value in _HESITATES and token.kind == "word":
            if token.value == "wait" and values[index : index + 1] not in ([","], ["no"]):
                mark = mark if values[index - 2] in _HESITATES else 0
            elif not (mark and firm and not done):
                mark, firm, done = len(kept), False, set()
        elif mark and (found := _replaces(kept[:mark], token, firm, done)):
            at, token = found
            kept[at], any_made = token, True
            done.add(token.kind)
            if not any(one.kind == "word" and one.value not in _ASIDES for one in kept[mark:]):
                # The sentence goes on as though the slip had not been made.
                del kept[mark:]
                while kept[-1].value == ",":
                    kept.pop()
                mark = len(kept)
                continue
        elif (token.value == "." and (done or (not firm and kept[mark:][1:]))) or (token.kind != "stop" and token.value not in _LEAD_IN and (done or not firm)):
            mark = 0
        kept.append(token)
    chosen = _without_rejects([_in_metres(token) for token in kept])
    return chosen, any_made or len(chosen) < len(kept)


def _in_metres(token: Token) -> Token:
    return (
        Token("metres", str(round(int(token.value) * CHAIN))) if token.kind == "chains" else token
    )


def _replaces(
    earlier: list[Token], new: Token, firm: bool, done: set[str]
) -> tuple[int, Token] | None:
    values = [(at, old) for at, old in enumerate(earlier) if old.kind in VALUES]
    if not values or new.kind not in (*VALUES, "number", "chains") or new.kind in done:
        return None
    at, last = values[-1]
    if amended := _part_of(last, new):
        return at, amended
    same = [at for at, old in values if old.kind == new.kind]
    if not same and new.kind in LOCATIONS and not done:
        same = [at for at, old in values[-1:] if old.kind in LOCATIONS]
    words_since = sum(token.kind != "stop" for token in earlier[same[-1] + 1 :]) if same else 0
    return (same[-1], new) if same and (firm or words_since <= 5) else None


def _part_of(old: Token, new: Token) -> Token | None:
    """'12 miles 40, sorry, 14 chains' and 'HW107, sorry, 109'."""
    if old.kind == "mileage" and new.kind in ("chains", "number") and int(new.value) < 80:
        # A bare number could be the miles or the chains, so neither can be trusted.
        chains = f"{old.value.split()[0]} {int(new.value):02}ch"
        return Token("mileage", chains) if new.kind == "chains" else Token("word", new.value)
    if new.kind == "number" and old.kind in ("mph", "minutes", "metres"):
        return Token(old.kind, new.value)
    if old.kind == "signal" and new.kind in ("number", "signal") and new.value.isdigit():
        return Token("signal", old.value.rstrip("0123456789R") + new.value)
    return None


def _without_rejects(tokens: list[Token]) -> list[Token]:
    """Drops 'not 50 mph', and 'not at HW107' where another signal is named in its place."""
    kept: list[Token] = []
    for index, token in enumerate(tokens):
        start = len(kept)
        while start and kept[start - 1].value in _WITHIN_A_NEGATION:
            start -= 1
        lead = " ".join(one.value for one in kept[max(0, start - 2) : start])
        refusal = re.search(r"\b(?:not|instead of|rather than)$", lead)
        others = (one for i, one in enumerate(tokens) if i != index and one.kind == token.kind)
        if refusal and token.kind in (*VALUES, "number") and token.kind != "hazard":
            if (start == len(kept) and token.kind != "end") or any(o != token for o in others):
                del kept[start - 1 - refusal[0].count(" ") :]
                kept.append(Token("stop", "rejected"))
                continue
        kept.append(token)
    return kept
