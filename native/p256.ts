import { createPublicKey, verify } from 'node:crypto';
import type { P256Engine } from '../core/crypto/signature.ts';

/** Node's WebCrypto hands each signature to another thread, which costs more than checking it. This does not. */
export const nodeP256: P256Engine = (x, y) => {
  const [jwkX, jwkY] = [x, y].map((number) => Buffer.from(number).toString('base64url'));
  const key = createPublicKey({ key: { kty: 'EC', crv: 'P-256', x: jwkX, y: jwkY }, format: 'jwk' });
  return async (signature, data) => verify('sha256', data, { key, dsaEncoding: 'ieee-p1363' }, signature);
};
