import { decodeFirst, Tokenizer } from 'cborg';
import { say } from '../messages.ts';
import { damaged, parsing, refuse } from '../refusal.ts';

/** Real evidence has a few dozen items. A bound on their number is a bound on their nesting too. */
const MOST_ITEMS = 256;
const OPTIONS = { useMaps: true, rejectDuplicateMapKeys: true, allowIndefinite: true, allowBigInt: true };

export type CborMap = ReadonlyMap<unknown, unknown>;

/** The map at the start of `bytes`, and what follows it. */
export function readLeadingMap(bytes: Uint8Array): [CborMap, Uint8Array] {
  const source = new Tokenizer(bytes, OPTIONS);
  let items = 0;
  const tokenizer = {
    done: () => source.done(),
    pos: () => source.pos(),
    next: () => (++items > MOST_ITEMS ? refuse(say('tooComplex')) : source.next()),
  };
  const [value, rest]: [unknown, Uint8Array] = parsing('CBOR', () =>
    decodeFirst(bytes, { ...OPTIONS, tokenizer }),
  );
  return [asMap(value), rest];
}

export function readMap(bytes: Uint8Array): CborMap {
  const [map, rest] = readLeadingMap(bytes);
  return rest.length === 0 ? map : damaged('CBOR');
}

export const asMap = (value: unknown): CborMap => (value instanceof Map ? value : damaged('CBOR'));
export const asBytes = (value: unknown): Uint8Array =>
  value instanceof Uint8Array ? value : damaged('CBOR');
export const asText = (value: unknown): string => (typeof value === 'string' ? value : damaged('CBOR'));
export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : damaged('CBOR'));
