// Signals, AWS magnets, speed boards and mileposts. Each is a distance and a way to draw it.

import { edges } from "./track.js";

export const ASPECT_COLOURS = { red: "#ff2a1f", yellow: "#ffbf00", "double-yellow": "#ffbf00", green: "#1fe89a" };
export const QUARTER_MILE = 402.336;

const BLACK = [14, 14, 16];
const WHITE = [245, 245, 245];
const STEEL = [150, 155, 160];
const YELLOW = [245, 205, 30];
const AWS_MAGNET = 183;

export const milepost = (quarters) => Math.floor(quarters / 4) + ["", "¼", "½", "¾"][quarters % 4];

export function* signs(camera, lineside, scene) {
  for (const signal of lineside.signals) {
    const facesUs = signal.direction === camera.direction;
    const z = camera.distanceTo(signal.x);
    const track = camera.across(signal.offset);
    const aspect = scene.signal?.id === signal.id ? scene.signal.aspect : null;
    yield [z, () => camera.facing(track + (facesUs ? -2.05 : 2.05), z, (pen) => (signal.marker ? drawMarker : drawSignal)(pen, signal, facesUs, aspect))];
    if (signal.marker) continue;
    const magnet = camera.distanceTo(signal.x - signal.direction * AWS_MAGNET);
    yield [magnet, () => camera.strip(YELLOW, track - 0.22, track + 0.22, -0.02, magnet, magnet + 1.6)];
  }
  for (const { x, mph, offset, direction } of lineside.speeds) {
    const z = camera.distanceTo(x);
    if (direction === camera.direction) yield [z, () => camera.facing(camera.across(offset) - 2.9, z, (pen) => drawSpeedBoard(pen, mph))];
  }
  const here = Math.round(camera.x / QUARTER_MILE);
  for (let quarters = Math.max(0, here - 2); quarters <= here + 2; quarters++) {
    const z = camera.distanceTo(quarters * QUARTER_MILE);
    yield [z, () => camera.facing(edges(camera, lineside, quarters * QUARTER_MILE)[0] - 3, z, (pen) => drawMilepost(pen, quarters))];
  }
}

function drawSignal(pen, signal, facesUs, aspect) {
  const height = signal.aspects === 4 ? 1.6 : 1.25;
  pen.box(STEEL, -0.08, -0.3, 0.16, 3.8);
  pen.box(facesUs ? BLACK : [90, 94, 98], -0.36, 3.3, 0.72, height);
  if (signal.telephone) drawTelephone(pen, -0.55);
  if (!facesUs) {
    pen.box(WHITE, -0.4, 1.7, 0.8, 0.3);
    pen.text(BLACK, signal.id, 0, 1.85, 0.2);
    return;
  }
  for (let up = 3.55; up < 3.2 + height; up += 0.36) pen.oval([40, 40, 44], 0, up, 0.12);
  pen.box(WHITE, -0.56, 2.5, 1.12, 0.48);
  pen.box(BLACK, -0.53, 2.53, 1.06, 0.42);
  pen.text(WHITE, signal.id, 0, 2.74, 0.29);
  if (signal.automatic || signal.distant) pen.box(WHITE, -0.26, 2.02, 0.52, 0.4);
  if (signal.automatic) pen.box(BLACK, -0.26, 2.16, 0.52, 0.12);
  if (signal.distant) pen.shape(BLACK, [[-0.17, 2.08], [0.17, 2.08], [0, 2.37]]);
  if (!aspect) return;
  const up = { red: 3.55, green: signal.distant ? 3.91 : 4.27 }[aspect] ?? (signal.distant ? 3.55 : 3.91);
  pen.lamp(ASPECT_COLOURS[aspect], 0, up, 0.13);
  if (aspect === "double-yellow") pen.lamp(ASPECT_COLOURS[aspect], 0, up + Math.max(0.72, 6 / pen.scale), 0.13);
}

function drawMarker(pen, marker, facesUs) {
  pen.box(STEEL, -0.06, -0.3, 0.12, 3.2);
  pen.box(facesUs ? [20, 60, 170] : [90, 94, 98], -0.5, 2.6, 1, 1);
  if (facesUs) pen.shape(YELLOW, [[-0.42, 3], [-0.42, 3.2], [-0.05, 3.2], [-0.05, 3.5], [0.42, 3.1], [-0.05, 2.7], [-0.05, 3]]);
  pen.box(WHITE, -0.56, 2.05, 1.12, 0.42);
  pen.text(BLACK, marker.id, 0, 2.26, 0.29);
  if (marker.telephone) drawTelephone(pen, -0.55);
}

export function drawTelephone(pen, x) {
  pen.box(STEEL, x - 0.04, -0.3, 0.08, 1.3);
  pen.box(WHITE, x - 0.2, 1, 0.4, 0.5);
  for (const up of [1, 1.2]) pen.shape(BLACK, [[x - 0.2, up], [x - 0.2, up + 0.1], [x + 0.2, up + 0.3], [x + 0.2, up + 0.2]]);
}

function drawSpeedBoard(pen, mph) {
  pen.box(STEEL, -0.05, -0.3, 0.1, 2.4);
  pen.oval([205, 25, 25], 0, 2.5, 0.55);
  pen.oval(WHITE, 0, 2.5, 0.43);
  pen.text(BLACK, String(mph), 0, 2.5, 0.52);
}

function drawMilepost(pen, quarters) {
  pen.box(STEEL, -0.05, -0.3, 0.1, 1.8);
  pen.box(YELLOW, -0.58, 1.4, 1.16, 0.6);
  pen.text(BLACK, milepost(quarters), 0, 1.7, 0.42);
}
