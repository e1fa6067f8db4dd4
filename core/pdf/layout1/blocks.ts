// What a page can hold, and how each kind is cut into strips: slices that never split across pages.
import type { Canvas, Colour, Modules } from './canvas.ts';
import { linesOf, type Line, type Type } from './lines.ts';
import { qrModules } from './qr.ts';
import type { Typecase } from './typecase.ts';

interface Style extends Type {
  readonly leading: number;
  readonly colour: Colour;
  readonly before?: number;
  readonly after?: number;
}

export const STYLES = {
  display: { size: 34, leading: 48, colour: 'accent', bold: true, after: 10 },
  title: { size: 21, leading: 29, colour: 'ink', bold: true, after: 6 },
  heading: { size: 13, leading: 19, colour: 'accent', bold: true, before: 16, after: 4 },
  strong: { size: 11.5, leading: 17, colour: 'ink', bold: true, before: 6, after: 1 },
  body: { size: 10.5, leading: 16, colour: 'ink' },
  small: { size: 8.5, leading: 12.5, colour: 'muted', after: 3 },
  label: { size: 9, leading: 13, colour: 'muted' },
  cell: { size: 9, leading: 13, colour: 'ink' },
  head: { size: 9, leading: 13, colour: 'ink', bold: true },
} as const satisfies Record<string, Style>;

export type Block =
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly style?: keyof typeof STYLES;
      readonly centred?: boolean;
    }
  | { readonly kind: 'facts'; readonly rows: readonly (readonly [label: string, value: string])[] }
  | {
      readonly kind: 'table';
      /** Each column's share of the width. */
      readonly widths: readonly number[];
      /** Repeated on each page. */
      readonly head: readonly string[];
      readonly rows: readonly (readonly string[])[];
    }
  | { readonly kind: 'notice'; readonly text: string; readonly warning?: boolean }
  | { readonly kind: 'qr'; readonly text: string; readonly size: number }
  | { readonly kind: 'codes'; readonly texts: readonly string[] }
  | { readonly kind: 'together'; readonly blocks: readonly Block[] }
  | { readonly kind: 'space'; readonly height: number }
  | { readonly kind: 'rule' | 'page' };

export interface Strip {
  readonly height: number;
  /** Absent for empty space, which is dropped at the top of a page. */
  readonly draw?: (canvas: Canvas, top: number) => void;
  readonly keepWithNext?: boolean;
  /** What comes first if this strip starts a page. */
  readonly head?: readonly Strip[];
}

export interface Column {
  readonly typecase: Typecase;
  readonly left: number;
  readonly width: number;
  readonly rightToLeft: boolean;
}

export const CODES_IN_ROW = 3;
const CODE = { side: 144, gap: 24 };
const [LABEL_SHARE, GUTTER, INSET] = [0.24, 10, 10];

export function textsOf(block: Block): readonly string[] {
  if (block.kind === 'text' || block.kind === 'notice') return [block.text];
  if (block.kind === 'facts') return block.rows.flat();
  if (block.kind === 'table') return [...block.head, ...block.rows.flat()];
  return block.kind === 'together' ? block.blocks.flatMap(textsOf) : [];
}

export function* stripsOf(block: Block, column: Column): Generator<Strip> {
  switch (block.kind) {
    case 'text':
      return yield* textStrips(block.text, block.style ?? 'body', block.centred ?? false, column);
    case 'facts':
      for (const row of block.rows) {
        yield* kept(rowStrips(row, [LABEL_SHARE, 1 - LABEL_SHARE], [STYLES.label, STYLES.cell], column));
        yield { height: 2.5 };
      }
      return;
    case 'table':
      return yield* tableStrips(block, column);
    case 'notice':
      return yield* noticeStrips(block.text, block.warning ?? false, column);
    case 'qr':
      return yield codeStrip([qrModules(block.text)], block.size, block.size / 3, column);
    case 'codes':
      for (let start = 0; start < block.texts.length; start += CODES_IN_ROW) {
        yield codeStrip(
          block.texts.slice(start, start + CODES_IN_ROW).map(qrModules),
          CODE.side,
          CODE.gap,
          column,
        );
      }
      return;
    case 'together':
      return yield* kept(block.blocks.flatMap((inner) => [...stripsOf(inner, column)]));
    case 'space':
      return yield { height: block.height };
    case 'rule':
      return yield ruleStrip(column, 12);
    case 'page':
      return yield { height: Infinity };
  }
}

function kept(strips: readonly Strip[]): Strip[] {
  return strips.map((strip, index) => (index < strips.length - 1 ? { ...strip, keepWithNext: true } : strip));
}

/** `share` is how much of the spare width goes to the left of the line. */
export function drawLine(
  canvas: Canvas,
  line: Line,
  style: Style,
  box: Pick<Column, 'left' | 'width'>,
  top: number,
  share: number,
): void {
  const baseline = top - style.leading / 2 - style.size * 0.35;
  canvas.text(line, box.left + (box.width - line.width) * share, baseline, style, style.colour);
}

function* textStrips(
  text: string,
  name: keyof typeof STYLES,
  centred: boolean,
  column: Column,
): Generator<Strip> {
  const style: Style = STYLES[name];
  const keepWithNext = style.bold ?? false;
  if (style.before) yield { height: style.before };
  for (const line of linesOf(column.typecase, text, style, column.width)) {
    // The terms follow their own direction. Names and the like line up with the page.
    const share = centred
      ? 0.5
      : Number(name === 'body' || name === 'title' ? line.rightToLeft : column.rightToLeft);
    if (line.runs.length === 0) yield { height: style.leading * 0.6 };
    else
      yield {
        height: style.leading,
        keepWithNext,
        draw: (canvas, top) => drawLine(canvas, line, style, column, top, share),
      };
  }
  if (style.after) yield { height: style.after, keepWithNext };
}

/** One strip for each line of the tallest cell, so a row taller than a page still flows. */
function rowStrips(
  texts: readonly string[],
  shares: readonly number[],
  styles: readonly Style[],
  column: Column,
): Strip[] {
  const total = shares.reduce((sum, share) => sum + share, 0);
  let used = 0;
  const cells = shares.map((share, index) => {
    const span = ((column.width + GUTTER) * share) / total;
    const width = span - GUTTER;
    const left = column.left + (column.rightToLeft ? column.width - used - width : used);
    const style = styles[index] ?? styles[0] ?? STYLES.cell;
    used += span;
    return { left, width, style, lines: [...linesOf(column.typecase, texts[index] ?? '', style, width)] };
  });
  return Array.from({ length: Math.max(...cells.map((cell) => cell.lines.length)) }, (_, index) => ({
    height: STYLES.cell.leading,
    draw(canvas, top) {
      for (const cell of cells) {
        const line = cell.lines[index];
        if (line) drawLine(canvas, line, cell.style, cell, top, Number(column.rightToLeft));
      }
    },
  }));
}

function* tableStrips(
  { widths, head: titles, rows }: Extract<Block, { kind: 'table' }>,
  column: Column,
): Generator<Strip> {
  const head = [...rowStrips(titles, widths, [STYLES.head], column), ruleStrip(column, 7, 'muted')];
  for (const strip of head) yield { ...strip, keepWithNext: true };
  for (const row of rows) {
    for (const strip of kept([...rowStrips(row, widths, [STYLES.cell], column), ruleStrip(column, 7)]))
      yield { ...strip, head };
  }
}

function ruleStrip({ left, width }: Column, height: number, colour: Colour = 'rule'): Strip {
  return { height, draw: (canvas, top) => canvas.rectangle(left, top - height / 2, width, 0.5, colour) };
}

function noticeStrips(text: string, warning: boolean, column: Column): Strip[] {
  const style: Style = { size: 10, leading: 14.5, colour: warning ? 'warning' : 'ink', bold: warning };
  const box = { left: column.left + INSET, width: column.width - 2 * INSET };
  const lines = [...linesOf(column.typecase, text, style, box.width)];
  const height = lines.length * style.leading + 1.4 * INSET;
  const draw = (canvas: Canvas, top: number) => {
    canvas.rectangle(column.left, top - height, column.width, height, warning ? 'warningWash' : 'wash');
    for (const [index, line] of lines.entries()) {
      drawLine(
        canvas,
        line,
        style,
        box,
        top - 0.7 * INSET - index * style.leading,
        Number(column.rightToLeft),
      );
    }
  };
  return [
    { height: 3, keepWithNext: true },
    { height: height + 5, draw },
  ];
}

function codeStrip(codes: readonly Modules[], side: number, gap: number, { left, width }: Column): Strip {
  const start = left + (width - codes.length * (side + gap) + gap) / 2;
  return {
    height: side + gap,
    draw: (canvas, top) =>
      codes.forEach((code, index) => canvas.modules(code, start + index * (side + gap), top - gap / 2, side)),
  };
}
