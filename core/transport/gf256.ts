// Arithmetic in GF(256) modulo x⁸ + x⁴ + x³ + x² + 1, on rows held four bytes to a word.

const PRODUCTS = new Uint8Array(256 * 256);
const INVERSES = new Uint8Array(256);

for (let a = 1; a < 256; a++) {
  for (let b = 1; b < 256; b++) {
    const half = PRODUCTS[(a << 8) | (b >> 1)] ?? 0;
    const product = (half << 1) ^ (half & 0x80 ? 0x11d : 0) ^ (b & 1 ? a : 0);
    PRODUCTS[(a << 8) | b] = product;
    if (product === 1) INVERSES[a] = b;
  }
}

export const inverse = (value: number): number => INVERSES[value] ?? 0;

/** Adds `factor` times the words of `source` from `offset` on to the whole of `target`. */
export function addMultiple(target: Int32Array, source: Int32Array, offset: number, factor: number): void {
  const { length } = target;
  if (factor === 1) {
    for (let at = 0; at < length; at++) target[at] = (target[at] ?? 0) ^ (source[offset + at] ?? 0);
  } else if (factor !== 0) {
    for (let at = 0; at < length; at++)
      target[at] = (target[at] ?? 0) ^ times(factor, source[offset + at] ?? 0);
  }
}

export function scale(row: Int32Array, factor: number): void {
  if (factor === 1) return;
  for (let at = 0; at < row.length; at++) row[at] = times(factor, row[at] ?? 0);
}

function times(factor: number, word: number): number {
  const table = factor << 8;
  return (
    (PRODUCTS[table | (word & 255)] ?? 0) |
    ((PRODUCTS[table | ((word >> 8) & 255)] ?? 0) << 8) |
    ((PRODUCTS[table | ((word >> 16) & 255)] ?? 0) << 16) |
    ((PRODUCTS[table | (word >>> 24)] ?? 0) << 24)
  );
}

export const bytesOf = (words: Int32Array): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
