// Turns what an authenticator gives when it makes a key into the key and the token of a signer.
import { encode } from 'cborg';
import type { PublicKey } from '../../crypto/public-key.ts';
import { toBase64 } from '../../encoding/bytes.ts';
import type { Token } from '../../protocol/record.ts';
import { readAttestationObject, type Flags } from './authenticator-data.ts';
import { readMap } from './cbor.ts';
import { checkRpId, readClientData } from './client-data.ts';
import { contractKeyOf } from './cose.ts';

export interface Registration {
  readonly key: PublicKey;
  readonly credentialId: Uint8Array;
  readonly flags: Flags;
  /** The model that the authenticator claims to be, as a UUID. */
  readonly aaguid: string;
  readonly format: string;
  readonly token: Token;
}

/** Reads a registration without judging it: `assessKey` does that. Throws on one that cannot be used. */
export function readRegistration({
  attestationObject,
  clientDataJSON,
  rpId,
}: {
  attestationObject: Uint8Array;
  clientDataJSON: Uint8Array;
  rpId: string;
}): Registration {
  const object = readAttestationObject(attestationObject);
  const { challenge, origin } = readClientData(clientDataJSON, 'webauthn.create');
  checkRpId(object, rpId);
  return {
    key: contractKeyOf(object.credential),
    credentialId: object.credentialId.slice(),
    flags: object.flags,
    aaguid: object.aaguid.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    format: object.format,
    token: {
      kind: 'webauthn-registration',
      attestationObject: toBase64(attestationObject),
      clientDataJSON: toBase64(clientDataJSON),
      challenge,
      origin,
      rpId,
    },
  };
}

/** For CTAP2, which gives the three parts apart. `statement` is CBOR, or empty. */
export function attestationObjectOf({
  format,
  authData,
  statement,
}: {
  format: string;
  authData: Uint8Array;
  statement: Uint8Array;
}): Uint8Array {
  return encode({ fmt: format, attStmt: statement.length > 0 ? readMap(statement) : {}, authData });
}
