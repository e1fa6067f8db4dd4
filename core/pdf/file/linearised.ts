// The short cuts of a linearised file (ISO 32000-1, annex F), which viewers take in place of its tables and its
// page tree.
import { unpack } from './filters.ts';
import { Dict, Stream, type Direct } from './objects.ts';
import type { PdfFile } from './pdf-file.ts';
import { holdsOnly, isCount } from './plain-index.ts';
import { latin1 } from './strings.ts';
import { MARK_REACH, type Section } from './xref.ts';

const KEYS = ['E', 'H', 'L', 'Linearized', 'N', 'O', 'T'];
/** Beside its packing, a hint stream gives the offset of each of its tables (table F.2). */
const HINT_KEYS = ['Length', 'Filter', ...'STOAEVICLRB'.split('')];
const MOST_HINT_BYTES = 4_000_000;

/** The first object, if a viewer could take it to say that the file is linearised. */
export function linearisationOf(file: PdfFile): Dict | undefined {
  const first = objectAt(file, () => true);
  return first instanceof Dict && first.has('Linearized') ? first : undefined;
}

export function hintsOf(file: PdfFile, linearisation: Dict): Stream | undefined {
  const [start, , ...overflow] = linearisation.numbers('H');
  const hints = objectAt(file, (offset) => offset === start);
  return hints instanceof Stream && overflow.length === 0 && holdsOnly(hints, HINT_KEYS) ? hints : undefined;
}

/** Whether it describes the file as it is, and not one that was added to since. */
export const isCurrent = (file: PdfFile, linearisation: Dict): boolean =>
  linearisation.number('L') === file.bytes.length;

export function shortCutsAgree(file: PdfFile, linearisation: Dict): boolean {
  const [front, main] = file.index.sections;
  return (
    holdsOnly(linearisation, KEYS) &&
    KEYS.every((key) => linearisation.has(key) && linearisation.list(key).every(isCount)) &&
    isCurrent(file, linearisation) &&
    !!front &&
    !!main &&
    front.trailer instanceof Stream === main.trailer instanceof Stream &&
    followsFirstObject(file, front) &&
    (main.trailer instanceof Stream || startsEntries(file, main, linearisation.number('T') ?? 0)) &&
    pagesAgree(file, linearisation)
  );
}

function objectAt(file: PdfFile, wanted: (offset: number) => boolean): Direct {
  let first: { number: number; offset: number } | undefined;
  for (const [number, place] of file.index.places) {
    if (place && 'offset' in place && wanted(place.offset) && place.offset < (first?.offset ?? Infinity))
      first = { number, ...place };
  }
  return first ? file.load(first.number) : null;
}

/** Poppler and pdf.js ignore `startxref`, and read on from the first `endobj`. */
function followsFirstObject({ bytes }: PdfFile, { start }: Section): boolean {
  const end = /endobj[ \r\n]*/.exec(latin1(bytes, 0, MARK_REACH - 1));
  return !!end && end.index + end[0].length === start;
}

/** Poppler finds the entry of object `n` at 20 × `n` bytes from `T`. */
function startsEntries({ bytes }: PdfFile, { start, end, highest }: Section, offset: number): boolean {
  const [head, count] =
    /^xref[ \r\n]+0 (\d+)[ \r\n]+/.exec(latin1(bytes, start, Math.min(end, start + 64))) ?? [];
  return head !== undefined && Number(count) === highest + 1 && offset === start + head.length - 1;
}

/**
 * Poppler and PDFium take the first page from `O`, and count their way to the others by the number of objects that
 * the page offset hint table gives for each (F.4.1).
 */
function pagesAgree(file: PdfFile, linearisation: Dict): boolean {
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
