import type { Dict } from '../file/objects.ts';

export type Box = [left: number, bottom: number, right: number, top: number];
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Undefined for a box with no area. A PDF may give its corners in any order. */
export function boxAround(xs: readonly number[], ys: readonly number[]): Box | undefined {
  const box: Box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return box[2] - box[0] > 0.001 && box[3] - box[1] > 0.001 ? box : undefined;
}

export function boxOf(dict: Dict, key: string): Box | undefined {
  const [x0 = 0, y0 = 0, x1 = x0, y1 = y0] = dict.numbers(key);
  return boxAround([x0, x1], [y0, y1]);
}

export function overlap(a: Box, b: Box): Box | undefined {
  const box: Box = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
  return box[2] > box[0] && box[3] > box[1] ? box : undefined;
}

export const apply = ([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] => [
  a * x + c * y + e,
  b * x + d * y + f,
];

/** 0, 90, 180 or 270. Viewers ignore any other angle. */
export const quarterTurn = (degrees = 0): number => (degrees % 90 === 0 ? ((degrees % 360) + 360) % 360 : 0);

/** The space in which a box reads upright once it is shown turned clockwise by `rotation`. */
export function upright(
  [left, bottom, right, top]: Box,
  rotation: number,
): { matrix: Matrix; width: number; height: number } {
  const [width, height] = [right - left, top - bottom];
  if (rotation === 90) return { matrix: [0, 1, -1, 0, right, bottom], width: height, height: width };
  if (rotation === 270) return { matrix: [0, -1, 1, 0, left, top], width: height, height: width };
  return {
    matrix: rotation === 180 ? [-1, 0, 0, -1, right, top] : [1, 0, 0, 1, left, bottom],
    width,
    height,
  };
}
