// Push-to-talk. Sound leaves this browser only while the key is down.

import * as clock from "../clock.js";
import { connect } from "../socket.js";
import { playLive } from "./loudspeaker.js";
import { openMicrophone } from "./microphone.js";
import { encode } from "./mulaw.js";
import { listenForWords } from "./words.js";

// People let go on the last syllable.
const TAIL_MS = 200;
const byId = (id) => document.getElementById(id);
const talk = byId("talk");

let send, refuse, hush, opening;
let open = false;
// While sound is being sent: how to show that it has stopped.
let take = null;

function explain(fault) {
  byId("microphone-fault").textContent = fault;
  byId("microphone-fault").hidden = !fault;
}

function showMicrophone(on) {
  open = on;
  talk.textContent = on ? "Hold to talk" : "Use the microphone";
  if (byId("microphone")) Object.assign(byId("microphone"), { disabled: on, textContent: on ? "Microphone ready" : talk.textContent });
}

async function turnOn() {
  const onFrame = (frame) => take && send.bytes(Uint8Array.from(frame, encode));
  const onLost = (fault) => {
    release();
    showMicrophone(false);
    explain(fault);
  };
  try {
    await (opening ??= openMicrophone({ onFrame, onLost }));
    explain("");
    showMicrophone(true);
  } catch (error) {
    explain(error.message);
    // The briefing covers the page.
    byId("briefing")?.querySelector(".recorded span").replaceChildren(error.message);
  }
  opening = null;
}

async function begin(what, button, words) {
  const was = button.textContent;
  const mine = (take = () => {
    button.textContent = was;
    button.classList.remove("on-air");
  });
  button.textContent = words;
  button.classList.add("on-air");
  hush();
  const refusal = await send({ do: what });
  if (refusal && take === mine) stop(refusal);
}

function stop(reason) {
  take?.();
  take = null;
  if (reason) refuse(reason);
}

// Resolves to whether it was kept.
async function release() {
  if (!take) return false;
  stop();
  const refusal = await send({ do: { type: "release" } });
  if (refusal) refuse(refusal);
  return !refusal;
}

let tail = null;
let held = false;

function press() {
  held = true;
  // A finger that bounces carries on the same message.
  clearTimeout(tail);
  if (take) return;
  if (!open) return turnOn();
  const call = document.querySelector("[form=say][name=call]");
  if (call) begin({ type: "key", call: Number(call.value), at: clock.now() }, talk, "On air");
  else refuse("Make or answer a call first.");
}

function letGo() {
  if (held && talk.matches(".on-air")) tail = setTimeout(release, TAIL_MS);
  held = false;
}

function isTalkKey({ key, target }) {
  if (target === talk && [" ", "Enter"].includes(key)) return true;
  return key === "F2" || (key?.toUpperCase() === "V" && !target.closest?.("input, textarea, select, dialog"));
}

// A broadcast is too long to hold a key for, so one press starts it and another ends it.
export async function readAloud(button, fields) {
  if (button.matches(".on-air")) return release();
  if (!open) await turnOn();
  if (open && !take) begin({ type: "record", ...fields }, button, "■ Recording: press when finished");
  return false;
}

// The script that was being read has gone, and with it the button that would have ended it.
export function abandonReading() {
  if (!take || talk.matches(".on-air")) return;
  stop();
  send({ do: { type: "release", keep: false } });
}

export function startVoice(page) {
  ({ refuse, hush = () => {} } = page);
  send = connect({
    path: "voice/socket/",
    silenceMs: 40000,
    onSound: playLive,
    onMessage: ({ type, reason }) => type === "cut-off" && take && stop(reason),
    onConnection: (connected) => connected || (take && stop("The connection was lost while you were speaking.")),
  });
  listenForWords(send, refuse);
  byId("microphone")?.addEventListener("click", turnOn);
  talk.addEventListener("pointerdown", ({ button, pointerId }) => {
    if (button) return;
    talk.setPointerCapture(pointerId);
    press();
  });
  for (const type of ["pointerup", "pointercancel"]) talk.addEventListener(type, letGo);
  talk.addEventListener("contextmenu", (event) => event.preventDefault());
  let key = null;
  addEventListener("keydown", (event) => {
    if (!isTalkKey(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    key = event.code;
    if (!event.repeat) press();
  });
  addEventListener("keyup", ({ code }) => code === key && letGo());
  // A key that comes up in another window is never reported here.
  addEventListener("blur", letGo);
}
