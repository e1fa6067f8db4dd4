// Gaussian elimination of one block, a row at a time.
// A row is BAND coefficients and then its symbol. It never reaches more than BAND columns past its pivot,
// so column c is kept at c mod BAND, and any two rows that meet line up without a shift.
import { BAND, type Equation } from './equation.ts';
import { addMultiple, bytesOf, inverse, scale } from './gf256.ts';

const BAND_WORDS = BAND / 4;

export class Elimination {
  /** The block's source symbols, end to end, from the moment that they are determined. */
  solution: Int32Array | undefined;
  readonly #count: number;
  readonly #words: number;
  readonly #rowsByPivot = new Map<number, Int32Array>();

  constructor(count: number, wordsPerSymbol: number) {
    this.#count = count;
    this.#words = wordsPerSymbol;
  }

  /** Whether the symbol told anything new. */
  add({ start, coefficients }: Equation, symbol: Uint8Array): boolean {
    if (this.solution) return false;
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
        if (this.#rowsByPivot.size === this.#count) this.#substituteBack();
        return true;
      }
      addMultiple(row, known, 0, factor);
      end = column + BAND;
    }
    return false;
  }

  #substituteBack(): void {
    const words = this.#words;
    const solution = new Int32Array(this.#count * words);
    for (const [pivot, row] of [...this.#rowsByPivot].sort(([a], [b]) => b - a)) {
      const bytes = bytesOf(row);
      const symbol = solution.subarray(pivot * words, (pivot + 1) * words);
      addMultiple(symbol, row, BAND_WORDS, 1);
      for (let column = Math.min(pivot + BAND, this.#count) - 1; column > pivot; column--) {
        addMultiple(symbol, solution, column * words, bytes[column % BAND] ?? 0);
      }
    }
    this.solution = solution;
    this.#rowsByPivot.clear();
  }
}
