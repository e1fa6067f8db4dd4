// Keys in ordinary memory. A record always marks them, and a desk signs with one only in practice.
import { p256 } from '@noble/curves/nist.js';
import { derFromNumbers } from '../crypto/ecdsa.ts';
import { publicKeyOf } from '../crypto/public-key.ts';
import { unshared, type Random } from '../encoding/bytes.ts';
import type { SigningKey } from './signing-key.ts';

export function newSoftwareSecret(random: Random): Uint8Array {
  return p256.utils.randomSecretKey(random(48));
}

/** Signs deterministically (RFC 6979). */
export function softwareKey(secret: Uint8Array): SigningKey {
  return fromPoint(p256.getPublicKey(secret, false), async (message) => p256.sign(message, secret));
}

/** For a WebCrypto P-256 pair, whose private half a browser can store without letting scripts read it. */
export async function webCryptoKey(pair: CryptoKeyPair): Promise<SigningKey> {
  const point = new Uint8Array(await crypto.subtle.exportKey('raw', pair.publicKey));
  const algorithm = { name: 'ECDSA', hash: 'SHA-256' };
  return fromPoint(
    point,
    async (message) =>
      new Uint8Array(await crypto.subtle.sign(algorithm, pair.privateKey, unshared(message))),
  );
}

function fromPoint(point: Uint8Array, signRaw: (message: Uint8Array) => Promise<Uint8Array>): SigningKey {
  return {
    key: publicKeyOf('ES256', point.subarray(1, 33), point.subarray(33)),
    keyStore: 'software',
    backing: 'SW',
    rpId: '',
    token: async () => null,
    async sign(message) {
      const raw = await signRaw(message);
      return { value: derFromNumbers(raw.subarray(0, 32), raw.subarray(32)) };
    },
  };
}
