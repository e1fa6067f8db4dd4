// The predictors that may follow Flate and LZW (ISO 32000-1, 7.4.4.4).
import { damaged } from './budget.ts';
import type { Dict } from './objects.ts';

/** Works in place. */
export function undoPredictor(data: Uint8Array, parameters: Dict): Uint8Array {
  const predictor = parameters.number('Predictor') ?? 1;
  if (predictor <= 1) return data;
  const depth = parameters.number('BitsPerComponent') ?? 8;
  const pixelBits = (parameters.number('Colors') ?? 1) * depth;
  const pixel = Math.ceil(pixelBits / 8);
  const row = Math.ceil(((parameters.number('Columns') ?? 1) * pixelBits) / 8);
  if (pixel < 1 || row < 1) throw damaged();
  if (predictor >= 10) return undoPng(data, row, pixel);
  if (depth !== 8) throw damaged();
  for (let at = 0; at < data.length; at++)
    if (at % row >= pixel) data[at] = (data[at] ?? 0) + (data[at - pixel] ?? 0);
  return data;
}

function undoPng(data: Uint8Array, row: number, pixel: number): Uint8Array {
  let length = 0;
  for (let at = 0; at < data.length;) {
    const kind = data[at++];
    for (let column = 0; column < row && at < data.length; column++) {
      const left = column < pixel ? 0 : (data[length - pixel] ?? 0);
      const up = length < row ? 0 : (data[length - row] ?? 0);
      const corner = column < pixel || length < row ? 0 : (data[length - row - pixel] ?? 0);
      data[length++] = (data[at++] ?? 0) + predict(kind, left, up, corner);
    }
  }
  return data.subarray(0, length);
}

function predict(kind: number | undefined, left: number, up: number, corner: number): number {
  if (kind === 1) return left;
  if (kind === 2) return up;
  if (kind === 3) return (left + up) >> 1;
  if (kind !== 4) return 0;
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}
