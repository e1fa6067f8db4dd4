import { say } from '../messages.ts';
import { refuse } from '../refusal.ts';
import { authorityDepth, type Certificate } from './certificate.ts';

/** What Google, Apple and Yubico (PIV, HSM and OpenPGP) put in a certificate that attests a user's own key. */
const USERS_KEY =
  /^1\.3\.6\.1\.4\.1\.(11129\.2\.1\.(17$|29\.)|41482\.[345]\.)|^1\.2\.840\.113635\.100\.8\.2$/;

export const attestsUsersKey = ({ extensions }: Certificate): boolean =>
  [...extensions.keys()].some((oid) => USERS_KEY.test(oid));

/**
 * An attestation or endorsement key does only what its device tells it to. A certificate that attests a user's own
 * key may hang under the same root, but that key signs or decrypts anything.
 */
export function checkAttestationCertificate(leaf: Certificate): void {
  if (attestsUsersKey(leaf) || authorityDepth(leaf) !== null) refuse(say('notAttestationCertificate'));
}
