// A payload as it travels: compressed where that helps, under a hash (docs/frames.md, "Packing").
import { deflateSync } from 'fflate';
import { sha256 } from '../crypto/hash.ts';
import { equalBytes } from '../encoding/bytes.ts';
import { inflate } from '../encoding/inflate.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { say } from './messages.ts';

export const HASH_SIZE = 32;
export const PACKING_SIZE = HASH_SIZE + 5;

const STORED = 0;
const DEFLATED = 1;

export const tooLarge = (limit: number): Message => say('tooLarge', { megabytes: Math.floor(limit / 1e6) });

export function pack(payload: Uint8Array): Uint8Array {
  const deflated = deflateSync(payload, { level: payload.length < 100_000 ? 9 : 4 });
  const body = deflated.length < payload.length ? deflated : payload;
  const packed = new Uint8Array(PACKING_SIZE + body.length);
  packed[HASH_SIZE] = body === payload ? STORED : DEFLATED;
  new DataView(packed.buffer).setUint32(HASH_SIZE + 1, payload.length);
  packed.set(body, PACKING_SIZE);
  packed.set(sha256(packed.subarray(HASH_SIZE)));
  return packed;
}

export const isIntact = (packed: Uint8Array): boolean =>
  equalBytes(packed.subarray(0, HASH_SIZE), sha256(packed.subarray(HASH_SIZE)));

export function unpack(packed: Uint8Array, limit: number): Uint8Array {
  const size = new DataView(packed.buffer, packed.byteOffset).getUint32(HASH_SIZE + 1);
  const body = packed.subarray(PACKING_SIZE);
  if (size > limit) throw new ChirographError(tooLarge(limit));
  if (packed[HASH_SIZE] === STORED && size === body.length) return body.slice();
  if (packed[HASH_SIZE] !== DEFLATED) throw new ChirographError(say('unpackable'));
  try {
    return inflateExactly(body, size);
  } catch (cause) {
    throw new ChirographError(say('unpackable'), { cause });
  }
}

function inflateExactly(body: Uint8Array, size: number): Uint8Array {
  const payload = new Uint8Array(size);
  let filled = 0;
  const inflated = inflate(body, (piece) => {
    // `set` throws where the piece would pass the stated size.
    payload.set(piece, filled);
    filled += piece.length;
  });
  if (typeof inflated === 'string' || inflated.length !== body.length || filled !== size)
    throw new RangeError('The payload is not as stated.');
  return payload;
}
