// The candidate's equipment check. Only a working connection is essential.

import { socketUrl } from "./socket.js";
import * as sound from "./sound.js";
import { openMicrophone } from "./voice/microphone.js";

const ECHOES = 5;
const SLOW_MS = 500;
const NARROW = 1000;
const LISTEN_MS = 3000;
const AUDIBLE = 0.02;
const form = document.getElementById("equipment");

function report(name, good, text) {
  const line = document.getElementById(`check-${name}`);
  const mark = Object.assign(document.createElement("span"), { className: `result ${good ? "met" : "unclear"}`, textContent: good ? "✓ " : "! " });
  line.replaceChildren(mark, text);
}

function checkConnection() {
  const socket = new WebSocket(socketUrl());
  const trips = [];
  let sent;
  const echo = () => {
    sent = performance.now();
    socket.send("echo");
  };
  socket.onopen = echo;
  socket.onclose = () => report("connection", false, "Connection: a live link could not be made. A workplace network may be blocking WebSockets. Try another network, then reload.");
  socket.onmessage = ({ data }) => {
    if (JSON.parse(data).type !== "echo") return;
    if (trips.push(performance.now() - sent) < ECHOES) return echo();
    socket.onclose = null;
    socket.close();
    const median = Math.round(trips.sort((a, b) => a - b)[ECHOES >> 1]);
    form.elements.round_trip.value = median;
    report("connection", median < SLOW_MS, `Connection: ${median} ms there and back. ${median < SLOW_MS ? "That is good." : "That is slow, and the controls will lag. Try another network if you can."}`);
    document.getElementById("checked").disabled = false;
  };
}

function checkScreen() {
  [form.elements.width.value, form.elements.height.value] = [innerWidth, innerHeight];
  const roomy = innerWidth >= NARROW;
  report("screen", roomy, `Screen: ${innerWidth} by ${innerHeight}. ${roomy ? "Everything will fit." : "It will work, but you will have to scroll. A laptop is better."}`);
}

async function checkMicrophone() {
  let loudest = 0;
  try {
    const close = await openMicrophone({ onFrame: (frame) => (loudest = Math.max(loudest, ...frame)), onLost() {} });
    document.getElementById("check-microphone").textContent = "Say something now…";
    await new Promise((resolve) => setTimeout(resolve, LISTEN_MS));
    close();
    report("microphone", loudest > AUDIBLE, loudest > AUDIBLE ? "Your microphone works." : "Nothing was heard. Check that it is not muted, or type instead.");
  } catch (error) {
    report("microphone", false, error.message);
  }
}

function checkVoice() {
  const voice = Boolean(sound.englishVoice());
  form.elements.voice.value = voice ? "true" : "";
  report("voice", voice, voice ? "Voice: messages will be spoken, and captioned too." : "Voice: this device has no English voice, so messages will be captions only.");
}

document.getElementById("test-sound").addEventListener("click", () => {
  sound.tone(740, 0.6, "triangle");
  sound.say("This is a test of your sound.");
});
document.getElementById("test-microphone").addEventListener("click", checkMicrophone);
addEventListener("resize", checkScreen);
window.speechSynthesis?.addEventListener("voiceschanged", checkVoice);
checkConnection();
checkScreen();
checkVoice();
