// COSE keys and algorithms (RFC 9053, RFC 8230).
import { encode } from 'cborg';
import { checkedKeyParts, type PublicKey } from '../../crypto/public-key.ts';
import {
  ecKey,
  rsaKey,
  toPublicKey,
  type Curve,
  type KeyMaterial,
  type SignatureScheme,
} from '../key-material.ts';
import { say } from '../messages.ts';
import { damaged, refuse } from '../refusal.ts';
import { asBytes, readMap, type CborMap } from './cbor.ts';

const KEY_TYPE = { okp: 1, ec2: 2, rsa: 3 };
const ED25519_CURVE = 6;
const CURVES = new Map<unknown, Curve>([
  [1, 'P-256'],
  [2, 'P-384'],
  [3, 'P-521'],
]);

const SCHEMES: Record<number, SignatureScheme> = {
  [-7]: { name: 'ecdsa', hash: 'SHA-256' },
  [-9]: { name: 'ecdsa', hash: 'SHA-256' },
  [-35]: { name: 'ecdsa', hash: 'SHA-384' },
  [-36]: { name: 'ecdsa', hash: 'SHA-512' },
  [-8]: { name: 'ed25519', hash: 'SHA-512' },
  [-19]: { name: 'ed25519', hash: 'SHA-512' },
  [-37]: { name: 'pss', hash: 'SHA-256' },
  [-38]: { name: 'pss', hash: 'SHA-384' },
  [-39]: { name: 'pss', hash: 'SHA-512' },
  [-257]: { name: 'pkcs1', hash: 'SHA-256' },
  [-258]: { name: 'pkcs1', hash: 'SHA-384' },
  [-259]: { name: 'pkcs1', hash: 'SHA-512' },
  [-65535]: { name: 'pkcs1', hash: 'SHA-1' },
};

export interface CoseKey {
  readonly key: KeyMaterial;
  readonly algorithm: unknown;
}

export function coseScheme(algorithm: unknown): SignatureScheme {
  if (typeof algorithm !== 'number') damaged('COSE');
  return SCHEMES[algorithm] ?? refuse(say('unsupportedAlgorithm', { algorithm: `COSE ${algorithm}` }));
}

export const readCoseKey = (map: CborMap): CoseKey => ({ key: materialIn(map), algorithm: map.get(3) });

/** Throws unless the key signs as a record demands: with ES256, RS256 or Ed25519. */
export function contractKeyOf({ key, algorithm }: CoseKey): PublicKey {
  const { name, hash } = coseScheme(algorithm);
  if (name === 'pss' || (name !== 'ed25519' && hash !== 'SHA-256')) refuse(say('unusableKey'));
  return toPublicKey(key);
}

export const publicKeyFromCose = (bytes: Uint8Array): PublicKey => contractKeyOf(readCoseKey(readMap(bytes)));

export function coseFromPublicKey(key: PublicKey): Uint8Array {
  const [first, second] = checkedKeyParts(key);
  const values = {
    ES256: [KEY_TYPE.ec2, -7, 1, first, second],
    RS256: [KEY_TYPE.rsa, -257, first, second],
    Ed25519: [KEY_TYPE.okp, -8, ED25519_CURVE, first],
  }[key.alg];
  const labels = [1, 3, -1, -2, -3];
  return encode(new Map(values.map((value, index) => [labels[index], value])));
}

function materialIn(map: CborMap): KeyMaterial {
  const [type, first, second] = [map.get(1), map.get(-1), map.get(-2)];
  const curve = CURVES.get(first);
  if (type === KEY_TYPE.rsa) return rsaKey(asBytes(first), asBytes(second));
  if (type === KEY_TYPE.ec2 && curve) return ecKey(curve, asBytes(second), asBytes(map.get(-3)));
  if (type === KEY_TYPE.okp && first === ED25519_CURVE) return { type: 'ed25519', bytes: asBytes(second) };
  // An ML-DSA key has its bytes under the first label.
  return { type: 'unknown', bytes: asBytes(first instanceof Uint8Array ? first : second) };
}
