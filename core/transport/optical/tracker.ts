// Remembers where the codes were, so that the next picture is searched only there.
import type { Look } from './decoder.ts';
import type { Size } from './layout.ts';
import { around, isRead, type Sighting } from './sighting.ts';

/** In pictures. Long enough to have seen each place of a grid untorn. */
const MEMORY = 12;
/** This often the whole picture is searched, in case the codes that matter are elsewhere. */
const SWEEP_EVERY = 8;
/** A region of up to this many pixels is cheap enough to search thoroughly every time. */
const SMALL_REGION = 500_000;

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
    const hasRead = this.#recent.slice(-3).map((codes) => codes.some(isRead));
    const isReading = hasRead.filter(Boolean).length > hasRead.length / 2;
    return { region, thorough: width * height <= SMALL_REGION || !isReading };
  }

  saw(codes: readonly Sighting[]): void {
    this.#recent = [...this.#recent, codes].slice(-MEMORY);
  }
}
