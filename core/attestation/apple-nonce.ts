import { sha256 } from '../crypto/hash.ts';
import { concat, equalBytes } from '../encoding/bytes.ts';
import { sameMaterial } from './key-material.ts';
import { say } from './messages.ts';
import { refuse } from './refusal.ts';
import type { AttestationObject } from './webauthn/authenticator-data.ts';
import { extensionOf, type Certificate } from './x509/certificate.ts';
import { childrenOf, inside, octetsOf } from './x509/der.ts';

const APPLE_NONCE = '1.2.840.113635.100.8.2';

/** Apple signs no statement. It issues a certificate for the new key, with the hash of what is attested inside. */
export function checkAppleLeaf(
  leaf: Certificate,
  { authData, credential }: AttestationObject,
  clientDataHash: Uint8Array,
): void {
  const [nonce] = childrenOf(extensionOf(leaf, APPLE_NONCE) ?? refuse(say('notAttestationCertificate')));
  if (!equalBytes(octetsOf(inside(nonce)), sha256(concat(authData, clientDataHash))))
    refuse(say('otherChallenge'));
  if (!sameMaterial(leaf.key, credential.key)) refuse(say('otherKey'));
}
