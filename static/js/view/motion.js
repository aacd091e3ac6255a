// The server's constant-acceleration motion, run on between updates.

export const speed = ({ t, v, a }, now) => Math.max(0, v + a * Math.max(0, now - t));

export function position({ t, s, v, a }, now) {
  const elapsed = Math.min(Math.max(0, now - t), a < 0 ? -v / a : Infinity);
  return s + v * elapsed + (a * elapsed * elapsed) / 2;
}
