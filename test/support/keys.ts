// Seeded keys of every algorithm, signing directly or as a WebAuthn authenticator would.
import { checkPrimeSync, createHash, createPrivateKey, sign } from 'node:crypto';
import { invert } from '@noble/curves/abstract/modular.js';
import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToNumberBE, numberToVarBytesBE } from '@noble/curves/utils.js';
import { publicKeyOf } from '../../core/crypto/public-key.ts';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';
import { seededRandom } from './ceremony.ts';

const sha256 = (data) => createHash('sha256').update(data).digest();
const direct = { keyStore: 'pkcs11', backing: 'HW', rpId: '', token: async () => null };

export const es256Key = (seed) => ({ ...softwareKey(newSoftwareSecret(seededRandom(seed))), ...direct });

export function ed25519Key(seed) {
  const secret = seededRandom(seed)(32);
  const key = publicKeyOf('Ed25519', ed25519.getPublicKey(secret));
  return { ...direct, key, sign: async (message) => ({ value: ed25519.sign(message, secret) }) };
}

export function rs256Key(seed, bits = 2048) {
  const random = seededRandom(seed);
  const prime = () => {
    let candidate = bytesToNumberBE(random(bits / 16)) | (3n << BigInt(bits / 2 - 2)) | 1n;
    while (candidate % 65537n === 1n || !checkPrimeSync(candidate, { checks: 4 })) candidate += 2n;
    return candidate;
  };
  const [p, q, e] = [prime(), prime(), 65537n];
  const d = invert(e, (p - 1n) * (q - 1n));
  const numbers = Object.entries({
    n: p * q,
    e,
    d,
    p,
    q,
    dp: d % (p - 1n),
    dq: d % (q - 1n),
    qi: invert(q, p),
  });
  const jwk = Object.fromEntries(
    numbers.map(([name, n]) => [name, Buffer.from(numberToVarBytesBE(n)).toString('base64url')]),
  );
  const secret = createPrivateKey({ key: { kty: 'RSA', ...jwk }, format: 'jwk' });
  const key = { alg: 'RS256', value: `${Buffer.from(jwk.n, 'base64url').toString('base64')}:AQAB` };
  return { ...direct, key, sign: async (message) => ({ value: sign('sha256', message, secret) }) };
}

/** Wraps a key. The options bend the envelope, for tests of what a verifier must refuse. */
export function webauthnKey(
  inner,
  { rpId = 'phone.example', signsFor = rpId, flags = 0x05, client = {}, bytes = 37 } = {},
) {
  return {
    ...inner,
    keyStore: 'platform',
    rpId,
    async sign(message) {
      const challenge = sha256(message).toString('base64url');
      const clientData = {
        type: 'webauthn.get',
        challenge,
        origin: `https://${rpId}`,
        crossOrigin: false,
        ...client,
      };
      const clientDataJSON = Buffer.from(JSON.stringify(clientData));
      const authenticatorData = Buffer.concat([sha256(signsFor), Buffer.of(flags, 0, 0, 0, 0)]).subarray(
        0,
        bytes,
      );
      const { value } = await inner.sign(Buffer.concat([authenticatorData, sha256(clientDataJSON)]));
      return { value, envelope: { authenticatorData, clientDataJSON } };
    },
  };
}
