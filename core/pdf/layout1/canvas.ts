// One page's drawing, in PDF's own space: points, from the lower left corner.
import { utf8 } from '../../encoding/bytes.ts';
import { Stream } from '../file/objects.ts';
import { spellNumber } from '../file/write.ts';
import type { EmbeddedFonts } from './embedded-fonts.ts';
import type { Line, Type } from './lines.ts';

export const COLOURS = {
  black: '0 0 0',
  ink: '0.1 0.11 0.14',
  muted: '0.35 0.37 0.42',
  accent: '0.1 0.25 0.42',
  rule: '0.8 0.82 0.85',
  wash: '0.94 0.96 0.98',
  warning: '0.5 0.25 0',
  warningWash: '1 0.93 0.76',
} as const;
export type Colour = keyof typeof COLOURS;

export interface Modules {
  readonly size: number;
  /** Row by row from the top. Zero is light. */
  readonly data: ArrayLike<number>;
}

const rounded = (...values: number[]) =>
  values.map((value) => spellNumber(Math.round(value * 1e5) / 1e5)).join(' ');
const points = (value: number) => Math.round(value * 100) / 100;

export class Canvas {
  readonly #fonts: EmbeddedFonts;
  #operators: string[] = [];

  constructor(fonts: EmbeddedFonts) {
    this.#fonts = fonts;
  }

  add(operators: string): void {
    this.#operators.push(operators);
  }

  transformed(matrix: readonly number[], draw: () => void): void {
    this.add(`q ${rounded(...matrix)} cm`);
    draw();
    this.add('Q');
  }

  rectangle(x: number, y: number, width: number, height: number, colour: Colour): void {
    this.add(`${COLOURS[colour]} rg ${[x, y, width, height].map(points).join(' ')} re f`);
  }

  text({ runs }: Line, x: number, baseline: number, { size }: Type, colour: Colour): void {
    if (runs.length === 0) return;
    let [shown, current] = ['', ''];
    for (const run of runs) {
      const { font, codes } = this.#fonts.encode(run.face, run.clusters);
      if (font !== current) shown += `${current && '> Tj '}/${font} ${size} Tf <`;
      shown += codes;
      current = font;
    }
    this.add(`BT ${COLOURS[colour]} rg ${points(x)} ${points(baseline)} Td ${shown}> Tj ET`);
  }

  /** As one filled path: viewers blur an image when they enlarge it. */
  modules({ size, data }: Modules, x: number, top: number, side: number): void {
    this.transformed([side / size, 0, 0, -side / size, x, top], () => {
      let path = '0 0 0 rg\n';
      for (let row = 0; row < size; row++) {
        for (let start = 0, end = 0; start < size; start = ++end) {
          while (end < size && data[row * size + end]) end++;
          if (end > start) path += `${start} ${row} ${end - start} 1 re\n`;
        }
      }
      this.add(`${path}f`);
    });
  }

  /** What was drawn since the last call. */
  take(): Stream {
    const content = utf8(`${this.#operators.join('\n')}\n`);
    this.#operators = [];
    return new Stream({}, content, true);
  }
}
