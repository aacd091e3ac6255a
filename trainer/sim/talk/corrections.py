"""Applies a speaker's corrections, so that only what they settled on is left."""

import re

from trainer.sim.railway.mileage import CHAIN
from trainer.sim.talk.measures import Token

LOCATIONS = ("place", "signal", "mileage")
VALUES = (*LOCATIONS, "mph", "train", "line", "hazard", "minutes", "metres", "end", "time")

# What comes after one of these replaces what came before, however far back that was.
_CORRECTS = re.compile(
    r"(?:correction|i mean|i meant|make that|make it|or rather|(?:that |it )?should (?:be"
    r"|read)(?= (?:[0-9A-Z]|signal|the))|tell a lie|no wait"
    r"|wait no|no sorry|sorry no|my (?:mistake|bad|error|apologies)|that is wrong|i lie"
    r"|(?:i )?(?:have )?(?:misread|misspoke|got that wrong)(?: it| that)?"
    r"|(?:amend|change|correct|revise) that|(?:i )?beg your pardon|(?:better )?call it"
    r"|better (?:say|make)"
    r"|(?:i )?should (?:have said|say)|let me correct"
    r"|(?P<retracts>no it is not|as you were|on 2nd thoughts"
    r"|(?:ignore|disregard|cancel|belay|forget|strike|delete|scratch|scrap) (?:that|my last)"
    r"(?! assist| auth| loco)))\b"
)
# These do so only if the new value follows straight on.
_HESITATES = frozenset(
    "sorry no negative actually apologies oops whoops wrong rather meant".split()
)
_LEAD_IN = frozenset(
    "at it is that the signal on from i am about er erm um in of driver be will should read wait "
    "hang make to say more like".split()
)
_WITHIN_A_NEGATION = frozenset({"at", "on", "the", "from", "signal", "in", "to"})
_REFUSES = re.compile(
    r"\b(?:not|instead of|rather than|you said|never said|not say|read back|you repeated)$"
)


class _Mender:
    def __init__(self) -> None:
        self.kept: list[Token] = []
        self.mended = False
        # How many tokens came before the word of correction, and the kinds since put right.
        self._mark, self._done = 0, set[str]()
        self._firm = self._sorry = False

    def correction(self, stop: str) -> None:
        self._mark, self._done, self._firm, self.mended = len(self.kept), set(), True, True
        self.kept.append(Token("stop", stop))

    def take(self, token: Token) -> None:
        awaited = bool(self._mark) and not self._done
        if token.kind == "word" and token.value in _HESITATES:
            if not (awaited and (self._firm or self._sorry)):
                self._mark, self._done, self._firm = len(self.kept), set(), False
                self._sorry = token.value in ("sorry", "apologies", "oops", "whoops")
        elif self._mark and self._mends(token):
            return
        elif token.kind == "stop" or token.value in _LEAD_IN:
            over = token.value == "." and len(self.kept) > self._mark + 1
            self._mark = 0 if over and not (awaited and self._firm) else self._mark
        elif not (awaited and (self._firm or (self._sorry and token.kind == "word"))):
            self._mark = 0
        self.kept.append(token)

    def _mends(self, new: Token) -> bool:
        """True if the new value has taken the old one's place, and is not needed where it is."""
        kept, mark = self.kept, self._mark
        asides = all(t.kind == "stop" or t.value in _HESITATES | _LEAD_IN for t in kept[mark:])
        # 'Sorry, wrong sheet, 40 mph' is a correction. 'Sorry to keep you at HW109' is not.
        follows_on = self._firm or asides or kept[-1].kind == "stop" or kept[-1].value == "is"
        found = follows_on and _replaces(kept[:mark], new, self._firm, self._done)
        if not found:
            return False
        kept[found[0]], self.mended = found[1], True
        self._done.add(found[1].kind)
        if asides:
            # The sentence goes on as though the slip had not been made.
            del kept[mark:]
            while kept[-1].value == ",":
                kept.pop()
            self._mark = len(kept)
        else:
            kept.append(found[1])
        return True


def corrected(tokens: list[Token]) -> tuple[list[Token], bool]:
    """The tokens with each correction made, and whether there was one."""
    mender, values, index = _Mender(), [token.value for token in tokens], 0
    while index < len(tokens):
        if said := _CORRECTS.match(" ".join(values[index : index + 5])):
            mender.correction("retraction" if said["retracts"] else "correction")
            index += len(said[0].split())
        else:
            mender.take(tokens[index])
            index += 1
    chosen = _without_rejects([_in_metres(token) for token in mender.kept])
    return chosen, mender.mended or len(chosen) < len(mender.kept)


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
        refusal = _REFUSES.search(lead)
        others = (one for i, one in enumerate(tokens) if i != index and one.kind == token.kind)
        if refusal and token.kind in (*VALUES, "number") and token.kind != "hazard":
            outright = start == len(kept) and token.kind != "end" and "not" in refusal[0]
            if outright or any(o != token for o in others):
                del kept[start - 1 - refusal[0].count(" ") :]
                kept.append(Token("stop", "rejected"))
                continue
        verdict = " ".join(one.value for one in tokens[index + 1 : index + 3])
        if token.kind in VALUES and re.match(
            r"(?:is|was) (?:wrong|too|incorrect)|by mistake|in error", verdict
        ):
            continue
        kept.append(token)
    return kept
