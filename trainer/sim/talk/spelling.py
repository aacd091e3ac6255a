"""Brings typed text to one spelling: lower case, no contractions, and numbers in digits."""

import re
import unicodedata
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA
from spellchecker import SpellChecker
from text_to_num import alpha2digit

from trainer.sim.talk import lexicon

# Stands before a misspelt digit or phonetic letter, which spoils whatever it is part of.
GARBLED = "~"

_FRACTIONS = {"¼": " 1/4 ", "½": " 1/2 ", "¾": " 3/4 "}
_SPOKEN = "|".join((*lexicon.PHONETIC, *lexicon.NUMBERS[:10], "fife", "niner", "fower", "wun"))
_AFTER_SPOKEN = "|".join(rf"(?<=\b{word} )" for word in _SPOKEN.split("|"))
_NEVER = r"(?:under no circumstances?|on no account|at no (?:time|point))"
_REWRITES = [
    (re.compile(pattern), words)
    for pattern, words in {
        r"\bcan'?t\b|\bcannot\b": "can not",
        r"\bwon'?t\b": "will not",
        r"\bshan'?t\b": "shall not",
        r"\bain'?t\b": "is not",
        r"\b(do|does|did|is|are|has|have|had|must|was|were|[cw]ould|should|need)n'?t\b": r"\1 not",
        r"\bi'?m\b": "i am",
        r"\bu\b(?! ?\d| [a-z] ?\d)": "you",
        r"\bur\b(?! ?\d)": "your",
        r"\br(?= you\b)|(?<=\byou )r\b|(?<=\bwe )r\b": "are",
        r"'ll\b|(?<=\bi)ll\b|(?<=\b(?:it))ll\b|(?<=\byou)ll\b|(?<=\bthey)ll\b": " will",
        r"'ve\b|(?<=\bi)ve\b|(?<=\bwe)ve\b|(?<=\byou)ve\b": " have",
        r"'re\b|(?<=\byou)re\b|(?<=\bthey)re\b": " are",
        r"'d\b": " would",
        r"\b(he|she|it|that|who|train|driver)'?s(?= (?:been|got|gone|had)\b)": r"\1 has",
        r"\b(that|there|what|where|who|how)'?s\b": r"\1 is",
        (
            r"\b(he|she|it|front|rear|cab|engine|help|train|loco|unit|fault|signal|line|tunnel"
            r"|radio|assistance|power)'s\b"
        ): (r"\1 is"),
        r"\b(he|she)s\b": r"\1 is",
        r"\bits(?! (?:rear|front|own|way|driver|brakes?|length|location)\b)\b": "it is",
        r"\byour(?= (?:not|now|authori[sz]ed|clear|ok|okay|going|allowed|permitted)\b)": "you are",
        r"\bwere(?= not (?:going|moving)\b)": "we are",
        rf"{_NEVER} (are|is|must|may|should|will|do|can) (you|i|the train)\b": r"\2 \1 not",
        rf"(?:^|(?<=[.,] )){_NEVER}": "do not",
        r"\bas soon as pos+ible\b": "asap",
        r"\b(?:for now|for the (?:moment|time being|present)|in the meantime|until then)\b": (
            ", meanwhile,"
        ),
        r"\bform(?= the (?:rear|front|back)\b| behind\b)": "from",
        r"\bas far as\b(?! i\b)": "to",
        r"\bready when you are\b": "ready,",
        r"\br/b\b": "repeat back",
        r"\blet'?s have\b": "let me have",
        r"\bby repeating\b": ", repeat",
        r"\bst\.": "st",
        r"\b([a-z])\.([a-z])\.(?= ?\d)": r"\1\2",
        r"\bm\.p\.h\.?|\bm/h\b": "mph",
        r"\bkm ?/ ?h(?:r|our)?\b": "kph",
        r"\bgsm[- ]?r\b": "gsmr",
        r"\bx[- ]ray\b": "xray",
        rf"\btree(?= (?:{_SPOKEN})\b)|(?:{_AFTER_SPOKEN})tree\b": "three",
        r"\b(approx|no|mins?|sig|ch|yds)\.(?= ?[a-z0-9])": r"\1 ",
        r"(?<=\d),(?=\d{3}\b(?! ?ch))": "",
        r"(?<=\d) ?[-\u2013] ?(?=\d+ ?(?:min|mph|met|yard|yd))": " to ",
        r"\s[-\u2013]+\s|\u2014|\.{2,}|[()\[\]]": ", ",
        r"&": " and ",
        r"@": " at ",
        r"\*": " correction ",
        r"['~]": "",
        r"[-\u2010\u2011\u2013]": " ",
    }.items()
]
_DIGIT_WORDS = "|".join(lexicon.NUMBERS[:10])
_NUMBER_REWRITES = [
    (re.compile(pattern), words)
    for pattern, words in {
        r"(?<=\d) (?:oh|o)(?: (?:oh|o))(?= |$)": " 0 0",
        r"(?<=\d) (?:oh|o)\b(?= ?(?:\d|$|[.,?]|ch|mph|mile|at ))": " 0",
        r"\b(?:oh|o) (?=\d)": "0 ",
        r"\ba (100|1000)\b": r"\1",
        r"\b(no|the|that|this|which|next|other|another|right|wrong|last|every|any) 1\b"
        r"(?! ?(?:\d|[a-z]\b|[a-z]\d|mile|min|" + "|".join(lexicon.PHONETIC) + "))": r"\1 one",
        r"(?<=\d) (?:and )?3 quarters?\b": " 3/4",
        r"(?<=\d) (?:and )?(?:a |1 )?quarter\b(?! of| mile\b(?! ?post))": " 1/4",
        r"(?<=\d) (?:and )?(?:a |1 )?half\b(?! an?\b)": " 1/2",
        r"(?<=\d) and (?=[13]/[24])": " ",
    }.items()
]


def normalise(text: str, names: frozenset[str] | None = None) -> str:
    """With `names`, the words to leave alone, it also forgives slips in ordinary words."""
    for mark, words in _FRACTIONS.items():
        text = text.replace(mark, words)
    text = unicodedata.normalize("NFKC", text).lower().replace("\u2019", "'").replace("`", "'")
    for pattern, words in _REWRITES:
        text = pattern.sub(words, text)

    def respell(match: re.Match[str]) -> str:
        word = lexicon.OTHER_SPELLINGS.get(match[0], match[0])
        if names is None or " " in word or (meant := _meant(word)) == word:
            return word
        if any(OSA.distance(word, name) <= len(word) // 5 for name in names):
            return word
        return lexicon.OTHER_SPELLINGS.get(meant, meant)

    text = re.sub(r"(?<![\w/])[a-z]+(?![\w/])", respell, " ".join(text.split()))
    text = re.sub(rf"\bdouble ({_DIGIT_WORDS}|oh|{'|'.join(lexicon.PHONETIC)})\b", r"\1 \1", text)
    text = re.sub(rf"\b(?:triple|treble) ({_DIGIT_WORDS})\b", r"\1 \1 \1", text)
    # 'Forty and five' is two numbers, though 'a hundred and five' is one.
    text = re.sub(r"(?<=ty) and (?=[a-z])", " also~ ", text)
    text = alpha2digit(text, "en", 0).replace("also~", "and")
    for pattern, words in _NUMBER_REWRITES:
        text = pattern.sub(words, text)
    return text


@cache
def _english() -> str:
    """One string takes a twentieth of the memory of a set."""
    counts = SpellChecker().word_frequency.dictionary
    return f" {' '.join(word for word, count in counts.items() if count > 60)} "


@lru_cache(maxsize=8192)
def is_english(word: str) -> bool:
    return word in lexicon.KNOWN or f" {word} " in _english()


_TARGETS = sorted({*lexicon.KEYWORDS, *lexicon.NUMBERS, *lexicon.PHONETIC})


@lru_cache(maxsize=8192)
def _meant(word: str) -> str:
    """A real word is never taken for a slip, and a number is never put right."""
    if word in lexicon.KNOWN or len(word) < 3:
        return word
    most = 2 if len(word) >= 8 else 1
    near = [
        (slips, target)
        for target, slips, _ in process.extract(
            word, _TARGETS, scorer=OSA.distance, score_cutoff=most, limit=None
        )
        # A new first letter makes a new word: 'unauthorised'.
        if target[0] == word[0] or target[:2] == word[1::-1]
        # Three letters might be a signal's prefix.
        if len(word) > 3 or sorted(word) == sorted(target) or len(target) == 4
    ]
    best = [target for slips, target in near if slips == min(near)[0]]
    if not best or is_english(word):
        return word
    if not set(best).isdisjoint((*lexicon.NUMBERS, *lexicon.PHONETIC)):
        return GARBLED + word
    # 'Authorisd' fits two forms of one word, and the longer is what was dropped from.
    same_word = len({target[:4] for target in best}) == 1
    return (
        max(best, key=lambda target: (target[-1] == word[-1], len(target))) if same_word else word
    )
