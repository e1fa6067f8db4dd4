// PNG and JPEG files as grey pictures, and back.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import decodeJpeg, { init as loadJpeg } from '@jsquash/jpeg/decode.js';
import { PNG } from 'pngjs';
import { unshared } from '../../core/encoding/bytes.ts';
import { ChirographError } from '../../core/text/error.ts';
import { loadDecoder, sightAll } from '../../core/transport/optical/decoder.ts';
import { greyOf, type GreyPicture } from '../../core/transport/optical/picture.ts';
import { bytesIn } from '../../core/transport/optical/sighting.ts';
import { readInput } from '../files.ts';
import { say } from './messages.ts';

const MOST_BYTES = 200_000_000;
export const MOST_PIXELS = 64_000_000;
const PNG_MAGIC = 0x89504e47;
const JPEG_MAGIC = 0xffd8;

const wasmOf = async (name: string): Promise<ArrayBuffer> =>
  new Uint8Array(await readFile(createRequire(import.meta.url).resolve(name))).buffer;

let decoder: Promise<void> | undefined;
let jpegDecoder: Promise<void> | undefined;

export function decoderLoaded(): Promise<void> {
  return (decoder ??= wasmOf('zxing-wasm/reader/zxing_reader.wasm').then(loadDecoder));
}

/** The bytes of every QR code in a photograph or a scan. */
export const readCodesInFile = async (path: string): Promise<Uint8Array[]> =>
  codesIn(await readPicture(path));

export async function codesIn(picture: GreyPicture): Promise<Uint8Array[]> {
  await decoderLoaded();
  return bytesIn(await sightAll(picture));
}

/** Goes by the file's content, whatever its name says. */
export async function readPicture(path: string): Promise<GreyPicture> {
  const bytes = await readInput(path, MOST_BYTES);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const isPng = file.length >= 24 && file.readUInt32BE(0) === PNG_MAGIC;
  if (!isPng && (file.length < 2 || file.readUInt16BE(0) !== JPEG_MAGIC)) {
    throw new ChirographError(say('notPicture', { path }));
  }
  if ((isPng ? file.readUInt32BE(16) * file.readUInt32BE(20) : pixelsInJpeg(file)) > MOST_PIXELS) {
    throw new ChirographError(say('hugePicture', { path, megapixels: MOST_PIXELS / 1e6 }));
  }
  try {
    return greyOf(isPng ? PNG.sync.read(file) : await readJpeg(file));
  } catch (cause) {
    throw new ChirographError(say('damagedPicture', { path }), { cause });
  }
}

export function pngOf({ width, height, pixels }: GreyPicture): Uint8Array {
  const png = Object.assign(new PNG(), { width, height, data: Buffer.from(pixels) });
  // Most rows repeat the one above, which is what filter 2 removes.
  return PNG.sync.write(png, {
    colorType: 0,
    inputColorType: 0,
    inputHasAlpha: false,
    filterType: 2,
    deflateLevel: 3,
  });
}

async function readJpeg(file: Uint8Array): Promise<ImageData> {
  jpegDecoder ??= wasmOf('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm').then((wasmBinary) => {
    // libjpeg would print its own warnings, and on an error leave the process with its exit code.
    const settings = { wasmBinary, printErr: () => undefined, quit: stop };
    return loadJpeg(settings);
  });
  await jpegDecoder;
  try {
    return await decodeJpeg(unshared(new Uint8Array(file)).buffer);
  } catch (error) {
    // An error leaves the decoder's memory in no known state.
    jpegDecoder = undefined;
    throw error;
  }
}

function stop(_status: number, error: unknown): never {
  throw error;
}

/** From the start-of-frame segment (ITU-T T.81, B.2.2). */
function pixelsInJpeg(file: Buffer): number {
  for (let at = file.indexOf(0xff, 2); at >= 0 && at + 9 <= file.length; at = file.indexOf(0xff, at)) {
    const marker = file.readUInt8(at + 1);
    const isFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (isFrame) return file.readUInt16BE(at + 5) * file.readUInt16BE(at + 7);
    const standsAlone = marker <= 1 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd9);
    at += standsAlone ? 1 : 2 + file.readUInt16BE(at + 2);
  }
  return 0;
}
