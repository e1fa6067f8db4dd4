import type { FontSource } from '../font-source.ts';
import { asset } from './assets.ts';
import type { Family } from './families.ts';
import { startHarfBuzz, type PlacedGlyph, type ShapingFont } from './harfbuzz.ts';
import { TrueType, type Composite } from './truetype.ts';

/** What one code of an embedded font draws, and the text that it stands for. */
export interface Glyph extends Composite {
  readonly text: string;
  /** Equal for equal glyphs. */
  readonly key: string;
}

export interface Shaped {
  /** From left to right. A line never breaks inside a cluster. */
  readonly clusters: readonly (readonly Glyph[])[];
  /** In ems. */
  readonly width: number;
}

/** Words repeat within a contract and across contracts. The bound keeps a long run's memory flat. */
const MOST_REMEMBERED = 5000;

export class Face {
  readonly name: string;
  readonly outlines: TrueType;
  readonly #font: ShapingFont;
  readonly #remembered = new Map<string, Shaped>();

  constructor(name: string, outlines: TrueType, font: ShapingFont) {
    this.name = name;
    this.outlines = outlines;
    this.#font = font;
  }

  has(codePoint: number): boolean {
    return this.#font.has(codePoint);
  }

  shape(text: string, rightToLeft: boolean): Shaped {
    const key = (rightToLeft ? '<' : '>') + text;
    let shaped = this.#remembered.get(key);
    if (!shaped) {
      if (this.#remembered.size >= MOST_REMEMBERED) this.#remembered.clear();
      const clusters = clustersOf(this.#font.shape(text, rightToLeft), text, rightToLeft);
      shaped = { clusters, width: this.widthOf(clusters.flat()) };
      this.#remembered.set(key, shaped);
    }
    return shaped;
  }

  widthOf(glyphs: readonly Glyph[]): number {
    return glyphs.reduce((sum, glyph) => sum + glyph.advance, 0) / this.outlines.unitsPerEm;
  }
}

export function loadFace(fonts: FontSource, family: Family, bold: boolean): Promise<Face> {
  const heavy = bold && family.bold;
  return asset(fonts, `${family.name}${heavy ? '-bold' : ''}.ttf`, async (bytes) => {
    const open = await asset(fonts, 'harfbuzz.wasm', startHarfBuzz);
    return new Face(
      family.postscriptName + (heavy ? '-Bold' : ''),
      new TrueType(bytes, family.em),
      open(bytes),
    );
  });
}

function clustersOf(placed: readonly PlacedGlyph[], text: string, rightToLeft: boolean): Glyph[][] {
  const groups = groupsOf(placed);
  const starts = groups.map((group) => Math.min(...group.map((glyph) => glyph.cluster)));
  return groups.map((group, index) => {
    let pen = 0;
    const parts = group.map(({ glyph, advance, x, y }) => ({ glyph, x: (pen += advance) - advance + x, y }));
    const characters = text.slice(starts[index], starts[index + (rightToLeft ? -1 : 1)]);
    // Readers turn right-to-left text round by code or by character. With one code a character, both agree.
    // pdf.js takes a code with a mark in it to have no width, so the base letter always has a code of its own.
    const pieces = rightToLeft
      ? Array.from(characters).reverse()
      : [characters.charAt(0), characters.slice(1)].filter(Boolean);
    const share = (count: number) => Math.floor((Math.max(0, pen) * count) / pieces.length);
    return pieces.map((piece, position) =>
      glyphOf(piece, share(position + 1) - share(position), position === 0 ? parts : []),
    );
  });
}

/** HarfBuzz's clusters, but one with no width, such as the alef of lam-alef, joins the next. Readers would split the word there. */
function groupsOf(placed: readonly PlacedGlyph[]): PlacedGlyph[][] {
  const groups: PlacedGlyph[][] = [];
  for (const glyph of placed) {
    const last = groups.at(-1);
    if (last && (last.at(-1)?.cluster === glyph.cluster || last.every(({ advance }) => advance === 0)))
      last.push(glyph);
    else groups.push([glyph]);
  }
  return groups;
}

function glyphOf(text: string, advance: number, parts: Glyph['parts']): Glyph {
  return {
    text,
    advance,
    parts,
    key: `${parts.map(({ glyph, x, y }) => `${glyph},${x},${y}`).join()};${advance};${text}`,
  };
}
