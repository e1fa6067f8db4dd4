// A P-256 signature has one encoding here: strict DER with low S. Signatures are chained into later messages,
// so a second encoding of the same signature would be a second record that nobody signed.
import { bytesToNumberBE, numberToBytesBE, numberToVarBytesBE } from '@noble/curves/utils.js';
import { concat } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';

const ORDER = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;

/** The canonical encoding of a signature that hardware gave as two big-endian numbers. */
export function derFromNumbers(r: Uint8Array, s: Uint8Array): Uint8Array {
  return encodeLowS(bytesToNumberBE(r), bytesToNumberBE(s));
}

/** The canonical encoding of a DER signature, whose S may be high. */
export function normaliseDer(der: Uint8Array): Uint8Array {
  return encodeLowS(...decode(der));
}

/** `r || s`, as WebCrypto takes it. Throws unless the signature is canonical. */
export function rawFromCanonicalDer(der: Uint8Array): Uint8Array {
  const [r, s] = decode(der);
  if (s > ORDER / 2n) throw new ChirographError(say('highS'));
  return concat(numberToBytesBE(r, 32), numberToBytesBE(s, 32));
}

function encodeLowS(r: bigint, s: bigint): Uint8Array {
  const body = concat(integer(inRange(r)), integer(inRange(s) > ORDER / 2n ? ORDER - s : s));
  return concat(Uint8Array.of(0x30, body.length), body);
}

function integer(value: bigint): Uint8Array {
  const digits = numberToVarBytesBE(value);
  const sign = (digits[0] ?? 0) >= 0x80 ? [0] : [];
  return Uint8Array.of(0x02, sign.length + digits.length, ...sign, ...digits);
}

function decode(der: Uint8Array): [bigint, bigint] {
  if (der.length > 72 || der[0] !== 0x30 || der[1] !== der.length - 2) throw new ChirographError(say('der'));
  const split = 4 + (der[3] ?? 0);
  return [readInteger(der.subarray(2, split)), readInteger(der.subarray(split))];
}

function readInteger(element: Uint8Array): bigint {
  const [tag, length, first, second] = element;
  const minimal =
    first !== undefined && first < 0x80 && (first > 0 || second === undefined || second >= 0x80);
  if (tag !== 0x02 || length !== element.length - 2 || !minimal) throw new ChirographError(say('der'));
  return inRange(bytesToNumberBE(element.subarray(2)));
}

function inRange(value: bigint): bigint {
  if (value < 1n || value >= ORDER) throw new ChirographError(say('range'));
  return value;
}
