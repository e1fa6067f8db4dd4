import { sha256 } from '../../crypto/hash.ts';
import { concat, equalBytes } from '../../encoding/bytes.ts';
import type { TokenKind } from '../inquiry.ts';
import { signatureHolds } from '../key-material.ts';
import { bytesIn, itemIn, textIn } from '../members.ts';
import { say } from '../messages.ts';
import { excerpt, refuse } from '../refusal.ts';
import { readAuthenticatorData } from '../webauthn/authenticator-data.ts';
import { asBytes, readMap } from '../webauthn/cbor.ts';
import { readSubjectPublicKey } from '../x509/algorithms.ts';
import { readElement } from '../x509/der.ts';
import { appleAppAttest } from './apple-appattest.ts';

/** A signature. It has the level of the key's attestation, where that is given. */
export const appleAppAttestAssertion: TokenKind = {
  members: ['assertion', 'clientData', 'publicKeySpki', 'appId', 'registration'],
  signs: 'never',
  async check(token, inquiry) {
    const assertion = readMap(bytesIn(token, 'assertion'));
    const { authData, rpIdHash } = readAuthenticatorData(asBytes(assertion.get('authenticatorData')));
    const key = readSubjectPublicKey(readElement(bytesIn(token, 'publicKeySpki')));
    // The nonce is signed as a message, so it is hashed a second time.
    const nonce = sha256(concat(authData, sha256(bytesIn(token, 'clientData'))));
    if (
      !(await signatureHolds(
        key,
        { name: 'ecdsa', hash: 'SHA-256' },
        asBytes(assertion.get('signature')),
        nonce,
      ))
    )
      refuse(say('badSignature'));
    const appId = textIn(token, 'appId');
    if (!equalBytes(rpIdHash, sha256(appId))) refuse(say('appAttestApp', { appId: excerpt(appId) }));
    if (token.registration === undefined) refuse(say('assertionAlone'));
    return appleAppAttest.check(
      { ...itemIn(token, 'registration', 'apple-appattest'), appId },
      { ...inquiry, key },
    );
  },
};
