// Films a page's animated code, as screen pixels, for Chromium's and Electron's fake camera.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { decoderLoaded } from '../../cli/optical/pictures.ts';
import { findCodes } from '../../core/transport/optical/decoder.ts';
import { greyOf } from '../../core/transport/optical/picture.ts';
import { bytesIn } from '../../core/transport/optical/sighting.ts';
import { Receiver } from '../../core/transport/receiver.ts';

const MOST_SHOTS = 600;

/** A camera file that starts out blank, and the flags that make a browser use it without asking. */
export function fakeCamera(folder: string) {
  const file = join(folder, 'camera.y4m');
  writeFilm(file, [{ width: 640, height: 480, pixels: new Uint8Array(640 * 480).fill(128) }]);
  const args = [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${file}`,
  ];
  return { file, args };
}

/**
 * Takes screenshots until they hold the whole transfer, however slow the machine, and returns that transfer's
 * payload and the pictures. The camera plays them in a loop from the next time that it is opened.
 */
export async function film(page, file: string) {
  await decoderLoaded();
  const canvas = page.locator('canvas[data-code-player][data-playing]');
  const receiver = new Receiver();
  const pictures = [];
  for (let shots = 0; shots < MOST_SHOTS; shots++) {
    const picture = await screenshot(canvas);
    const codes = await findCodes(picture, { thorough: true });
    const receptions = bytesIn(codes).map((frame) => receiver.push(frame));
    if (receptions.some(({ kind }) => kind === 'progress' || kind === 'whole')) pictures.push(picture);
    const whole = receptions.find(({ kind }) => kind === 'whole');
    if (!whole) continue;
    // Spares, so that a reader need not catch every picture of the loop.
    for (let spare = 2 + (pictures.length >> 2); spare > 0; spare--) pictures.push(await screenshot(canvas));
    writeFilm(file, pictures);
    return { payload: whole.payload, session: whole.session, pictures };
  }
  throw new Error(`${MOST_SHOTS} screenshots held only ${JSON.stringify(receiver.progress)} of the code.`);
}

/** Hiding the caret would inject a style, which a strict CSP reports. */
export async function screenshot(locator) {
  return greyOf(PNG.sync.read(await locator.screenshot({ caret: 'initial', timeout: 120_000 })));
}

/** Grey pictures as a YUV4MPEG2 file. Its sides must be even, so the pictures are padded with white. */
export function writeFilm(file: string, pictures, fps = 15) {
  const even = (side) => 2 * Math.ceil(Math.max(...pictures.map((picture) => picture[side])) / 2);
  const [width, height] = [even('width'), even('height')];
  const frames = pictures.flatMap((picture) => {
    const planes = Buffer.alloc(width * height * 1.5, 128).fill(255, 0, width * height);
    for (let y = 0; y < picture.height; y++) {
      planes.set(picture.pixels.subarray(y * picture.width, (y + 1) * picture.width), y * width);
    }
    return [Buffer.from('FRAME\n'), planes];
  });
  const header = Buffer.from(`YUV4MPEG2 W${width} H${height} F${fps}:1 Ip A1:1 C420jpeg\n`);
  // Renamed into place, since a camera that is still open has the old file mapped.
  writeFileSync(`${file}.new`, Buffer.concat([header, ...frames]));
  renameSync(`${file}.new`, file);
}
