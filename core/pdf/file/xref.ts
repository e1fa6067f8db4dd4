// Where a file says that its objects are: cross-reference tables and streams (ISO 32000-1, 7.5.4 to 7.5.8).
import { MOST_INDEX_BYTES } from '../limits.ts';
import { damaged, spend } from './budget.ts';
import { unpack } from './filters.ts';
import { Dict, Stream } from './objects.ts';
import { Parser, type Reading } from './parser.ts';
import { findLast, latin1 } from './strings.ts';

export type Place = { readonly offset: number } | { readonly container: number; readonly index: number };

export interface Section {
  readonly start: number;
  readonly end: number;
  /** The highest object number that it lists. */
  readonly highest: number;
  readonly trailer: Dict;
}

export interface Index {
  /** Null marks a free object. */
  readonly places: Map<number, Place | null>;
  /** Newest first. */
  readonly sections: Section[];
  readonly trailer: Dict;
}

/** Viewers look this far from either end for the header and the end mark. */
export const MARK_REACH = 1024;
const ENTRY_COST = 4;

type Add = (number: number, place: Place | null) => void;

/** Throws `damaged` unless every entry leads to the object that it names. */
export function readIndex(bytes: Uint8Array, reading: Reading): Index {
  const places: Index['places'] = new Map();
  let highest = 0;
  const add: Add = (number, place) => {
    highest = Math.max(highest, number);
    spend(reading.budget, 'values', ENTRY_COST);
    if (places.has(number)) reading.irregular = true;
    else places.set(number, place);
  };
  const mark = findLast(bytes, 'startxref', 2 * MARK_REACH);
  if (mark < 0) throw damaged();

  const sections: Section[] = [];
  const offsets = new Set([new Parser(bytes, mark + 'startxref'.length, reading).integer()]);
  for (const offset of offsets) {
    if (offset === undefined) throw damaged();
    const parser = new Parser(bytes, offset, reading);
    const start = parser.skip();
    highest = 0;
    const trailer = parser.take('xref') ? readTable(parser, reading, add) : readStream(parser, reading, add);
    sections.push({ start, end: parser.at, highest, trailer });
    if (trailer.has('Prev')) offsets.add(trailer.number('Prev'));
  }

  for (const [number, place] of places) {
    if (
      place &&
      'offset' in place &&
      new Parser(bytes, place.offset, reading).objectId()?.number !== number
    ) {
      throw damaged();
    }
  }
  return { places, sections, trailer: (sections[0] as Section).trailer };
}

function readTable(parser: Parser, reading: Reading, add: Add): Dict {
  const free: number[] = [];
  while (!parser.take('trailer')) {
    const [first, count] = [parser.integer(), parser.integer()];
    if (first === undefined || count === undefined) throw damaged();
    const start = parser.skip();
    for (let index = 0; index < count; index++) {
      const line = latin1(parser.bytes, start + 20 * index, start + 20 * index + 20);
      const form = first + index === 0 ? /^\d{10} 65535 f( \n| \r|\r\n)$/ : /^\d{10} 00000 n( \n| \r|\r\n)$/;
      if (!form.test(line)) reading.irregular = true;
      const [offset, generation] = [parser.integer(), parser.integer()];
      const used = parser.take('n');
      if (offset === undefined || generation === undefined || !(used || parser.take('f'))) throw damaged();
      if (used && offset > 0) add(first + index, { offset });
      else free.push(first + index);
    }
  }
  const trailer = parser.value();
  if (!(trailer instanceof Dict)) throw damaged();
  // A hybrid file lists as free what only its stream can place (7.5.8.4).
  const hybrid = trailer.number('XRefStm');
  if (hybrid !== undefined) readStream(new Parser(parser.bytes, hybrid, reading), reading, add);
  for (const number of free) add(number, null);
  return trailer;
}

function readStream(parser: Parser, reading: Reading, add: Add): Dict {
  const stream = parser.objectId() && parser.objectBody();
  if (!(stream instanceof Stream) || stream.name('Type') !== 'XRef') throw damaged();
  const { data } = unpack(stream, reading.budget, MOST_INDEX_BYTES);
  const widths = stream.numbers('W');
  if (widths.length !== 3 || !widths.every((width) => Number.isInteger(width) && width >= 0 && width <= 8))
    throw damaged();

  let at = 0;
  const field = (width: number) => {
    let value = 0;
    for (const end = at + width; at < end; at++) value = value * 256 + (data[at] ?? NaN);
    return value;
  };
  const ranges = stream.has('Index') ? stream.numbers('Index') : [0, stream.number('Size') ?? 0];
  for (let range = 0; range + 1 < ranges.length; range += 2) {
    const [first = 0, count = 0] = ranges.slice(range, range + 2);
    for (let number = first, left = count; left > 0; number++, left--) {
      const [given, second = 0, third = 0] = widths.map(field);
      if (at > data.length) throw damaged();
      const type = widths[0] === 0 ? 1 : given;
      if (number === 0 ? type !== 0 : type !== 2 && (type !== 1 || third !== 0)) reading.irregular = true;
      if (type === 2) add(number, { container: second, index: third });
      else add(number, type === 1 && second > 0 ? { offset: second } : null);
    }
  }
  if (at !== data.length) reading.irregular = true;
  return stream;
}
