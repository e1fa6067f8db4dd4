// Public keys as evidence holds them. They are more varied than the keys that may sign a contract.
import { ed25519 } from '@noble/curves/ed25519.js';
import { checkedKeyParts, publicKeyOf, type PublicKey } from '../crypto/public-key.ts';
import { concat, equalBytes, toBase64Url, toHex, unshared } from '../encoding/bytes.ts';
import { say } from './messages.ts';
import { recent } from './recent.ts';
import { damaged, refuse } from './refusal.ts';
import { childrenOf, expectTag, readElement, TAG } from './x509/der.ts';

export const CURVE_BYTES = { 'P-256': 32, 'P-384': 48, 'P-521': 66 } as const;
export type Curve = keyof typeof CURVE_BYTES;
export type Hash = 'SHA-1' | 'SHA-256' | 'SHA-384' | 'SHA-512';

/** `bytes` is an uncompressed point, a modulus, or whatever a key of an unknown type holds. */
export type KeyMaterial =
  | { readonly type: 'ec'; readonly bytes: Uint8Array; readonly curve: Curve }
  | { readonly type: 'rsa'; readonly bytes: Uint8Array; readonly exponent: Uint8Array }
  | { readonly type: 'ed25519' | 'unknown'; readonly bytes: Uint8Array };

export interface SignatureScheme {
  /** `ecdsa` is DER, and `ecdsa-raw` is `r || s`. */
  readonly name: 'ecdsa' | 'ecdsa-raw' | 'pkcs1' | 'pss' | 'ed25519';
  readonly hash: Hash;
  /** For PSS. By default, the length of the hash. */
  readonly saltLength?: number;
}

export const HASH_BYTES: Record<Hash, number> = { 'SHA-1': 20, 'SHA-256': 32, 'SHA-384': 48, 'SHA-512': 64 };

export function ecKey(curve: Curve, x: Uint8Array, y: Uint8Array): KeyMaterial {
  const size = CURVE_BYTES[curve];
  return { type: 'ec', curve, bytes: concat(Uint8Array.of(4), padded(x, size), padded(y, size)) };
}

export function rsaKey(modulus: Uint8Array, exponent: Uint8Array): KeyMaterial {
  return { type: 'rsa', bytes: trimmed(modulus), exponent: trimmed(exponent) };
}

export function sameMaterial(a: KeyMaterial, b: KeyMaterial): boolean {
  if (a.type === 'rsa' && b.type === 'rsa' && !equalBytes(a.exponent, b.exponent)) return false;
  return a.type === b.type && equalBytes(a.bytes, b.bytes);
}

export function materialOf(key: PublicKey): KeyMaterial {
  const [first, second] = checkedKeyParts(key);
  if (key.alg === 'Ed25519') return { type: 'ed25519', bytes: first };
  return key.alg === 'ES256' ? ecKey('P-256', first, second) : rsaKey(first, second);
}

/** Throws on a key that may not sign a contract. */
export function toPublicKey(key: KeyMaterial): PublicKey {
  if (key.type === 'rsa') return publicKeyOf('RS256', key.bytes, key.exponent);
  if (key.type === 'ed25519') return publicKeyOf('Ed25519', key.bytes);
  if (key.type !== 'ec' || key.curve !== 'P-256') refuse(say('unusableKey'));
  return publicKeyOf('ES256', key.bytes.subarray(1, 33), key.bytes.subarray(33));
}

export async function digestOf(hash: Hash, data: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest(hash, unshared(data)));
}

/** False too for a key that does not fit the scheme, is too weak, or cannot be loaded. High S is accepted. */
export async function signatureHolds(
  key: KeyMaterial,
  scheme: SignatureScheme,
  signature: Uint8Array,
  data: Uint8Array,
): Promise<boolean> {
  const { name, hash, saltLength = HASH_BYTES[hash] } = scheme;
  try {
    if (key.type === 'ed25519' && name === 'ed25519') {
      return ed25519.verify(signature, data, key.bytes, { zip215: false });
    }
    if (key.type === 'ec' && (name === 'ecdsa' || name === 'ecdsa-raw')) {
      const raw = name === 'ecdsa' ? rawFromDer(signature, CURVE_BYTES[key.curve]) : signature;
      const algorithm = { name: 'ECDSA', namedCurve: key.curve, hash };
      const imported = await importOnce(key, 'ECDSA', () =>
        crypto.subtle.importKey('raw', unshared(key.bytes), algorithm, false, ['verify']),
      );
      return await crypto.subtle.verify(algorithm, imported, unshared(raw), unshared(data));
    }
    if (key.type !== 'rsa' || !isStrongRsa(key) || (name !== 'pkcs1' && name !== 'pss')) return false;
    const algorithm = { name: name === 'pss' ? 'RSA-PSS' : 'RSASSA-PKCS1-v1_5', hash, saltLength };
    const imported = await importOnce(key, name + hash, () =>
      crypto.subtle.importKey('jwk', rsaJwk(key), algorithm, false, ['verify']),
    );
    return await crypto.subtle.verify(algorithm, imported, unshared(signature), unshared(data));
  } catch {
    return false;
  }
}

type RsaKey = Extract<KeyMaterial, { type: 'rsa' }>;

export const rsaJwk = (key: RsaKey) => ({
  kty: 'RSA',
  n: toBase64Url(key.bytes),
  e: toBase64Url(key.exponent),
});

/** The upper bounds keep a hostile key from costing seconds. */
export function isStrongRsa({ bytes, exponent }: RsaKey): boolean {
  const aboveOne = exponent.length > 1 || (exponent[0] ?? 0) > 1;
  return bytes.length >= 256 && bytes.length <= 1024 && exponent.length <= 4 && aboveOne;
}

const imports = recent<Promise<CryptoKey>>();

/** Importing a key costs more than verifying with it. */
function importOnce(key: KeyMaterial, use: string, load: () => Promise<CryptoKey>): Promise<CryptoKey> {
  return imports(`${use} ${toHex(key.bytes)} ${key.type === 'rsa' ? toHex(key.exponent) : ''}`, load);
}

function rawFromDer(signature: Uint8Array, size: number): Uint8Array {
  const numbers = childrenOf(readElement(signature));
  if (numbers.length !== 2) damaged('DER');
  return concat(...numbers.map((number) => padded(expectTag(number, TAG.integer).content, size)));
}

const trimmed = (number: Uint8Array): Uint8Array => number.subarray(Math.max(0, number.findIndex(Boolean)));

export function padded(number: Uint8Array, size: number): Uint8Array {
  const digits = trimmed(number);
  return digits.length > size ? damaged('ECC') : concat(new Uint8Array(size - digits.length), digits);
}
