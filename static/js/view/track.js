// The ground, one slice at a time: ballast, sleepers, rails, platforms and tunnel walls.

const BALLAST = [132, 122, 112];
const SLEEPER = [176, 171, 162];
const RAIL_SIDE = [74, 52, 40];
const RAIL_HEAD = [222, 226, 230];
const PLATFORM = [104, 106, 110];
const FENCE = [112, 100, 84];
const ROCK = [122, 108, 90];
const HALF_GAUGE = 0.75;
const SLEEPER_SPACING = 0.7;

// The same value from 0 to 1 whenever it is asked about the same spot.
export const scatter = (n) => Math.abs(Math.sin(n * 12.9898) * 43758.5453) % 1;

export function offsetAt(segment, x) {
  const share = Math.min(1, Math.max(0, (x - segment.lo) / (segment.hi - segment.lo)));
  return segment.from + (segment.to - segment.from) * share * share * (3 - 2 * share);
}

// The tracks at a mileage. Beyond the ends of the area, they carry straight on.
export function tracksAt(lineside, x) {
  const within = Math.min(lineside.hi - 0.01, Math.max(lineside.lo, x));
  return lineside.pieces.filter(({ lo, hi }) => lo <= within && within < hi);
}

// The leftmost and rightmost track, as the driver sees them.
export function edges(camera, lineside, x) {
  const across = tracksAt(lineside, x).map((piece) => camera.across(offsetAt(piece, x)));
  return [Math.min(...across), Math.max(...across)];
}

export function arch(left, right, crown = 7) {
  const middle = (left + right) / 2;
  const curve = Array.from({ length: 13 }, (_, i) => (i * Math.PI) / 12);
  const top = curve.map((turn) => [middle - (middle - left) * Math.cos(turn), 2.8 + (crown - 2.8) * Math.sin(turn)]);
  return [[left, -0.3], ...top, [right, -0.3]];
}

export function drawSlice(camera, lineside, near, far, headlight) {
  const x = camera.mileageAt((near + far) / 2);
  const [left, right] = edges(camera, lineside, x);
  const place = lineside.places.find(({ lo, hi }) => lo < x && x < hi);
  const inTunnel = place?.kind === "tunnel";
  const light = inTunnel ? 0.05 + (headlight ? 0.4 * Math.exp(-near / 35) : 0) : 1;
  const lit = (colour) => colour.map((part) => part * light);
  const daylight = camera.haze;
  if (inTunnel) {
    camera.haze = [6, 6, 8];
    drawLining(camera, arch(left - 2.6, right + 2.6), near, far, lit([150, 125, 105].map((part) => part * (0.8 + 0.2 * scatter(Math.floor(x / 5))))));
  } else {
    const tint = scatter(Math.floor(x / 90));
    camera.strip([96 + 26 * tint, 132 + 12 * tint, 66], -900, 900, -0.3, near, far);
    camera.strip([104, 116, 66], left - 5.5, right + 5.5, -0.3, near, far);
    camera.strip([178, 176, 166], left - 3.3, left - 2.95, -0.2, near, far);
    if (lineside.curves.some(({ lo, hi }) => lo < x && x < hi)) {
      const rock = ROCK.map((part) => part * (0.8 + 0.3 * scatter(Math.floor(x / 4))));
      for (const side of [left - 4.2, right + 4.2]) camera.wall(rock, side, -0.3, 14, near, far);
    } else if (!place && near < 300) for (const side of [left - 8, right + 8]) drawFence(camera, side, near, far);
  }
  const stone = 0.96 + 0.07 * scatter(Math.floor(x / 3));
  camera.strip(lit(BALLAST.map((part) => part * stone)), left - 2.6, right + 2.6, -0.3, near, far);
  for (const piece of tracksAt(lineside, x)) drawTrack(camera, piece, near, far, lit);
  if (place?.kind === "station") {
    drawPlatform(camera, left, -1, near, far);
    drawPlatform(camera, right, 1, near, far);
  }
  camera.haze = daylight;
}

// Distances to things that are evenly spaced along the line, between `near` and `far`.
function* every(spacing, camera, near, far) {
  const travelled = camera.x * camera.direction;
  for (let z = Math.ceil((near + travelled) / spacing) * spacing - travelled; z < far; z += spacing) yield z;
}

function drawFence(camera, right, near, far) {
  for (const up of [0.35, 0.8]) camera.face(FENCE, [[right, up, near], [right, up + 0.03, near], [right, up + 0.03, far], [right, up, far]]);
  if (near > 160) return;
  for (const z of every(5, camera, near, far)) camera.face(FENCE, [[right, -0.3, z], [right, 1, z], [right + 0.11, 1, z], [right + 0.11, -0.3, z]]);
}

function drawLining(camera, outline, near, far, colour) {
  const ring = [...outline.map(([right, up]) => [right, up, near]), ...outline.toReversed().map(([right, up]) => [right, up, far])];
  camera.face(colour, ring, true);
}

function drawTrack(camera, piece, near, far, lit) {
  const centre = (z) => camera.across(offsetAt(piece, camera.mileageAt(z)));
  const along = (colour, from, to, up, a, b, upTo = up) =>
    camera.face(lit(colour), [[centre(a) + from, up, a], [centre(a) + to, upTo, a], [centre(b) + to, upTo, b], [centre(b) + from, up, b]]);
  if (near < 70) {
    for (const z of every(SLEEPER_SPACING, camera, near, far)) along(SLEEPER, -1.25, 1.25, -0.17, z, z + 0.25);
  } else {
    along([148, 140, 131], -1.25, 1.25, -0.17, near, far);
  }
  const width = Math.max(0.036, near / camera.focal / 2.5);
  for (const rail of [-HALF_GAUGE, HALF_GAUGE]) {
    along(RAIL_SIDE, rail - width * 2, rail + width * 2, -0.15, near, far + 0.3);
    along(RAIL_SIDE, rail, rail, -0.15, near, far + 0.3, 0);
    along(RAIL_HEAD, rail - width, rail + width, 0, near, far + 0.3);
  }
}

function drawPlatform(camera, track, side, near, far) {
  const out = (metres) => track + side * metres;
  camera.wall([84, 62, 54], out(1.6), -0.3, 0.92, near, far);
  camera.strip(PLATFORM, out(1.5), out(5.5), 0.92, near, far);
  camera.strip([232, 232, 226], out(1.5), out(1.68), 0.92, near, far);
  camera.strip([238, 200, 40], out(2.3), out(2.4), 0.92, near, far);
  camera.wall([58, 88, 84], out(5.5), 0.92, 2.2, near, far);
}
