import { ed25519 } from '@noble/curves/ed25519.js';
import { concat, toBase64Url, unshared } from '../encoding/bytes.ts';
import { normaliseDer, rawFromCanonicalDer } from './ecdsa.ts';
import { checkedKeyParts, type PublicKey } from './public-key.ts';

const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
const RSA = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };

/** Whether a canonical signature holds over the data. Throws on one that is not canonical. */
export type SignatureCheck = (signature: Uint8Array, data: Uint8Array) => Promise<boolean>;

/** The bare ECDSA equation for one point, over `r || s`. Everything canonical is checked before it is called. */
export type P256Engine = (x: Uint8Array, y: Uint8Array) => SignatureCheck | Promise<SignatureCheck>;

const webCryptoP256: P256Engine = async (x, y) => {
  const point = unshared(concat(Uint8Array.of(4), x, y));
  const imported = await crypto.subtle.importKey('raw', point, ECDSA, false, ['verify']);
  return (signature, data) => crypto.subtle.verify(ECDSA, imported, unshared(signature), unshared(data));
};

/** Checks and imports a key once, for any number of signatures. Throws on a key that is not sound. */
export async function signatureCheckFor(key: PublicKey, p256 = webCryptoP256): Promise<SignatureCheck> {
  const [first, second] = checkedKeyParts(key);
  if (key.alg === 'Ed25519') {
    // Not WebCrypto: older browsers lack Ed25519, and those that have it differ on non-canonical input.
    return async (signature, data) =>
      signature.length === 64 && ed25519.verify(signature, data, first, { zip215: false });
  }
  if (key.alg === 'RS256') {
    const jwk = { kty: 'RSA', n: toBase64Url(first), e: toBase64Url(second) };
    const imported = await crypto.subtle.importKey('jwk', jwk, RSA, false, ['verify']);
    return async (signature, data) =>
      signature.length === first.length &&
      crypto.subtle.verify(RSA, imported, unshared(signature), unshared(data));
  }
  const holds = await p256(first, second);
  return async (signature, data) => holds(rawFromCanonicalDer(signature), data);
}

export async function verifySignature(
  key: PublicKey,
  signature: Uint8Array,
  data: Uint8Array,
): Promise<boolean> {
  return (await signatureCheckFor(key))(signature, data);
}

/** The form in which a party's signature is stored and chained. Hardware emits high S half of the time. */
export function normaliseSignature(key: PublicKey, signature: Uint8Array): Uint8Array {
  return key.alg === 'ES256' ? normaliseDer(signature) : signature;
}
