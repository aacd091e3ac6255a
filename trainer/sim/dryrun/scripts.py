"""Hazards that the appendix does not let the signaller broadcast, or gives no words for."""

from collections.abc import Iterator

from trainer.sim.dryrun.playing import Played
from trainer.sim.dryrun.pointing import hazard_marks, hazard_words
from trainer.sim.dryrun.records import Problem
from trainer.sim.hazard import Hazard
from trainer.sim.procedure.permission import why_not_broadcast
from trainer.sim.radio.script import blanks
from trainer.sim.railway.line import Line
from trainer.sim.scenario.appendix_file import Script


def problems(played: Played) -> Iterator[Problem]:
    line, appendix = played.line, played.setting.appendix
    for name, reports in played.world.reports.items():
        live = [report.hazard for report in reports if not report.hazard.over]
        allowed = [one for one in live if not why_not_broadcast(line, appendix, one)]
        if live and not allowed and played.trial.plain:
            yield Problem(
                False,
                f"Every train is cautioned by voice for {hazard_words(line, live[0])}, because "
                f"{why_not_broadcast(line, appendix, live[0])}.",
                "Nothing need change if that is the lesson. To test a broadcast, choose another "
                "hazard or appendix.",
                marks=hazard_marks(line, live[0]),
                cause=f"not-broadcast:{name}",
            )
        for hazard in allowed:
            script = appendix.script_for(hazard.kind)
            if script and (lack := _lacking(line, script, hazard)):
                yield Problem(
                    True,
                    f"No signaller could complete the script '{script.title}' for "
                    f"{hazard_words(line, hazard)}: {lack[0]}.",
                    lack[1],
                    marks=hazard_marks(line, hazard),
                    cause=f"script:{name}",
                )


def _lacking(line: Line, script: Script, hazard: Hazard) -> tuple[str, str] | None:
    """What the report does not give, and the cure."""
    needed = {blank.name for blank in blanks(script.wording) if blank.lead_in is None}
    place = line.place(hazard.site[0])
    if "second_place" in needed and len(hazard.site) < 2:
        return "it says 'between', and the hazard has one place", "Give the hazard two places."
    if "bridge_number" in needed and place and not place.number:
        why = f"it gives the bridge's number, and {place.label} has none"
        return why, "Give the bridge its number on the line."
    if "speed" in needed and not hazard.mph:
        return "it gives a speed, and the hazard has none", "Give the hazard a speed."
    return None
