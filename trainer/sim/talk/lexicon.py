"""The reader's vocabulary. Patterns match lower-case text in which numbers are digits."""

from trainer.sim.hazard import HazardKind

PHONETIC = (
    "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november "
    "oscar papa quebec romeo sierra tango uniform victor whiskey x-ray yankee zulu"
).split()
OTHER_SPELLINGS = {"alfa": "alpha", "juliett": "juliet", "whisky": "whiskey", "xray": "x-ray"}

HAZARDS: dict[HazardKind, str] = {
    "railhead": r"rail ?head(?: conditions?)?|(?:rail )?adhesion|slippery(?: rails?)?|leaf ?fall",
    "animals": r"animals?|cattle|cows?|bull(?:ock)?s?|sheep|horses?|ponies|deer|livestock|pigs",
    "wheel-impact": r"wheel impact(?: load)?(?: detect(?:ion|or))?(?: alert| alarm| activation)?"
    r"|wild (?:alert|alarm|activation)",
    "defective-indicator": r"(?:(?:defective|faulty|unlit|failed) )?emergency indicators?",
    "weather": r"(?:high|strong) winds?|gales?|heavy (?:rain(?:fall)?|snow)"
    r"|weather (?:alert|warning)|(?:severe|extreme|bad) weather|storms?",
    "unusual-event": r"(?:over)?crowd(?:ing|ed|s)?|loose (?:canopy|cladding|sheeting)|canopy"
    r"|unusual event|bonfire|smoke",
    "bridge-strike": r"bridge (?:strike|bash)|struck",
    "track-defect": r"(?:track|rail) (?:defect|fault)|(?:defective|broken|cracked) (?:track|rail)"
    r"|dip in the track|rough ride",
    "rail-temperature": r"(?:(?:critical|high) )?rail temperatures?|hot rails?",
}

# One sort of weather, or of unusual event, is not another.
SORTS = {
    "wind": r"\b(?:winds?|gales?)\b",
    "rain": r"\brain",
    "snow": r"\bsnow",
    "crowding": r"crowd",
    "loose structure": r"\b(?:canopy|cladding|sheeting)\b",
    "fire": r"\b(?:bonfire|smoke)\b",
}

# Earlier patterns take their words first.
PHRASES = {
    "exceptionally poor": r"exceptionally poor",
    "low": r"low",
    "withdrawn": r"withdrawn|lifted|no longer applies",
    "at caution": r"(?:at|with|under) caution|cautiously",
    "restriction": r"(?:emergency |blanket |safety )?speed (?:restriction|limit)|safety speed|esr",
    "closing": r"end of (?:the )?(?:emergency call|safety broadcast|call)|goodbye|bye"
    r"|out(?= ?[.!]?$)",
    "emergency": r"emergency call",
    "line speed": r"(?:line|normal|full|permissible) speed",
    "limit": r"(?:no|not) (?:more|faster) than"
    r"|(?:do |must )?not (?:to )?(?:exceed(?:ing)?|go (?:over|above|faster than))",
    "say again": r"say (?:that |it |all )?again|(?:did|do) not (?:hear|catch|understand)|pardon"
    r"|garbled|cut (?:short|off)|broke up|breaking up",
    "repeat back": r"(?:repeat|read) (?:(?:that|it|this|the message|the caution) )?back",
    "repeat": r"repeat",
    "correction": r"correction|i mean|make that",
    "wrong": r"negative|incorrect|wrong|not (?:correct|right)",
    "right": r"correct|that is right|affirmative",
    "danger": r"at (?:danger|red)",
    "standing": r"standing|at a stand(?:still)?|stopped|detained|held|stood|waiting|sat|sitting",
    "stay": r"(?:do|will|must) not (?:move|proceed)|remain (?:where you are|at a stand)"
    r"|stay (?:put|where you are)|stop (?:your train|all trains|immediately|at once)"
    r"|all (?:trains|drivers) stop",
    "go": r"proceed|carry on|continue|(?:may|can|to) (?:now )?(?:move|go)",
}

NEGATIONS = frozenset({"no", "not", "never", "without"})
CONDITIONS = frozenset({"if", "once", "when", "unless", "until", "shortly", "was", "were", "had"})
QUESTION_WORDS = frozenset({"what", "where", "which", "who", "why", "how"})
AUXILIARIES = frozenset({"am", "are", "is", "can", "may", "shall", "do", "did", "have", "could"})

# Harmless when said of a signal, but not when said of a hazard or a line.
OF_SIGNALS = frozenset({"clear", "cleared", "clears", "off", "red", "beyond", "which"})

# Words that change nothing about a hazard, its place or its speed.
FILLER = frozenset(
    """
    a acknowledge advise advised afternoon again ahead all also am an and any approach approaching
    are at authorise authorised authorising authority be because been being between both box bridge
    broadcast button by call calling can careful caution cheers conditions confirm could crossing
    defective did do driver drivers due easy emergency evening for from fully get go going good got
    has have hello here hi hold i imposed in inside is it just keep know let line lines listen look
    lookout mate max maximum may me message morning must my name near need now number obey obeying
    obstruction occurred of ok okay on only or over pass passing permission platform platforms
    please prepared press received report reported reports right roger route run safety see shall
    short side signal signaller signals situated so sorry speaking speed st state station steady
    stop take tell thank thanks that the them then there they this through to train trains travel
    tunnel understand understood us wait we will with yes you your
    """.split()
)
