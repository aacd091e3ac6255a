// The view in words, for small screens and screen readers.

import { position } from "./motion.js";
import { walked } from "./people.js";
import { QUARTER_MILE, milepost } from "./signals.js";

// How far off a name can be read, and a gap judged.
const LEGIBLE = 150;
const capital = (words) => words.replace(/^./, (first) => first.toUpperCase());

export function landmark(lineside, scene, now) {
  const { direction, motion, onFoot } = scene.eye;
  const front = position(motion, now);
  if (scene.propelling) {
    const ahead = nearest(lineside, scene, front + scene.propelling);
    return ahead && `At the leading end: ${ahead}`;
  }
  if (scene.person && walked(scene.person.motion, now) > front - 10) {
    return `A driver beside the line${scene.person.flag ? ", showing a hand danger signal" : ""}`;
  }
  for (const train of onFoot ? [] : scene.trains) {
    const theirs = position(train.motion, now) * train.direction * direction;
    const gap = Math.min(theirs, theirs - train.length * train.direction * direction) - front;
    const sameTrack = lineside.segments[train.segment].to === lineside.segments[scene.eye.segment].to;
    if (sameTrack && gap > 0.5) return `Train ahead${gap < LEGIBLE ? `: ${Math.ceil(gap)} m` : ""}`;
  }
  const animals = scene.animals.find(({ s }) => s > front && s - front < Math.min(300, scene.visibility));
  return animals ? `${capital(animals.what) || "Animals"} beside the line` : nearest(lineside, scene, front);
}

function nearest(lineside, { eye, visibility, propelling }, front) {
  const reach = propelling ? 2 * LEGIBLE : Math.min(LEGIBLE, visibility);
  const signal = eye.onFoot && lineside.signals.find(({ x }) => Math.abs(x * eye.direction - front - 15) < 20);
  if (signal) return `${signal.marker ? "Block marker" : "Signal"} ${signal.id}`;
  for (const { lo, hi, label, kind } of lineside.places) {
    const [near, far] = [lo * eye.direction - front, hi * eye.direction - front].sort((a, b) => a - b);
    if (near < reach && far > -10) return propelling && kind === "station" ? `${label}, ${Math.max(0, Math.round(far / 10) * 10)} m to its far end` : label;
  }
  const next = Math.ceil(front / QUARTER_MILE);
  return next * QUARTER_MILE - front < reach ? `Milepost ${milepost(Math.abs(next))}` : "";
}

// A driver on foot counts paces.
export function paces({ eye, walk }, now) {
  const x = position(eye.motion, now) * eye.direction;
  const forwards = Math.sign(walk.front - walk.rear);
  const [ahead, behind] = [(x - walk.front) * forwards, (walk.rear - x) * forwards];
  if (Math.max(ahead, behind) < 1) return "Beside your train";
  return ahead > behind ? `${Math.round(ahead)} m ahead of your train` : `${Math.round(behind)} m behind your train`;
}
