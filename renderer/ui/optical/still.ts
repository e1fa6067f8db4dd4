import { ChirographError } from '../../../core/text/error.ts';
import { bytesIn } from '../../../core/transport/optical/sighting.ts';
import { startDecoder } from './decoder-link.ts';
import { say } from './messages.ts';

/** Safari's largest canvas. */
const MOST_PIXELS = 4096 * 4096;

/** The bytes of every QR code in a photograph or a scan. */
export async function readCodesInImage(image: Blob | ImageData): Promise<Uint8Array[]> {
  const snapshot = await bitmapOf(image);
  const decoder = startDecoder();
  try {
    const { codes } = await decoder.ask({ snapshot, look: 'still' }, [snapshot]);
    return bytesIn(codes);
  } finally {
    decoder.close();
  }
}

async function bitmapOf(image: Blob | ImageData): Promise<ImageBitmap> {
  const bitmap = await createImageBitmap(image).catch((cause: unknown) => {
    throw new ChirographError(say('notPicture'), { cause });
  });
  const scale = Math.sqrt(MOST_PIXELS / (bitmap.width * bitmap.height));
  if (scale >= 1) return bitmap;
  const [resizeWidth, resizeHeight] = [Math.floor(bitmap.width * scale), Math.floor(bitmap.height * scale)];
  return createImageBitmap(bitmap, { resizeWidth, resizeHeight, resizeQuality: 'high' }).finally(() =>
    bitmap.close(),
  );
}
