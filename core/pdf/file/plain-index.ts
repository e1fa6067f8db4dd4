// Whether a file's index is spelled as every viewer reads it. A viewer that stumbles there searches the whole file
// for objects instead, and then finds any that were hidden in a stream.
import { unpack } from './filters.ts';
import { Dict, Ref, Stream, type Value } from './objects.ts';
import type { PdfFile } from './pdf-file.ts';
import type { Section } from './xref.ts';

const TRAILER_KEYS = ['Size', 'Root', 'Info', 'ID', 'Prev'];
const XREF_STREAM_KEYS = [...TRAILER_KEYS, 'Type', 'W', 'Index', 'Length', 'Filter', 'DecodeParms'];
const CONTAINER_KEYS = ['Type', 'N', 'First', 'Length', 'Filter'];
const ROOTS = ['Root', 'Info'];
/** PDFium reads no larger table. */
const MOST_OBJECTS = 2 ** 20;
/** Poppler reads no wider field of every kind. */
const WIDEST_FIELD = 4;
const LONGEST_ID = 64;
const [PNG_UP, LAST_ROW_KIND] = [12, 4];

export const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;

const isFlat = (value: Value): boolean =>
  value instanceof Dict || Array.isArray(value)
    ? [...(value instanceof Dict ? value.entries : value).values()].every(isFlat)
    : !(value instanceof Ref);

/** No other key, since viewers know short forms of their own, and no reference, which not all of them follow here. */
export const holdsOnly = (dict: Dict, keys: readonly string[]): boolean =>
  [...dict.entries].every(
    ([key, value]) => keys.includes(key) && (ROOTS.includes(key) ? value instanceof Ref : isFlat(value)),
  );

export const isPlainContainer = (container: Dict): boolean =>
  holdsOnly(container, CONTAINER_KEYS) && ['N', 'First'].every((key) => isCount(container.get(key)));

export function hasPlainIndex(file: PdfFile): boolean {
  const { sections, trailer: newest } = file.index;
  return sections.every((section, position) => {
    const { trailer } = section;
    const size = trailer.get('Size');
    return (
      holdsOnly(trailer, trailer instanceof Stream ? XREF_STREAM_KEYS : TRAILER_KEYS) &&
      ROOTS.every((key) => !trailer.has(key) || trailer.get(key) === newest.get(key)) &&
      trailer.has('Prev') === position < sections.length - 1 &&
      isCount(size) &&
      size <= MOST_OBJECTS &&
      section.highest < Math.min(size, newest.number('Size') ?? 0) &&
      hasPlainId(section) &&
      (!(trailer instanceof Stream) || hasPlainRows(file, trailer))
    );
  });
}

function hasPlainId({ trailer }: Section): boolean {
  const parts = trailer.list('ID');
  const isShort = (part: Value) => part instanceof Uint8Array && part.length <= LONGEST_ID;
  return !trailer.has('ID') || (parts.length === 2 && parts.every(isShort));
}

function hasPlainRows({ budget }: PdfFile, stream: Stream): boolean {
  const [widths, ranges] = [stream.list('W'), stream.list('Index')];
  if (!widths.every((width) => isCount(width) && width <= WIDEST_FIELD)) return false;
  if (!ranges.every(isCount) || ranges.length % 2 !== 0) return false;
  const { data, plain } = unpack(new Stream({ Filter: stream.get('Filter') }, stream.data), budget);
  if (!stream.has('DecodeParms')) return plain;
  const parameters = stream.dict('DecodeParms');
  const columns = stream.numbers('W').reduce((sum, width) => sum + width, 0);
  return (
    plain &&
    stream.name('Filter') === 'FlateDecode' &&
    parameters?.entries.size === 2 &&
    parameters.get('Predictor') === PNG_UP &&
    parameters.get('Columns') === columns &&
    data.every((byte, at) => at % (columns + 1) > 0 || byte <= LAST_ROW_KIND)
  );
}
