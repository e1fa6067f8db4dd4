// One frame: a header, a run of symbols, perhaps a signature, and a checksum (docs/frames.md, "Frames").
import { p256 } from '@noble/curves/nist.js';
import { sha256 } from '../crypto/hash.ts';
import { concat, equalBytes, type Random, toHex } from '../encoding/bytes.ts';
import type { Message } from '../text/message.ts';
import { symbolCount } from './fountain.ts';
import { say } from './messages.ts';
import { PACKING_SIZE } from './packing.ts';

/** No UTF-8 text starts with these bytes, so a web address or a ticket is never taken for a frame. */
const MAGIC = { unsigned: 0xf8, signed: 0xf9 } as const;
const VERSION = 1;
const HEADER_SIZE = 19;
const SYMBOL_SIZE_AT = 14;
const SIGNATURE_SIZE = 65;
const CHECKSUM_SIZE = 4;

export const SYMBOL_SIZES = { least: 16, most: 1020 } as const;
/** Of one transfer: about twice what any channel needs. A receiver's work follows their number, not their size. */
export const MOST_SYMBOLS = 2 ** 17;
export const LAST_INDEX = 2 ** 32 - 1;

/** What all frames of one transfer share. */
export interface Transfer {
  readonly session: number;
  /** The first four bytes of the packed payload, which are those of its hash. */
  readonly tag: number;
  /** Of the packed payload. */
  readonly length: number;
  readonly symbolSize: number;
}

export interface Frame extends Transfer {
  /** The index of the first symbol. */
  readonly first: number;
  readonly symbols: Uint8Array;
}

export interface ReceivedFrame extends Frame {
  readonly signed: { readonly bytes: Uint8Array; readonly signature: Uint8Array } | undefined;
}

/** The bytes of a frame that are not symbols. */
export const frameOverhead = (signed: boolean): number =>
  HEADER_SIZE + (signed ? SIGNATURE_SIZE : 0) + CHECKSUM_SIZE;

/** A key for one showing of one payload. It names nobody, and only tells that frames came from one sender. */
export const newStreamKey = (random: Random): Uint8Array => p256.utils.randomSecretKey(random(48));

export function encodeFrame(frame: Frame, streamKey?: Uint8Array): Uint8Array {
  const header = new DataView(new ArrayBuffer(HEADER_SIZE));
  header.setUint8(0, streamKey ? MAGIC.signed : MAGIC.unsigned);
  header.setUint8(1, VERSION);
  header.setUint32(2, frame.session);
  header.setUint32(6, frame.tag);
  header.setUint32(10, frame.length);
  header.setUint8(SYMBOL_SIZE_AT, frame.symbolSize / 4);
  header.setUint32(15, frame.first);
  const content = concat(new Uint8Array(header.buffer), frame.symbols);
  const body = streamKey ? concat(content, p256.sign(content, streamKey, { format: 'recovered' })) : content;
  return concat(body, checksumOf(body));
}

/** The frame, or why it is none. */
export function parseFrame(bytes: Uint8Array): ReceivedFrame | Message {
  const isSigned = bytes[0] === MAGIC.signed;
  if (!isSigned && bytes[0] !== MAGIC.unsigned) return say('foreign');
  const body = bytes.subarray(0, -CHECKSUM_SIZE);
  if (!equalBytes(bytes.subarray(-CHECKSUM_SIZE), checksumOf(body))) return say('corrupt');
  if ((bytes[1] ?? 0) > VERSION) return say('newer');
  if (bytes[1] !== VERSION || bytes.length <= frameOverhead(isSigned)) return say('corrupt');
  const content = isSigned ? body.subarray(0, -SIGNATURE_SIZE) : body;
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_SIZE);
  const frame = {
    session: header.getUint32(2),
    tag: header.getUint32(6),
    length: header.getUint32(10),
    symbolSize: header.getUint8(SYMBOL_SIZE_AT) * 4,
    first: header.getUint32(15),
    symbols: content.subarray(HEADER_SIZE),
    signed: isSigned ? { bytes: content, signature: body.subarray(-SIGNATURE_SIZE) } : undefined,
  };
  return isWellFormed(frame) ? frame : say('corrupt');
}

/** No fewer than the symbols in a frame, told without checking it. */
export const mostSymbolsIn = (bytes: Uint8Array): number =>
  Math.floor(bytes.length / Math.max(SYMBOL_SIZES.least, 4 * (bytes[SYMBOL_SIZE_AT] ?? 0)));

/** The key that signed a frame. An altered frame gives some other key, or none. Costs milliseconds. */
export function signerOf({ signed }: ReceivedFrame): string | undefined {
  try {
    return signed && toHex(p256.recoverPublicKey(signed.signature, signed.bytes));
  } catch {
    return undefined;
  }
}

function isWellFormed({ length, symbolSize, first, symbols }: Frame): boolean {
  return (
    length >= PACKING_SIZE &&
    symbolSize >= SYMBOL_SIZES.least &&
    symbols.length % symbolSize === 0 &&
    first + symbolCount(symbols.length, symbolSize) - 1 <= LAST_INDEX
  );
}

const checksumOf = (body: Uint8Array): Uint8Array => sha256(body).subarray(0, CHECKSUM_SIZE);
