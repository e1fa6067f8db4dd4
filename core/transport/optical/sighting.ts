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
