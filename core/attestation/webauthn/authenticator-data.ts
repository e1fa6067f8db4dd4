// WebAuthn level 3, sections 6.1 and 6.5.
import { toHex } from '../../encoding/bytes.ts';
import { damaged } from '../refusal.ts';
import { asBytes, asMap, asText, readLeadingMap, readMap, type CborMap } from './cbor.ts';
import { readCoseKey, type CoseKey } from './cose.ts';

const HAS_CREDENTIAL = 0x40;

export interface Flags {
  readonly userPresent: boolean;
  readonly userVerified: boolean;
  readonly backupEligible: boolean;
  readonly backedUp: boolean;
}

export interface AuthenticatorData {
  readonly authData: Uint8Array;
  readonly rpIdHash: Uint8Array;
  readonly flags: Flags;
  readonly counter: number;
}

export interface AttestationObject extends AuthenticatorData {
  readonly format: string;
  readonly statement: CborMap;
  /** In hex, with no hyphens. */
  readonly aaguid: string;
  readonly credentialId: Uint8Array;
  readonly credential: CoseKey;
}

export function readAuthenticatorData(authData: Uint8Array): AuthenticatorData {
  if (authData.length < 37) damaged('WebAuthn');
  const view = new DataView(authData.buffer, authData.byteOffset, authData.length);
  const flag = (bit: number) => (view.getUint8(32) & bit) !== 0;
  return {
    authData,
    rpIdHash: authData.subarray(0, 32),
    flags: {
      userPresent: flag(0x01),
      userVerified: flag(0x04),
      backupEligible: flag(0x08),
      backedUp: flag(0x10),
    },
    counter: view.getUint32(33),
  };
}

export function readAttestationObject(bytes: Uint8Array): AttestationObject {
  const object = readMap(bytes);
  const authData = asBytes(object.get('authData'));
  const flags = authData[32] ?? 0;
  if (!(flags & HAS_CREDENTIAL)) damaged('WebAuthn');
  const keyStart = 55 + (authData[53] ?? 0) * 256 + (authData[54] ?? 0);
  const [key, extensions] = readLeadingMap(authData.subarray(keyStart));
  if (extensions.length > 0) readMap(extensions);
  const [data, format] = [readAuthenticatorData(authData), asText(object.get('fmt'))];
  return {
    ...data,
    // A U2F key verifies nobody, and its signature does not cover the flags.
    flags: { ...data.flags, userVerified: data.flags.userVerified && format !== 'fido-u2f' },
    format,
    statement: asMap(object.get('attStmt')),
    aaguid: toHex(authData.subarray(37, 53)),
    credentialId: authData.subarray(55, keyStart),
    credential: readCoseKey(key),
  };
}
