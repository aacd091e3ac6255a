// Stations, bridges, tunnel mouths, level crossings and trees.

import { drawTelephone } from "./signals.js";
import { arch, edges, scatter } from "./track.js";

const BRICK = [140, 84, 62];
const STONE = [168, 158, 140];
const GRASS = [88, 122, 62];
const WHITE = [245, 245, 245];
const TREE_SPACING = 16;

const DRAW = {
  station,
  tunnel: (camera, place, z, sides) => [[z - 0.01, () => opening(camera, place, z, sides, 11, 26)]],
  "overline bridge": (camera, place, z, sides) => [
    [z + 7, () => camera.facing(0, z + 7, (pen) => pen.shape([52, 38, 32], block(sides, 4, 8), arch(sides[0] - 2.6, sides[1] + 2.6, 6.4)))],
    [z, () => opening(camera, place, z, sides, 8.4, 7.4)],
  ],
  "underline bridge": underbridge,
  "level crossing": crossing,
  telephone: (camera, place, z, [left]) => [[z, () => camera.facing(left - 3.4, z, (pen) => drawTelephone(pen, 0))]],
  "signal box": signalBox,
};

export function* structures(camera, lineside) {
  for (const place of lineside.places) {
    const z = Math.min(camera.distanceTo(place.lo), camera.distanceTo(place.hi));
    if (z > camera.visibility || z < -600) continue;
    yield* DRAW[place.kind]?.(camera, place, z, edges(camera, lineside, (place.lo + place.hi) / 2)) ?? [];
  }
  yield* trees(camera, lineside);
}

const block = ([left, right], wider, top) => [[left - wider, -0.3], [left - wider, top], [right + wider, top], [right + wider, -0.3]];

function nameboard(pen, name, x, up, height, colours = [WHITE, [16, 24, 60]]) {
  const width = name.length * height * 0.6 + 0.4;
  pen.box(colours[0], x - width / 2, up - height * 0.75, width, height * 1.5);
  pen.text(colours[1], name, x, up, height);
}

function opening(camera, place, z, sides, top, hill) {
  const [left, right] = sides;
  const tunnel = place.kind === "tunnel";
  const mouth = arch(left - 2.6, right + 2.6, tunnel ? 7 : 6.4);
  const reach = tunnel ? 170 : 70;
  const slope = [[-1, 0], [-0.6, 0.55], [-0.25, 0.92], [0, 1], [0.3, 0.95], [0.65, 0.5], [1, 0]];
  camera.facing(0, z, (pen) => {
    pen.shape(GRASS, slope.map(([across, up]) => [across * reach, up * hill - 0.3]), mouth);
    pen.shape(tunnel ? STONE : BRICK, block(sides, 7, top), mouth);
    pen.shape(tunnel ? [128, 120, 106] : [104, 60, 46], arch(left - 3.2, right + 3.2, tunnel ? 7.7 : 7), mouth);
    pen.box(STONE, left - 7.3, top, right - left + 14.6, 0.35);
    nameboard(pen, place.name, (left + right) / 2, top - (tunnel ? 1.9 : 0.7), 0.6);
  });
}

function* station(camera, place, start, [left, right]) {
  const length = place.hi - place.lo;
  for (const x of [left - 3.5, right + 3.5]) {
    yield [start, () => camera.facing(x, start, (pen) => pen.box([120, 108, 100], -2, -0.3, 4, 1.22))];
  }
  for (let along = length - 2, n = 0; along > 0; along -= 28, n++) {
    const z = start + along;
    for (const x of [left - 4.4, right + 4.4]) {
      yield [z, () => camera.facing(x, z, (pen) => {
        pen.box([44, 70, 68], -0.06, 0.92, 0.12, 4.3);
        pen.box([225, 228, 215], -0.45, 5.2, 0.9, 0.13);
        if (n % 2 === 0) nameboard(pen, place.name, 0, 3.2, 0.3);
      })];
    }
  }
  const z = start + length * 0.45;
  yield [z, () => camera.facing(left - 5.6, z, (pen) => {
    pen.box(BRICK, -8, 0, 8, 4.6);
    pen.shape([62, 66, 76], [[-8.5, 4.6], [-4, 7.2], [0.5, 4.6]]);
    pen.box(WHITE, 0, 4, 3.4, 0.4);
    for (const x of [-6.4, -3]) pen.box([40, 56, 70], x, 2, 1.3, 1.7);
  })];
}

function* underbridge(camera, place, z, [left, right]) {
  for (let along = 9; along >= -9; along -= 3) {
    yield [z + along + 1.5, () => {
      for (const [x, side] of [[left - 2.4, -1], [right + 2.4, 1]]) {
        if (Math.abs(along) < 4) camera.strip([70, 72, 76], x + side * 0.5, x + side * 200, -0.3, z + along, z + along + 3);
        camera.wall([52, 96, 84], x, -0.3, 1.2, z + along, z + along + 3);
        camera.facing(x, z + along, (pen) => pen.box([34, 66, 58], -0.15, -0.3, 0.3, 1.55));
      }
    }];
  }
  yield [z - 10, () => camera.facing(left - 3.6, z - 10, (pen) => {
    pen.box([150, 155, 160], -0.05, -0.3, 0.1, 2.3);
    nameboard(pen, place.name, 0, 2.2, 0.28);
  })];
}

function* signalBox(camera, place, z, [left, right]) {
  // It stands on whichever side the viewer is.
  yield [z, () => camera.facing(camera.eye.right > 0 ? right + 9 : left - 4.6, z, (pen) => {
    pen.box(BRICK, -4.4, -0.3, 4.4, 3);
    pen.box([235, 228, 205], -4.4, 2.7, 4.4, 2.4);
    pen.box([40, 56, 70], -4.1, 3.5, 3.8, 1.3);
    pen.shape([62, 66, 76], [[-4.8, 5.1], [-2.2, 6.6], [0.4, 5.1]]);
    nameboard(pen, place.name, -2.2, 3.05, 0.3);
  })];
}

function* crossing(camera, place, z, [left, right]) {
  yield [z, () => {
    camera.strip([66, 68, 72], -200, 200, -0.02, z, z + 7);
    for (const x of [left - 3.4, right + 3.4]) {
      for (let along = 6; along >= 0; along--) camera.wall(along % 2 ? WHITE : [210, 30, 30], x, 0.9, 1.08, z + along, z + along + 1);
      camera.facing(x, z, (pen) => pen.box([200, 200, 200], -0.25, -0.3, 0.5, 1.5));
    }
    camera.facing(left - 4.4, z, (pen) => {
      pen.box([150, 155, 160], -0.05, -0.3, 0.1, 2.6);
      nameboard(pen, place.name, 0, 2.4, 0.28);
    });
  }];
}

function* trees(camera, lineside) {
  const first = Math.floor(camera.x / TREE_SPACING);
  for (let i = 0; i < Math.min(camera.visibility, 900) / TREE_SPACING; i++) {
    const n = first + i * camera.direction;
    const x = n * TREE_SPACING;
    const z = camera.distanceTo(x);
    if (scatter(n) > 0.35 + 0.6 * scatter(Math.floor(n / 14))) continue;
    if ([...lineside.places, ...lineside.curves].some(({ lo, hi }) => lo - 25 < x && x < hi + 25)) continue;
    const side = (scatter(n + 0.5) < 0.5 ? -1 : 1) * camera.direction;
    const size = 2 + 3.2 * scatter(n + 0.25);
    const away = 9 + size + 55 * scatter(n + 0.75) ** 2.5;
    const leaf = [52 + 40 * scatter(n + 0.1), 92 + 22 * scatter(n + 0.2), 46];
    yield [z, () => camera.facing(edges(camera, lineside, x)[side < 0 ? 0 : 1] + side * away, z, (pen) => {
      pen.box([70, 54, 40], -size * 0.07, -0.3, size * 0.14, size);
      pen.oval(leaf.map((part) => part * 0.82), size * 0.35, size * 1.15, size * 0.72, size * 0.6);
      pen.oval(leaf.map((part) => part * 0.92), -size * 0.4, size * 1.2, size * 0.65, size * 0.58);
      pen.oval(leaf, -size * 0.05, size * 1.7, size * 0.7, size * 0.62);
    })];
  }
}
