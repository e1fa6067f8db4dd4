// The algorithm identifiers of RFC 3279, 4055, 5758 and 8410.
import {
  CURVE_BYTES,
  rsaKey,
  type Curve,
  type Hash,
  type KeyMaterial,
  type SignatureScheme,
} from '../key-material.ts';
import {
  bitsOf,
  childrenOf,
  expectTag,
  inside,
  numberOf,
  oidOf,
  readElement,
  TAG,
  type Element,
} from './der.ts';

export const RSA = '1.2.840.113549.1.1.1';
export const EC = '1.2.840.10045.2.1';
const RSA_PSS = '1.2.840.113549.1.1.10';
/** How TPM 1.2 chips label an RSA endorsement key. */
const RSA_OAEP = '1.2.840.113549.1.1.7';
const ED25519 = '1.3.101.112';

const CURVES: Record<string, Curve> = {
  '1.2.840.10045.3.1.7': 'P-256',
  '1.3.132.0.34': 'P-384',
  '1.3.132.0.35': 'P-521',
};

const HASHES: Record<string, Hash> = {
  '1.3.14.3.2.26': 'SHA-1',
  '2.16.840.1.101.3.4.2.1': 'SHA-256',
  '2.16.840.1.101.3.4.2.2': 'SHA-384',
  '2.16.840.1.101.3.4.2.3': 'SHA-512',
};

const SCHEMES: Record<string, SignatureScheme> = {
  '1.2.840.113549.1.1.5': { name: 'pkcs1', hash: 'SHA-1' },
  '1.2.840.113549.1.1.11': { name: 'pkcs1', hash: 'SHA-256' },
  '1.2.840.113549.1.1.12': { name: 'pkcs1', hash: 'SHA-384' },
  '1.2.840.113549.1.1.13': { name: 'pkcs1', hash: 'SHA-512' },
  '1.2.840.10045.4.1': { name: 'ecdsa', hash: 'SHA-1' },
  '1.2.840.10045.4.3.2': { name: 'ecdsa', hash: 'SHA-256' },
  '1.2.840.10045.4.3.3': { name: 'ecdsa', hash: 'SHA-384' },
  '1.2.840.10045.4.3.4': { name: 'ecdsa', hash: 'SHA-512' },
  [ED25519]: { name: 'ed25519', hash: 'SHA-512' },
};

export const algorithmOf = (identifier: Element | undefined): string => oidOf(childrenOf(identifier)[0]);
export const hashOf = (identifier: Element | undefined): Hash | undefined => HASHES[algorithmOf(identifier)];

export function schemeOf(identifier: Element | undefined): SignatureScheme | undefined {
  const [algorithm, parameters] = childrenOf(identifier);
  if (oidOf(algorithm) !== RSA_PSS) return SCHEMES[oidOf(algorithm)];
  const [named, salt] = [0xa0, 0xa2].map((tag) => childrenOf(parameters).find((field) => field.tag === tag));
  const hash = named ? hashOf(inside(named)) : 'SHA-1';
  return hash && { name: 'pss', hash, saltLength: salt ? numberOf(inside(salt)) : 20 };
}

/** A key of a type that we cannot use, such as ML-DSA, is still read: its certificate may be sound. */
export function readSubjectPublicKey(info: Element | undefined): KeyMaterial {
  const [identifier, bits] = childrenOf(info);
  const [algorithm, parameters] = childrenOf(identifier);
  const [oid, bytes] = [oidOf(algorithm), bitsOf(bits)];
  if (oid === RSA || oid === RSA_OAEP || oid === RSA_PSS) {
    const [modulus, exponent] = childrenOf(readElement(bytes));
    return rsaKey(expectTag(modulus, TAG.integer).content, expectTag(exponent, TAG.integer).content);
  }
  const curve = oid === EC && parameters?.tag === TAG.oid ? CURVES[oidOf(parameters)] : undefined;
  if (curve && bytes[0] === 4 && bytes.length === 1 + 2 * CURVE_BYTES[curve])
    return { type: 'ec', curve, bytes };
  return { type: oid === ED25519 ? 'ed25519' : 'unknown', bytes };
}
