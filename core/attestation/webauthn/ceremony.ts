// The checks that a registration and an assertion share (WebAuthn level 3, sections 7.1 and 7.2).
import { sha256 } from '../../crypto/hash.ts';
import type { Token } from '../../protocol/record.ts';
import type { Inquiry } from '../inquiry.ts';
import { bytesIn, textIn } from '../members.ts';
import { say } from '../messages.ts';
import { excerpt, refuse } from '../refusal.ts';
import type { AuthenticatorData } from './authenticator-data.ts';
import { checkRpId, readClientData } from './client-data.ts';

/** Returns the hash of the client data, as it was received. */
export function checkCeremony(
  token: Token,
  type: 'webauthn.create' | 'webauthn.get',
  data: AuthenticatorData,
  { claim, details, facts }: Inquiry,
): Uint8Array {
  const clientDataJSON = bytesIn(token, 'clientDataJSON');
  const { challenge, origin } = readClientData(clientDataJSON, type);
  if (token.challenge !== undefined && token.challenge !== challenge) refuse(say('otherChallenge'));
  if (token.origin !== undefined && token.origin !== origin) refuse(say('webauthnOrigin'));
  checkRpId(data, textIn(token, 'rpId'));

  const { userPresent, userVerified, backupEligible, backedUp } = data.flags;
  if (facts.claimedOrigin === undefined) {
    facts.userVerified = userVerified;
    facts.claimedOrigin = excerpt(origin);
    // In a record, what counts is the flags and the origin of the signatures themselves.
    if (!claim)
      details.push(
        say(userVerified ? 'userVerified' : 'userNotVerified'),
        say('claimedOrigin', { origin: facts.claimedOrigin }),
      );
  }
  if (backupEligible || backedUp) refuse(say('synced'));
  if (!userPresent) refuse(say('webauthnNotPresent'));
  return sha256(clientDataJSON);
}
