"""The reader's vocabulary. Patterns match lower-case text in which numbers are digits."""

from trainer.sim.hazard import HazardKind

PHONETIC = (
    "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november "
    "oscar papa quebec romeo sierra tango uniform victor whiskey xray yankee zulu"
).split()
NUMBERS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety "
    "hundred thousand"
).split()

# Each word, and the abbreviations and other spellings that stand for it.
_SPELLINGS = {
    "alpha": "alfa",
    "juliet": "juliett juliette",
    "whiskey": "whisky",
    "one": "wun",
    "four": "fower",
    "five": "fife",
    "nine": "niner",
    "forty": "fourty",
    "zero": "nought",
    "about": "approx approximately roughly abt",
    "assistance": "asst assistence",
    "authorise": "authorize",
    "authorised": "authorized authd authed",
    "authorising": "authorizing",
    "authority": "auth authorisation authorization",
    "because": "cos coz cus bc",
    "back": "bk",
    "between": "btwn",
    "through": "thru",
    "victor": "victory",
    "chains": "chain chs chn chns",
    "do not": "donot dnt",
    "down": "dn dwn",
    "driver": "dvr drvr",
    "from": "frm",
    "getting": "gettin",
    "going to": "gonna",
    "have to": "gotta",
    "junction": "jn jcn jct junc",
    "loco": "locomotive locomotives locos thunderbird",
    "metres": "metre meter meters mtr mtrs",
    "miles": "mls",
    "minutes": "minute min mins",
    "near": "nr",
    "not": "nto",
    "ok": "okay",
    "please": "pls plz",
    "relief": "rel",
    "repeat": "rpt",
    "repeat back": "repeatback readback",
    "required": "reqd req",
    "signal": "sig",
    "signaller": "signaler signalman siggy bobby",
    "station": "stn",
    "thanks": "thx ta",
    "until": "till til",
    "want to": "wanna",
    "without": "wo",
    "yards": "yard yd yds",
    "yes": "yeah yep yeh yup aye",
    "no": "nope nah",
    "you": "ya",
    "you are": "youre",
}
OTHER_SPELLINGS = {other: word for word, others in _SPELLINGS.items() for other in others.split()}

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

# The set phrases of a caution. Earlier patterns take their words first.
PHRASES = {
    "exceptionally poor": r"exceptionally poor",
    "low": r"low",
    "withdrawn": r"withdrawn|lifted|no longer applies",
    "at caution": r"(?:at|with|under) (?:extreme )?caution|cautiously",
    "restriction": r"(?:emergency |blanket |safety )?speed (?:restriction|limit)|safety speed|esr",
    "line speed": r"(?:line|normal|full|permissible) speed",
    "limit": r"(?:no|not) (?:more|faster) than"
    r"|(?:do |must |will )?not (?:to )?(?:exceed(?:ing)?|go (?:over|above|faster than))",
    "danger": r"(?:at|on) (?:danger|red)",
}

NEGATIONS = frozenset({"no", "not", "never", "without", "unable", "nobody", "neither", "nor"})

# Harmless when said of a signal, but not when said of a hazard or a line.
OF_SIGNALS = frozenset(
    {"clear", "cleared", "clears", "off", "red", "beyond", "which", "block", "marker"}
)

# Words that change nothing about a hazard, its place or its speed.
FILLER = frozenset(
    """
    a acknowledge advise advised afternoon again ahead all also am an and any approach approaching
    are at authorise authorised authorising authority be because been being between both box bridge
    broadcast button by call calling can careful caution cheers conditions confirm could crossing
    defective did do driver drivers due easy emergency evening for from fully get go going good got
    has have hello here hi hold i imposed in inside is it just keep know let line lines listen look
    lookout mate max maximum may me message morning must my name near need now number obey obeying
    obstruction occurred of ok on only or over pass passing permission platform platforms please
    prepared press received report reported reports right roger route run safety see shall short
    side signal signaller signals situated so sorry speaking speed st state station steady stop take
    tell thank thanks that the them then there they this through to train trains travel tunnel
    understand understood us wait we will with yes you your
    """.split()
)

# These could move or undo a caution, but are harmless in any other talk.
CONVERSATION = frozenset(
    """
    able aboard about absolutely actually afraid after ahead all already alright another anyone
    anything anyway anywhere appreciate arrange arranged arranging arrive arrived arrives arriving
    as assist assistance assisted assisting away back before behind beyond bit block board book box
    brake brakes brilliant buddy but bye cab came car care cars certainly chap cheers clear coach
    coaches cold come comes coming compatible complete completely connected control correctly couple
    currently danger dark day dead definitely details diesel direction does down driving each
    electric else end engine er erm evening everything exact exactly failed failure far fault few
    fine first flag fog foggy foot freight front further gently give given gone great green guard
    guys hand happy haul he hear heard hello help helps her him his indeed information into its
    itself keep lads later length light lights like lineside location loco locos long look looking
    lot loud love lovely make marker meanwhile meet meeting moment more move movement much myself
    nearly needed news next nice night no nothing obviously off oh onboard one other our out own pal
    passenger passengers people perfect phone pick picked point poor position post posted problem
    propel pull push put quick quickly quite radio reading ready really rear red remember rescue
    ringing roughly rule said say section send sending sent service set she shortly should show
    showing signalling sir slow slowly some somebody someone soon sort sorted sounds speak stand
    standby start steady still stuck sure telephone than their them these they think those till time
    today token tow toward towards tried trouble try trying unit units up update use very visibility
    walk walking want way well went what when where which while white would yellow yet yourself
    """.split()
)

# The words in which a slip is forgiven.
KEYWORDS = frozenset(
    """
    adhesion affirmative again ahead animals anywhere approach approaching arrive arrived assist
    assistance assisted assisting authorise authorised authorising authority back before behind
    between beyond brake brakes branch bridge broken cancel cancelled cattle caution cautiously
    chains clear cleared come coming confirm continue correct correction coupled coverage crossing
    danger defect destination detonators direction down driver emergency engine entrance exactly
    exceed exceeding exceptionally failed failure fast fault from front going goods guard have here
    hour inside leave leaving length location loco locomotive loop lost main marker maximum meet
    message metres mile milepost miles minutes move moved movement moving necessary need needed
    needs negative once other pantograph pass passing past permission please power proceed
    protecting protection quarter quarters radio railhead ready rear received relief remain
    remaining repeat request requesting require required rescue restriction section short shortly
    should signal signaller slow something sorry speaking speed standing station stationary stay
    staying stop stopped take telephone that the this through token train tunnel understand
    understood unit unless until wait waiting walk what when where which will withdrawn without
    yards you your
    """.split()
)

KNOWN = frozenset(
    {*FILLER, *CONVERSATION, *KEYWORDS, *NEGATIONS, *NUMBERS, *PHONETIC, *OF_SIGNALS}
    | {
        "asap",
        "dets",
        "dmu",
        "emu",
        "eoa",
        "ertms",
        "esr",
        "gsmr",
        "kph",
        "mph",
        "spt",
        "tpws",
        "wilco",
    }
)
