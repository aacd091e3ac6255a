// The failed train's driver, beside the line.

import { edges } from "./track.js";

const ORANGE = [255, 110, 10];

// Unlike a train, a person may walk towards the camera.
export const walked = ({ t, s, v }, now) => s + v * Math.max(0, now - t);

export function* people(camera, lineside, { person }, now) {
  if (!person) return;
  const x = walked(person.motion, now) * person.direction;
  const z = camera.distanceTo(x);
  yield [z, () => camera.facing(edges(camera, lineside, x)[0] - 2.3, z, (pen) => drawPerson(pen, person.flag))];
}

function drawPerson(pen, flag) {
  for (const x of [-0.2, 0.04]) pen.box(ORANGE, x, -0.3, 0.17, 0.9);
  pen.box(ORANGE, -0.27, 0.55, 0.54, 0.68);
  pen.box([235, 235, 235], -0.27, 0.72, 0.54, 0.07);
  pen.oval([226, 178, 146], 0, 1.37, 0.12, 0.14);
  pen.oval([245, 245, 245], 0, 1.48, 0.14, 0.08);
  if (!flag) return;
  pen.box(ORANGE, 0.25, 1.08, 0.5, 0.12);
  pen.box([60, 44, 30], 0.7, 1.12, 0.75, 0.04);
  pen.box([225, 20, 20], 0.85, 0.6, 0.6, 0.54);
  pen.lamp("#ff2a1f", -0.36, 0.95, 0.05);
}
