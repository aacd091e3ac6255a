"""The editor's forms, as data that the page draws. A test holds that no field is left out.

A control's `kind` is how one value is typed. With `many` it holds a list of them. Its `options` are
pairs, or the name of a list that the page knows. `when` hides it, while it is empty, unless another
field of the same entry has one of the given values. A choice `clears` the fields that go with it.
"""

from collections.abc import Mapping
from typing import Any

from trainer.sim.hazard import HAZARD_NAMES
from trainer.sim.marking.duties import DUTIES
from trainer.sim.railway.fault import FAULT_NAMES
from trainer.sim.railway.stock import STOCK

Control = dict[str, Any]


def _control(key: str, label: str, kind: str = "text", **more: Any) -> Control:
    return {"key": key, "label": label, "kind": kind, **more}


def _choice(key: str, label: str, options: Mapping[Any, str] | str, **more: Any) -> Control:
    listed = options if isinstance(options, str) else list(options.items())
    return _control(key, label, "choice", options=listed, **more)


def _same(*words: Any) -> dict[Any, str]:
    return {word: str(word).replace("-", " ") for word in words}


def _flag(key: str, label: str, **more: Any) -> Control:
    return _control(key, label, "flag", **more)


def _group(key: str, label: str, *fields: Control, kind: str = "group", **more: Any) -> Control:
    return _control(key, label, kind, fields=fields, **more)


def _after(label: str) -> Control:
    moments = {
        "failure": "the failed train stops",
        "assistance-asked": "assistance is asked for",
        "driver-on-foot": "its driver gets down",
        "destination": "it reaches its destination",
    }
    actions = {
        "holds-signal": "puts a signal to danger",
        "applies-reminder": "applies a reminder",
        "clears-signal": "clears a signal",
        "records": "records a message",
        "arms-berth": "arms a berth",
        "presses-st": "presses ST",
        "presses-sg": "presses SG",
        "makes-call": "makes a call",
        "ends-call": "ends a call",
    }
    return _group(
        "after",
        label,
        _choice("train", "Train", "trains"),
        _choice("passes", "Signal", "signals"),
        _control("reaches", "Place", "place"),
        _choice("seat", "Who", "seats"),
        _choice("does", "Does what", actions),
        _choice("signal", "At", "signals", blank="any signal"),
        _choice("moment", "When", moments),
        kind="trigger",
    )


_DUTIES = {id_: f"{duty.title} ({id_})" for id_, duty in DUTIES.items()}
_SLIPS = {"mis-repeats": "repeats one figure wrongly", "mishears": "mishears one figure"}
_HABITS = _same("never-acknowledges", "acknowledges-late", "stays-on-call") | _SLIPS
_WITH_A_SPEED = ("wheel-impact", "defective-indicator", "weather", "bridge-strike", "track-defect")
_TIME = "Minutes and seconds, as 1:30. For a time that varies, 1:30 to 2:00."

LINE = [
    _control("name", "Name of the line"),
    _control("box", "Signal box"),
    _choice("aspects", "Usual signals", {n: f"{n} aspects" for n in (2, 3, 4)}, default=3),
]
TRAIN = [
    _control("headcode", "Headcode", many=True, size=5, help="Each ? varies."),
    _choice("stock", "Formed of", {kind: stock.name for kind, stock in STOCK.items()}),
    _choice("seat", "Seat", _same("driver", "assisting-driver"), blank="none: always a bot"),
    _choice("line", "On the", "tracks"),
    _control("stands_at", "Stands at", "place", help="Blank if it runs in from outside the area."),
    _after("Timed from"),
    _control("at", "Due", "time", default="0:00", help=_TIME),
    _control("to", "Followed as far as", "place", more=True, help="Blank for the whole line."),
    _choice("calls", "Calls at", "stations", many=True, every=True, more=True),
    _choice("via", "Booked through", "loops", blank="the main line", more=True),
    _choice(
        "radio_fault",
        "Broadcasts to it are",
        _same("failed", "cannot-be-sent", "cut-short", "garbled"),
        many=True,
        more=True,
    ),
    _choice("habit", "A bot driving it", _HABITS, blank="has no habit", more=True),
    _choice("may_pass", "Has authority to pass", "signals", blank="no signal", more=True),
    _choice("token", "Holds the token for", "tokens", blank="no section", more=True),
    _flag("st_button", "Its radio has an ST button", default=True, more=True),
    _flag("guard", "It has a guard", more=True),
    _flag("reverse", "It faces the wrong way", more=True),
]
_SITE = _control("site", "Where", "site", many=True)
_SPEED = _control("speed", "Speed (mph)", "number", many=True)
_INSTRUCTED = _flag("instructed", "Route Control says to broadcast it")
HAZARD = [
    _choice("kind", "Hazard", HAZARD_NAMES, clears=("what", "speed", "severity", "train")),
    _choice("lines", "On the", "tracks", many=True, every=True),
    _SITE,
    _control(
        "what",
        "What it is",
        many=True,
        when={"kind": ("animals", "weather", "unusual-event", "bridge-strike")},
    ),
    _SPEED | {"when": {"kind": (*_WITH_A_SPEED, "rail-temperature")}},
    _choice(
        "severity",
        "Adhesion",
        _same("low", "exceptionally poor"),
        many=True,
        when={"kind": ("railhead",)},
    ),
    _choice(
        "train", "Train concerned", "trains", blank="every train", when={"kind": ("wheel-impact",)}
    ),
    _control("source", "Reported by", default="Route Control", more=True),
    _INSTRUCTED | {"more": True},
]
FAILURE = [
    _control(
        "stops_at",
        "The driver's train stops at",
        many=True,
        size=22,
        help="A mileage, or 12m 40ch to 12m 60ch.",
    ),
    _choice("fault", "With", FAULT_NAMES, many=True, default=["power"]),
    _choice(
        "needs",
        "It needs",
        {"any": "any train", "locomotive": "a locomotive", "unit": "a unit", "nothing": "no help"},
        many=True,
        default=["any"],
    ),
    _choice("destination", "To be taken to", "stations", many=True),
    _flag("radio_fails", "Its radio fails too"),
    _flag("lights_fail", "Its lights fail too"),
    _flag("forwarding_fails", "The drivers cannot be put through"),
    _flag("coupling_misses", "The coupling misses at the first try"),
    _flag("brakes_compatible", "The two trains' brakes are compatible", default=True),
    _choice(
        "ertms_mode", "ERTMS mode", _same("FS", "OS", "SR", "SH", "NL"), blank="none", more=True
    ),
]
EVENT = [
    _group(
        "",
        "What happens",
        _choice("report", "A hazard is reported", "hazards"),
        _choice("change", "A hazard changes", "hazards"),
        _choice("clear", "A hazard is withdrawn", "hazards"),
        _choice("call", "Control rings a driver", "trains"),
        _choice("repair", "The fault clears", "trains"),
        kind="one-of",
    ),
    _after("Timed from"),
    _control("at", "After", "time", default="0:00", help=_TIME),
    *(one | {"when": {"change": True}} for one in (_SPEED, _SITE, _INSTRUCTED)),
    _control("says", "Control says", "prose", when={"call": True}),
    _control("lasts", "The call lasts", "time", default="1:00", when={"call": True}),
]
SCRIPT = [
    _control("title", "Title"),
    _choice("hazards", "Used for", HAZARD_NAMES, many=True, every=True),
    _control("wording", "Wording", "wording"),
    _control("speed", "Speed that the wording fixes (mph)", "number", more=True),
    _flag("set_script", "The instruction sets out these exact words", default=True, more=True),
]
APPENDIX = [
    _control("name", "Name"),
    _control(
        "edition", "Edition", size=50, help="Each record names it. Give the source and its date."
    ),
    _choice(
        "cut_off",
        "An acknowledgement counts",
        {"none": "until the protecting signal", "signal-in-rear": "until the signal in rear"},
        default="none",
    ),
    _choice(
        "early_st",
        "ST pressed during the message",
        {"ignored": "is ignored", "acknowledges": "acknowledges it"},
        default="ignored",
    ),
    _control("call_waiting", "A broadcast waits behind a call for (seconds)", "number", default=20),
    _flag("reminder", "A reminder is required", keep=True),
    _flag("review", "The recording must be played back"),
    _control(
        "instructions",
        "The instructions, as a signaller is shown them",
        "prose",
        many=True,
        every=True,
    ),
    _group(
        "allows",
        "Hazards that may be broadcast",
        _choice("hazard", "Hazard", HAZARD_NAMES),
        _flag("not_in_tunnels", "Not in tunnels"),
        _flag("underline_only", "Underline bridges only"),
        _flag("on_instruction", "Only on Route Control's instruction"),
        kind="cards",
        noun="hazard",
        keep=True,
        fresh={"hazard": "animals"},
    ),
    _group("scripts", "Scripts", *SCRIPT, kind="cards", noun="script", fresh={"id": "script"}),
    _control(
        "clauses",
        "Where each duty stands in the instruction",
        "map",
        options=list(_DUTIES.items()),
        noun="clause",
        value=_control("", "Clause"),
    ),
]
CONDITIONS = [
    _control(
        "clock",
        "Time of day",
        many=True,
        size=6,
        default=["10:00"],
        help="Up to 29 minutes are added.",
    ),
    _control("visibility", "Visibility (metres)", "number", default=1200),
    _flag("poor_visibility", "M2's arrangements for poor visibility apply"),
    _control("time_limit", "Time limit", "time", default="25:00"),
    _control(
        "extended_block",
        "Extended block working, from and to",
        "pair",
        options="signals",
        more=True,
    ),
    _group(
        "single_line_working",
        "Single line working",
        _choice("signal", "Ends at", "signals"),
        _choice("reversed_points", "Points secured reversed", "points", many=True, every=True),
        kind="optional",
        more=True,
    ),
]
WORDS = [
    _control("title", "Title", size=40),
    _choice(
        "grade", "Grade", {1: "1: first lessons", **_same(2, 3, 4), 5: "5: hardest"}, default=1
    ),
    _control("summary", "Summary, for the library", "prose", keep=True),
    _control(
        "lesson",
        "What it teaches",
        "prose",
        help="Shown only at the Learn level and in the debrief.",
    ),
    _group(
        "briefing",
        "Briefings, which should give nothing away",
        _control("signaller", "Signaller", "prose"),
        _control("driver", "Driver", "prose"),
        _control("assisting-driver", "Assisting driver", "prose", seat="assisting-driver"),
    ),
]
MARKING = [
    _control("pass_mark", "Pass mark (%)", "number", default=80),
    _choice("signaller_habit", "A bot signaller", _SLIPS, blank="has no habit"),
    _group(
        "mistakes",
        "Bots' planned mistakes",
        _choice("seat", "A bot who is the", "seats"),
        _choice("duty", "Fails to", "duties", many=True),
        _control("chance", "Chance (%)", "number", default=100),
        kind="cards",
        noun="mistake",
        fresh={"seat": "signaller"},
    ),
    _control(
        "weights",
        "Duties whose weight differs from the usual",
        "map",
        options=[(id_, f"{label}, usually {DUTIES[id_].weight}") for id_, label in _DUTIES.items()],
        noun="weight",
        value=_choice("", "Weight", _same("critical", "major", "advisory")),
    ),
]
PARTS = [
    _group("trains", "Trains", *TRAIN, kind="cards", noun="train", placed=True),
    _group("hazards", "Hazards", *HAZARD, kind="cards", noun="hazard", placed=True),
    _group("failure", "The failure", *FAILURE, kind="optional", placed=True),
]
EVENTS = [_group("events", "Events", *EVENT, kind="cards", noun="event", fresh={"report": ""})]

PANELS = {
    "line-names": [_group("line", "", *LINE)],
    "parts": PARTS,
    "conditions": CONDITIONS,
    "events": EVENTS,
    "words": WORDS,
    "marking": MARKING,
    "own-appendix": [_group("appendix", "", *APPENDIX)],
}
DUTY_OPTIONS = [(id_, label, DUTIES[id_].seats) for id_, label in _DUTIES.items()]
