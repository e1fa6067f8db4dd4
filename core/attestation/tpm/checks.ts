// The rules that TPM evidence must meet, wherever it appears.
import { concat, equalBytes } from '../../encoding/bytes.ts';
import type { Inquiry } from '../inquiry.ts';
import { CURVE_BYTES, HASH_BYTES, isStrongRsa, padded, signatureHolds, type Hash } from '../key-material.ts';
import { say } from '../messages.ts';
import { refuse } from '../refusal.ts';
import { alternativeNames, certificatesIn, extendedUsages, type Certificate } from '../x509/certificate.ts';
import { checkChain } from '../x509/chain.ts';
import { inside } from '../x509/der.ts';
import { checkAttestationCertificate } from '../x509/leaf.ts';
import { attributeOf, readName } from '../x509/name.ts';
import {
  HASH_FUNCTIONS,
  hasAttribute,
  nameOf,
  parseAttest,
  parseSignature,
  type Attest,
  type PublicArea,
} from './structures.ts';

const EK_CERTIFICATE = '2.23.133.8.1';
const TPM_MANUFACTURER = '2.23.133.2.1';
const DIRECTORY_NAME = 0xa4;
/** From TCG's registry of vendor ids. */
const VIRTUAL_MAKERS = new Map([
  ['id:4d534654', 'Microsoft'],
  ['id:474f4f47', 'Google'],
  ['id:564d5700', 'VMware'],
  ['id:414d5a4e', 'Amazon'],
]);

const isFixed = (area: PublicArea) => hasAttribute(area, 'fixedTPM') && hasAttribute(area, 'fixedParent');

export function checkAttestationKey(ak: PublicArea): void {
  if (!hasAttribute(ak, 'restricted') || !hasAttribute(ak, 'sign') || hasAttribute(ak, 'decrypt'))
    refuse(say('tpmUnrestricted'));
  if (!isFixed(ak) || !hasAttribute(ak, 'sensitiveDataOrigin')) refuse(say('tpmAkMovable'));
}

/** The size in bits of the endorsement key's cipher. Throws unless a credential can be made for that key. */
export function checkEndorsementKey(ek: PublicArea): number {
  const { key, symmetric, nameAlg } = ek;
  const decrypts = hasAttribute(ek, 'restricted') && hasAttribute(ek, 'decrypt') && !hasAttribute(ek, 'sign');
  const strong = nameAlg !== 'SHA-1' && (key.type !== 'rsa' || isStrongRsa(key));
  const aes = symmetric === 128 || symmetric === 192 || symmetric === 256;
  return decrypts && strong && aes ? symmetric : refuse(say('tpmBadEk'));
}

/** Throws unless the statement certifies this object, as a signing key that was made in the TPM and stays there. */
export function checkCertified(attest: Attest, area: PublicArea): void {
  if (attest.type !== 'certify') refuse(say('tpmNotGenerated'));
  if (!equalBytes(attest.name, nameOf(area))) refuse(say('otherKey'));
  if (!hasAttribute(area, 'sensitiveDataOrigin')) refuse(say('importedKey'));
  if (!isFixed(area)) refuse(say('tpmKeyMovable'));
  if (!hasAttribute(area, 'sign')) refuse(say('tpmNotSigning'));
}

/** A TPMS_ATTEST whose signature by the AK holds, and the hash that the signature used. */
export async function signedAttest(
  { key }: PublicArea,
  bytes: Uint8Array,
  signatureBytes: Uint8Array,
): Promise<Attest & { hash: Hash }> {
  const signature = parseSignature(signatureBytes);
  const { hash } = signature;
  let holds: boolean;
  if (signature.scheme === 'ecdsa') {
    const size = CURVE_BYTES[key.type === 'ec' ? key.curve : 'P-521'];
    holds = await signatureHolds(
      key,
      { name: 'ecdsa-raw', hash },
      concat(padded(signature.r, size), padded(signature.s, size)),
      bytes,
    );
  } else {
    const holdsWith = (saltLength: number) =>
      signatureHolds(key, { name: signature.scheme, hash, saltLength }, signature.value, bytes);
    // Older TPMs give PSS the longest salt that fits.
    holds =
      (await holdsWith(HASH_BYTES[hash])) ||
      (signature.scheme === 'pss' && (await holdsWith(key.bytes.length - HASH_BYTES[hash] - 2)));
  }
  return holds ? { ...parseAttest(bytes), hash } : refuse(say('badSignature'));
}

export function checkQuoted(attest: Attest & { hash: Hash }, pcrValues: Uint8Array): void {
  if (attest.type !== 'quote') refuse(say('tpmNotGenerated'));
  if (!equalBytes(attest.pcrDigest, HASH_FUNCTIONS[attest.hash](pcrValues))) refuse(say('tpmPcrs'));
}

/** The endorsement certificate, once it has led to a TPM maker's root. */
export async function checkEndorsement(
  found: Uint8Array,
  intermediates: readonly Uint8Array[],
  inquiry: Inquiry,
): Promise<Certificate> {
  const [leaf = refuse(say('damaged', { format: 'X.509' })), ...more] = certificatesIn(found);
  const usages = extendedUsages(leaf);
  checkAttestationCertificate(leaf);
  if (usages.length > 0 && !usages.includes(EK_CERTIFICATE)) refuse(say('notAttestationCertificate'));
  await checkChain([leaf, ...more, ...intermediates.flatMap(certificatesIn)], { purpose: 'tpm' }, inquiry);
  warnIfVirtual(leaf, inquiry);
  return leaf;
}

export function warnIfVirtual(certificate: Certificate, { warnings }: Inquiry): void {
  const name = alternativeNames(certificate, DIRECTORY_NAME).flatMap((entry) => readName(inside(entry)));
  const maker = VIRTUAL_MAKERS.get(attributeOf(name, TPM_MANUFACTURER)?.toLowerCase() ?? '');
  if (maker) warnings.push(say('virtualTpm', { maker }));
}
