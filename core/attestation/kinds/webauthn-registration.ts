import { checkSameKey, type TokenKind } from '../inquiry.ts';
import { bytesIn } from '../members.ts';
import { say } from '../messages.ts';
import { excerpt, refuse } from '../refusal.ts';
import { readAttestationObject } from '../webauthn/authenticator-data.ts';
import { checkCeremony } from '../webauthn/ceremony.ts';
import { androidKey } from '../webauthn/formats/android-key.ts';
import { apple } from '../webauthn/formats/apple.ts';
import { fidoU2f } from '../webauthn/formats/fido-u2f.ts';
import { packed } from '../webauthn/formats/packed.ts';
import { tpm } from '../webauthn/formats/tpm.ts';
import type { Format } from '../webauthn/statement.ts';

const FORMATS = new Map<string, Format>([
  ['android-key', androidKey],
  ['apple', apple],
  ['fido-u2f', fidoU2f],
  ['none', () => refuse(say('webauthnNone'))],
  ['packed', packed],
  ['tpm', tpm],
]);

/** Made once, with the key, so it binds a signer by being about the same key. */
export const webauthnRegistration: TokenKind = {
  members: ['attestationObject', 'clientDataJSON', 'challenge', 'origin', 'rpId'],
  signs: 'assertions',
  async check(token, inquiry) {
    const object = readAttestationObject(bytesIn(token, 'attestationObject'));
    checkSameKey(inquiry, object.credential.key);
    const clientDataHash = checkCeremony(token, 'webauthn.create', object, inquiry);
    const format =
      FORMATS.get(object.format) ?? refuse(say('webauthnFormat', { format: excerpt(object.format) }));
    await format(object, clientDataHash, inquiry);
    return 'hardware';
  },
};
