import { concat } from '../../encoding/bytes.ts';
import type { TokenKind } from '../inquiry.ts';
import { signatureHolds } from '../key-material.ts';
import { bytesIn, itemIn } from '../members.ts';
import { say } from '../messages.ts';
import { refuse } from '../refusal.ts';
import { readAuthenticatorData } from '../webauthn/authenticator-data.ts';
import { readMap } from '../webauthn/cbor.ts';
import { checkCeremony } from '../webauthn/ceremony.ts';
import { coseScheme, readCoseKey } from '../webauthn/cose.ts';
import { webauthnRegistration } from './webauthn-registration.ts';

/** A signature. It has the level of the key's registration, where that is given. */
export const webauthnAssertion: TokenKind = {
  members: [
    'authenticatorData',
    'clientDataJSON',
    'signature',
    'publicKeyCose',
    'challenge',
    'origin',
    'rpId',
    'registration',
  ],
  signs: 'never',
  async check(token, inquiry) {
    const data = readAuthenticatorData(bytesIn(token, 'authenticatorData'));
    const { key, algorithm } = readCoseKey(readMap(bytesIn(token, 'publicKeyCose')));
    const signed = concat(data.authData, checkCeremony(token, 'webauthn.get', data, inquiry));
    if (!(await signatureHolds(key, coseScheme(algorithm), bytesIn(token, 'signature'), signed)))
      refuse(say('badSignature'));
    if (token.registration === undefined) refuse(say('assertionAlone'));
    const registration = itemIn(token, 'registration', 'webauthn-registration');
    return webauthnRegistration.check({ ...registration, rpId: token.rpId ?? '' }, { ...inquiry, key });
  },
};
