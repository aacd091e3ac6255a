// What all the seats share: the connection, the fragments, and controls that send commands.
// A control names its command in data-command, and the command's fields in other data attributes.

import * as clock from "./clock.js";
import { caption, showLatest } from "./conversation.js";
import { write } from "./drawing.js";
import { connect } from "./socket.js";
import * as sound from "./sound.js";
import { radioTones } from "./tones.js";
import { startVoice } from "./voice/talk.js";

export const byId = (id) => document.getElementById(id);

export { write };

let send, refusalTimer;
let started = false;

export function refuse(reason) {
  const refusal = byId("refusal");
  refusal.textContent = reason;
  refusal.hidden = !reason;
  clearTimeout(refusalTimer);
  refusalTimer = setTimeout(() => (refusal.hidden = true), 6000);
}

export async function command(type, fields = {}) {
  const refusal = await send({ at: clock.now(), command: { ...fields, type } });
  refuse(refusal);
  return !refusal;
}

// `prepare` may add to a command's fields just before it is sent.
export function takeSeat({ onScene, onFrame, prepare = (type, fields) => fields }) {
  send = connect({ onConnection, onUpdate: (update) => show(update, onScene) });
  listen(prepare);
  startVoice({ refuse, hush: sound.hush });
  (function frame() {
    write(byId("clock"), clock.timeOfDay() + ([0, 1].includes(clock.rate()) ? "" : ` ×${clock.rate()}`));
    caption();
    onFrame(clock.now());
    requestAnimationFrame(frame);
  })();
}

// True for a plain key that is not being typed into a field.
export function isShortcut(event) {
  const typing = event.target.closest?.("input, textarea, select, dialog");
  return !typing && !event.ctrlKey && !event.metaKey && !event.altKey;
}

function onConnection(connected) {
  const banner = byId("connection");
  banner.hidden = connected;
  banner.textContent = connected ? "" : "Connection lost. The exercise pauses until you are back. Reconnecting…";
  document.body.classList.toggle("offline", !connected);
  if (connected) return;
  clock.stop();
  sound.speak([]);
  byId("briefing").close();
}

function show(update, onScene) {
  if (update.ended) return location.replace("debrief/");
  clock.set(update.clock);
  for (const [id, html] of Object.entries(update.html)) {
    htmx.swap(byId(id), html, { swapStyle: "innerHTML", swapDelay: 0, settleDelay: 0 });
  }
  if ("log-latest" in update.html) showLatest();
  if ("call" in update.html && byId("call").querySelector(".connected, .ringing")) {
    byId("call").parentElement.scrollIntoView({ block: "nearest" });
  }
  for (const invitation of document.querySelectorAll(".invitation")) {
    invitation.hidden = Boolean(document.querySelector(`[data-joined="${invitation.dataset.seat}"]`));
  }
  const briefing = byId("briefing");
  if (!update.started && !briefing.open) openBriefing();
  if (update.started && !started) briefing.close();
  started = update.started;

  const scene = update.scene;
  if (!scene) return;
  onScene(scene);
  sound.speak(scene.speech);
  radioTones(scene);
}

function openBriefing() {
  byId("briefing").showModal();
  byId("start")?.focus({ preventScroll: true });
}

function listen(prepare) {
  document.addEventListener("click", async ({ target }) => {
    const button = target.closest("button");
    if (!button) return;
    const { command: type, control, open, close, ...fields } = button.dataset;
    if (type) command(type, prepare(type, fields));
    if (control) refuse(await send({ control }));
    if (open) byId(open).showModal();
    if (close !== undefined) button.closest("dialog").close();
  });

  document.addEventListener("submit", async (event) => {
    const form = event.target;
    const { command: type, ...fields } = form.dataset;
    if (!type) return;
    event.preventDefault();
    // What was typed stays in the form unless the command is carried out.
    if (await command(type, prepare(type, { ...fields, ...Object.fromEntries(new FormData(form)) }))) form.reset();
  });

  byId("briefing").addEventListener("cancel", (event) => started || event.preventDefault());
  byId("sound").addEventListener("click", ({ target }) => {
    const silent = target.ariaPressed === "true";
    target.ariaPressed = String(!silent);
    sound.mute(silent);
  });
}
