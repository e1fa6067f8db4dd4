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
  const [fine, coarse, scratch] = [
    new Int32Array(pixels),
    new Int32Array(pixels.length),
    new Int32Array(pixels.length),
  ];
  smooth(fine, scratch, 1);
  smooth(scratch, fine, width);
  smooth(fine, scratch, 2);
  smooth(scratch, coarse, 2 * width);
  const sharp = new Uint8ClampedArray(pixels.length);
  for (let at = 0; at < sharp.length; at++) {
    sharp[at] = (16 * (SHARPENING + 1) * (fine[at] ?? 0) - SHARPENING * (coarse[at] ?? 0)) >> 8;
  }
  return { ...picture, pixels: new Uint8Array(sharp.buffer) };
}

/** Weights of 1, 2 and 1 at `step` apart, left undivided. */
function smooth(from: Int32Array, to: Int32Array, step: number): void {
  const end = from.length - step;
  for (let at = 0; at < from.length; at++) {
    const here = from[at] ?? 0;
    to[at] = at < step || at >= end ? 4 * here : (from[at - step] ?? 0) + 2 * here + (from[at + step] ?? 0);
  }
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
