// What a lens, a sensor and a JPEG encoder do to the light that reaches them.

export function blur(light: Float32Array, width: number, height: number, sigma: number): void {
  const radius = Math.ceil(3 * sigma);
  const weights = Array.from({ length: 2 * radius + 1 }, (_, at) =>
    Math.exp(-((at - radius) ** 2) / (2 * sigma ** 2)),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  const kernel = Float32Array.from(weights, (weight) => weight / total);
  const margin = radius * (width + 1);
  for (const step of [1, width]) {
    const before = light.slice();
    for (let at = margin, end = width * height - margin; at < end; at++) {
      let sum = (kernel[radius] ?? 0) * (before[at] ?? 0);
      for (let tap = 1; tap <= radius; tap++) {
        sum +=
          (kernel[radius + tap] ?? 0) * ((before[at - tap * step] ?? 0) + (before[at + tap * step] ?? 0));
      }
      light[at] = sum;
    }
  }
}

/** A repeatable source of numbers in [0, 1). */
export function uniform(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const NORMALS = ((next) =>
  Float32Array.from(
    { length: 4096 },
    () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  ))(uniform(0));

export function addNoise(levels: Float32Array, sigma: number, seed: number): void {
  let state = seed | 1;
  for (let at = 0; at < levels.length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    levels[at] = (levels[at] ?? 0) + sigma * (NORMALS[state >>> 20] ?? 0);
  }
}

/** ITU-T T.81, table K.1. */
const LUMINANCE_STEPS = [
  16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55, 14, 13, 16, 24, 40, 57, 69, 56, 14, 17, 22,
  29, 51, 87, 80, 62, 18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92, 49, 64, 78, 87, 103,
  121, 120, 101, 72, 92, 95, 98, 112, 100, 103, 99,
];
const cosine = (frequency: number, place: number): number =>
  Math.cos(((2 * place + 1) * frequency * Math.PI) / 16) / (frequency === 0 ? Math.sqrt(8) : 2);
const FORWARD = Float32Array.from({ length: 64 }, (_, at) => cosine(at >> 3, at & 7));
const BACKWARD = Float32Array.from({ length: 64 }, (_, at) => cosine(at & 7, at >> 3));

/** JPEG's lossy step, at a quality from 50 to 99. The entropy coding after it changes no pixel. */
export function quantise(levels: Float32Array, width: number, height: number, quality: number): Uint8Array {
  const steps = Float32Array.from(LUMINANCE_STEPS, (step) =>
    Math.max(1, Math.round((step * (100 - quality)) / 50)),
  );
  const pixels = new Uint8ClampedArray(width * height);
  const [block, turned] = [new Float32Array(64), new Float32Array(64)];
  for (let top = 0; top < height; top += 8) {
    for (let corner = top * width; corner < (top + 1) * width; corner += 8) {
      for (let at = 0; at < 64; at++) block[at] = (levels[corner + (at >> 3) * width + (at & 7)] ?? 0) - 128;
      transformRows(FORWARD, block, turned);
      transformRows(FORWARD, turned, block);
      for (let at = 0; at < 64; at++) {
        const step = steps[at] ?? 1;
        block[at] = Math.floor((block[at] ?? 0) / step + 0.5) * step;
      }
      transformRows(BACKWARD, block, turned);
      transformRows(BACKWARD, turned, block);
      for (let at = 0; at < 64; at++) pixels[corner + (at >> 3) * width + (at & 7)] = (block[at] ?? 0) + 128;
    }
  }
  return new Uint8Array(pixels.buffer);
}

/** Writes each transformed row as a column, so two calls make the two-dimensional transform. */
function transformRows(basis: Float32Array, from: Float32Array, to: Float32Array): void {
  for (let row = 0; row < 8; row++) {
    for (let out = 0; out < 8; out++) {
      let sum = 0;
      for (let at = 0; at < 8; at++) sum += (basis[out * 8 + at] ?? 0) * (from[row * 8 + at] ?? 0);
      to[out * 8 + row] = sum;
    }
  }
}
