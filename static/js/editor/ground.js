// The diagram, with what the scenario has put on it.

import { overview } from "../overview.js";
import { byId } from "./dom.js";
import { changes, known } from "./draft.js";

// A click this near to a named place, in the diagram's own units, means that place.
const SNAP = 16;

export const clicks = new EventTarget();
let line = null;
let pointedOut = [];

export function pointOut(figures) {
  pointedOut = figures;
  show();
  byId("ground").querySelector(".figure.failed:last-of-type")?.scrollIntoView({ block: "nearest", inline: "center" });
}

function show() {
  if (known.diagram) {
    const scrolled = byId("ground").querySelector(".diagram")?.scrollLeft ?? 0;
    // The server has escaped this.
    byId("ground").innerHTML = known.diagram;
    line = overview(byId("ground").querySelector(".overview"));
    byId("ground").querySelector(".diagram").scrollLeft = scrolled;
    [known.diagram, pointedOut] = [null, []];
  }
  byId("ground").classList.toggle("stale", known.tableFaults.length > 0);
  const faults = known.faults.flatMap(({ figures }) => figures);
  line?.show({ trains: known.trains ?? {}, hazards: [...(known.figures ?? []), ...faults, ...pointedOut], detonators: [] });
}

byId("ground").addEventListener("click", (event) => {
  if (!line || !event.target.closest("svg")) return;
  const { track, metres, pixels } = line.pointedAt(event);
  const [lo, hi] = known.ends[track].toSorted((a, b) => a - b);
  const away = (place) => Math.max(0, line.across(place.lo) - pixels, pixels - line.across(place.hi));
  const near = known.places.filter((place) => place.tracks.includes(track) && away(place) <= SNAP).sort((a, b) => away(a) - away(b));
  clicks.dispatchEvent(new CustomEvent("click", { detail: { track, metres: Math.min(hi, Math.max(lo, metres)), near } }));
});

changes.addEventListener("checked", show);
show();
