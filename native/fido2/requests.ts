// The two WebAuthn operations, with the desk as the client.
import { randomBytes } from 'node:crypto';
import { decode } from 'cborg';
import { attestationObjectOf } from '../../core/attestation/webauthn/registration.ts';
import { sha256 } from '../../core/crypto/hash.ts';
import { toBase64Url, utf8 } from '../../core/encoding/bytes.ts';
import { DESK_RP_ID } from '../../core/protocol/envelope.ts';
import type { DeviceSignature } from '../../core/protocol/signing-key.ts';
import type { Pointer } from '../libraries.ts';
import type { Authenticator } from './authenticator.ts';
import { FIDO, OPTION } from './libfido2.ts';
import { checkAccepted } from './refusal.ts';
import type { User } from './user.ts';

/** COSE's ES256, EdDSA and RS256, in order of preference. */
const ALGORITHMS = [-7, -8, -257];
const NAME = 'Chirograph';

export interface Credential {
  readonly attestationObject: Uint8Array;
  readonly clientDataJSON: Uint8Array;
}

function clientData(type: string, challenge: Uint8Array): Uint8Array {
  const origin = `https://${DESK_RP_ID}`;
  return utf8(JSON.stringify({ type, challenge: toBase64Url(challenge), origin, crossOrigin: false }));
}

/** The credential is not discoverable, so it takes no room on a security key. */
export async function makeCredential(
  authenticator: Authenticator,
  user: User,
  [algorithm, ...fallbacks] = ALGORITHMS,
): Promise<Credential> {
  const { fido } = authenticator;
  const clientDataJSON = clientData('webauthn.create', randomBytes(32));
  const credential = fido.cred_new();
  try {
    fido.cred_set_type(credential, algorithm);
    // Windows Hello takes the client data itself, not its hash.
    fido.cred_set_clientdata(credential, clientDataJSON, clientDataJSON.length);
    fido.cred_set_rp(credential, DESK_RP_ID, NAME);
    fido.cred_set_user(credential, randomBytes(16), 16, NAME, NAME, null);
    const code = await user.approve(authenticator, ({ pin, builtIn, signal }) => {
      fido.cred_set_uv(credential, builtIn ? OPTION.yes : OPTION.omit);
      return authenticator.request('make_cred', credential, pin, signal);
    });
    if (code === FIDO.unsupportedAlgorithm && fallbacks.length > 0) {
      return await makeCredential(authenticator, user, fallbacks);
    }
    await checkAccepted(authenticator, code);
    const attestationObject = attestationObjectOf({
      format: fido.cred_fmt(credential) ?? 'none',
      authData: fido.cred_authdata(credential),
      statement: fido.cred_attstmt(credential),
    });
    return { attestationObject, clientDataJSON };
  } finally {
    fido.cred_free([credential]);
  }
}

export function sign(
  authenticator: Authenticator,
  user: User,
  credentialId: Uint8Array,
  message: Uint8Array,
): Promise<DeviceSignature> {
  const { fido } = authenticator;
  const clientDataJSON = clientData('webauthn.get', sha256(message));
  return withAssertion(authenticator, credentialId, clientDataJSON, async (assertion) => {
    const code = await user.approve(authenticator, ({ pin, builtIn, signal }) => {
      fido.assert_set_uv(assertion, builtIn ? OPTION.yes : OPTION.omit);
      return authenticator.request('get_assert', assertion, pin, signal);
    });
    await checkAccepted(authenticator, code);
    // libfido2 gives an assertion's authenticator data wrapped in a CBOR byte string.
    const authenticatorData = decode(fido.assert_authdata(assertion, 0)) as Uint8Array;
    return { value: fido.assert_sig(assertion, 0), envelope: { authenticatorData, clientDataJSON } };
  });
}

/** Asks with no touch and no PIN, so that a PIN never goes to another key. `maybe` is a device that will not say. */
export async function holds(
  authenticator: Authenticator,
  credentialId: Uint8Array,
): Promise<'yes' | 'maybe' | 'no'> {
  if (authenticator.isHello) return 'maybe';
  const clientDataJSON = clientData('webauthn.get', randomBytes(32));
  const code = await withAssertion(authenticator, credentialId, clientDataJSON, (assertion) => {
    authenticator.fido.assert_set_up(assertion, OPTION.no);
    return authenticator.request('get_assert', assertion, null);
  });
  if (code === FIDO.ok) return 'yes';
  return code === FIDO.noCredentials || code === FIDO.rx || code === FIDO.tx ? 'no' : 'maybe';
}

async function withAssertion<Result>(
  { fido }: Authenticator,
  credentialId: Uint8Array,
  clientDataJSON: Uint8Array,
  work: (assertion: Pointer) => Promise<Result>,
): Promise<Result> {
  const assertion = fido.assert_new();
  try {
    fido.assert_set_clientdata(assertion, clientDataJSON, clientDataJSON.length);
    fido.assert_set_rp(assertion, DESK_RP_ID);
    fido.assert_allow_cred(assertion, credentialId, credentialId.length);
    return await work(assertion);
  } finally {
    fido.assert_free([assertion]);
  }
}
