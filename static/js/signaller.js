// The signaller's workstation: shows the state of the signalling, and sets routes entry to exit.

import { fit, paint } from "./diagram.js";
import { byId, command, isShortcut, refuse, takeSeat, write } from "./seat.js";
import { abandonReading, readAloud } from "./voice/talk.js";

const diagram = byId("diagram");
const all = (selector) => [...diagram.querySelectorAll(selector)];
const signals = new Map(all(".signal").map((signal) => [signal.dataset.signal, signal]));

let scene = null;
let selected = null;
// True once a signal has been picked as an entry, so that putting one back never leads to a route.
let entering = false;

const exitsOf = (name) => signals.get(name).dataset.exits.split("|");
const reminderCommand = (name) => (scene.reminders.includes(name) ? "RemoveReminder" : "ApplyReminder");

function draw() {
  paint(diagram, scene);
  const pointedAt = document.querySelector("[data-points-at]")?.dataset.pointsAt;
  for (const [name, signal] of signals) {
    signal.classList.toggle("pointed-at", name === pointedAt);
    signal.classList.toggle("selected", name === selected);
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
for (const type of ["reset", "change"]) byId("recorder").addEventListener(type, abandonReading);
byId("recorder").addEventListener("click", async ({ target }) => {
  if (target.id !== "read-aloud") return;
  const { script, ...values } = Object.fromEntries(new FormData(target.form));
  if (await readAloud(target, { script, values })) target.form.reset();
});
fit(diagram);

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
