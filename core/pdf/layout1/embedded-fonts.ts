// The fonts of one document: each glyph gets a code when it is first drawn (ISO 32000-1, 9.7 and 9.10).
import { sha256 } from '../../crypto/hash.ts';
import { utf8 } from '../../encoding/bytes.ts';
import { Dict, ref, Stream } from '../file/objects.ts';
import type { Face, Glyph } from './face.ts';

interface Subset {
  readonly name: string;
  readonly face: Face;
  readonly glyphs: Glyph[];
  readonly codes: Map<string, string>;
}

/** With the outlines that they use, this many stay under TrueType's 65,535. */
const MOST_GLYPHS = 20_000;
const MOST_IN_CMAP_BLOCK = 100;
const SYMBOLIC = 4;
const hex = (value: number) => value.toString(16).padStart(4, '0');

export class EmbeddedFonts {
  /** Every page's `Font` resources. `finish` fills it. */
  readonly resources = new Dict();
  readonly #subsets: Subset[] = [];
  readonly #current = new Map<Face, Subset>();

  /** The font's resource name, and the clusters' codes in hex. */
  encode(face: Face, clusters: readonly (readonly Glyph[])[]): { font: string; codes: string } {
    let subset = this.#current.get(face);
    if (!subset || subset.glyphs.length >= MOST_GLYPHS) {
      subset = { name: `F${this.#subsets.length + 1}`, face, glyphs: [], codes: new Map() };
      this.#subsets.push(subset);
      this.#current.set(face, subset);
    }
    let codes = '';
    for (const cluster of clusters) {
      for (const glyph of cluster) {
        let code = subset.codes.get(glyph.key);
        if (code === undefined) subset.codes.set(glyph.key, (code = hex(subset.glyphs.push(glyph))));
        codes += code;
      }
    }
    return { font: subset.name, codes };
  }

  /** `seed` keeps the subsets' names apart from those of other documents, which a print queue may merge. */
  finish(seed: string): void {
    for (const subset of this.#subsets) {
      const tag = String.fromCharCode(
        ...sha256(seed + subset.name)
          .slice(0, 6)
          .map((byte) => 65 + (byte % 26)),
      );
      this.resources.set(subset.name, ref(fontOf(subset, `${tag}+${subset.face.name}`)));
    }
  }
}

function fontOf({ face, glyphs }: Subset, name: string): Dict {
  const scaled = (units: number) => Math.round((units * 100_000) / face.outlines.unitsPerEm) / 100;
  const program = face.outlines.subset(glyphs);
  // One height for all fonts, so that readers take a line in several scripts as one line.
  const descriptor = new Dict({
    Type: 'FontDescriptor',
    FontName: name,
    Flags: SYMBOLIC,
    FontBBox: face.outlines.box.map(scaled),
    ItalicAngle: 0,
    Ascent: 900,
    Descent: -280,
    CapHeight: 714,
    StemV: 80,
    FontFile2: new Stream({ Length1: program.length }, program, true),
  });
  const descendant = new Dict({
    Type: 'Font',
    Subtype: 'CIDFontType2',
    BaseFont: name,
    CIDSystemInfo: new Dict({ Registry: utf8('Adobe'), Ordering: utf8('Identity'), Supplement: 0 }),
    FontDescriptor: ref(descriptor),
    CIDToGIDMap: 'Identity',
    W: [1, glyphs.map((glyph) => scaled(glyph.advance))],
  });
  return new Dict({
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: name,
    Encoding: 'Identity-H',
    DescendantFonts: [ref(descendant)],
    ToUnicode: new Stream({}, utf8(unicodeMapOf(glyphs)), true),
  });
}

function unicodeMapOf(glyphs: readonly Glyph[]): string {
  const pairs = glyphs.map(
    ({ text }, index) => `<${hex(index + 1)}> <${text.replace(/[^]/g, (unit) => hex(unit.charCodeAt(0)))}>`,
  );
  const blocks = [];
  for (let start = 0; start < pairs.length; start += MOST_IN_CMAP_BLOCK) {
    const block = pairs.slice(start, start + MOST_IN_CMAP_BLOCK);
    blocks.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end\n',
  ].join('\n');
}
