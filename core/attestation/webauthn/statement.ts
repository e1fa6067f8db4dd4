// What the attestation statement formats of WebAuthn level 3, section 8, have in common.
import { concat, toHex } from '../../encoding/bytes.ts';
import type { Inquiry } from '../inquiry.ts';
import { signatureHolds, type KeyMaterial } from '../key-material.ts';
import { say } from '../messages.ts';
import { damaged, refuse } from '../refusal.ts';
import { extensionOf, parseCertificate, type Certificate } from '../x509/certificate.ts';
import { octetsOf } from '../x509/der.ts';
import { LONGEST_CHAIN } from '../x509/path.ts';
import type { AttestationObject } from './authenticator-data.ts';
import { asBytes, asList, type CborMap } from './cbor.ts';
import { coseScheme } from './cose.ts';

const AAGUID = '1.3.6.1.4.1.45724.1.1.4';

/** Throws unless the statement shows that the credential's key was made in secure hardware. */
export type Format = (
  object: AttestationObject,
  clientDataHash: Uint8Array,
  inquiry: Inquiry,
) => Promise<void>;

export function chainIn(statement: CborMap): [Certificate, ...Certificate[]] {
  const chain = asList(statement.get('x5c'));
  if (chain.length > LONGEST_CHAIN) refuse(say('chainTooLong', { limit: LONGEST_CHAIN }));
  const [leaf = damaged('X.509'), ...rest] = chain.map((der) => parseCertificate(asBytes(der)));
  return [leaf, ...rest];
}

export async function checkStatementSignature(
  { statement, authData }: AttestationObject,
  clientDataHash: Uint8Array,
  key: KeyMaterial,
): Promise<void> {
  const [scheme, signature] = [coseScheme(statement.get('alg')), asBytes(statement.get('sig'))];
  if (!(await signatureHolds(key, scheme, signature, concat(authData, clientDataHash))))
    refuse(say('badSignature'));
}

/** The model that the certificate itself names, in hex. */
export function certifiedModels(leaf: Certificate): string[] {
  const certified = extensionOf(leaf, AAGUID);
  return certified ? [toHex(octetsOf(certified))] : [];
}

export function checkModel(leaf: Certificate, aaguid: string): void {
  if (certifiedModels(leaf).some((model) => model !== aaguid)) refuse(say('webauthnModel'));
}
