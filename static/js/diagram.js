// Paints the state of the signalling on the track diagram.

import { write } from "./drawing.js";

export const LETTERS = { red: "R", yellow: "Y", "double-yellow": "Y", green: "G" };

// The style sheet keeps the diagram wide enough to read, and scrolls it on a narrow screen.
export const fit = (diagram) => diagram.style.setProperty("--diagram-width", diagram.viewBox.baseVal.width);

export function paint(diagram, scene) {
  for (const segment of diagram.querySelectorAll(".segment")) {
    const { segment: id, section, points } = segment.dataset;
    segment.classList.toggle("routed", scene.routed.includes(id));
    segment.classList.toggle("occupied", scene.occupied.includes(section));
    segment.classList.toggle("reversed", scene.reversed.includes(points));
  }
  for (const berth of diagram.querySelectorAll(".berth")) {
    const [train = "", behind] = scene.berths[berth.dataset.berth] ?? [];
    const message = scene.armed[berth.dataset.berth];
    berth.classList.toggle("described", Boolean(train));
    berth.classList.toggle("armed-berth", Boolean(message));
    write(berth.querySelector(".headcode"), train + (behind ? "+" : ""));
    write(berth.querySelector(".armed-label"), message ? `Message ${message}` : "");
  }
  for (const signal of diagram.querySelectorAll(".signal")) {
    const name = signal.dataset.signal;
    const aspect = scene.aspects[name] ?? "red";
    const reminded = scene.reminders.includes(name);
    signal.dataset.aspect = aspect;
    signal.ariaLabel = `${name}, ${aspect.replace("-", " ")}${reminded ? ", reminder applied" : ""}`;
    signal.classList.toggle("reminded", reminded);
    signal.classList.toggle("routed", name in scene.routes);
    signal.classList.toggle("approach-locked", name in scene.approachLocked);
    write(signal.querySelector(".letter"), LETTERS[aspect]);
  }
}
