// Pictures for the optical tests.
import { utf8 } from '../../core/encoding/bytes.ts';
import { qrCode } from '../../core/transport/optical/qr.ts';
import { CodeStream, paint } from '../../core/transport/optical/stream.ts';
import { seededRandom } from '../support/ceremony.ts';

const SCREEN = { width: 480, height: 480 };

export function screensOf(payload, count, { session = 7, target = 'webcam', size = SCREEN } = {}) {
  const stream = new CodeStream(payload, session, target, seededRandom('stream key'));
  return Array.from({ length: count }, () => paint(size, stream.next(size)));
}

export function pictureOf(content, moduleSize = 4) {
  const { size, modules } = qrCode(typeof content === 'string' ? utf8(content) : content);
  return paint(SCREEN, {
    width: size,
    height: size,
    pixels: modules.map((dark) => 255 - 255 * dark),
    moduleSize,
  });
}

export function mapped({ width, height }, greyAt) {
  const pixels = new Uint8Array(width * height).map((_, at) => greyAt(at % width, Math.floor(at / width)));
  return { width, height, pixels };
}

export const mirrored = (picture) =>
  mapped(picture, (x, y) => picture.pixels[(y + 1) * picture.width - 1 - x]);

export const sideBySide = (left, right) =>
  mapped({ width: left.width + right.width, height: left.height }, (x, y) =>
    x < left.width ? left.pixels[y * left.width + x] : right.pixels[y * right.width + x - left.width],
  );
