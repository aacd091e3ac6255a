// One byte a sample, as telephones send it (G.711), but at twice their rate.

export const RATE = 16000;
const BIAS = 0x84;

export function encode(sample) {
  const size = Math.min(32635, Math.round(Math.abs(sample) * 32768)) + BIAS;
  const exponent = 24 - Math.clz32(size);
  return ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | ((size >> (exponent + 3)) & 0x0f)) & 0xff;
}

export function decode(byte) {
  const size = ((((~byte & 0x0f) << 3) + BIAS) << ((~byte >> 4) & 7)) - BIAS;
  return (byte & 0x80 ? size : -size) / 32768;
}
