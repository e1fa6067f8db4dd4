// The fountain code: an endless run of sums of the source symbols, and the elimination that undoes them.
import { Elimination } from './elimination.ts';
import { equationOf } from './equation.ts';
import { addMultiple, bytesOf } from './gf256.ts';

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
      const { block, start, coefficients } = equationOf(first + symbol, this.count);
      const sum = run.subarray(symbol * words, (symbol + 1) * words);
      for (let at = 0; at < coefficients.length; at++) {
        addMultiple(sum, this.#source, (block.first + start + at) * words, coefficients[at] ?? 0);
      }
    }
    return bytesOf(run);
  }
}

/** Works on each symbol as it arrives. Memory follows what has arrived, not what a header claims. */
export class Decoder {
  readonly count: number;
  readonly #words: number;
  readonly #blocks = new Map<number, Elimination>();
  #rank = 0;

  constructor(count: number, symbolSize: number) {
    this.count = count;
    this.#words = symbolSize / 4;
  }

  /** How many independent symbols have arrived. At `count`, the source is known. */
  get rank(): number {
    return this.#rank;
  }

  add(index: number, symbol: Uint8Array): void {
    const equation = equationOf(index, this.count);
    const { first, count } = equation.block;
    const elimination = this.#blocks.get(first) ?? new Elimination(count, this.#words);
    this.#blocks.set(first, elimination);
    if (elimination.add(equation, symbol)) this.#rank++;
  }

  /** The source symbols, end to end, once the rank is full. */
  source(): Uint8Array {
    const source = new Int32Array(this.count * this.#words);
    for (const [first, { solution }] of this.#blocks) source.set(solution ?? [], first * this.#words);
    return bytesOf(source);
  }
}
