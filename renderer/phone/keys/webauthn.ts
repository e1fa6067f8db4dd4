import { readRegistration } from '../../../core/attestation/webauthn/registration.ts';
import { sha256 } from '../../../core/crypto/hash.ts';
import { unshared } from '../../../core/encoding/bytes.ts';
import type { SigningKey } from '../../../core/protocol/signing-key.ts';
import { ChirographError } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { random } from '../../ui/random.ts';
import { say } from '../messages.ts';
import type { WebAuthnKey } from '../storage/schema.ts';

/** ES256, then Ed25519 and RS256 for authenticators that give nothing else. */
const ALGORITHMS = [-7, -8, -257];
const TIMEOUT_MS = 120_000;

/** The key itself would not sign, so another key is a way on. */
export class KeyFailure extends ChirographError {}

/** Android gives a device-bound, attested key only for `residentKey: discouraged` with direct attestation. */
export async function makeWebAuthnKey(
  name: string,
  authenticatorAttachment: AuthenticatorAttachment,
): Promise<WebAuthnKey> {
  if (!('PublicKeyCredential' in window)) throw new KeyFailure(say('noWebAuthn'));
  if (
    authenticatorAttachment === 'platform' &&
    !(await PublicKeyCredential.isUserVerifyingPlatformAuthenticatorAvailable())
  ) {
    throw new KeyFailure(say('noScreenLock'));
  }
  const rpId = location.hostname;
  const response = await ask<AuthenticatorAttestationResponse>(say('keyRefused'), () =>
    navigator.credentials.create({
      publicKey: {
        rp: { id: rpId, name: 'Chirograph' },
        user: { id: random(16), name, displayName: name },
        challenge: random(32),
        pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: 'public-key', alg })),
        authenticatorSelection: {
          authenticatorAttachment,
          residentKey: 'discouraged',
          userVerification: 'required',
        },
        attestation: 'direct',
        timeout: TIMEOUT_MS,
      },
    }),
  );
  const { key, credentialId, flags, format, token } = readRegistration({
    attestationObject: new Uint8Array(response.attestationObject),
    clientDataJSON: new Uint8Array(response.clientDataJSON),
    rpId,
  });
  if (!flags.userVerified) throw new KeyFailure(say('notVerified'));
  const backing = flags.backupEligible || format === 'none' ? 'SW' : 'HW';
  return {
    kind: 'webauthn',
    key,
    credentialId,
    transports: response.getTransports?.() ?? [],
    rpId,
    backing,
    token,
  };
}

export function webAuthnSigner({
  key,
  credentialId,
  transports,
  rpId,
  backing,
  token,
}: WebAuthnKey): SigningKey {
  return {
    key,
    keyStore: 'webauthn',
    backing,
    rpId,
    token: async () => token,
    async sign(message) {
      const { signature, authenticatorData, clientDataJSON } = await ask<AuthenticatorAssertionResponse>(
        say('signRefused'),
        () =>
          navigator.credentials.get({
            publicKey: {
              rpId,
              challenge: unshared(sha256(message)),
              allowCredentials: [
                {
                  type: 'public-key',
                  id: unshared(credentialId),
                  transports: transports as AuthenticatorTransport[],
                },
              ],
              userVerification: 'required',
              timeout: TIMEOUT_MS,
            },
          }),
      );
      return {
        value: new Uint8Array(signature),
        envelope: {
          authenticatorData: new Uint8Array(authenticatorData),
          clientDataJSON: new Uint8Array(clientDataJSON),
        },
      };
    },
  };
}

/** For its user's privacy a browser gives one error, NotAllowedError, for a refusal, a timeout and a missing key. */
async function ask<Response extends AuthenticatorResponse>(
  refused: Message,
  request: () => Promise<Credential | null>,
): Promise<Response> {
  try {
    return ((await request()) as PublicKeyCredential).response as Response;
  } catch (cause) {
    const name = cause instanceof DOMException ? cause.name : '';
    const reason = { NotAllowedError: refused, SecurityError: say('badAddress') }[name];
    throw new KeyFailure(reason ?? say('keyFailed', { cause: String(cause) }), { cause });
  }
}
