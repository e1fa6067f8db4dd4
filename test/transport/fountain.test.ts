import { describe, expect, test } from 'vitest';
import { uniform } from '../../bench/optical/sensor.ts';
import { Decoder, Encoder } from '../../core/transport/fountain.ts';
import { addMultiple, inverse } from '../../core/transport/gf256.ts';
import { noise } from './streams.ts';

const SIZE = 16;

/** Symbols received for each source symbol, with `arrives` deciding the fate of each from `join` on. */
function overhead(count, join, arrives) {
  const source = noise(count * SIZE);
  const [encoder, decoder] = [new Encoder(source, SIZE), new Decoder(count, SIZE)];
  let received = 0;
  for (let index = count + join; decoder.rank < count && received < 2 * count + 10; index++) {
    if (!arrives(index)) continue;
    decoder.add(index, encoder.symbols(index, 1));
    received++;
  }
  expect(Buffer.compare(decoder.source(), source)).toBe(0);
  return received / count;
}

test('products and inverses agree with long multiplication', () => {
  const product = (a, b) => {
    let sum = 0;
    for (let bit = 0; bit < 8; bit++) if ((b >> bit) & 1) sum ^= a << bit;
    for (let bit = 14; bit >= 8; bit--) if ((sum >> bit) & 1) sum ^= 0x11d << (bit - 8);
    return sum;
  };
  const every = Uint8Array.from({ length: 256 }, (_, value) => value);
  for (const factor of every) {
    const row = new Int32Array(64);
    addMultiple(row, new Int32Array(every.buffer), 0, factor);
    expect(new Uint8Array(row.buffer)).toEqual(every.map((value) => product(factor, value)));
    if (factor > 0) expect(product(factor, inverse(factor))).toBe(1);
  }
});

describe.each([0, 0.25, 0.5])('at a loss of %s and any join point', (loss) => {
  test.each([
    [6, 200],
    [30, 40],
    [128, 5],
    [129, 40],
    [300, 8],
    [1000, 3],
  ])('k = %i needs at most 1.02 symbols for each', (count, trials) => {
    const random = uniform(count + 100 * loss);
    const runs = Array.from({ length: trials }, () =>
      overhead(count, Math.floor(random() * 1e6), () => random() >= loss),
    );
    expect(runs.reduce((sum, value) => sum + value) / trials).toBeLessThanOrEqual(1.02);
  });
});

test.each([2, 3, 6])('seeing only one symbol in %i starves none of three blocks', (period) => {
  expect(overhead(5000, 0, (index) => index % period === 0)).toBeLessThan(1.08);
});

test('plain and coded symbols count toward the same source', () => {
  const source = noise(2500 * SIZE);
  const [encoder, decoder] = [new Encoder(source, SIZE), new Decoder(2500, SIZE)];
  let index = 0;
  for (; decoder.rank < 2500; index += 2) decoder.add(index, encoder.symbols(index, 1));
  expect(Buffer.compare(decoder.source(), source)).toBe(0);
  expect(index / 2).toBeLessThan(1.1 * 2500);
});
