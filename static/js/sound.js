// Speech and tones. Captions carry everything, so silence loses nothing.

import * as clock from "./clock.js";
import * as loudspeaker from "./voice/loudspeaker.js";

let audio = null;
let muted = false;
let speaking = null;
let stopClip = null;
const spoken = new Set();
const repeating = new Map();

// Browsers stay silent until the first click or key.
for (const gesture of ["pointerdown", "keydown"]) {
  addEventListener(gesture, () => (audio ??= new AudioContext()), { once: true });
}

export function mute(silent) {
  muted = silent;
  loudspeaker.mute(silent);
  if (silent) window.speechSynthesis?.cancel();
}

// Whatever the loudspeaker is saying would go down the microphone too.
export function hush() {
  window.speechSynthesis?.cancel();
  stopClip?.();
}

export function tone(hertz, seconds, shape = "sine", after = 0) {
  if (!audio || muted) return;
  const at = audio.currentTime + after;
  const oscillator = new OscillatorNode(audio, { frequency: hertz, type: shape });
  const volume = new GainNode(audio, { gain: 0.09 });
  volume.gain.setTargetAtTime(0, at + seconds * 0.7, seconds / 8);
  oscillator.connect(volume).connect(audio.destination);
  oscillator.start(at);
  oscillator.stop(at + seconds * 1.3);
}

export function repeat(name, on, everyMs, play) {
  if (on && !repeating.has(name)) {
    play();
    repeating.set(name, setInterval(play, everyMs));
  } else if (!on) {
    clearInterval(repeating.get(name));
    repeating.delete(name);
  }
}

export function speak(items) {
  const now = clock.now();
  const cutOff = speaking && !items.some(({ key }) => key === speaking.key) && now < speaking.end - 0.5;
  if (speaking && (cutOff || clock.rate() !== 1)) {
    hush();
    // It carries on from where it has got to when the clock runs normally again.
    spoken.delete(speaking.key);
    speaking = null;
  }
  for (const item of items) {
    if (spoken.has(item.key) || now >= item.end || clock.rate() !== 1) continue;
    spoken.add(item.key);
    speaking = item;
    if (item.broadcast || item.clip) hush();
    // A clip that is only a little late is played whole.
    const from = () => (clock.now() - item.start > 1 ? clock.now() - item.start : 0);
    if (item.clip) stopClip = loudspeaker.playClip(item.clip, { from, onMissing: () => muted || say(item.words) });
    else if (!muted) say(remainder(item, now));
  }
}

function remainder({ words, start, end }, now) {
  const all = words.split(" ");
  const late = now - start > 1;
  return all.slice(late ? Math.floor((all.length * (now - start)) / (end - start)) : 0).join(" ");
}

// A local voice only: a network voice would send the words to a third party.
export function englishVoice() {
  const voices = window.speechSynthesis?.getVoices().filter((voice) => voice.localService && /^en/i.test(voice.lang)) ?? [];
  return voices.find(({ lang }) => /gb/i.test(lang)) ?? voices[0];
}

export function say(words) {
  const voice = englishVoice();
  if (!window.speechSynthesis || (!voice && speechSynthesis.getVoices().length)) return;
  // Chrome can fall silent after about 14 seconds, so each sentence goes separately.
  for (const sentence of words.split(/(?<=[.?!]) /)) {
    const utterance = new SpeechSynthesisUtterance(sentence);
    utterance.lang = "en-GB";
    utterance.voice = voice ?? null;
    speechSynthesis.speak(utterance);
  }
}

// Asking once makes the browser load its voices before the first message.
window.speechSynthesis?.getVoices();
