"""Drafts as an instructor would write them, and their dry runs."""

from trainer.library import rule_book, scenarios
from trainer.sim import dryrun
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.scenario_file import Scenario

APPENDICES = {one.appendix.id: one.appendix for one in scenarios().values()}
LINES = {one.line.id: one.line for one in scenarios().values()}


def feature(at, kind, name="", ends_at=None, **more):
    return {"at": at, "kind": kind, "name": name, "ends_at": ends_at} | more


def harwick(down=()):
    """An instructor's first line. `down` adds features to the Down Main."""
    down_main = [
        feature("10m 20ch", "station", "Harwick", "10m 32ch"),
        feature("10m 40ch", "signal", "HW101"),
        feature("11m 50ch", "signal", "HW103"),
        feature("12m 60ch", "signal", "HW105"),
        feature("13m 04ch", "underline bridge", "Mill Lane"),
        feature("13m 70ch", "signal", "HW107"),
        feature("14m 10ch", "tunnel", "Cold Ash Tunnel", "14m 52ch"),
        feature("14m 60ch", "telephone", "Cold Ash North"),
        feature("15m 00ch", "speed", speed=60),
        feature("15m 20ch", "signal", "HW109"),
        feature("15m 36ch", "crossover", "2101", speed=15, joins="Up Main"),
        feature("15m 60ch", "station", "St Olave's Road", "15m 70ch"),
        *down,
    ]
    up_main = [
        feature("15m 70ch", "station", "St Olave's Road", "15m 60ch"),
        feature("15m 52ch", "signal", "HW110"),
        feature("15m 00ch", "speed", speed=90),
        feature("14m 52ch", "tunnel", "Cold Ash Tunnel", "14m 10ch"),
        feature("13m 60ch", "signal", "HW108"),
        feature("13m 04ch", "underline bridge", "Mill Lane"),
        feature("12m 30ch", "signal", "HW106"),
        feature("11m 00ch", "signal", "HW104"),
        feature("10m 32ch", "station", "Harwick", "10m 20ch"),
    ]
    first, last = "10m 00ch", "16m 40ch"
    tracks = [
        {"name": "Down Main", "start": first, "end": last, "speed": 90, "features": down_main},
        {"name": "Up Main", "start": last, "end": first, "speed": 60, "features": up_main},
    ]
    return LineFile(format=1, id="harwick", name="Harwick line", box="Harwick", tracks=tracks)


def train(name, **fields):
    return {"id": name, "headcode": "2???", "stock": "dmu", "line": "Down Main"} | fields


def defect(**fields):
    usual = {
        "kind": "defective-indicator",
        "lines": "Down Main",
        "site": {"at": "Mill Lane"},
        "speed": 20,
    }
    return {"id": "defect"} | usual | fields


def broadcast(driver=None, others=(), on=None, appendix="lne", **fields):
    """Sound as it stands: a defective indicator at Mill Lane, and one train from Harwick."""
    first = train("first", seat="driver", stands_at="Harwick", at="1:30", to="HW107")
    usual = {
        "trains": [first | (driver or {}), *others],
        "hazards": [defect()],
        "events": [{"at": "0:10", "report": "defect"}],
    }
    return _scenario(usual | fields, on, appendix, None)


def failure(driver=None, helper=None, others=(), fault=None, on=None, **fields):
    """Sound as it stands: a train fails beyond HW105, and is assisted in rear."""
    asked = {"moment": "assistance-asked"}
    usual = {
        "time_limit": "90:00",
        "trains": [
            train("failing", seat="driver", stands_at="Harwick", at="0:15") | (driver or {}),
            train("assisting", seat="assisting-driver", after=asked, at="0:20") | (helper or {}),
            *others,
        ],
        "failure": {"stops_at": "13m 30ch", "destination": "St Olave's Road"} | (fault or {}),
    }
    return _scenario(usual | fields, on, "lnw-north", rule_book())


def _scenario(fields, line, appendix, rules):
    line = line or harwick()
    heading = {"format": 1, "id": "draft", "title": "Draft", "summary": "A draft."}
    file = heading | {"line": line.id, "appendix": appendix} | fields
    return Scenario(file=file, line=line, appendix=APPENDICES[appendix], rules=rules)


def dry_run(scenario, seeds=1):
    runs = [dryrun.judge(scenario, trial) for trial in dryrun.trials(scenario, seeds)]
    return dryrun.report(scenario, runs)


def plain_line(*features, speed=90, signals=()):
    """One track, with HW1, HW3 and so on at `signals`, and Mill Lane at 13m 04ch."""
    posts = [feature(at, "signal", f"HW{2 * n + 1}") for n, at in enumerate(signals)]
    features = [*posts, feature("13m 04ch", "underline bridge", "Mill Lane"), *features]
    track = {"name": "Down Main", "start": "8m 00ch", "end": "16m 00ch", "speed": speed}
    tracks = [track | {"features": features}]
    return LineFile(format=1, id="plain", name="Plain line", box="Harwick", tracks=tracks)
