// Remembers where the codes were, so that the next picture is searched only there.
import type { Look } from './decoder.ts';
import type { Size } from './layout.ts';
import type { Region } from './picture.ts';
import { isRead, type Sighting } from './sighting.ts';

/** In pictures. Long enough to have seen each place of a grid untorn. */
const MEMORY = 12;
/** This often the whole picture is searched, in case the codes that matter are elsewhere. */
const SWEEP_EVERY = 8;
/** A region of up to this many pixels is cheap enough to search thoroughly every time. */
const SMALL_REGION = 500_000;
/** Around the codes, as a share of a code's side: for the quiet zone, a shaking hand and the next screen's layout. */
const MARGIN = 0.25;

export class Tracker {
  #recent: (readonly Sighting[])[] = [];
  #looks = 0;

  /** How to search the next picture. */
  look(picture: Size): Look {
    const isSweep = this.#looks++ % SWEEP_EVERY === 0;
    const withCodes = this.#recent.filter((codes) => codes.length > 0);
    const isLocked = withCodes.length >= 3 && this.#recent.slice(-3).some((codes) => codes.length > 0);
    const region = isLocked && !isSweep ? around(withCodes.flat(), picture) : undefined;
    const { width, height } = region ?? picture;
    const isReading = this.#recent.slice(-3).filter((codes) => codes.some(isRead)).length >= 2;
    return { region, thorough: width * height <= SMALL_REGION || !isReading };
  }

  saw(codes: readonly Sighting[]): void {
    this.#recent = [...this.#recent, codes].slice(-MEMORY);
  }
}

/** Nothing where the codes lay outside this picture, as after a phone was turned. */
function around(codes: readonly Sighting[], picture: Size): Region | undefined {
  const boxes = codes.map(({ box }) => box);
  const margin = MARGIN * Math.max(...boxes.map(({ width }) => width));
  const left = Math.max(0, Math.floor(Math.min(...boxes.map((box) => box.left)) - margin));
  const top = Math.max(0, Math.floor(Math.min(...boxes.map((box) => box.top)) - margin));
  const right = Math.min(
    picture.width,
    Math.ceil(Math.max(...boxes.map((box) => box.left + box.width)) + margin),
  );
  const bottom = Math.min(
    picture.height,
    Math.ceil(Math.max(...boxes.map((box) => box.top + box.height)) + margin),
  );
  return right > left && bottom > top ? { left, top, width: right - left, height: bottom - top } : undefined;
}
