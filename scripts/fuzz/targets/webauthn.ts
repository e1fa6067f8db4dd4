import { equal } from 'node:assert';
import { encode } from 'cborg';
import { assessToken } from '../../../core/attestation/assess.ts';
import { EMPTY_TRUST } from '../../../core/attestation/trust-store.ts';
import { coseFromPublicKey, publicKeyFromCose } from '../../../core/attestation/webauthn/cose.ts';
import { readRegistration } from '../../../core/attestation/webauthn/registration.ts';
import { sha256 } from '../../../core/crypto/hash.ts';
import { concat, utf8 } from '../../../core/encoding/bytes.ts';
import { newSoftwareSecret, softwareKey } from '../../../core/protocol/software-key.ts';
import { repeatable } from '../contract.ts';
import { CERTIFICATES, signature } from '../der.ts';
import { oneOf } from '../target.ts';
import { CERTIFY, ECC_PUBLIC } from './tpm.ts';

const rpId = 'phone.example';
const cose = coseFromPublicKey(softwareKey(newSoftwareSecret(repeatable())).key);
const authData = concat(sha256(rpId), Uint8Array.of(0x45), new Uint8Array(20), Uint8Array.of(0, 1, 7), cose);
const clientData = utf8(
  JSON.stringify({ type: 'webauthn.create', challenge: 'AAAA', origin: `https://${rpId}` }),
);
const attStmt = { alg: -7, sig: signature, x5c: CERTIFICATES.slice(0, 1) };
const none = encode({ fmt: 'none', authData, attStmt: {} });

async function register(attestationObject: Uint8Array, clientDataJSON: Uint8Array) {
  const { token } = readRegistration({ attestationObject, clientDataJSON, rpId });
  const assessment = token && (await assessToken(token, EMPTY_TRUST));
  equal(assessment?.assurance ?? 'none', 'none');
  return assessment;
}

export const target = oneOf(
  { seeds: () => [cose], run: publicKeyFromCose },
  { seeds: () => [clientData], run: (input) => register(none, input) },
  {
    seeds: () => [
      none,
      encode({ fmt: 'packed', authData, attStmt: { alg: -7, sig: signature } }),
      encode({
        fmt: 'tpm',
        authData,
        attStmt: { ...attStmt, ver: '2.0', pubArea: ECC_PUBLIC, certInfo: CERTIFY },
      }),
      ...['packed', 'fido-u2f', 'android-key', 'apple'].map((fmt) => encode({ fmt, authData, attStmt })),
    ],
    run: (input) => register(input, clientData),
  },
);
