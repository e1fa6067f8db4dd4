// The animated code: one screen of QR codes after another, for ever.
import type { Random } from '../../encoding/bytes.ts';
import { ChirographError } from '../../text/error.ts';
import { frameOverhead } from '../frame.ts';
import { tooLarge } from '../packing.ts';
import { Sender } from '../sender.ts';
import { type Grid, placeOn, QUIET_ZONE, sideOf, type Size, spanOf } from './layout.ts';
import type { GreyPicture } from './picture.ts';
import {
  expectedSeconds,
  gridFor,
  OPTICAL_LIMIT,
  type Plan,
  planFor,
  symbolSizeFor,
  type Target,
} from './plan.ts';
import { frameCode } from './qr.ts';

/** A screen's codes at one pixel a module, to be drawn `moduleSize` times as large in the screen's middle. */
export interface CodeScreen extends GreyPicture {
  readonly moduleSize: number;
}

/** Time for a visitor to take out a phone and open the app. */
const SECONDS_TO_JOIN = 45;

export class CodeStream {
  readonly #sender: Sender;
  readonly #plan: Plan;
  readonly #stepDownAfter: number;
  #shown = 0;

  constructor(payload: Uint8Array, session: number, target: Target, random: Random) {
    if (payload.length > OPTICAL_LIMIT) throw new ChirographError(tooLarge(OPTICAL_LIMIT));
    const frameSize = frameOverhead(true) + symbolSizeFor(payload.length);
    this.#sender = new Sender(payload, session, { frameSize, signWith: random });
    const { length } = this.#sender.transfer;
    this.#plan = planFor(length, target);
    this.#stepDownAfter = this.fps * (SECONDS_TO_JOIN + 2 * expectedSeconds(length, target));
  }

  get fps(): number {
    return this.#plan.fps;
  }

  next(screen: Size): CodeScreen {
    const cycle = this.#shown < this.#stepDownAfter ? this.#plan.cycle : this.#plan.laterCycle;
    const density = cycle[this.#shown++ % cycle.length] ?? 'sparse';
    return this.#draw(gridFor(screen, density, this.#sender.transfer.symbolSize, this.#sender.symbolCount));
  }

  #draw({ version, columns, rows, moduleSize, symbolsPerCode }: Grid): CodeScreen {
    const frameSize = frameOverhead(true) + symbolsPerCode * this.#sender.transfer.symbolSize;
    const [width, height] = [spanOf(columns, version), spanOf(rows, version)];
    const pixels = new Uint8Array(width * height).fill(255);
    const offsetOf = (place: number): number => QUIET_ZONE + place * (sideOf(version) + QUIET_ZONE);
    for (let place = 0; place < columns * rows; place++) {
      const { size, modules } = frameCode(this.#sender.next(frameSize), version);
      const corner = offsetOf(Math.floor(place / columns)) * width + offsetOf(place % columns);
      for (let y = 0; y < size; y++) {
        for (let x = 0; x < size; x++) pixels[corner + y * width + x] = modules[y * size + x] ? 0 : 255;
      }
    }
    return { width, height, pixels, moduleSize };
  }
}

/** The whole screen, pixel by pixel. */
export function paint(screen: Size, codes: CodeScreen): GreyPicture {
  const pixels = new Uint8Array(screen.width * screen.height).fill(255);
  const { left, top, width, height } = placeOn(screen, codes);
  const line = new Uint8Array(width);
  for (let y = 0; y < height; y++) {
    if (y % codes.moduleSize === 0) {
      const row = (y / codes.moduleSize) * codes.width;
      for (let x = 0; x < width; x++) line[x] = codes.pixels[row + Math.floor(x / codes.moduleSize)] ?? 255;
    }
    pixels.set(line, (top + y) * screen.width + left);
  }
  return { ...screen, pixels };
}
