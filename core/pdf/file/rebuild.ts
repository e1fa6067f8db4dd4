// Finds the objects of a file whose cross-reference data is wrong or missing, as viewers do: by reading all of it.
import { rethrowUnlessDamage, spend } from './budget.ts';
import { Dict, Stream, type Value } from './objects.ts';
import { isSpace, Parser, type Reading } from './parser.ts';
import { holdsAt } from './strings.ts';
import type { Index } from './xref.ts';

export interface Rebuilt extends Index {
  /** Object streams in file order. Their members can be listed only once the file is decrypted. */
  readonly containers: number[];
}

/** The later of two objects with one number wins, as it would in an update. */
export function rebuildIndex(bytes: Uint8Array, reading: Reading): Rebuilt {
  const index: Rebuilt = { places: new Map(), sections: [], trailer: new Dict(), containers: [] };
  const addTrailer = (trailer: Value) => {
    if (trailer instanceof Dict) for (const [key, value] of trailer.entries) index.trailer.set(key, value);
  };
  for (let at = 0; at < bytes.length; at++) {
    const isObject = bytes[at] === 0x6f && holdsAt(bytes, 'obj', at);
    if (!isObject && !(bytes[at] === 0x74 && holdsAt(bytes, 'trailer', at))) continue;
    spend(reading.budget, 'values', 4);
    const offset = isObject ? startOfId(bytes, at) : at + 'trailer'.length;
    const parser = new Parser(bytes, offset, reading);
    try {
      if (!isObject) addTrailer(parser.value());
      const id = isObject && parser.objectId();
      if (!id) continue;
      const value = parser.objectBody();
      index.places.set(id.number, { offset });
      if (value instanceof Stream && value.name('Type') === 'XRef') addTrailer(value);
      if (value instanceof Stream && value.name('Type') === 'ObjStm') index.containers.push(id.number);
      at = Math.max(at, parser.at - 1);
    } catch (error) {
      rethrowUnlessDamage(error);
      spend(reading.budget, 'values', 200);
    }
  }
  return index;
}

/** Steps back from `obj` over two numbers. */
function startOfId(bytes: Uint8Array, keyword: number): number {
  const isDigit = (byte: number | undefined) => byte !== undefined && byte >= 0x30 && byte <= 0x39;
  let at = keyword;
  for (const belongs of [isSpace, isDigit, isSpace, isDigit]) while (belongs(bytes[at - 1])) at--;
  return at;
}
