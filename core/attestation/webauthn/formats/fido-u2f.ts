// WebAuthn level 3, section 8.6. The signature covers neither the flags nor the AAGUID: the browser wrote those.
import { concat } from '../../../encoding/bytes.ts';
import { signatureHolds } from '../../key-material.ts';
import { say } from '../../messages.ts';
import { damaged, refuse } from '../../refusal.ts';
import { checkChain } from '../../x509/chain.ts';
import { checkAttestationCertificate } from '../../x509/leaf.ts';
import { asBytes } from '../cbor.ts';
import { keyIdentifierOf, metadataFor } from '../models.ts';
import { chainIn, certifiedModels, type Format } from '../statement.ts';

export const fidoU2f: Format = async (
  { statement, rpIdHash, credentialId, credential },
  clientDataHash,
  inquiry,
) => {
  const chain = chainIn(statement);
  const [leaf] = chain;
  if ([credential.key, leaf.key].some((key) => key.type !== 'ec' || key.curve !== 'P-256')) damaged('U2F');
  const signed = concat(Uint8Array.of(0), rpIdHash, clientDataHash, credentialId, credential.key.bytes);
  if (
    !(await signatureHolds(
      leaf.key,
      { name: 'ecdsa', hash: 'SHA-256' },
      asBytes(statement.get('sig')),
      signed,
    ))
  ) {
    refuse(say('badSignature'));
  }
  checkAttestationCertificate(leaf);
  inquiry.reasons.push(say('securityKey'));
  await checkChain(
    chain,
    {
      purpose: 'security-key',
      ...metadataFor([keyIdentifierOf(leaf), ...certifiedModels(leaf)], inquiry.trust),
    },
    inquiry,
  );
};
