// What each symbol of the endless stream is a sum of (docs/frames.md, "Symbols").
// A sum spans at most BAND neighbours within one block, so the work grows only in step with the payload.

export const BAND = 128;
/** Elimination slows as a block grows, and loss spreads less evenly as it shrinks. */
const LARGEST_BLOCK = 2048;

/** A run of source symbols that is solved apart from the rest. */
export interface Block {
  readonly first: number;
  readonly count: number;
}

export interface Equation {
  readonly block: Block;
  /** The place in the block that the first coefficient belongs to. */
  readonly start: number;
  readonly coefficients: Uint8Array;
}

const ITSELF = Uint8Array.of(1);

/** The equation of symbol `index`, in a transfer of `count` source symbols. */
export function equationOf(index: number, count: number): Equation {
  const blocks = Math.ceil(count / LARGEST_BLOCK);
  const size = Math.ceil(count / blocks);
  // Each round visits every block once. It starts at a random one, so that no rhythm of losses can starve a block.
  const number =
    index < count ? Math.floor(index / size) : (index + mix(Math.floor(index / blocks))) % blocks;
  const block = { first: number * size, count: Math.min(size, count - number * size) };
  if (index < count) return { block, start: index % size, coefficients: ITSELF };

  const draw = generator(index);
  // Random bits waste 1.6 symbols a block and random bytes 0.004. Bits are faster, so they take over once 1.6 is little.
  if (count <= BAND) return { block, start: 0, coefficients: drawFields(draw, 8, count) };
  const start = (draw() % block.count) - BAND / 2;
  const coefficients = drawFields(draw, 1, BAND).subarray(Math.max(0, -start), block.count - start);
  return { block, start: Math.max(0, start), coefficients };
}

function drawFields(draw: () => number, bits: number, length: number): Uint8Array {
  const fields = new Uint8Array(length);
  let word = 0;
  for (let at = 0; at < length; at++) {
    word = (at * bits) % 32 === 0 ? draw() : word >>> bits;
    fields[at] = word & ((1 << bits) - 1);
  }
  return fields;
}

function generator(seed: number): () => number {
  let state = mix(seed);
  return () => mix((state = (state + 0x9e3779b9) | 0));
}

/** MurmurHash3's finaliser. It multiplies, where a shift-and-xor generator would make the rows depend on each other. */
function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
