// The view ahead, painted from far to near.

import { Camera, NEAREST } from "./camera.js";
import { position } from "./motion.js";
import { people } from "./people.js";
import { signs } from "./signals.js";
import { structures } from "./structures.js";
import { drawSlice, offsetAt, tracksAt } from "./track.js";
import { traffic } from "./traffic.js";

const canvas = document.getElementById("view");
const context = canvas.getContext("2d", { alpha: false });
export const lineside = JSON.parse(document.getElementById("lineside").textContent);
lineside.pieces = Object.values(lineside.segments);
lineside.lo = Math.min(...lineside.pieces.map(({ lo }) => lo));
lineside.hi = Math.max(...lineside.pieces.map(({ hi }) => hi));

// A driver on foot keeps to the cess.
const CESS = 2.6;
// Far enough to see the telephone or signal at which the walk has halted.
const STANDS_BACK = 16;
let painted = {};
let restUntil = 0;

export function drawView(scene, now) {
  const { motion, direction, onFoot } = scene.eye;
  const x = (position(motion, now) - (onFoot ? STANDS_BACK : 0)) * direction;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const still = painted.scene === scene && painted.x === x && !scene.trains.length && !scene.person;
  if (still && painted.width === width && painted.height === height) return;
  // A computer with no graphics hardware draws fewer frames, so that it still answers the AWS key.
  if (performance.now() < restUntil) return;
  painted = { scene, x, width, height };
  const began = performance.now();

  const density = Math.min(devicePixelRatio, 2);
  if (canvas.width !== Math.round(width * density) || canvas.height !== Math.round(height * density)) {
    [canvas.width, canvas.height] = [Math.round(width * density), Math.round(height * density)];
  }
  context.setTransform(density, 0, 0, density, 0, 0);
  const path = scene.path.map((id) => lineside.segments[id]);
  const under = path.find(({ lo, hi }) => lo <= x && x <= hi) ?? path.at(-1);
  const { curves } = lineside;
  const camera = new Camera(context, { width, height, x, direction, offset: offsetAt(under, x), visibility: scene.visibility, curves });
  if (onFoot) {
    const inner = tracksAt(lineside, x).some((piece) => camera.across(offsetAt(piece, x)) < -1);
    camera.eye = { right: inner ? CESS : -CESS, up: 1.4 };
  }

  const things = [...signs(camera, lineside, scene), ...structures(camera, lineside), ...traffic(camera, lineside, scene, now), ...people(camera, lineside, scene, now)]
    .filter(([z]) => z > NEAREST && z < scene.visibility)
    .sort(([a], [b]) => a - b);
  drawSky(camera);
  const cuts = slices(camera);
  for (let i = cuts.length - 1; i > 0; i--) {
    drawSlice(camera, lineside, cuts[i - 1], cuts[i], scene.eye.lamp === "white");
    while (things.length && things.at(-1)[0] >= cuts[i - 1]) things.pop()[1]();
  }
  restUntil = began + 4 * (performance.now() - began);
}

// Slices grow with distance, and break wherever the ground changes.
function slices(camera) {
  const cuts = [camera.visibility];
  for (let z = NEAREST; z < camera.visibility; z += Math.max(2, z * 0.1)) cuts.push(z);
  for (const { lo, hi } of [...lineside.places, ...lineside.curves, ...lineside.pieces.filter(({ from, to }) => from !== to)]) {
    if (hi > lo) cuts.push(camera.distanceTo(lo), camera.distanceTo(hi));
  }
  return cuts.filter((z) => z >= NEAREST && z <= camera.visibility).sort((a, b) => a - b);
}

function drawSky(camera) {
  const { width, height, horizon, visibility } = camera;
  const haze = `rgb(${camera.haze})`;
  const sky = context.createLinearGradient(0, 0, 0, horizon);
  sky.addColorStop(0, visibility < 700 ? "#b4babf" : "#6ea3d6");
  sky.addColorStop(1, haze);
  context.fillStyle = sky;
  context.fillRect(0, 0, width, height);
  if (visibility < 700) return;
  const turned = camera.heading * camera.focal;
  for (const [colour, rise, phase] of [["#b3c6d2", 0.075, 0], ["#b2c6c4", 0.04, 2]]) {
    context.beginPath();
    context.moveTo(0, horizon + 2);
    for (let x = 0; x <= width + 12; x += 12) {
      const turn = (x - width / 2 + turned) / camera.focal;
      context.lineTo(x, horizon - height * rise * (0.6 + 0.35 * Math.sin(turn * 9 + phase) + 0.15 * Math.sin(turn * 23)));
    }
    context.lineTo(width + 12, horizon + 2);
    context.fillStyle = colour;
    context.fill();
  }
}
