import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';

/** Decodes a file saved as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
export function decodeUnicode(bytes: Uint8Array): string {
  const encoding = unicodeEncodingOf(bytes);
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ChirographError(say('notUnicode'), { cause });
  }
}

/** With no mark, zero bytes tell: UTF-8 text has none, and UTF-16 has one in every space, digit and line end. */
function unicodeEncodingOf(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if (third === 0 && fourth === 0 && (first !== 0 || second !== 0)) return 'utf-32le';
  if (first === 0 && second === 0 && bytes.length >= 4) return 'utf-32be';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  if (!head.includes(0) || bytes.length % 2 === 1) return 'utf-8';
  const lean = head.reduce((sum, byte, index) => sum + (byte === 0 ? (index % 2 ? 1 : -1) : 0), 0);
  if (Math.abs(lean) * 32 < head.length) return 'utf-8';
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(view.getUint32(offset, littleEndian));
  }
  return text.replace(/^\ufeff/, '');
}
