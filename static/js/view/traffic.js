// Other trains, and animals by the line.

import { NEAREST } from "./camera.js";
import { position } from "./motion.js";
import { edges, offsetAt, scatter } from "./track.js";

const VEHICLE = 20;
const BUFFERS = 7;
const HALF_WIDTH = 1.38;
const BODY = [34, 72, 128];
const DARK = [24, 26, 30];
const COATS = { sheep: [[232, 228, 214], 0.62], cattle: [[38, 34, 32], 1], deer: [[150, 105, 66], 0.8] };

export function* traffic(camera, lineside, scene, now) {
  for (const train of scene.trains) yield* vehicles(camera, lineside, train, now);
  for (const { s, what } of scene.animals) {
    const x = s * camera.direction;
    const [coat, size] = COATS[what] ?? [[110, 70, 42], 1.1];
    for (let i = 0; i < 5; i++) {
      const z = camera.distanceTo(x) - 30 + i * 6;
      const right = edges(camera, lineside, x)[0] - 2.6 - 2.6 * scatter(i + 1);
      yield [z, () => camera.facing(right, z, (pen) => drawAnimal(pen, coat, size, i % 2 ? -1 : 1, what === "cattle"))];
    }
  }
}

function* vehicles(camera, lineside, train, now) {
  const front = position(train.motion, now) * train.direction;
  const start = Math.min(camera.distanceTo(front), camera.distanceTo(front - train.direction * train.length));
  const centre = camera.across(offsetAt(lineside.segments[train.segment], front));
  const side = centre + (centre > camera.eye.right ? -HALF_WIDTH : HALF_WIDTH);
  for (let along = 0; along < train.length; along += VEHICLE / 4) {
    const near = start + along;
    const far = near + VEHICLE / 4 - ((along + VEHICLE / 4) % VEHICLE ? 0 : 0.6);
    yield [Math.max(near, Math.min(far, NEAREST + 0.01)), () => {
      if (Math.abs(centre - camera.eye.right) > HALF_WIDTH) {
        camera.wall(DARK, side, 0.1, 1, near, far);
        camera.wall(BODY, side, 1, 3.4, near, far);
        camera.wall([150, 154, 160], side, 3.4, 3.7, near, far);
        camera.wall([18, 26, 36], side, 2.1, 2.9, near + 0.6, far - 0.6);
      }
    }];
  }
  // The eye is a little way back from the buffers, so a train that is touching them still shows.
  const lamp = train.direction === camera.direction ? train.tail : train.lamp;
  if (start > -1) yield [Math.max(start - 0.01, NEAREST + 0.01), () => camera.facing(centre, Math.hypot(start, BUFFERS), (pen) => drawCab(pen, lamp))];
}

function drawCab(pen, lamp) {
  pen.box(DARK, -1.2, 0.05, 2.4, 1);
  pen.shape([245, 200, 20], [[-HALF_WIDTH, 0.9], [-HALF_WIDTH, 3.3], [-0.9, 3.75], [0.9, 3.75], [HALF_WIDTH, 3.3], [HALF_WIDTH, 0.9]]);
  pen.box([18, 26, 36], -1.1, 2.2, 2.2, 1);
  if (lamp !== "off") for (const x of [-0.9, 0.9]) pen.lamp(lamp === "red" ? "#ff2a1f" : "#fffbe6", x, 1.4, 0.11);
}

function drawAnimal(pen, coat, size, facing, patched) {
  pen.context.translate(0, 0.3);
  pen.context.scale(size * facing, size);
  for (const x of [-0.75, -0.52, 0.42, 0.64]) pen.box(coat.map((part) => part * 0.7), x, 0, 0.13, 0.85);
  pen.oval(coat, 0, 1.05, 0.95, 0.44);
  pen.oval(coat, 0.9, 1.25, 0.3, 0.24);
  pen.oval(coat.map((part) => part * 0.7), 1.22, 1.24, 0.27, 0.17);
  if (patched) for (const x of [-0.4, 0.3]) pen.oval([240, 238, 230], x, 1.1 - x * 0.3, 0.28, 0.22);
}
