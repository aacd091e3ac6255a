"""Writes a failed-train scenario."""

from collections.abc import Iterator

from trainer.sim.railway.line import Place, ends
from trainer.sim.railway.stock import STOCK, StockKind
from trainer.sim.railway.survey import survey
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import Scenario
from trainer.sim.talk.facts import End
from trainer.sim.wizard.drafting import Draft, first_sound, headcode, service, stock_of
from trainer.sim.wizard.failure_offers import ENDS, Site, site_at
from trainer.sim.wizard.ground import LONGEST_RUN_IN, Ground

_FOG = 80
_FAULTS: dict[StockKind, list[str]] = {
    "emu": ["power", "pantograph"],
    "express": ["power", "pantograph"],
}
_LESSON = "Agree where the train is, that it stays there, what assists it and from which end."
_LESSONS = {
    "rear": "The assisting train passes the protecting signal only on the signaller's authority.",
    "front": "Help from the front needs a white light, and authority for a wrong-direction move.",
}
_IN_FOG = "In poor visibility, with no contact between the drivers, the assisting train is met."


def failure_scenario(
    line: LineFile,
    appendix: Appendix,
    rules: RuleBook,
    *,
    title: str,
    track: str,
    place: str,
    end: End = "rear",
    stock: StockKind = "dmu",
    fog: bool = False,
) -> Scenario:
    """Raises ValueError, in railway terms, if no such scenario would work."""
    if end not in ENDS:
        raise ValueError("A failed train is assisted from the 'rear' or the 'front'.")
    ground = Ground.of(survey(line), track)
    site = site_at(ground, rules, ground.place(place), end, stock_of(stock))
    drafts = (_draft(ground, site, origin, end, stock, fog) for origin in _origins(ground, site))
    return first_sound(title, drafts, line, appendix, rules)


def _origins(ground: Ground, site: Site) -> Iterator[Place | None]:
    """The most natural first, and then the surest."""
    yield ground.origin(ground.s(site.signal))
    yield ground.line.places[site.signal.id]


def _draft(
    ground: Ground, site: Site, origin: Place | None, end: End, stock: StockKind, fog: bool
) -> Draft:
    line, traction = ground.line, STOCK[stock].traction
    helper: StockKind = "locomotive" if traction == "locomotive" else "dmu"
    mode = "NL" if line.ertms and end == "rear" else None
    token = _token(ground, site)
    weather = "Thick fog. " if fog else ""
    standing_by = f"{weather}You are on stand-by with a {STOCK[helper].name}. If you are needed, "
    standing_by += f"your train will be placed on the {ground.track}."
    if mode:
        standing_by += " Your instructions for assisting in rear are to use Non-Leading mode."
    # Only a train that would otherwise have far to come is stood on the line to begin with.
    runs_in = ground.s(site.signal) - ground.start < LONGEST_RUN_IN and (
        not origin or origin.kind != "signal"
    )
    waits = site.ahead if end == "front" else None if runs_in else origin
    return {
        "summary": f"{weather}A train on the {ground.track} does not finish its journey unaided.",
        "lesson": f"{_LESSON} {_LESSONS[end]} {_IN_FOG if fog else ''}",
        "grade": 1 + (end == "front") + 2 * fog + bool(token or mode),
        **({"visibility": _FOG, "poor_visibility": True} if fog else {}),
        "briefing": {
            "signaller": f"{weather}You are the signaller at {line.box}, and one train is due on "
            f"the {ground.track}.",
            "driver": f"{weather}{service(ground, stock, origin)} "
            f"{'You have the token. ' if token else ''}Keep track of where you are.",
            "assisting-driver": standing_by,
        },
        "trains": [
            {
                "id": "failing",
                "headcode": headcode(stock),
                "stock": stock,
                "line": ground.track,
                "seat": "driver",
                "stands_at": origin and origin.name,
                "at": "0:15 to 0:30",
                "token": token,
            },
            {
                "id": "assisting",
                "headcode": "1Z99",
                "stock": helper,
                "line": ground.track,
                "seat": "assisting-driver",
                "stands_at": waits and waits.name,
                "reverse": end == "front",
                "after": {"moment": "assistance-asked"},
                "at": "0:20 to 0:40",
            },
        ],
        "failure": {
            "stops_at": " to ".join(
                map(ground.mileage, (site.near, site.far)[:: ground.direction])
            ),
            "fault": _FAULTS.get(stock, ["power", "engine"]),
            "needs": [traction, "any"],
            "destination": site.destination.name,
            # Drivers who can speak to each other need no meeting point, which is what fog teaches.
            "forwarding_fails": fog,
            "ertms_mode": mode,
        },
    }


def _token(ground: Ground, site: Site) -> str | None:
    for section in ground.line.zones_of("token section", ground.track):
        near, far = ends(section, ground.direction)
        if near <= site.far and site.near <= far:
            return section.name
    return None
