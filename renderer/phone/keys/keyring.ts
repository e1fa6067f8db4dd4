import { assessKey } from '../../../core/attestation/assess.ts';
import type { Assessment } from '../../../core/attestation/assessment.ts';
import type { TrustStore } from '../../../core/attestation/trust-store.ts';
import { sameKey, type PublicKey } from '../../../core/crypto/public-key.ts';
import { trustingOwnChallenge } from '../../../core/protocol/counterparty.ts';
import type { SigningKey } from '../../../core/protocol/signing-key.ts';
import { webCryptoKey } from '../../../core/protocol/software-key.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from '../messages.ts';
import type { KeptKey, Profile, SoftwareKey } from '../storage/schema.ts';
import { webAuthnSigner } from './webauthn.ts';

export const keysOf = (profile: Profile): KeptKey[] => [profile.key, ...profile.otherKeys];

export async function makeSoftwareKey(): Promise<SoftwareKey> {
  const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign']);
  return { kind: 'software', key: (await webCryptoKey(pair)).key, pair };
}

export async function signerOf(kept: KeptKey): Promise<SigningKey> {
  return kept.kind === 'webauthn' ? webAuthnSigner(kept) : webCryptoKey(kept.pair);
}

export function signerFor(profile: Profile, key: PublicKey): Promise<SigningKey> {
  const kept = keysOf(profile).find((candidate) => sameKey(candidate.key, key));
  if (!kept) throw new ChirographError(say('keyGone'));
  return signerOf(kept);
}

/** A challenge signed by one of this phone's keys was made here, so the phone is its own witness. */
export function trustingOwnKeys(trust: TrustStore, profile: Profile): TrustStore {
  return keysOf(profile).reduce(
    (store, { key }) => trustingOwnChallenge(store, { name: profile.name, key }),
    trust,
  );
}

/** The level that a verifier with this trust store will give the key. A WebAuthn token binds no contract. */
export function assessOwnKey(kept: KeptKey, trust: TrustStore): Promise<Assessment> {
  const token = kept.kind === 'webauthn' ? kept.token : null;
  const claim = { key: kept.key, token, cdh: new Uint8Array(32), signedAt: new Date() };
  return assessKey({ ...claim, assertions: [], challengers: [], annex: [] }, trust);
}
