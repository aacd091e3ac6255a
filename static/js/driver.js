// The driver's seat: the view ahead, the desk and the cab radio.

import { showDesk, showSpeed } from "./desk.js";
import { byId, command, isShortcut, takeSeat, write } from "./seat.js";
import * as sound from "./sound.js";
import { landmark, paces } from "./view/landmarks.js";
import { position, speed } from "./view/motion.js";
import { ASPECT_COLOURS } from "./view/signals.js";
import { drawView, lineside } from "./view/window.js";

let scene = null;
let sighted;

// A signal is a few pixels wide when a real driver could read it, so it is also shown close up.
function showSighted(signal) {
  const key = JSON.stringify(signal);
  if (key === sighted) return;
  sighted = key;
  byId("sighted").hidden = !signal;
  if (!signal) return;
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const head = make("span", { className: "head" });
  head.style.setProperty("--lit", ASPECT_COLOURS[signal.aspect]);
  head.append(make("i"), ...(signal.aspect === "double-yellow" ? [make("i")] : []));
  byId("sighted").replaceChildren(head, make("b", { textContent: signal.id }), signal.aspect.replace("-", " "));
}

function moveHandle(by) {
  const { hold, notch } = scene.desk;
  const from = hold === null ? notch : 0;
  if (Math.abs(from + by) <= 4) command("MoveHandle", { notch: from + by });
}

function countDown(step, front) {
  if (!step?.dataset.target) return;
  const metres = Math.ceil((step.dataset.target - front) / 10) * 10;
  step.classList.toggle("due", metres <= 0);
  if (metres <= 0) write(step, step.dataset.then);
  else if (step.firstElementChild) write(step.firstElementChild, `${metres} metres.`);
}

// Under ERTMS the cab shows how far the train may go, and there is no signal to look at.
function showAuthority({ mode, end, s }, front) {
  byId("sighted").hidden = false;
  const metres = Math.max(0, Math.round((s - front) / 10) * 10);
  write(byId("sighted"), `ERTMS ${mode}\n${end ? `EoA ${end}\n${metres} m` : "No EoA near"}`);
}

function passing(now) {
  const { departs } = scene.desk;
  if (scene.bang !== null && now - scene.bang < 5) return "BANG! A detonator";
  if (departs === null) return landmark(lineside, scene, now);
  return `Departure in ${Math.max(0, Math.ceil(departs - now))} s`;
}

addEventListener("keydown", (event) => {
  if (scene?.where !== "in-cab" || event.repeat) return;
  if (event.key === "Escape" && !byId("aws-prompt").hidden) command("AcknowledgeAws");
  if (!isShortcut(event)) return;
  const key = event.key.toUpperCase();
  if (key === "W" || key === "S") moveHandle(key === "W" ? 1 : -1);
  else if (/^[A-Z]$/.test(key)) document.querySelector(`[aria-keyshortcuts="${key}"]`)?.click();
});

// A list that kept the focus would swallow the next key, which may be for the AWS.
for (const list of document.querySelectorAll(".desk select")) list.addEventListener("change", () => list.blur());
const lights = { front: byId("lights"), rear: byId("rear-lights") };
for (const list of Object.values(lights)) {
  list.addEventListener("change", () => command("SwitchLights", { front: lights.front.value, rear: lights.rear.value }));
}

takeSeat({
  onScene(latest) {
    if (scene && latest.bang !== scene.bang) sound.tone(70, 0.35, "sawtooth");
    scene = latest;
    document.querySelector(".cab").dataset.where = scene.where;
    showDesk(scene.desk);
    showSighted(scene.signal);
    byId("sighted").ariaLive = scene.ertms ? "off" : "polite";
    if (!scene.ertms) byId("sighted").hidden = !scene.signal;
    for (const [end, list] of Object.entries(lights)) if (document.activeElement !== list) list.value = scene.desk[end];
  },
  onFrame(now) {
    if (!scene) return;
    const front = position(scene.eye.motion, now);
    showSpeed(speed(scene.motion, now));
    if (scene.ertms) showAuthority(scene.ertms, front);
    if (scene.walk) write(byId("paces"), paces(scene, now));
    drawView(scene, now);
    write(byId("passing"), passing(now));
    countDown(byId("step"), front);
  },
  prepare(type, fields) {
    if (type === "PressSt") return { broadcast: scene?.broadcast };
    return type === "HoldSpeed" ? { ...fields, brake_step: byId("brake-step").value } : fields;
  },
});
