// An authenticator signs `authenticatorData || H(clientDataJSON)`, never our message. The message's hash is the
// challenge inside the client data (WebAuthn level 3, section 7.2).
import { sha256 } from '../crypto/hash.ts';
import { concat, equalBytes, fromBase64, fromUtf8, toBase64Url } from '../encoding/bytes.ts';
import { excerpt } from '../encoding/excerpt.ts';
import { parseStrictJson } from '../encoding/strict-json.ts';
import { ChirographError } from '../text/error.ts';
import { asObject } from './field.ts';
import { say } from './messages.ts';
import type { Signature } from './record.ts';

/** The RP ID of every key on a FIDO2 device at a desk. No web page can claim it: `.invalid` never resolves. */
export const DESK_RP_ID = 'desk.chirograph.invalid';

const FLAGS = { userPresent: 0x01, userVerified: 0x04, backupEligible: 0x08, backedUp: 0x10 };

export interface Assertion {
  readonly userVerified: boolean;
  /** The key may be copied between devices: a synced passkey. */
  readonly backupEligible: boolean;
  /** As the client wrote it, cut to one line. The authenticator does not check it. */
  readonly claimedOrigin: string;
}

/** Checks an envelope against the challenge, and returns the bytes that its signature must cover. */
export function openEnvelope(
  envelope: NonNullable<Signature['envelope']>,
  rpId: string,
  challenge: Uint8Array,
): { signed: Uint8Array; assertion: Assertion } {
  const authenticatorData = fromBase64(envelope.authenticatorData);
  const clientDataJSON = fromBase64(envelope.clientDataJSON);
  const client = readClientData(clientDataJSON);
  const flags = authenticatorData[32] ?? 0;
  const backupEligible = (flags & FLAGS.backupEligible) !== 0;

  if (authenticatorData.length < 37 || typeof client.origin !== 'string') refuse('envelopeForm');
  if (flags & FLAGS.backedUp && !backupEligible) refuse('envelopeForm');
  if (client.type !== 'webauthn.get') refuse('envelopeType');
  if (client.challenge !== toBase64Url(challenge)) refuse('envelopeChallenge');
  if (('crossOrigin' in client && client.crossOrigin !== false) || 'topOrigin' in client)
    refuse('crossOrigin');
  if (!equalBytes(authenticatorData.subarray(0, 32), sha256(rpId))) refuse('envelopeRpId');
  if (!(flags & FLAGS.userPresent)) refuse('notPresent');

  return {
    signed: concat(authenticatorData, sha256(clientDataJSON)),
    assertion: {
      userVerified: (flags & FLAGS.userVerified) !== 0,
      backupEligible,
      claimedOrigin: excerpt(client.origin),
    },
  };
}

function readClientData(bytes: Uint8Array): Readonly<Record<string, unknown>> {
  try {
    return asObject(parseStrictJson(fromUtf8(bytes)), 'clientDataJSON');
  } catch (cause) {
    throw new ChirographError(say('envelopeForm'), { cause });
  }
}

function refuse(
  rule: 'envelopeForm' | 'envelopeType' | 'envelopeChallenge' | 'crossOrigin' | 'envelopeRpId' | 'notPresent',
): never {
  throw new ChirographError(say(rule));
}
