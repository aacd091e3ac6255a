// Speech and tones. Captions carry everything, so silence loses nothing.

import * as clock from "./clock.js";

let audio = null;
let muted = false;
let speaking = null;
const spoken = new Set();
const repeating = new Map();

// Browsers stay silent until the first click or key.
for (const gesture of ["pointerdown", "keydown"]) {
  addEventListener(gesture, () => (audio ??= new AudioContext()), { once: true });
}

export function mute(silent) {
  muted = silent;
  if (silent) window.speechSynthesis?.cancel();
}

export function tone(hertz, seconds, shape = "sine") {
  if (!audio || muted) return;
  const oscillator = new OscillatorNode(audio, { frequency: hertz, type: shape });
  const volume = new GainNode(audio, { gain: 0.09 });
  volume.gain.setTargetAtTime(0, audio.currentTime + seconds * 0.7, seconds / 8);
  oscillator.connect(volume).connect(audio.destination);
  oscillator.start();
  oscillator.stop(audio.currentTime + seconds * 1.3);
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
  if (!window.speechSynthesis) return;
  const now = clock.now();
  const cutOff = speaking && !items.some(({ key }) => key === speaking.key) && now < speaking.end - 0.5;
  if (speaking && (cutOff || clock.rate() !== 1)) {
    speechSynthesis.cancel();
    // It carries on from where it has got to when the clock runs normally again.
    spoken.delete(speaking.key);
    speaking = null;
  }
  for (const item of items) {
    if (spoken.has(item.key) || now >= item.end || clock.rate() !== 1) continue;
    spoken.add(item.key);
    speaking = item;
    if (item.broadcast) speechSynthesis.cancel();
    if (!muted) say(remainder(item, now));
  }
}

function remainder({ words, start, end }, now) {
  const all = words.split(" ");
  const late = now - start > 1;
  return all.slice(late ? Math.floor((all.length * (now - start)) / (end - start)) : 0).join(" ");
}

function say(words) {
  // A local voice only: a network voice would send the words to a third party.
  const voices = speechSynthesis.getVoices().filter((voice) => voice.localService && /^en/i.test(voice.lang));
  const voice = voices.find(({ lang }) => /gb/i.test(lang)) ?? voices[0];
  if (!voice && speechSynthesis.getVoices().length) return;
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
