// Bytes as text: the file's own syntax, and PDF's text strings (ISO 32000-1, 7.9.2).

export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let index = start; index < Math.min(end, bytes.length); index++)
    text += String.fromCharCode(bytes[index] ?? 0);
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function holdsAt(bytes: Uint8Array, word: string, offset: number): boolean {
  for (let index = 0; index < word.length; index++) {
    if (bytes[offset + index] !== word.charCodeAt(index)) return false;
  }
  return true;
}

export function find(bytes: Uint8Array, word: string, from = 0): number {
  const first = word.charCodeAt(0);
  for (let at = from; at < bytes.length; at++) if (bytes[at] === first && holdsAt(bytes, word, at)) return at;
  return -1;
}

/** The last place of a word within `reach` bytes of the end, or -1. */
export function findLast(bytes: Uint8Array, word: string, reach: number): number {
  for (let at = bytes.length - word.length; at >= Math.max(0, bytes.length - reach); at--) {
    if (holdsAt(bytes, word, at)) return at;
  }
  return -1;
}

export function textString(text: string): Uint8Array {
  if (/^[ -~]*$/.test(text)) return latin1Bytes(text);
  const bytes = new Uint8Array(2 + 2 * text.length);
  const view = new DataView(bytes.buffer);
  view.setUint16(0, 0xfeff);
  for (let index = 0; index < text.length; index++) view.setUint16(2 + 2 * index, text.charCodeAt(index));
  return bytes;
}

/** PDFDocEncoding from 0x80 to 0xA0 (annex D.2). The rest is Latin-1. */
const DOC_ENCODING = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€';

export function readText(bytes: Uint8Array): string {
  if (holdsAt(bytes, '\xfe\xff', 0)) return new TextDecoder('utf-16be').decode(bytes);
  if (holdsAt(bytes, '\xff\xfe', 0)) return new TextDecoder('utf-16le').decode(bytes);
  if (holdsAt(bytes, '\xef\xbb\xbf', 0)) return new TextDecoder().decode(bytes);
  return latin1(bytes).replace(/[\x80-\xa0]/g, (byte) => DOC_ENCODING.charAt(byte.charCodeAt(0) - 0x80));
}
