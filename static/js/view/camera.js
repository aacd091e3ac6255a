// Perspective from the cab. A point is metres to the right, above the rail, and ahead.

// The driver sits on the left.
const IN_THE_CAB = { right: -0.45, up: 2.7 };
// How far a cutting's side is from the line of sight.
const CLEARANCE = 4;
export const NEAREST = 1.5;

// These gentle curves are scenery only.
const wander = (x) => 110 * Math.sin(x / 1050) + 60 * Math.sin(x / 2300 + 1);

export class Camera {
  constructor(context, { width, height, x, direction, offset, visibility, curves }) {
    Object.assign(this, { context, width, height, x, direction, offset, visibility, eye: IN_THE_CAB });
    this.curves = curves.map(({ lo, hi, sighting }) => {
      const [near, far] = [lo, hi].map((end) => Math.max(0, this.distanceTo(end))).sort((a, b) => a - b);
      return { near, far, sharpness: (8 * CLEARANCE) / sighting ** 2 };
    });
    this.focal = Math.max(width * 1.35, height * 2);
    this.horizon = height * 0.43;
    this.heading = wander(x + 0.5) - wander(x - 0.5);
    this.haze = visibility < 700 ? [200, 205, 208] : [200, 216, 226];
  }

  distanceTo(x) {
    return (x - this.x) * this.direction;
  }

  mileageAt(z) {
    return this.x + z * this.direction;
  }

  // Turns an offset across the formation into metres to the right of this train's track.
  across(offset) {
    return (offset - this.offset) * this.direction;
  }

  // A surveyed curve turns sharply enough for its cutting to hide what lies past its sighting distance.
  turned(z) {
    return this.curves.reduce((sum, { near, far, sharpness }) => {
      const along = Math.min(Math.max(z, near), far) - near;
      return sum + sharpness * along * (along / 2 + Math.max(0, z - far));
    }, 0);
  }

  project(right, up, z) {
    const ahead = Math.max(z, NEAREST);
    const bend = wander(this.mileageAt(ahead)) - wander(this.x) - this.heading * ahead * this.direction + this.turned(ahead);
    const scale = this.focal / ahead;
    return [this.width / 2 + (right - this.eye.right + bend * this.direction) * scale, this.horizon + (this.eye.up - up) * scale];
  }

  fog(z) {
    return Math.min(1, 1.05 * (1 - Math.exp(-3 * (z / this.visibility) ** 1.6)));
  }

  shade(colour, z) {
    const fog = this.fog(z);
    return `rgb(${colour.map((part, i) => Math.round(part + (this.haze[i] - part) * fog))})`;
  }

  // `seal` also strokes the edge, which hides the hairline between neighbouring slices.
  face(colour, points, seal = false) {
    const { context } = this;
    context.beginPath();
    for (const point of points) context.lineTo(...this.project(...point));
    context.closePath();
    context.fillStyle = context.strokeStyle = this.shade(colour, points[0][2]);
    context.fill();
    if (seal) context.stroke();
  }

  // Something level, from `near` to `far`.
  strip(colour, left, right, up, near, far) {
    this.face(colour, [[left, up, near], [right, up, near], [right, up, far], [left, up, far]], true);
  }

  // Something upright, along the line.
  wall(colour, right, bottom, top, near, far) {
    this.face(colour, [[right, bottom, near], [right, top, near], [right, top, far], [right, bottom, far]], true);
  }

  // Draws something flat that faces the driver, in metres from its foot, with y downwards.
  facing(right, z, draw) {
    const { context } = this;
    const scale = this.focal / Math.max(z, NEAREST);
    context.save();
    context.translate(...this.project(right, 0, z));
    context.scale(scale, scale);
    draw(new Pen(context, (colour) => this.shade(colour, z), scale));
    context.restore();
  }
}

class Pen {
  constructor(context, shade, scale) {
    Object.assign(this, { context, shade, scale });
  }

  box(colour, left, bottom, width, height) {
    this.context.fillStyle = this.shade(colour);
    this.context.fillRect(left, -bottom - height, width, height);
  }

  oval(colour, x, up, across, high = across) {
    this.context.fillStyle = this.shade(colour);
    this.context.beginPath();
    this.context.ellipse(x, -up, across, high, 0, 0, 2 * Math.PI);
    this.context.fill();
  }

  // With `hole`, the second outline is cut out of the first.
  shape(colour, outline, hole = []) {
    const path = new Path2D();
    for (const points of [outline, hole]) points.forEach(([x, up], i) => (i ? path.lineTo(x, -up) : path.moveTo(x, -up)));
    this.context.fillStyle = this.shade(colour);
    this.context.fill(path, "evenodd");
  }

  // A lamp never shrinks out of sight, and shows through more fog than paint does.
  lamp(colour, x, up, radius) {
    const { context } = this;
    const size = Math.max(radius, 1.8 / this.scale);
    const glow = context.createRadialGradient(x, -up, 0, x, -up, size * 3);
    glow.addColorStop(0, "#fff");
    glow.addColorStop(0.12, colour);
    glow.addColorStop(0.33, colour);
    glow.addColorStop(0.4, `${colour}55`);
    glow.addColorStop(1, `${colour}00`);
    context.fillStyle = glow;
    context.fillRect(x - size * 3, -up - size * 3, size * 6, size * 6);
  }

  text(colour, words, x, up, height) {
    if (height * this.scale < 3) return;
    const { context } = this;
    context.save();
    context.translate(x, -up);
    context.scale(height / 40, height / 40);
    context.font = '700 40px system-ui, "Liberation Sans", sans-serif';
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = this.shade(colour);
    context.fillText(words, 0, 2);
    context.restore();
  }
}
