// WebAuthn level 3, section 8.2.
import { say } from '../../messages.ts';
import { refuse } from '../../refusal.ts';
import { checkChain } from '../../x509/chain.ts';
import { checkAttestationCertificate } from '../../x509/leaf.ts';
import { ATTRIBUTE, attributeOf } from '../../x509/name.ts';
import { keyIdentifierOf, metadataFor } from '../models.ts';
import { chainIn, checkModel, checkStatementSignature, type Format } from '../statement.ts';

export const packed: Format = async (object, clientDataHash, inquiry) => {
  if (!object.statement.has('x5c')) {
    await checkStatementSignature(object, clientDataHash, object.credential.key);
    refuse(say('webauthnSelf'));
  }
  const chain = chainIn(object.statement);
  const [leaf] = chain;
  await checkStatementSignature(object, clientDataHash, leaf.key);
  checkAttestationCertificate(leaf);
  checkModel(leaf, object.aaguid);
  if (attributeOf(leaf.subject, ATTRIBUTE.unit) !== 'Authenticator Attestation')
    refuse(say('notAttestationCertificate'));
  inquiry.reasons.push(say('securityKey'));
  const metadata = metadataFor([object.aaguid, keyIdentifierOf(leaf)], inquiry.trust);
  await checkChain(chain, { purpose: 'security-key', ...metadata }, inquiry);
};
