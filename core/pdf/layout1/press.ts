// Flows blocks onto A4 pages, with a footer on each and, in practice mode, a band across the top.
import { Dict, ref, type Stream } from '../file/objects.ts';
import type { FontSource } from '../font-source.ts';
import { drawLine, stripsOf, textsOf, type Block, type Column, type Strip } from './blocks.ts';
import { Canvas } from './canvas.ts';
import { EmbeddedFonts } from './embedded-fonts.ts';
import { linesOf } from './lines.ts';
import { Typecase } from './typecase.ts';
import { fill, wordsFor, type Words } from './words.ts';

export const A4 = { width: 595.28, height: 841.89 };
export const BAND_HEIGHT = 34;
const MARGIN = { side: 56, top: 56, bottom: 64 };
const FOOTER = { size: 8, leading: 12, colour: 'muted' } as const;
const BAND = { size: 10, leading: 18, colour: 'warning', bold: true } as const;
/** A longer run of strips is not worth the gap that keeping it together would leave. */
const MOST_KEPT = 0.62;

export interface Furniture {
  readonly footer: string;
  readonly landscape?: boolean;
  readonly practice?: boolean;
  readonly pagesBefore?: number;
}

/** What the pages of one document share: its words and its fonts. */
export class Press {
  readonly source: FontSource;
  readonly words: Words;
  readonly typecase: Typecase;
  readonly fonts = new EmbeddedFonts();

  constructor(source: FontSource, language: string) {
    this.source = source;
    this.words = wordsFor(language);
    this.typecase = new Typecase(source);
  }

  async pages(
    blocks: readonly Block[],
    { footer, landscape, practice, pagesBefore = 0 }: Furniture,
  ): Promise<Dict[]> {
    const { typecase, words } = this;
    await typecase.prepare([...blocks.flatMap(textsOf), footer, words.page, words.practice]);
    const [width, height] = landscape ? [A4.height, A4.width] : [A4.width, A4.height];
    const column = {
      typecase,
      left: MARGIN.side,
      width: width - 2 * MARGIN.side,
      rightToLeft: words.direction === 'rtl',
    };
    const canvas = new Canvas(this.fonts);
    const bodies = [...paginate(groupsOf(blocks, column, height), canvas, height)];
    const resources = ref(new Dict({ Font: ref(this.fonts.resources) }));
    return bodies.map((body, index) => {
      if (practice) this.drawPracticeBand(canvas, width, height);
      const number = fill(words.page, {
        number: pagesBefore + index + 1,
        total: pagesBefore + bodies.length,
      });
      drawFooter(canvas, column, footer, number);
      return new Dict({
        MediaBox: [0, 0, width, height],
        Resources: resources,
        Contents: [body, canvas.take()],
      });
    });
  }

  /** The words stand clear of the edge, which printers leave blank. */
  drawPracticeBand(canvas: Canvas, width: number, height: number): void {
    const bottom = height - BAND_HEIGHT;
    canvas.rectangle(0, bottom, width, BAND_HEIGHT, 'warningWash');
    for (const line of linesOf(this.typecase, this.words.practice, BAND, width)) {
      drawLine(canvas, line, BAND, { left: 0, width }, bottom + BAND.leading + 4, 0.5);
    }
  }
}

/** Strips that go on one page together. */
function* groupsOf(blocks: readonly Block[], column: Column, pageHeight: number): Generator<Strip[]> {
  let group: Strip[] = [];
  for (const block of blocks) {
    for (const strip of stripsOf(block, column)) {
      if (group.length > 0 && heightOf(group) + strip.height > MOST_KEPT * pageHeight) yield group.splice(0);
      group.push(strip);
      if (strip.keepWithNext) continue;
      yield group;
      group = [];
    }
  }
  yield group;
}

const heightOf = (strips: readonly Strip[]) => strips.reduce((sum, strip) => sum + strip.height, 0);

function* paginate(groups: Iterable<Strip[]>, canvas: Canvas, pageHeight: number): Generator<Stream> {
  const start = pageHeight - MARGIN.top;
  let [top, first] = [start, true];
  for (const group of groups) {
    const overflows =
      top < start && top - heightOf(group) < MARGIN.bottom && group.some((strip) => strip.draw);
    if (overflows) {
      yield canvas.take();
      [top, first] = [start, false];
    }
    for (const strip of overflows ? [...(group[0]?.head ?? []), ...group] : group) {
      strip.draw?.(canvas, top);
      if (strip.draw || top < start || (first && strip.height < Infinity)) top -= strip.height;
    }
  }
  yield canvas.take();
}

function drawFooter(canvas: Canvas, column: Column, footer: string, number: string): void {
  const top = MARGIN.bottom - 18;
  canvas.rectangle(column.left, top + 3, column.width, 0.5, 'rule');
  for (const [text, share, atStart] of [
    [footer, 0.78, true],
    [number, 0.22, false],
  ] as const) {
    const [line] = linesOf(column.typecase, text, FOOTER, column.width * share);
    if (line) drawLine(canvas, line, FOOTER, column, top, Number(column.rightToLeft === atStart));
  }
}
