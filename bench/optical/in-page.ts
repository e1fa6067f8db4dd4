// Runs inside Chromium: the decoder workers' job, on the page's own thread, which alone can be slowed.
import { findCodes, loadDecoder } from '../../core/transport/optical/decoder.ts';
import type { Size } from '../../core/transport/optical/layout.ts';
import { bytesIn } from '../../core/transport/optical/sighting.ts';
import { Tracker } from '../../core/transport/optical/tracker.ts';

const download = async (path: string): Promise<ArrayBuffer> => (await fetch(path)).arrayBuffer();
const loading = download('/zxing.wasm').then(loadDecoder);

/** Milliseconds a picture. */
async function timeReading(camera: string, sizes: readonly Size[]): Promise<number> {
  await loading;
  const pictures = await Promise.all(
    sizes.map(async (size, index) => ({
      ...size,
      pixels: new Uint8Array(await download(`/${camera}/${index}`)),
    })),
  );
  const tracker = new Tracker();
  let read = 0;
  const start = performance.now();
  for (const picture of pictures) {
    const codes = await findCodes(picture, tracker.look(picture));
    tracker.saw(codes);
    read += bytesIn(codes).length;
  }
  if (read === 0) throw new Error('No code was read.');
  return (performance.now() - start) / pictures.length;
}

Object.assign(globalThis, { timeReading });
