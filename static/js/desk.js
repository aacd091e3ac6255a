// The driver's desk: speedometer, handle, AWS, TPWS and lamps.

import * as clock from "./clock.js";
import { byId, write } from "./seat.js";
import * as sound from "./sound.js";

const MPH = 0.44704;
const SWEEP = 270;
const CAUSES = { aws: "AWS", overspeed: "overspeed", "train-stop": "SPAD", trip: "ERTMS trip" };

const dial = byId("dial");
const fullScale = Math.ceil((Number(dial.dataset.max) + 5) / 20) * 20;
const angle = (mph) => (mph / fullScale - 0.5) * SWEEP;

function add(tag, attributes, text = "") {
  const element = document.createElementNS(dial.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return dial.appendChild(element);
}

add("circle", { class: "face", r: 97 });
for (let mph = 0; mph <= fullScale; mph += 5) {
  add("path", { class: "tick", d: `M0 -90v${mph % 10 ? 6 : 11}`, transform: `rotate(${angle(mph)})` });
  if (mph % (fullScale > 100 ? 20 : 10)) continue;
  const radians = (angle(mph) * Math.PI) / 180;
  add("text", { x: 66 * Math.sin(radians), y: -66 * Math.cos(radians) }, mph);
}
const bug = add("path", { class: "bug", d: "M0 -84l-7 -14h14z" });
const needle = add("path", { class: "needle", d: "M-4 12L-1 -82h2L4 12z" });
add("circle", { class: "face", r: 8 });

let lastMagnet;

export function showSpeed(metresASecond) {
  const mph = metresASecond / MPH;
  needle.setAttribute("transform", `rotate(${angle(mph)})`);
  write(byId("speed"), mph.toFixed(0));
  write(byId("speed-ahead"), `${mph.toFixed(0)} mph`);
}

export function showDesk(desk) {
  const assisted = desk.hold !== null;
  for (const button of document.querySelectorAll("[data-notch], [data-mph]")) {
    const { notch, mph } = button.dataset;
    button.ariaPressed = String(assisted ? Number(mph) === desk.hold : Number(notch) === desk.notch);
  }
  write(byId("holding"), assisted ? `holding ${desk.hold} mph` : "off");
  bug.setAttribute("transform", `rotate(${angle(desk.hold)})`);
  bug.setAttribute("visibility", assisted ? "visible" : "hidden");

  const unacknowledged = Boolean(desk.demand) && !desk.demand.acknowledged;
  byId("sunflower").classList.toggle("showing", desk.aws === "sunflower");
  byId("sunflower").ariaLabel = `AWS indicator: ${desk.aws === "sunflower" ? "warning acknowledged" : "clear"}`;
  byId("aws-prompt").hidden = desk.aws !== "horn" && !unacknowledged;
  write(byId("aws-prompt"), `${unacknowledged ? "Brake demand" : "AWS warning"}: acknowledge`);
  light("demand", desk.demand, `Brake demand${desk.demand ? `: ${CAUSES[desk.demand.cause]}` : ""}`);
  byId("demand").classList.toggle("flashing", unacknowledged);
  light("override", desk.override);
  light("sliding", desk.sliding);
  const ready = desk.departs === null && !desk.fault;
  light("traction", ready, ready ? "Traction ready" : "No traction");

  sound.repeat("horn", desk.aws === "horn" && clock.rate() > 0, 400, () => sound.tone(800, 0.5, "square"));
  if (desk.aws === "clear" && lastMagnet !== undefined && desk.awsAt !== lastMagnet) sound.tone(1200, 0.7);
  lastMagnet = desk.awsAt;
}

function light(id, on, text) {
  byId(id).classList.toggle("lit", Boolean(on));
  if (text) write(byId(id), text);
}
