// Trains and events on a timeline, with a row for each thing that they are timed from.

import { byId, element, named, redraw } from "./dom.js";
import { draft, given, write } from "./draft.js";
import { idOf } from "./inputs.js";

const STEP = 5;
const [oneOf, trigger] = given.panels.events[0].fields;
const wordsFor = (key, value) => new Map(trigger.fields.find((field) => field.key === key).options).get(value) ?? "…";

const written = (seconds) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

function span(text = "0:00") {
  const times = [...String(text).matchAll(/(\d+):(\d\d)/g)].map(([, minutes, seconds]) => 60 * minutes + Number(seconds));
  return [times[0] ?? 0, times.at(-1) ?? 0];
}

function anchor(after) {
  if (!after) return "From the start";
  if ("passes" in after) return `After ${after.train} passes ${after.passes}`;
  if ("reaches" in after) return `After ${after.train} reaches ${after.reaches}`;
  if ("moment" in after) return `After ${wordsFor("moment", after.moment)}`;
  return `After the ${after.seat?.replace("-", " ")} ${wordsFor("does", after.does)}${after.signal ? ` at ${after.signal}` : ""}`;
}

function entries() {
  const { trains = [], events = [] } = draft.document;
  const told = (event) => {
    const { key, label } = oneOf.fields.find((field) => field.key in event) ?? {};
    return key ? `${label}: ${event[key]}` : "An event";
  };
  return [
    ...trains.map((train, i) => ({ path: ["trains", i], label: `${named("train", train.id)} ${train.stands_at ? "is due out" : "enters"}`, entry: train })),
    ...events.map((event, i) => ({ path: ["events", i], label: told(event), entry: event })),
  ].map((one) => ({ ...one, times: span(one.entry.at) }));
}

function bar({ path, label, times: [least, most] }, length, goTo) {
  const shifted = (by) => [least, most].map((time) => time + Math.max(by, -least));
  const text = (times) => [...new Set(times)].map(written).join(" to ");
  const caption = element("span");
  const made = element("button", { type: "button", id: `bar-${idOf(path)}`, className: `bar-of-${path[0]}` }, element("i"), caption);
  function show(times) {
    made.style.setProperty("--from", times[0] / length);
    made.style.setProperty("--long", (times[1] - times[0]) / length);
    caption.textContent = `${text(times)} ${label}`;
  }
  let [grabbed, by] = [null, 0];
  made.onpointerdown = (event) => {
    [grabbed, by] = [event.clientX, 0];
    made.setPointerCapture(event.pointerId);
  };
  made.onpointermove = (event) => {
    if (grabbed === null) return;
    by = Math.round((((event.clientX - grabbed) / made.parentElement.clientWidth) * length) / STEP) * STEP;
    show(shifted(by));
  };
  made.onpointerup = () => (grabbed = null);
  made.onpointercancel = () => {
    [grabbed, by] = [null, 0];
    show([least, most]);
  };
  made.onclick = () => (by ? write([...path, "at"], text(shifted(by))) : goTo([...path, "at"]));
  made.onkeydown = (event) => {
    const step = { ArrowLeft: -STEP, ArrowRight: STEP }[event.key];
    if (step) write([...path, "at"], text(shifted(step)));
  };
  show([least, most]);
  return made;
}

export function drawTimeline(goTo) {
  const all = entries();
  // Room is left on the right for the last entry's words.
  const minutes = Math.ceil((Math.max(120, ...all.map(({ times }) => times[1])) * 1.6) / 60);
  const every = Math.ceil(minutes / 10);
  const ticks = Array.from({ length: Math.ceil(minutes / every) }, (_, i) => {
    const tick = element("span", {}, `${i * every}:00`);
    tick.style.setProperty("--from", (i * every) / minutes);
    return tick;
  });
  const lanes = new Map([["From the start", []]]);
  for (const one of all.sort((a, b) => a.times[0] - b.times[0])) {
    const name = anchor(one.entry.after);
    lanes.set(name, [...(lanes.get(name) ?? []), bar(one, minutes * 60, goTo)]);
  }
  const lane = (name, className, children) => [element("strong", {}, name), element("div", { className }, children)];
  redraw(byId("lanes"), lane("", "ruler", ticks), ...[...lanes].map(([name, bars]) => lane(name, "lane", bars)));
}
