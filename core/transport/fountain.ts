// The fountain code: an endless run of sums of the source symbols, and the elimination that undoes them.
import { BAND, equationOf } from './equation.ts';
import { addMultiple, inverse, scale } from './gf256.ts';

const BAND_WORDS = BAND / 4;

export const symbolCount = (length: number, symbolSize: number): number => Math.ceil(length / symbolSize);

export class Encoder {
  readonly count: number;
  readonly #source: Int32Array;
  readonly #words: number;

  /** `symbolSize` is a multiple of 4. */
  constructor(data: Uint8Array, symbolSize: number) {
    this.count = symbolCount(data.length, symbolSize);
    this.#words = symbolSize / 4;
    this.#source = new Int32Array(this.count * this.#words);
    bytesOf(this.#source).set(data);
  }

  /** `length` symbols from number `first` on, end to end. */
  symbols(first: number, length: number): Uint8Array {
    const words = this.#words;
    const run = new Int32Array(length * words);
    for (let symbol = 0; symbol < length; symbol++) {
      const { start, coefficients } = equationOf(first + symbol, this.count);
      const sum = run.subarray(symbol * words, (symbol + 1) * words);
      for (let at = 0; at < coefficients.length; at++) {
        addMultiple(sum, this.#source, (start + at) * words, coefficients[at] ?? 0);
      }
    }
    return bytesOf(run);
  }
}

/**
 * Eliminates each symbol as it arrives. A row is BAND coefficients and then its symbol. It never reaches more than BAND
 * columns past its pivot, so column c is kept at c mod BAND, and any two rows that meet line up without a shift.
 * Memory follows what has arrived, not what a header claims.
 */
export class Decoder {
  readonly count: number;
  readonly #words: number;
  readonly #rowsByPivot = new Map<number, Int32Array>();

  constructor(count: number, symbolSize: number) {
    this.count = count;
    this.#words = symbolSize / 4;
  }

  /** How many independent symbols have arrived. At `count`, the source is determined. */
  get rank(): number {
    return this.#rowsByPivot.size;
  }

  add(index: number, symbol: Uint8Array): void {
    const { start, coefficients } = equationOf(index, this.count);
    const row = new Int32Array(BAND_WORDS + this.#words);
    const bytes = bytesOf(row);
    for (let at = 0; at < coefficients.length; at++) bytes[(start + at) % BAND] = coefficients[at] ?? 0;
    bytes.set(symbol, BAND);
    for (let column = start, end = start + BAND; column < end; column++) {
      const factor = bytes[column % BAND] ?? 0;
      if (factor === 0) continue;
      const known = this.#rowsByPivot.get(column);
      if (!known) {
        scale(row, inverse(factor));
        this.#rowsByPivot.set(column, row);
        return;
      }
      addMultiple(row, known, 0, factor);
      end = column + BAND;
    }
  }

  /** The source symbols, end to end, once the rank is full. */
  solve(): Uint8Array {
    const words = this.#words;
    const source = new Int32Array(this.count * words);
    for (let pivot = this.count - 1; pivot >= 0; pivot--) {
      const row = this.#rowsByPivot.get(pivot);
      if (!row) throw new RangeError('The source is not determined yet.');
      const bytes = bytesOf(row);
      const symbol = source.subarray(pivot * words, (pivot + 1) * words);
      addMultiple(symbol, row, BAND_WORDS, 1);
      for (let column = Math.min(pivot + BAND, this.count) - 1; column > pivot; column--) {
        addMultiple(symbol, source, column * words, bytes[column % BAND] ?? 0);
      }
    }
    return bytesOf(source);
  }
}

const bytesOf = (words: Int32Array): Uint8Array =>
  new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
