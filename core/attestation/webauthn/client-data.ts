import { sha256 } from '../../crypto/hash.ts';
import { equalBytes } from '../../encoding/bytes.ts';
import { readJsonObject } from '../json.ts';
import { say } from '../messages.ts';
import { excerpt, refuse } from '../refusal.ts';
import type { AuthenticatorData } from './authenticator-data.ts';

export function readClientData(
  bytes: Uint8Array,
  type: 'webauthn.create' | 'webauthn.get',
): { challenge: string; origin: string } {
  const client = readJsonObject(bytes);
  const { challenge, origin, crossOrigin = false } = client;
  const ownPage = crossOrigin === false && !('topOrigin' in client);
  if (client.type !== type || typeof challenge !== 'string' || typeof origin !== 'string' || !ownPage) {
    refuse(say('webauthnClientData', { type }));
  }
  return { challenge, origin };
}

export function checkRpId({ rpIdHash }: AuthenticatorData, rpId: string): void {
  if (!equalBytes(rpIdHash, sha256(rpId))) refuse(say('webauthnRpId', { rpId: excerpt(rpId) }));
}
