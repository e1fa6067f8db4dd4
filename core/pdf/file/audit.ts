// Whether every viewer must find the same objects in a file. Some follow the cross-reference table, some scan, and
// some take the short cuts of a linearised file. They agree when each byte belongs to one listed object, each object
// is in use, and the short cuts lead where the page tree does.
import { hintsOf, isCurrent, linearisationOf, shortCutsAgree } from './linearised.ts';
import { Dict, walk, type Direct } from './objects.ts';
import type { PdfFile } from './pdf-file.ts';
import { hasPlainIndex, isCount, isPlainContainer } from './plain-index.ts';
import { latin1 } from './strings.ts';

const LONGEST_GAP = 65_536;
/** Well within the stretch in which viewers look for `startxref`. */
const LONGEST_TAIL = 256;

/** Whether anything was appended to the file after it was written (ISO 32000-1, 7.5.6). */
export function wasUpdated(file: PdfFile): boolean {
  const [newest, older, ...rest] = file.index.sections;
  if (!newest || !older) return false;
  // A linearised file has two sections, and its newest stands at the front (annex F.3).
  const linearisation = linearisationOf(file);
  return rest.length > 0 || newest.start > older.start || !linearisation || !isCurrent(file, linearisation);
}

export function isRegular(file: PdfFile): boolean {
  const { places } = file.index;
  const objects = new Map(
    [...places.keys()].filter((number) => number > 0).map((number) => [number, file.load(number)]),
  );
  const linearisation = linearisationOf(file);
  return (
    hasPlainIndex(file) &&
    isTiled(file) &&
    isAllInUse(file, objects, linearisation) &&
    (!linearisation || shortCutsAgree(file, linearisation)) &&
    !file.irregular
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
  const tail = bytes.length - at > LONGEST_TAIL ? '' : latin1(bytes, at);
  return (
    /^%PDF-(1\.[4-7]|2\.0)[\r\n]/.test(latin1(bytes, 0, 9)) &&
    /^[ \r\n]+startxref[ \r\n]+\d+[ \r\n]+%%EOF[ \r\n]*$/.test(tail)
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
    // A stream's length may be an object of its own. No other value is.
    if (!(object instanceof Dict)) return Array.isArray(object) ? used.has(object) : isCount(object);
    const type = object.name('Type');
    if (type === 'ObjStm' || memberCounts.has(number)) {
      return (
        type === 'ObjStm' &&
        isPlainContainer(object) &&
        file.container(number).members.length === memberCounts.get(number)
      );
    }
    if (type === 'XRef')
      return sections.some(({ start }) => place && 'offset' in place && place.offset === start);
    return used.has(object) || object === linearisation || object === hints;
  });
}
