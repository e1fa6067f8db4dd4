// Whether two graphs of objects are the same document, whatever their object numbers and stream compression.
// What is an object of its own in one must be so in the other: viewers follow references in different places.
import { equalBytes } from '../../encoding/bytes.ts';
import { rethrowUnlessDamage, type Budget } from './budget.ts';
import { canUnpack, unpack } from './filters.ts';
import { deref, Dict, Ref, Stream, type Direct, type Value } from './objects.ts';
import { spellNumber } from './write.ts';

const PACKING = new Set(['Length', 'Filter', 'DecodeParms', 'DL']);

export class Comparison {
  /** Pairs are one to one: two layers may be alike in all but identity, with one on and the other off. */
  readonly #partners = new Map<object, object>();
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** Takes two objects to stand for each other, so that only `sameContents` looks inside them. */
  pair(expected: object, found: object): void {
    this.#partners.set(expected, found).set(found, expected);
  }

  same(expected: Value, found: Value): boolean {
    return this.#drain([[expected, found]]);
  }

  sameContents(expected: Dict, found: Dict): boolean {
    const waiting: [Value, Value][] = [];
    return this.#sameDict(expected, found, waiting) && this.#drain(waiting);
  }

  #drain(waiting: [Value, Value][]): boolean {
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [expected, found] = [deref(next[0]), deref(next[1])];
      if (!(expected instanceof Dict || Array.isArray(expected))) {
        if (!standsApart(next[1]) && sameScalar(expected, found)) continue;
        return false;
      }
      if (standsApart(next[0]) !== standsApart(next[1])) return false;
      if (this.#partners.get(expected) === found) continue;
      if (!(found instanceof Dict || Array.isArray(found))) return false;
      if (this.#partners.has(expected) || this.#partners.has(found)) return false;
      this.pair(expected, found);
      if (expected instanceof Dict) {
        if (!(found instanceof Dict) || !this.#sameDict(expected, found, waiting)) return false;
      } else {
        if (!Array.isArray(found) || found.length !== expected.length) return false;
        expected.forEach((member, index) => waiting.push([member, found[index] ?? null]));
      }
    }
    return true;
  }

  #sameDict(expected: Dict, found: Dict, waiting: [Value, Value][]): boolean {
    const streams = expected instanceof Stream && found instanceof Stream;
    if (!streams && (expected instanceof Stream || found instanceof Stream)) return false;
    const keysOf = (dict: Dict) => [...dict.entries.keys()].filter((key) => !(streams && PACKING.has(key)));
    const keys = keysOf(expected);
    if (keys.length !== keysOf(found).length) return false;
    for (const key of keys) waiting.push([expected.entries.get(key) ?? null, found.entries.get(key) ?? null]);
    return !streams || this.#sameData(expected, found, waiting);
  }

  /** Either stored exactly alike, or repacked in the one plain way that no two readers disagree on. */
  #sameData(expected: Stream, found: Stream, waiting: [Value, Value][]): boolean {
    if (found.has('DL') && found.number('DL') === undefined) return false;
    const isBare = canUnpack(found) && !found.has('DecodeParms');
    if (expected.data.length === 0 && found.data.length === 0 && isBare) return true;
    if (expected.data === found.data || equalBytes(expected.data, found.data)) {
      for (const key of ['Filter', 'DecodeParms']) waiting.push([expected.list(key), found.list(key)]);
      return true;
    }
    if (!canUnpack(expected) || !canUnpack(found)) return false;
    try {
      const wanted = unpack(expected, this.#budget).data;
      const { data, plain } = unpack(found, this.#budget);
      return plain && equalBytes(wanted, data);
    } catch (error) {
      rethrowUnlessDamage(error);
      return false;
    }
  }
}

const standsApart = (value: Value): boolean => value instanceof Ref || value instanceof Stream;

function sameScalar(expected: Direct, found: Direct): boolean {
  if (expected instanceof Uint8Array) return found instanceof Uint8Array && equalBytes(expected, found);
  return expected === found || (typeof expected === 'number' && Number(spellNumber(expected)) === found);
}
