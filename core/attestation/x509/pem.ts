import { fromBase64 } from '../../encoding/bytes.ts';
import { decodeUnicode } from '../../encoding/unicode-file.ts';
import { parsing } from '../refusal.ts';

/** Base64 or base64url, with or without padding and line breaks. */
export function fromAnyBase64(text: string): Uint8Array {
  const plain = text.replace(/[\s=]/g, '').replaceAll('-', '+').replaceAll('_', '/');
  return parsing('base64', () => fromBase64(plain.padEnd(Math.ceil(plain.length / 4) * 4, '=')));
}

/** A file's text, however it was saved. Comments around PEM blocks may be in any legacy encoding. */
export function textOfFile(bytes: Uint8Array): string {
  try {
    return decodeUnicode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

export function pemBlocks(text: string): { label: string; der: Uint8Array }[] {
  const blocks = text.matchAll(/-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*)-----END \1-----/g);
  return [...blocks].map(([, label = '', body = '']) => ({ label, der: fromAnyBase64(body) }));
}
