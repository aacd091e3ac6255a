// The signaller's workstation: shows the state of the signalling, and sets routes entry to exit.

import { byId, command, isShortcut, refuse, takeSeat, write } from "./seat.js";

const diagram = byId("diagram");
const all = (selector) => [...diagram.querySelectorAll(selector)];
const signals = new Map(all(".signal").map((signal) => [signal.dataset.signal, signal]));
const LETTERS = { red: "R", yellow: "Y", "double-yellow": "Y", green: "G" };

let scene = null;
let selected = null;
// True once a signal has been picked as an entry, so that putting one back never leads to a route.
let entering = false;

const exitsOf = (name) => signals.get(name).dataset.exits.split("|");
const reminderCommand = (name) => (scene.reminders.includes(name) ? "RemoveReminder" : "ApplyReminder");

function draw() {
  for (const segment of all(".segment")) {
    const { segment: id, section, points } = segment.dataset;
    segment.classList.toggle("routed", scene.routed.includes(id));
    segment.classList.toggle("occupied", scene.occupied.includes(section));
    segment.classList.toggle("reversed", scene.reversed.includes(points));
  }
  for (const berth of all(".berth")) {
    const [train = "", behind] = scene.berths[berth.dataset.berth] ?? [];
    const message = scene.armed[berth.dataset.berth];
    berth.classList.toggle("described", Boolean(train));
    berth.classList.toggle("armed-berth", Boolean(message));
    write(berth.querySelector(".headcode"), train + (behind ? "+" : ""));
    write(berth.querySelector(".armed-label"), message ? `Message ${message}` : "");
  }
  const pointedAt = document.querySelector("[data-points-at]")?.dataset.pointsAt;
  for (const [name, signal] of signals) {
    const aspect = scene.aspects[name];
    const reminded = scene.reminders.includes(name);
    signal.dataset.aspect = aspect;
    signal.ariaLabel = `${name}, ${aspect.replace("-", " ")}${reminded ? ", reminder applied" : ""}`;
    signal.classList.toggle("reminded", reminded);
    signal.classList.toggle("routed", name in scene.routes);
    signal.classList.toggle("approach-locked", name in scene.approachLocked);
    signal.classList.toggle("pointed-at", name === pointedAt);
    signal.classList.toggle("selected", name === selected);
    write(signal.querySelector(".letter"), LETTERS[aspect]);
  }
  drawMenu();
}

function drawMenu() {
  const routed = selected in scene.routes;
  entering &&= !routed;
  const exits = selected && !routed ? exitsOf(selected) : [];
  for (const exit of all("[data-exit]")) exit.classList.toggle("offered", entering && exits.includes(exit.dataset.exit));
  const offered = exits.map((exit) => `${selected}>${exit}`).join();
  if (byId("exits").dataset.offered !== offered) {
    byId("exits").dataset.offered = offered;
    keepFocus(byId("exits"));
    byId("exits").replaceChildren(...exits.map(routeButton));
  }
  const [cancel, reminder] = [byId("cancel-route"), byId("reminder")];
  if (!routed) keepFocus(cancel);
  cancel.hidden = !routed;
  reminder.hidden = !selected;
  write(byId("selected"), selected ?? "");
  if (!selected) return;
  cancel.dataset.signal = reminder.dataset.signal = selected;
  reminder.dataset.command = reminderCommand(selected);
  write(reminder, scene.reminders.includes(selected) ? "Remove reminder" : "Apply reminder");
}

// A button that is about to go hands the keyboard back to its signal.
function keepFocus(going) {
  if (going.contains(document.activeElement)) signals.get(selected)?.focus({ preventScroll: true });
}

function routeButton(exit) {
  const button = document.createElement("button");
  Object.assign(button.dataset, { command: "SetRoute", signal: selected, exit });
  button.textContent = `Set route to ${exit}`;
  return button;
}

function hint(now) {
  if (!selected) return "Click a signal to work it.";
  if (selected in scene.routes) return `Route set to ${scene.routes[selected]}.`;
  const locked = Math.ceil(scene.approachLocked[selected] - now);
  return `At danger${locked > 0 ? `, approach locked for ${locked} s` : ""}.`;
}

function choose(element) {
  const { signal: name, exit } = element?.dataset ?? {};
  if (element?.matches(".offered")) {
    command("SetRoute", { signal: selected, exit });
  } else if (element?.matches(".controlled")) {
    [selected, entering] = [name, true];
  } else {
    if (name) refuse(`${name} works automatically, so you cannot control it.`);
    selected = null;
  }
  draw();
}

diagram.addEventListener("click", ({ target }) => scene && choose(target.closest("[data-exit]")));

diagram.addEventListener("contextmenu", (event) => {
  const signal = event.target.closest(".signal")?.dataset.signal;
  if (!signal) return;
  event.preventDefault();
  command("CancelRoute", { signal });
});

diagram.addEventListener("keydown", (event) => {
  const element = event.target.closest(".signal");
  if (!element || !scene || !isShortcut(event)) return;
  const signal = element.dataset.signal;
  const action = {
    enter: () => {
      choose(element);
      byId("signal-menu").querySelector("button:not([hidden])")?.focus();
    },
    escape: () => choose(null),
    delete: () => command("CancelRoute", { signal }),
    r: () => command(reminderCommand(signal), { signal }),
  }[event.key === " " ? "enter" : event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

byId("reminder").addEventListener("click", ({ target }) => (entering = target.dataset.command === "RemoveReminder"));
byId("recorder").addEventListener("reset", () => byId("script").replaceChildren());
byId("script").addEventListener("htmx:afterSwap", () => byId("script").scrollIntoView({ block: "nearest" }));
diagram.style.setProperty("--diagram-width", diagram.viewBox.baseVal.width);

takeSeat({
  onScene(latest) {
    scene = latest;
    draw();
  },
  onFrame: (now) => scene && write(byId("selection-hint"), hint(now)),
  prepare(type, fields) {
    const { script, ...values } = fields;
    return type === "Record" ? { script, values } : fields;
  },
});
