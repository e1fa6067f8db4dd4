import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToNumberBE } from '@noble/curves/utils.js';
import { fromBase64, toBase64 } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import { sha256Hex } from './hash.ts';
import { say } from './messages.ts';

export const ALGORITHMS = ['ES256', 'RS256', 'Ed25519'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** `value` is `B64(X):B64(Y)` for ES256, `B64(n):B64(e)` for RS256 and `B64(A)` for Ed25519. */
export interface PublicKey {
  readonly alg: Algorithm;
  readonly value: string;
}

const P256_P = 0xffffffff00000001000000000000000000000000ffffffffffffffffffffffffn;
const P256_B = 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn;

/** Builds a key from its big-endian numbers, which may lack leading zeros or carry extra ones. */
export function publicKeyOf(alg: Algorithm, ...numbers: Uint8Array[]): PublicKey {
  const parts = numbers.map((number) => {
    if (alg === 'Ed25519') return number;
    const digits = number.subarray(Math.max(0, number.findIndex(Boolean)));
    return alg === 'ES256' && digits.length < 32
      ? Uint8Array.of(...new Uint8Array(32 - digits.length), ...digits)
      : digits;
  });
  const key = { alg, value: parts.map(toBase64).join(':') };
  checkedKeyParts(key);
  return key;
}

/** The key's numbers. Throws unless the key is canonical, on its curve and strong enough. */
export function checkedKeyParts({ alg, value }: PublicKey): [Uint8Array, Uint8Array] {
  const [first, second] = split(alg, value);
  if (alg === 'RS256') {
    const bits = first.length * 8 - Math.clz32(first[0] ?? 0) + 24;
    const odd = (first.at(-1) ?? 0) % 2 === 1;
    const sound = first[0] !== 0 && odd && bits >= 2048 && bits <= 8192 && toBase64(second) === 'AQAB';
    if (!sound) throw new ChirographError(say('weakRsa'));
  } else if (first.length !== 32 || second.length !== (alg === 'ES256' ? 32 : 0)) {
    throw new ChirographError(say('keyForm', { alg }));
  } else if (!(alg === 'ES256' ? isOnP256(first, second) : isEd25519Key(first))) {
    throw new ChirographError(say('offCurve', { alg }));
  }
  return [first, second];
}

export const sameKey = (a: PublicKey, b: PublicKey): boolean => a.alg === b.alg && a.value === b.value;

/** The algorithm-tagged form, `alg:value`, which names a key in hashes and trust stores. */
export const keyText = (key: PublicKey): string => `${key.alg}:${key.value}`;

/** The first 128 bits of the tagged key's hash, in groups that people can compare. */
export function keyFingerprint(key: PublicKey): string {
  return sha256Hex(keyText(key))
    .slice(0, 32)
    .replace(/(.{4})(?!$)/g, '$1 ');
}

function split(alg: Algorithm, value: string): [Uint8Array, Uint8Array] {
  const parts = value.split(':');
  try {
    if (parts.length !== (alg === 'Ed25519' ? 1 : 2)) throw new RangeError('wrong number of parts');
    return [fromBase64(parts[0] ?? ''), fromBase64(parts[1] ?? '')];
  } catch (cause) {
    throw new ChirographError(say('keyForm', { alg }), { cause });
  }
}

/** P-256 has cofactor 1, so every point that meets the curve's equation is in the group. */
function isOnP256(xBytes: Uint8Array, yBytes: Uint8Array): boolean {
  const [x, y] = [bytesToNumberBE(xBytes), bytesToNumberBE(yBytes)];
  return x < P256_P && y < P256_P && (y * y - (x * x * x - 3n * x + P256_B)) % P256_P === 0n;
}

function isEd25519Key(bytes: Uint8Array): boolean {
  try {
    const point = ed25519.Point.fromBytes(bytes, false);
    return !point.is0() && point.isTorsionFree();
  } catch {
    return false;
  }
}
