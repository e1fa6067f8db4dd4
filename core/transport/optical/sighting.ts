import type { Size } from './layout.ts';
import type { Region } from './picture.ts';

/** A code in a picture. */
export interface Sighting {
  /** Nothing where the code was found but could not be read. */
  readonly bytes: Uint8Array | undefined;
  readonly box: Region;
  /** In the picture's pixels. */
  readonly moduleSize: number;
}

export const bytesIn = (codes: readonly Sighting[]): Uint8Array[] =>
  codes.flatMap(({ bytes }) => (bytes ? [bytes] : []));

export const isRead = (code: Sighting): boolean => code.bytes !== undefined;

export const centreOf = ({ left, top, width, height }: Region) => ({
  x: left + width / 2,
  y: top + height / 2,
});

/** As a share of a code's side: room for the quiet zone, a shaking hand and the next screen's layout. */
const MARGIN = 0.25;

/** The part of the picture that holds these codes. Nothing where they lie outside it, as after a phone was turned. */
export function around(codes: readonly Sighting[], picture: Size): Region | undefined {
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
