// Streams in a brought PDF that viewers are known to read differently.
import { ChirographError } from '../text/error.ts';
import { canUnpack, hasZlibHeader, unpack } from './file/filters.ts';
import type { Stream } from './file/objects.ts';
import { BUDGETS } from './limits.ts';

/** Short forms that belong in inline images (ISO 32000-1, 8.9.7). pdf.js prefers them to the long ones everywhere. */
const SHORT_IMAGE_KEYS = ['BPC', 'CS', 'D', 'H', 'I', 'IM', 'W'];

export function anyUnsound(streams: readonly Stream[]): boolean {
  const budget = { ...BUDGETS.signedPdf };
  // Pictures are not unpacked: a long scan holds gigabytes of them.
  const unpacks = (stream: Stream) => {
    try {
      if (stream.name('Subtype') !== 'Image' && canUnpack(stream)) unpack(stream, budget);
      return true;
    } catch (error) {
      if (error instanceof ChirographError) return false;
      throw error;
    }
  };
  return streams.some((stream) => isAmbiguous(stream) || !unpacks(stream));
}

function isAmbiguous(stream: Stream): boolean {
  const [filter] = stream.list('Filter');
  const deflated = (filter === 'FlateDecode' || filter === 'Fl') && stream.data.length > 0;
  const subtypes = [stream.name('Subtype'), stream.name('Subtype2')];
  return (
    (deflated && !hasZlibHeader(stream.data)) ||
    stream.has('DP') ||
    subtypes.includes('PS') ||
    (subtypes.includes('Image') && ['Alternates', ...SHORT_IMAGE_KEYS].some((key) => stream.has(key)))
  );
}
