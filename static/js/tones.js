// The radio's tones. They are our own, chosen to be told apart, and are not recordings of real ones.

import * as clock from "./clock.js";
import { repeat, tone } from "./sound.js";

const notes = (shape, seconds, ...starts) => () => starts.forEach(([hertz, after]) => tone(hertz, seconds, shape, after));
const ring = notes("triangle", 0.3, [740, 0], [740, 0.45]);
const ringingOut = notes("sine", 0.8, [425, 0]);
const callWaiting = notes("sine", 0.1, [440, 0], [440, 0.25]);
const emergency = notes("square", 0.22, ...[0, 1, 2, 3, 4, 5].map((n) => [n % 2 ? 770 : 960, n / 4]));

let last = {};

export function radioTones(scene) {
  const running = clock.rate() > 0;
  repeat("ring", running && scene.ringing && !scene.engaged, 2000, ring);
  repeat("call-waiting", running && scene.ringing && scene.engaged, 3000, callWaiting);
  repeat("ringing-out", running && scene.engaged === "calling" && !scene.emergency, 4000, ringingOut);
  if (scene.emergency && scene.emergency !== last.emergency) emergency();
  if (scene.alerts > last.alerts) tone(988, 0.35);
  last = scene;
}
