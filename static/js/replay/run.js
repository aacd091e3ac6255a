// Reading a train's run: where it was and how fast, by time or by distance travelled.

import { CHAIN, MPH, clamp } from "../drawing.js";
import { position, speed } from "../view/motion.js";
import { latest } from "./moments.js";

export function at(run, time) {
  const now = clamp(time, run.entered, run.until);
  const motion = run.motions[Math.max(0, latest(run.motions.map(({ t }) => t), now))];
  const d = position(motion, now);
  const leg = run.legs.findLast((one) => one.at <= now) ?? run.legs[0];
  return { d, mph: speed(motion, now) / MPH, x: leg.x + leg.direction * (d - leg.from) };
}

// When the train first got this far.
export function timeAt(run, distance) {
  let [early, late] = [run.entered, run.until];
  while (late - early > 0.01) {
    const middle = (early + late) / 2;
    if (at(run, middle).d < distance) early = middle;
    else late = middle;
  }
  return late;
}

// Points along the speed curve, as [distance, mph].
export function trace(run) {
  return run.motions.flatMap((motion, i) => {
    const [from, to] = [Math.max(motion.t, run.entered), run.motions[i + 1]?.t ?? run.until];
    const pieces = motion.a ? clamp(Math.ceil(to - from), 1, 24) : 1;
    const times = Array.from({ length: pieces + 1 }, (_, n) => from + ((to - from) * n) / pieces);
    return times.map((t) => [position(motion, t), speed(motion, t) / MPH]);
  });
}

// Round mileages that the train passed, as [distance, mileage], at least `apart` metres apart.
export function mileposts(run, length, apart) {
  const step = ([1, 2, 5, 10, 20, 40, 80, 160, 400].find((chains) => chains * CHAIN >= apart) ?? 800) * CHAIN;
  const posts = [];
  run.legs.forEach(({ from, x, direction }, i) => {
    for (let s = Math.ceil((direction * x) / step) * step; ; s += step) {
      const d = from + s - direction * x;
      if (d > (run.legs[i + 1]?.from ?? length)) break;
      if (!posts.length || d - posts.at(-1)[0] >= apart) posts.push([d, direction * s]);
    }
  });
  return posts;
}
