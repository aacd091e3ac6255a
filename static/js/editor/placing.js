// Adding trains, hazards and the failure, and putting them where the diagram is clicked.

import { mileage } from "../drawing.js";
import { byId } from "./dom.js";
import { changed, draft, known, read } from "./draft.js";
import { clicks } from "./ground.js";

// A train put this near to where its track begins runs in from outside.
const ENTRY = 100;
const HEADWAY_MINUTES = 4;

let moving = null;

export function newId(list, noun) {
  let number = list.length + 1;
  while (list.some(({ id }) => id === `${noun}-${number}`)) number++;
  return `${noun}-${number}`;
}

const PLACE = {
  trains(train, { track, metres, near }) {
    train.line = track;
    const stop = near.find(({ kind }) => kind === "station") ?? near.find(({ kind }) => kind === "signal");
    const entering = !stop && Math.abs(metres - known.ends[track][0]) < ENTRY && !known.names.loops.includes(track);
    train.stands_at = entering ? undefined : (stop?.name ?? mileage(metres));
  },
  hazards(hazard, { track, metres, near }) {
    if (!hazard.lines?.includes(track)) hazard.lines = [track];
    const named = near.find(({ kind }) => kind !== "signal") ?? near[0];
    hazard.site = [{ at: named?.name ?? mileage(metres) }];
  },
  failure(failure, { track, metres }) {
    failure.stops_at = [mileage(metres)];
    const way = Math.sign(known.ends[track][1] - known.ends[track][0]);
    const ahead = known.places.filter(({ kind, lo }) => kind === "station" && way * (lo - metres) > 0).sort((a, b) => way * (a.lo - b.lo));
    if (ahead.length) failure.destination ??= [ahead[0].name];
  },
};

const FRESH = {
  trains({ trains = [] }) {
    const seat = trains.some((train) => train.seat === "driver") ? undefined : "driver";
    const at = `${trains.length * HEADWAY_MINUTES}:45`;
    return { id: newId(trains, "train"), headcode: ["2???"], stock: "dmu", line: known.names.tracks?.[0], seat, at };
  },
  hazards(scenario) {
    const id = newId(scenario.hazards ?? [], "hazard");
    // A hazard does nothing until it is reported.
    (scenario.events ??= []).push({ report: id, at: "0:10" });
    return { id, kind: "animals", lines: known.names.tracks?.slice(0, 1), site: [{ at: "" }] };
  },
};

export function add(part, where) {
  const scenario = draft.document;
  const entry = part === "failure" ? (scenario.failure ??= { stops_at: [""] }) : FRESH[part](scenario);
  if (part !== "failure") (scenario[part] ??= []).push(entry);
  if (where) PLACE[part](entry, where);
  changed();
}

// What happens to a train or a hazard goes with it.
export function remove(path, index, keepEmpty) {
  const list = read(path);
  const [{ id }] = list.splice(index, 1);
  const about = { trains: ["call", "repair"], hazards: ["report", "change", "clear"] }[path[0]];
  if (about) draft.document.events = draft.document.events?.filter((event) => !about.some((key) => event[key] === id));
  if (!list.length && !keepEmpty) delete read(path.slice(0, -1))[path.at(-1)];
  changed();
}

export function pick(path) {
  moving = path;
  byId("placing").textContent = path ? "Now click its new place on the diagram." : "";
  byId("ground").classList.toggle("placing", Boolean(path || tool()));
}

const tool = () => byId("tools").querySelector(":checked").value;
export const busy = () => Boolean(moving || tool());

clicks.addEventListener("click", ({ detail }) => {
  if (byId("tools").closest("[hidden]") || !busy()) return;
  if (moving && read(moving)) {
    PLACE[moving[0]](read(moving), detail);
    changed();
  } else if (tool()) {
    add(tool(), detail);
  }
  // The wizard, which also listens, must see that this click was taken.
  setTimeout(() => {
    byId("tools").querySelector("input").checked = true;
    pick(null);
  });
});
byId("tools").addEventListener("change", () => pick(null));
