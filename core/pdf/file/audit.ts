// Whether every viewer must find the same objects in a file. Some follow the cross-reference table, some scan, and
// some take the short cuts of a linearised file. They agree when each byte belongs to one listed object, each object
// is in use, and the short cuts lead where the page tree does.
import { unpack } from './filters.ts';
import { Dict, Stream, walk, type Direct } from './objects.ts';
import type { PdfFile } from './pdf-file.ts';
import { latin1 } from './strings.ts';
import type { Section } from './xref.ts';

const TRAILER_KEYS = new Set(['Size', 'Root', 'Info', 'ID', 'Prev']);
const XREF_STREAM_KEYS = new Set(['Type', 'W', 'Index', 'Length', 'Filter', 'DecodeParms']);
const LINEARISATION_KEYS = ['E', 'H', 'L', 'Linearized', 'N', 'O', 'T'].join();
const LONGEST_GAP = 65_536;
const MOST_HINT_BYTES = 4_000_000;

/** Whether anything was appended to the file after it was written (ISO 32000-1, 7.5.6). */
export function wasUpdated(file: PdfFile): boolean {
  const [newest, older, ...rest] = file.index.sections;
  // A linearised file has two sections, and its newest stands at the front (annex F.3).
  return !!newest && !!older && (rest.length > 0 || newest.start > older.start || !linearisationOf(file));
}

export function isRegular(file: PdfFile): boolean {
  const { places, sections, trailer } = file.index;
  const objects = new Map(
    [...places.keys()].filter((number) => number > 0).map((number) => [number, file.load(number)]),
  );
  const linearisation = linearisationOf(file);
  return (
    sections.every((section) => isPlainTrailer(section, trailer)) &&
    [...objects.keys()].every((number) => number < (trailer.number('Size') ?? 0)) &&
    isTiled(file) &&
    isAllInUse(file, objects, linearisation) &&
    (!linearisation || shortCutsAgree(file, linearisation)) &&
    !file.irregular
  );
}

function isPlainTrailer({ trailer }: Section, newest: Dict): boolean {
  const known = (key: string) =>
    TRAILER_KEYS.has(key) || (trailer instanceof Stream && XREF_STREAM_KEYS.has(key));
  const agrees = (key: string) => !trailer.has(key) || trailer.get(key) === newest.get(key);
  return (
    [...trailer.entries.keys()].every(known) &&
    ['Root', 'Info'].every(agrees) &&
    (trailer === newest || !trailer.has('Prev'))
  );
}

/** Objects and tables follow each other with nothing between but space, harmless comments and `startxref`. */
function isTiled({ bytes, ends, index }: PdfFile): boolean {
  const spans = new Map(ends);
  for (const { start, end } of index.sections) spans.set(start, end);
  let at = 0;
  for (const [start, end] of [...spans].sort(([a], [b]) => a - b)) {
    if (start < at || start - at > LONGEST_GAP || !isFiller(latin1(bytes, at, start))) return false;
    at = end;
  }
  const tail = bytes.length - at > LONGEST_GAP ? '' : latin1(bytes, at);
  return (
    /^%PDF-(1\.[4-7]|2\.0)[\r\n]/.test(latin1(bytes, 0, 9)) && /^startxref\s+\d+\s+%%EOF$/.test(tail.trim())
  );
}

function isFiller(text: string): boolean {
  const lines = text.split(/[\r\n]/);
  const isComment = (line: string) => line.startsWith('%') && !/obj\b|trailer|xref/.test(line);
  // The last line runs into the next object, which a comment there would hide from a scanner.
  return (
    /^ *$/.test(lines.pop() ?? '') &&
    lines.every((line) => /^( *|startxref|0)$/.test(line) || isComment(line))
  );
}

function isAllInUse(file: PdfFile, objects: Map<number, Direct>, linearisation: Dict | undefined): boolean {
  const { places, sections, trailer } = file.index;
  const used = walk(['Root', 'Info'].map((key) => trailer.get(key)));
  const memberCounts = new Map<number, number>();
  for (const place of places.values()) {
    if (place && 'container' in place)
      memberCounts.set(place.container, (memberCounts.get(place.container) ?? 0) + 1);
  }
  const hints = linearisation && hintsOf(file, linearisation);
  return [...objects].every(([number, object]) => {
    const place = places.get(number);
    const type = object instanceof Dict && object.name('Type');
    if (type === 'ObjStm' || memberCounts.has(number)) {
      return type === 'ObjStm' && file.container(number).members.length === memberCounts.get(number);
    }
    if (type === 'XRef')
      return sections.some(({ start }) => place && 'offset' in place && place.offset === start);
    if (!(object instanceof Dict || Array.isArray(object))) return true;
    return used.has(object) || object === linearisation || (object === hints && !hints.has('Type'));
  });
}

function objectAt(file: PdfFile, wanted: (offset: number) => boolean): Direct {
  let first: { number: number; offset: number } | undefined;
  for (const [number, place] of file.index.places) {
    if (place && 'offset' in place && wanted(place.offset) && place.offset < (first?.offset ?? Infinity))
      first = { number, ...place };
  }
  return first ? file.load(first.number) : null;
}

function linearisationOf(file: PdfFile): Dict | undefined {
  const first = objectAt(file, () => true);
  const fits = first instanceof Dict && [...first.entries.keys()].sort().join() === LINEARISATION_KEYS;
  return fits && first.number('L') === file.bytes.length ? first : undefined;
}

function hintsOf(file: PdfFile, linearisation: Dict): Stream | undefined {
  const [start, , ...overflow] = linearisation.numbers('H');
  const hints = objectAt(file, (offset) => offset === start);
  return hints instanceof Stream && overflow.length === 0 ? hints : undefined;
}

/**
 * Poppler and PDFium take a linearised file's first page from `O`, and count their way to the others by the number
 * of objects that the page offset hint table gives for each (annex F.4.1).
 */
function shortCutsAgree(file: PdfFile, linearisation: Dict): boolean {
  const pages = file.catalog.dict('Pages')?.list('Kids') ?? [];
  const hints = hintsOf(file, linearisation);
  if (!hints || linearisation.number('N') !== pages.length) return false;
  const { data, plain } = unpack(hints, file.budget, MOST_HINT_BYTES);
  const bitsAt = (start: number, count: number) => {
    let value = 0;
    for (let bit = start; bit < start + count; bit++)
      value = value * 2 + (((data[bit >> 3] ?? 0) >> (7 - (bit % 8))) & 1);
    return value;
  };
  const [least, width, tableStart] = [bitsAt(0, 32), bitsAt(64, 16), 36 * 8];
  let number = 1;
  return (
    plain &&
    width <= 32 &&
    pages.every((page, index) => {
      if (index === 0) return file.load(linearisation.number('O') ?? 0) === page;
      const agrees = file.load(number) === page;
      number += least + bitsAt(tableStart + index * width, width);
      return agrees;
    })
  );
}
