import { checkAndroidKey } from '../android-key.ts';
import type { TokenKind } from '../inquiry.ts';
import { bytesIn, listIn } from '../members.ts';
import { parseCertificate } from '../x509/certificate.ts';

/** Made once, with the key, so it binds a signer by being about the same key. */
export const androidKeyAttestation: TokenKind = {
  members: ['chain', 'challenge'],
  signs: 'directly',
  async check(token, inquiry) {
    const challenge = token.challenge === undefined ? null : bytesIn(token, 'challenge');
    await checkAndroidKey(listIn(token, 'chain').map(parseCertificate), challenge, inquiry);
    return 'hardware';
  },
};
