// WebAuthn level 3, section 8.3. Microsoft has already done the credential activation, and certifies the result.
import { concat, equalBytes } from '../../../encoding/bytes.ts';
import { sameMaterial, signatureHolds } from '../../key-material.ts';
import { say } from '../../messages.ts';
import { damaged, refuse } from '../../refusal.ts';
import { checkCertified, warnIfVirtual } from '../../tpm/checks.ts';
import { HASH_FUNCTIONS, parseAttest, parsePublicArea } from '../../tpm/structures.ts';
import { extendedUsages } from '../../x509/certificate.ts';
import { checkChain } from '../../x509/chain.ts';
import { checkAttestationCertificate } from '../../x509/leaf.ts';
import { asBytes } from '../cbor.ts';
import { coseScheme } from '../cose.ts';
import { metadataFor } from '../models.ts';
import { chainIn, checkModel, type Format } from '../statement.ts';

const AIK_CERTIFICATE = '2.23.133.8.3';

export const tpm: Format = async ({ statement, authData, credential, aaguid }, clientDataHash, inquiry) => {
  if (statement.get('ver') !== '2.0') damaged('TPM');
  const chain = chainIn(statement);
  const [leaf] = chain;
  const scheme = coseScheme(statement.get('alg'));
  const certInfo = asBytes(statement.get('certInfo'));
  if (!(await signatureHolds(leaf.key, scheme, asBytes(statement.get('sig')), certInfo)))
    refuse(say('badSignature'));

  const [attest, area] = [parseAttest(certInfo), parsePublicArea(asBytes(statement.get('pubArea')))];
  if (!equalBytes(attest.extraData, HASH_FUNCTIONS[scheme.hash](concat(authData, clientDataHash))))
    refuse(say('otherChallenge'));
  if (!sameMaterial(area.key, credential.key)) refuse(say('otherKey'));
  checkCertified(attest, area);

  checkAttestationCertificate(leaf);
  checkModel(leaf, aaguid);
  if (!extendedUsages(leaf).includes(AIK_CERTIFICATE)) refuse(say('notAttestationCertificate'));
  inquiry.reasons.push(say('windowsHello'));
  await checkChain(chain, { purpose: 'windows-hello', ...metadataFor([aaguid], inquiry.trust) }, inquiry);
  warnIfVirtual(leaf, inquiry);
};
