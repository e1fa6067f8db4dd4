// Finds and decodes the QR codes in one picture, with zxing. Mirrored and turned codes read like any other.
import { prepareZXingModule, readBarcodes, type ReaderOptions, type ReadResult } from 'zxing-wasm/reader';
import { concat, utf8 } from '../../encoding/bytes.ts';
import { sideOf } from './layout.ts';
import { crop, enlarge, type GreyPicture, type Region, sharpen } from './picture.ts';
import { around, centreOf, isRead, type Sighting } from './sighting.ts';

/** Where to look, and whether to spend time on what does not read at once. */
export interface Look {
  readonly region?: Region | undefined;
  readonly thorough: boolean;
}

const OPTIONS: ReaderOptions = {
  formats: ['QRCode'],
  tryRotate: false,
  tryInvert: false,
  tryDownscale: false,
  returnErrors: true,
  // The text is not used, and this mode skips guessing its character set.
  textMode: 'Plain',
  characterSet: 'ISO8859_1',
};
const SMALL_MODULE = 3;
/** Enlarging more pixels than this would take longer than a camera gives. */
const MOST_TO_ENLARGE = 900_000;

/** Call once before decoding. Without the bytes, zxing would fetch them from a public server. */
export async function loadDecoder(wasmBinary: ArrayBuffer): Promise<void> {
  await prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
}

export async function findCodes(picture: GreyPicture, { region, thorough }: Look): Promise<Sighting[]> {
  const found = region && liesIn(picture, region) ? await search(picture, region, thorough) : [];
  return found.length > 0 ? found : search(picture, wholeOf(picture), thorough);
}

async function search(picture: GreyPicture, area: Region, thorough: boolean): Promise<Sighting[]> {
  let found = await decode(crop(picture, area), area);
  const unread = found.filter((code) => !isRead(code));
  if (!thorough || (found.length > 0 && unread.length === 0)) return found;

  // Where some codes read, the picture is good enough for all the others to have been found.
  const rest = (found.some(isRead) && around(unread, picture)) || area;
  const sharp = sharpen(crop(picture, rest));
  // Very near, a code is so large that it is found only in a smaller copy.
  found = merge(found, await decode(sharp, rest, { tryDownscale: found.length === 0 }));
  const hasSmall = found.some((code) => !isRead(code) && code.moduleSize < SMALL_MODULE);
  if (!hasSmall || sharp.pixels.length > MOST_TO_ENLARGE) return found;
  return merge(found, await decode(enlarge(sharp), rest));
}

/** Every code in a still picture, such as a scanned page, however long it takes. */
export async function sightAll(picture: GreyPicture): Promise<Sighting[]> {
  const area = wholeOf(picture);
  const sharp = sharpen(picture);
  let found = await decode(picture, area, { tryDownscale: true, downscaleFactor: 2, tryInvert: true });
  found = merge(found, await decode(picture, area, { binarizer: 'GlobalHistogram' }));
  found = merge(found, await decode(sharp, area));
  if (picture.pixels.length <= 5 * MOST_TO_ENLARGE) found = merge(found, await decode(enlarge(sharp), area));
  return found;
}

const wholeOf = ({ width, height }: GreyPicture): Region => ({ left: 0, top: 0, width, height });

/** A region chosen for one picture may not fit the next, when a phone is turned. */
const liesIn = (picture: GreyPicture, { left, top, width, height }: Region): boolean =>
  left + width <= picture.width && top + height <= picture.height;

/** `picture` shows `area`, at any scale. */
async function decode(picture: GreyPicture, area: Region, options?: ReaderOptions): Promise<Sighting[]> {
  // As a PGM file, the pixels reach zxing without a detour through RGBA.
  const file = concat(utf8(`P5 ${picture.width} ${picture.height} 255\n`), picture.pixels);
  const results = await readBarcodes(file, { ...OPTIONS, ...options });
  return results.flatMap((result) => sightingOf(result, area, area.width / picture.width) ?? []);
}

function sightingOf(result: ReadResult, area: Region, scale: number): Sighting | undefined {
  const { Version: version } = JSON.parse(result.extra || '{}') as { Version?: string };
  // Three finder patterns of different codes can pass for a code, but have no version to read.
  if (!result.isValid && !Number(version)) return undefined;
  const { topLeft, topRight, bottomLeft, bottomRight } = result.position;
  const corners = [topLeft, topRight, bottomLeft, bottomRight];
  const [xs, ys] = [
    corners.map(({ x }) => area.left + x * scale),
    corners.map(({ y }) => area.top + y * scale),
  ];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return {
    bytes: result.isValid ? result.bytes : undefined,
    box: { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top },
    moduleSize:
      (scale * Math.hypot(topRight.x - topLeft.x, topRight.y - topLeft.y)) / sideOf(Number(version) || 1),
  };
}

/** One sighting for each place, a read one where there is any. */
function merge(first: readonly Sighting[], second: readonly Sighting[]): Sighting[] {
  const all = [...first, ...second].sort((a, b) => Number(isRead(b)) - Number(isRead(a)));
  return all.filter((code, index) => all.findIndex((other) => isSamePlace(code, other)) === index);
}

function isSamePlace(a: Sighting, b: Sighting): boolean {
  const [here, there] = [centreOf(a.box), centreOf(b.box)];
  return Math.hypot(here.x - there.x, here.y - there.y) <= Math.min(a.box.width, b.box.width) / 4;
}
