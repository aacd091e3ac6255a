// The replay's clock and controls. Everything else on it is drawn from the one moment kept here.

import { clamp, write } from "../drawing.js";
import { overview } from "../overview.js";
import { chart } from "./chart.js";
import { happenings } from "./happenings.js";
import { inTurn, states } from "./moments.js";
import { voices } from "./voices.js";

const root = document.getElementById("replay");
const part = (selector) => root.querySelector(selector);
const { clock, duration, frames, runs } = JSON.parse(part("#replay-data").textContent);
const [scrubber, play, train, again] = [".scrubber input", ".play", ".run select", "[name=at]"].map(part);
const KEY_SECONDS = { ArrowLeft: -5, ArrowDown: -5, ArrowRight: 5, ArrowUp: 5, PageDown: -60, PageUp: 60 };

const stateAt = states(frames);
const line = overview(part(".overview"));
const list = happenings(part(".happenings"));
const speech = voices(root);
const showBeliefs = inTurn(root);
const speeds = train && chart(part(".chart"), part(".reading"), jump);

let now = 0;
let state = null;
let playing = null;

function seek(to) {
  now = clamp(to, 0, duration);
  const time = new Date((clock + now) * 1000).toISOString().slice(11, 19);
  write(part(".moment"), time);
  scrubber.value = now;
  scrubber.ariaValueText = time;
  if (again) again.value = now.toFixed(3);
  if (state !== stateAt(now)) line.show((state = stateAt(now)));
  line.frame(now);
  line.follow(train?.value);
  list.show(now);
  showBeliefs(now);
  speeds?.show(now);
}

function pause() {
  cancelAnimationFrame(playing);
  playing = null;
  speech.stop();
  write(play, "Play");
}

function start() {
  if (now >= duration) seek(0);
  let last = null;
  const tick = (time) => {
    // A tab in the background gets no frames, and should not leap on when it comes back.
    seek(speech.after(now, Math.min(0.5, (time - (last ?? time)) / 1000), Number(part(".rate").value)));
    speech.play(now);
    last = time;
    if (now < duration) playing = requestAnimationFrame(tick);
    else pause();
  };
  playing = requestAnimationFrame(tick);
  write(play, "Pause");
}

function scrub(to) {
  speech.stop();
  seek(to);
}

function jump(to) {
  pause();
  seek(to);
  write(part(".announcement"), list.words());
}

function chooseTrain() {
  speeds?.draw(train.value, runs[train.value]);
  seek(now);
}

play.addEventListener("click", () => (playing ? pause() : start()));
train?.addEventListener("change", chooseTrain);
scrubber.addEventListener("input", () => scrub(Number(scrubber.value)));

scrubber.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === " ") play.click();
  else if (event.key in KEY_SECONDS) scrub(now + KEY_SECONDS[event.key]);
  else return;
  event.preventDefault();
});

for (const button of root.querySelectorAll("[data-step]")) {
  const way = Number(button.dataset.step);
  button.addEventListener("click", () => jump(list.step(now, way) ?? (way > 0 ? duration : 0)));
}

document.addEventListener("click", ({ target }) => {
  const source = target.closest("[data-jump]");
  const to = Number(source?.dataset.jump);
  if (!Number.isFinite(to)) return;
  // A finding about a driver is best seen on that driver's chart.
  if (source.dataset.train in runs) {
    train.value = source.dataset.train;
    chooseTrain();
  }
  jump(to);
  const outside = !root.contains(source);
  if (outside) root.scrollIntoView();
  if (outside || source.closest("[hidden]")) scrubber.focus({ preventScroll: true });
});

chooseTrain();
