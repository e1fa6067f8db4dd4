// Cuts a TrueType font down for embedding. Each shaped cluster becomes one composite glyph, with its marks placed and
// its kerning in its advance. One code then stands for one piece of text, so it copies out rightly in any viewer.
import { latin1, latin1Bytes } from '../file/strings.ts';

/** Outlines of the source font at their offsets, in font units. */
export interface Composite {
  readonly advance: number;
  readonly parts: readonly { readonly glyph: number; readonly x: number; readonly y: number }[];
}

interface Outline {
  readonly data: Uint8Array;
  readonly advance: number;
  readonly bearing: number;
}

const FLAG = { words: 0x1, offsets: 0x2, scale: 0x8, more: 0x20, twoScales: 0x40, matrix: 0x80 };
const HEADER = 10;
const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export class TrueType {
  readonly unitsPerEm: number;
  readonly box: readonly number[];
  readonly #tables = new Map<string, DataView>();

  constructor(bytes: Uint8Array, unitsPerEm?: number) {
    const view = viewOf(bytes);
    for (let entry = 12; entry < 12 + 16 * view.getUint16(4); entry += 16) {
      const start = view.getUint32(entry + 8);
      this.#tables.set(
        latin1(bytes, entry, entry + 4),
        viewOf(bytes.subarray(start, start + view.getUint32(entry + 12))),
      );
    }
    this.unitsPerEm = unitsPerEm ?? this.#table('head').getUint16(18);
    this.box = [36, 38, 40, 42].map((at) => this.#table('head').getInt16(at));
  }

  /** A font whose glyph `n + 1` is `composites[n]`. The outlines that they use follow them. */
  subset(composites: readonly Composite[]): Uint8Array {
    const numbers = new Map<number, number>();
    const renumber = (glyph: number) => {
      if (!numbers.has(glyph)) numbers.set(glyph, 1 + composites.length + numbers.size);
      return numbers.get(glyph) ?? 0;
    };
    const outlines = [{ advance: 0, parts: [] }, ...composites].map((composite) =>
      this.#compose(composite, renumber),
    );
    for (const glyph of numbers.keys()) outlines.push(this.#copy(glyph, renumber));

    const [head, hhea, maxp] = ['head', 'hhea', 'maxp'].map((tag) => viewOf(this.#slice(tag).slice())) as [
      DataView,
      DataView,
      DataView,
    ];
    head.setUint32(8, 0);
    head.setUint16(18, this.unitsPerEm);
    head.setUint16(50, 1);
    hhea.setUint16(34, outlines.length);
    maxp.setUint16(4, outlines.length);
    const widest = composites.reduce((most, { parts }) => Math.max(most, parts.length), 1);
    // Composite points, contours, elements and depth: bounds that a rasteriser may size its memory by.
    for (const [at, simple] of [
      [10, 6],
      [12, 8],
    ] as const) {
      maxp.setUint16(at, Math.min(0xffff, widest * Math.max(maxp.getUint16(at), maxp.getUint16(simple))));
    }
    maxp.setUint16(28, Math.max(widest, maxp.getUint16(28)));
    maxp.setUint16(30, maxp.getUint16(30) + 1);
    const { glyf, hmtx, loca } = outlineTables(outlines);
    return fontFile({ glyf, head, hhea, hmtx, loca, maxp });
  }

  #table(tag: string): DataView {
    const table = this.#tables.get(tag);
    if (!table) throw new Error(`The font has no ${tag} table.`);
    return table;
  }

  #slice(tag: string, start = 0, end = this.#table(tag).byteLength): Uint8Array {
    const { buffer, byteOffset } = this.#table(tag);
    return new Uint8Array(buffer, byteOffset + start, end - start);
  }

  #outline(glyph: number): Uint8Array {
    const [loca, long] = [this.#table('loca'), this.#table('head').getUint16(50) === 1];
    const offset = (index: number) => (long ? loca.getUint32(4 * index) : 2 * loca.getUint16(2 * index));
    return this.#slice('glyf', offset(glyph), offset(glyph + 1));
  }

  #compose({ advance, parts }: Composite, renumber: (glyph: number) => number): Outline {
    const inked = parts.filter(({ glyph }) => this.#outline(glyph).length > 0);
    if (inked.length === 0) return { data: new Uint8Array(0), advance, bearing: 0 };
    const edge = (side: number) =>
      inked.map(
        ({ glyph, x, y }) => viewOf(this.#outline(glyph)).getInt16(2 + 2 * side) + (side % 2 ? y : x),
      );
    const bearing = Math.min(...edge(0));
    const words = [-1, bearing, Math.min(...edge(1)), Math.max(...edge(2)), Math.max(...edge(3))];
    for (const [index, { glyph, x, y }] of inked.entries()) {
      words.push(
        FLAG.words | FLAG.offsets | (index < inked.length - 1 ? FLAG.more : 0),
        renumber(glyph),
        x,
        y,
      );
    }
    const data = new Uint8Array(2 * words.length);
    const view = viewOf(data);
    words.forEach((word, index) => view.setInt16(2 * index, word));
    return { data, advance, bearing };
  }

  #copy(glyph: number, renumber: (glyph: number) => number): Outline {
    const data = this.#outline(glyph).slice();
    const view = viewOf(data);
    for (let at = HEADER, more = data.length > 0 && view.getInt16(0) < 0; more;) {
      const flags = view.getUint16(at);
      view.setUint16(at + 2, renumber(view.getUint16(at + 2)));
      at +=
        (flags & FLAG.words ? 8 : 6) +
        (flags & FLAG.scale ? 2 : flags & FLAG.twoScales ? 4 : flags & FLAG.matrix ? 8 : 0);
      more = (flags & FLAG.more) !== 0;
    }
    const [hmtx, full] = [this.#table('hmtx'), this.#table('hhea').getUint16(34)];
    const bearing = hmtx.getInt16(glyph < full ? 4 * glyph + 2 : 2 * full + 2 * glyph);
    return { data, advance: hmtx.getUint16(4 * Math.min(glyph, full - 1)), bearing };
  }
}

const padded = (length: number) => (length + 3) & ~3;

function outlineTables(outlines: readonly Outline[]): Record<'glyf' | 'hmtx' | 'loca', DataView> {
  const glyf = new Uint8Array(outlines.reduce((sum, { data }) => sum + padded(data.length), 0) || 4);
  const [hmtx, loca] = [
    viewOf(new Uint8Array(4 * outlines.length)),
    viewOf(new Uint8Array(4 * outlines.length + 4)),
  ];
  let at = 0;
  for (const [index, { data, advance, bearing }] of outlines.entries()) {
    glyf.set(data, at);
    at += padded(data.length);
    loca.setUint32(4 * index + 4, at);
    hmtx.setUint16(4 * index, advance);
    hmtx.setInt16(4 * index + 2, bearing);
  }
  return { glyf: viewOf(glyf), hmtx, loca };
}

/** The tables come in the order of their tags. */
function fontFile(tables: Record<string, DataView>): Uint8Array {
  const entries = Object.entries(tables);
  let at = 12 + 16 * entries.length;
  const file = new Uint8Array(entries.reduce((sum, [, table]) => sum + padded(table.byteLength), at));
  const view = viewOf(file);
  const checksum = (start: number, end: number) => {
    let sum = 0;
    for (let word = start; word < end; word += 4) sum = (sum + view.getInt32(word)) | 0;
    return sum;
  };
  const level = 31 - Math.clz32(entries.length);
  [1, 0, entries.length, 16 << level, level, 16 * entries.length - (16 << level)].forEach((word, index) =>
    view.setUint16(2 * index, word),
  );
  let head = 0;
  for (const [index, [tag, { buffer, byteOffset, byteLength }]] of entries.entries()) {
    file.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    file.set(latin1Bytes(tag), 12 + 16 * index);
    [checksum(at, at + byteLength), at, byteLength].forEach((word, field) =>
      view.setInt32(16 + 16 * index + 4 * field, word),
    );
    if (tag === 'head') head = at;
    at += padded(byteLength);
  }
  view.setInt32(head + 8, 0xb1b0afba - checksum(0, file.length));
  return file;
}
