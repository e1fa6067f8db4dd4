import { sha256 as digest } from '@noble/hashes/sha2.js';
import { toHex, utf8 } from '../encoding/bytes.ts';

/** The paper's H. A text is hashed as UTF-8. */
export const sha256 = (data: Uint8Array | string): Uint8Array =>
  digest(typeof data === 'string' ? utf8(data) : data);

export const sha256Hex = (data: Uint8Array | string): string => toHex(sha256(data));
