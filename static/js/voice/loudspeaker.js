// Plays people's voices: live as they arrive, and stored.

import { RATE, decode } from "./mulaw.js";

// Enough in hand to ride out an uneven network. Past the second, it skips to catch up.
const IN_HAND = 0.1;
const MOST_BEHIND = 1.5;

const nextAt = new Map();
const fetched = new Map();
let context, volume;
let muted = false;

// At the sound's own rate, frames join with no click.
function output() {
  context ??= new AudioContext({ sampleRate: RATE });
  volume ??= new GainNode(context, { gain: muted ? 0 : 1 });
  volume.connect(context.destination);
  if (context.state === "suspended") context.resume();
  return volume;
}

// Browsers stay silent until the first click or key.
for (const gesture of ["pointerdown", "keydown"]) addEventListener(gesture, output, { once: true });

export function mute(silent) {
  muted = silent;
  if (volume) volume.gain.value = silent ? 0 : 1;
}

function sourceOf(buffer) {
  const source = new AudioBufferSourceNode(output().context, { buffer });
  source.connect(volume);
  return source;
}

// A frame's first byte says who is speaking, since two people can speak at once.
export function playLive(frame) {
  const [speaker, ...sound] = new Uint8Array(frame);
  const now = output().context.currentTime;
  const at = nextAt.get(speaker) > now ? nextAt.get(speaker) : Math.round((now + IN_HAND) * RATE) / RATE;
  if (context.state !== "running" || at > now + MOST_BEHIND) return;
  const buffer = new AudioBuffer({ length: sound.length, sampleRate: RATE });
  buffer.copyToChannel(Float32Array.from(sound, decode), 0);
  sourceOf(buffer).start(at);
  nextAt.set(speaker, at + buffer.duration);
}

// Resolves to null if there is no such sound, as after an erasure.
export function load(clip) {
  if (!fetched.has(clip)) {
    const url = `${document.querySelector("[data-audio]").dataset.audio}${clip}.wav`;
    const decoded = fetch(url).then(async (reply) => output().context.decodeAudioData(await reply.arrayBuffer()));
    fetched.set(clip, decoded.catch(() => fetched.delete(clip) && null));
  }
  return fetched.get(clip);
}

// `from` is asked once the sound has loaded. Returns a function that stops it.
export function playClip(clip, { from = () => 0, onMissing } = {}) {
  let source;
  let stopped = false;
  load(clip).then((buffer) => {
    if (stopped) return;
    if (!buffer) return onMissing?.();
    source = sourceOf(buffer);
    source.start(0, Math.max(0, from()));
  });
  return () => {
    stopped = true;
    source?.stop();
  };
}

let stopListening;
document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-clip]")) return;
  stopListening?.();
  stopListening = playClip(target.dataset.clip, { onMissing: () => (target.textContent = "No audio") });
});
