// Grey pictures, and what is done to them before decoding.
import type { Size } from './layout.ts';

export interface GreyPicture extends Size {
  /** Row by row; 0 is black. */
  readonly pixels: Uint8Array;
}

export interface Region extends Size {
  readonly left: number;
  readonly top: number;
}

/** What is transparent counts as white, as on paper. */
export function greyOf({ width, height, data }: Size & { readonly data: ArrayLike<number> }): GreyPicture {
  const pixels = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < pixels.length; pixel++, at += 4) {
    const grey = (77 * (data[at] ?? 0) + 150 * (data[at + 1] ?? 0) + 29 * (data[at + 2] ?? 0)) >> 8;
    const alpha = data[at + 3] ?? 255;
    pixels[pixel] = alpha === 255 ? grey : 255 - ((255 - grey) * alpha) / 255;
  }
  return { width, height, pixels };
}

/** `picture.width` may be a row's stride, wider than what was seen. */
export function crop(picture: GreyPicture, { left, top, width, height }: Region): GreyPicture {
  if (width === picture.width && height === picture.height) return picture;
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (top + y) * picture.width + left;
    pixels.set(picture.pixels.subarray(start, start + width), y * width);
  }
  return { width, height, pixels };
}

const SHARPENING = 4;

/** Undoes some of a lens's blur. It lifts detail a few pixels wide, as modules are, and not single pixels, as noise is. */
export function sharpen(picture: GreyPicture): GreyPicture {
  const { width, pixels } = picture;
  const fine = smooth(new Uint16Array(pixels), 1, width);
  const coarse = smooth(fine, 2, 2 * width);
  const sharp = new Uint8ClampedArray(pixels.length);
  for (let at = 0; at < sharp.length; at++) {
    sharp[at] = (16 * (SHARPENING + 1) * (fine[at] ?? 0) - SHARPENING * (coarse[at] ?? 0)) >> 8;
  }
  return { ...picture, pixels: new Uint8Array(sharp.buffer) };
}

/** Weights of 1, 2 and 1 across and down, left undivided: 16 times as bright. Rows run on into each other. */
function smooth(from: Uint16Array, across: number, down: number): Uint16Array {
  const to = new Uint16Array(from.length);
  const margin = Math.min(across + down, from.length);
  for (let at = 0; at < margin; at++) {
    to[at] = 16 * (from[at] ?? 0);
    to[to.length - 1 - at] = 16 * (from[to.length - 1 - at] ?? 0);
  }
  const column = (at: number): number =>
    (from[at - down] ?? 0) + 2 * (from[at] ?? 0) + (from[at + down] ?? 0);
  for (let phase = margin; phase < Math.min(margin + across, from.length - margin); phase++) {
    let before = column(phase - across);
    let here = column(phase);
    for (let at = phase; at < from.length - margin; at += across) {
      const after = column(at + across);
      to[at] = before + 2 * here + after;
      before = here;
      here = after;
    }
  }
  return to;
}

/** Twice the size. The decoder samples whole pixels, which is too rough where a module is under three of them. */
export function enlarge({ width, height, pixels }: GreyPicture): GreyPicture {
  const large = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    const down = y + 1 < height ? width : 0;
    for (let x = 0, from = y * width, to = 4 * y * width; x < width; x++, from++, to += 2) {
      const right = x + 1 < width ? 1 : 0;
      const here = pixels[from] ?? 0;
      const beside = pixels[from + right] ?? 0;
      const below = pixels[from + down] ?? 0;
      large[to] = here;
      large[to + 1] = (here + beside) >> 1;
      large[to + 2 * width] = (here + below) >> 1;
      large[to + 2 * width + 1] = (here + beside + below + (pixels[from + down + right] ?? 0)) >> 2;
    }
  }
  return { width: 2 * width, height: 2 * height, pixels: large };
}
