"""Whether an appendix lets a hazard be broadcast."""

from trainer.sim.hazard import HAZARD_NAMES, Hazard
from trainer.sim.railway.line import Line
from trainer.sim.scenario.appendix_file import Appendix


def why_not_broadcast(line: Line, appendix: Appendix, hazard: Hazard) -> str | None:
    allowance = next((a for a in appendix.allows if a.hazard == hazard.kind), None)
    place = line.place(hazard.site[0]) if len(hazard.site) == 1 else None
    if not allowance:
        return f"this appendix does not allow a broadcast for {HAZARD_NAMES[hazard.kind]}"
    if allowance.not_in_tunnels and place and place.kind == "tunnel":
        return f"this appendix does not allow a broadcast for a hazard inside {place.label}"
    if allowance.underline_only and place and place.kind != "underline bridge":
        return f"{place.label} is not an underline bridge"
    if allowance.on_instruction and not hazard.instructed:
        return "Route Control had not given an instruction to broadcast it"
    return None
